"""Runs the intact rules on one condition, and settles how the weather gate and 170.173 bear on each other."""

from collections.abc import Iterator

import numpy as np

from stability.curves import Curve
from stability.findings import Finding, Outcome
from stability.loading.afloat import Afloat
from stability.rules import applicability
from stability.rules.curve_working import on_curve
from stability.rules.passenger_heel import passenger_findings
from stability.rules.righting_arms import RIGHTING_ARMS, righting_arm_findings
from stability.rules.weather import wind_gate, wind_heel
from stability.rules.working import Case, Criterion, Working
from stability.units import figure
from stability.vessel.model import Vessel
from stability.vessel.particulars import Service

SUPPLY_VESSEL = Criterion("174.185(a)", "Intact stability of a supply vessel")
SPACING = Criterion("170.090:curve", "Spacing of the curve's points")

# Past these, neither straight lines nor a spline can be trusted to show a hollow in the curve.
WIDEST_STEP = 20.0
FEWEST_POINTS = 4
COARSE_TABLES = (
    "Met on straight lines between the rows of the tables, but not on a cubic spline through them. "
    "Give the tables at closer drafts."
)


def intact_findings(vessel: Vessel, afloat: Afloat) -> Iterator[Finding]:
    """KM sags between the rows of a table, so straight lines flatter GM. A pass that rests on that is referred."""
    faired = {(f.id, f.side): f.outcome for f in _findings(vessel, afloat.faired)} if afloat.faired else {}
    for finding in _findings(vessel, afloat):
        doubted = faired.get((finding.id, finding.side)) in {Outcome.FAIL, Outcome.REFER}
        if finding.outcome is Outcome.PASS and finding.part_of is None and doubted:
            finding = finding.but(outcome=Outcome.REFER, reason=COARSE_TABLES)
        yield finding


def _findings(vessel: Vessel, afloat: Afloat) -> Iterator[Finding]:
    for side, curve in afloat.curves.items():
        case = Case(vessel, afloat, side, curve)
        yield wind_heel(case)
        yield from _gate_and_righting_arms(case)
        if applicability.takes_passenger_heel(vessel):
            yield from passenger_findings(case)
        yield from _spacing(case)


def _gate_and_righting_arms(case: Case) -> Iterator[Finding]:
    vessel = case.vessel
    gate = on_curve(wind_gate, case) if applicability.takes_wind_gate(vessel) else None
    if gate:
        yield _place_gate(gate, vessel)
    if not applicability.takes_righting_arms(vessel):
        reason = "The rule is for power-driven vessels under 328 ft (100 m)."
        yield Working(RIGHTING_ARMS, case).conclude(Outcome.NOT_APPLICABLE, reason)
        return
    rule, *parts = righting_arm_findings(case)
    if rule.outcome is Outcome.FAIL:
        rule = _weigh_failure(rule, gate, vessel)
    if vessel.vessel.service is Service.OSV:
        yield _supply_vessel(rule, case)
        rule = rule.but(part_of=SUPPLY_VESSEL.id)
    yield rule
    yield from parts


def _place_gate(gate: Finding, vessel: Vessel) -> Finding:
    """A missed gate fails nothing: it calls for further calculation."""
    if gate.outcome in {Outcome.PASS, Outcome.INCOMPLETE}:
        return gate
    reason = gate.reason or "The arm at T is too short for the GM formula to stand alone."
    if applicability.righting_arms_settle_gate(vessel):
        return gate.but(outcome=Outcome.REFER, part_of=RIGHTING_ARMS.id, reason=f"{reason} 170.173 settles the matter.")
    return gate.but(outcome=Outcome.REFER, reason=f"{reason} Further calculations are required.")


def _weigh_failure(rule: Finding, gate: Finding | None, vessel: Vessel) -> Finding:
    """170.173 is run for every vessel that it could bind, but missing it is a failure only where it does."""
    binds = applicability.righting_arms_called_for(vessel)
    if gate and gate.outcome is Outcome.FAIL:
        binds = "It binds because the gate of 170.170(d) is missed."
    if binds:
        return rule.but(reason=f"{rule.reason} {binds}")
    if gate and gate.outcome is Outcome.INCOMPLETE:
        reason = f"{rule.reason} Whether it binds turns on 170.170(d), which lacks data."
        return rule.but(outcome=Outcome.INCOMPLETE, reason=reason, missing=gate.missing)
    return rule.but(
        outcome=Outcome.REFER,
        reason=f"{rule.reason} No other rule calls for it here, so the reviewer decides whether it binds.",
        readings=(*rule.readings, "The rule binds when the Marine Safety Center requires it, and is always run."),
    )


def _supply_vessel(righting_arms: Finding, case: Case) -> Finding:
    work = Working(SUPPLY_VESSEL, case)
    if righting_arms.outcome is Outcome.FAIL:
        finding = work.conclude(Outcome.REFER, "Misses 170.173. The other way, 174.185(b) to (e), is not calculated.")
    else:
        finding = work.conclude(righting_arms.outcome, f"Judged by 170.173. {righting_arms.reason}")
    return finding.but(relative_margin=righting_arms.relative_margin, missing=righting_arms.missing)


def _spacing(case: Case) -> Iterator[Finding]:
    if not isinstance(case.curve, Curve):
        return
    angle = case.curve.angle
    widest = float(np.diff(angle)[angle[:-1] < 40].max(initial=0))
    if widest > WIDEST_STEP or len(angle) < FEWEST_POINTS:
        work = Working(SPACING, case)
        work.readings.append("The law sets no spacing. We ask for four points or more, at most 20° apart up to 40°.")
        reason = f"The curve has {len(angle)} points, up to {figure(widest)}° apart. Give it at closer angles."
        yield work.conclude(Outcome.REFER, reason)
