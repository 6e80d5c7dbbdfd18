"""Runs the rules that a case calls for on one damaged state."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from stability.core.units import LENGTH
from stability.regimes.hopper_dredge.survival import dredge_findings
from stability.regimes.offshore_supply.survival import supply_vessel_findings
from stability.regimes.passenger.damage.survival import existing_vessel_findings, new_vessel_findings
from stability.results.findings import Finding, Outcome
from stability.rules.damage.standard import DREDGE, EXISTING, NEW, SUPPLY, DamageStandard
from stability.rules.damage.working import DamagedCase, DamageWorking, margin_line_dry
from stability.rules.working import Criterion

STANDARD_OF_FLOODING = Criterion("171.070", "Margin line with the compartment flooded", LENGTH)
SURVIVAL: dict[str, Callable[[DamagedCase], Iterator[Finding]]] = {
    EXISTING: existing_vessel_findings,
    NEW: new_vessel_findings,
    SUPPLY: supply_vessel_findings,
    DREDGE: dredge_findings,
}
COARSE = "Met on straight lines, but not on a cubic spline through the same points. Give the curve at closer angles."


def case_findings(regime: DamageStandard, subject: DamagedCase, *, standard: bool) -> Iterator[Finding]:
    """`standard` is whether this state must also show the standard of flooding."""
    damaged = subject.damaged
    if standard:
        yield margin_line_dry(STANDARD_OF_FLOODING, subject)
    if not damaged.case.survival or regime.survival is None:
        return
    if damaged.unusable:
        sheet = DamageWorking(Criterion(regime.survival, "Stability after damage"), subject)
        sheet.lack(damaged.unusable)
        yield sheet.conclude(Outcome.INCOMPLETE)
        return
    rules, faired = SURVIVAL[regime.survival], damaged.as_faired()
    missed = {f.id for f in rules(replace(subject, damaged=faired)) if f.outcome is Outcome.FAIL} if faired else set()
    for finding in rules(subject):
        doubted = finding.outcome is Outcome.PASS and finding.id in missed
        yield finding.but(outcome=Outcome.REFER, reason=COARSE) if doubted else finding
