"""Loading conditions that a regime makes from the submitted ones."""

from dataclasses import dataclass

from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding


@dataclass(frozen=True, kw_only=True)
class DerivedConditions:
    """The conditions, and the findings on how they were made. If they could not be made, those findings say why."""

    findings: list[Finding]
    judged: list[FloatedCondition]  # each is checked against the intact rules
    for_limits: list[FloatedCondition]  # if there are any, the letter's limits come from these
