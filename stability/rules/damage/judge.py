"""Runs the rules that a case calls for on one damaged state."""

from collections.abc import Iterator
from dataclasses import replace

from stability.core.units import LENGTH
from stability.results.findings import Finding, Outcome
from stability.rules.damage.standard import SurvivalStandard
from stability.rules.damage.working import DamagedCase, DamageWorking, margin_line_dry
from stability.rules.step_error import unless_within_step
from stability.rules.working import Criterion

STANDARD_OF_FLOODING = Criterion(
    "171.070",
    "Margin line with the compartment flooded",
    LENGTH,
)


def case_findings(standard: SurvivalStandard, subject: DamagedCase, *, margin_line: bool) -> Iterator[Finding]:
    """Checks one damaged state. With `margin_line`, it must also show the standard of flooding."""
    damaged = subject.damaged
    if margin_line:
        yield margin_line_dry(STANDARD_OF_FLOODING, subject)
    if not damaged.case.survival or standard.survival is None:
        return
    if damaged.unusable:
        work = DamageWorking(Criterion(standard.survival, "Stability after damage"), subject)
        work.lack(damaged.unusable)
        yield work.conclude(Outcome.INCOMPLETE)
        return
    rules = standard.survival_findings
    others = [{f.id: f for f in rules(replace(subject, damaged=each))} for each in damaged.other_readings()]
    for finding in rules(subject):
        yield unless_within_step(finding, [other.get(finding.id) for other in others])
