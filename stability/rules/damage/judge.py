"""Runs the rules that a case calls for on one damaged state."""

from collections.abc import Iterator
from dataclasses import replace

from stability.core.units import LENGTH
from stability.results.findings import Finding, Outcome
from stability.rules.damage.standard import SurvivalStandard
from stability.rules.damage.working import DamagedCase, DamageWorking, margin_line_dry
from stability.rules.working import Criterion

STANDARD_OF_FLOODING = Criterion(
    "171.070",
    "Margin line with the compartment flooded",
    LENGTH,
)
ONLY_ON_STRAIGHT_LINES = (
    "Met on straight lines, but not on a cubic spline through the same points. Give the curve at closer angles."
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
    rules, faired = standard.survival_findings, damaged.as_faired()
    missed = {f.id for f in rules(replace(subject, damaged=faired)) if f.outcome is Outcome.FAIL} if faired else set()
    for finding in rules(subject):
        doubted = finding.outcome is Outcome.PASS and finding.id in missed
        yield finding.but(outcome=Outcome.REFER, reason=ONLY_ON_STRAIGHT_LINES) if doubted else finding
