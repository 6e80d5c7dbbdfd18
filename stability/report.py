"""Everything that one check of one vessel found."""

import datetime
from typing import Literal

from stability.findings import Discrepancy, Finding, Outcome, Result, Side
from stability.limits import Limits
from stability.rules.applicability import Applicability
from stability.rules.proof_test.plan import Plan
from stability.units import Units


class ConditionSummary(Result):
    """The numbers that the rules were given, so that a stored report can be drawn and checked without its inputs."""

    name: str
    side: Side | None
    stage: str | None
    persons: int | None
    displacement: float | None
    draft: float | None
    trim: float | None
    km: float | None
    kg: float | None
    gm: float | None
    downflooding_angle: float | Literal["none"] | None
    deck_edge_angle: float | None
    angle: tuple[float, ...]
    gz: tuple[float, ...]
    notes: tuple[str, ...]


class Report(Result):
    verdict: Outcome
    units: Units
    edition: str
    assessed_on: datetime.date
    engine: str
    vessel: str
    legal_weight_per_person: float | None
    applicability: Applicability
    test_plan: Plan | None
    conditions: tuple[ConditionSummary, ...]
    findings: tuple[Finding, ...]
    discrepancies: tuple[Discrepancy, ...]
    not_assessed: tuple[str, ...]
    notes: tuple[str, ...]
    limits: Limits | None  # only for a verdict that can end in a letter

    @property
    def governing(self) -> Finding | None:
        """The calculated finding with the thinnest margin, among those that count toward the verdict."""
        counted = [f for f in self.findings if f.part_of is None and f.relative_margin is not None]
        return min(counted, key=lambda finding: finding.relative_margin or 0.0, default=None)
