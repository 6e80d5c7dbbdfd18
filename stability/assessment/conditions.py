"""Runs the intact rules that bind on one condition, and settles how they bear on each other."""

from collections.abc import Iterator

import numpy as np

from stability.core.curves import Curve
from stability.core.units import figure
from stability.loading.built import BuiltLightship
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.general.weather import wind_gate, wind_heel
from stability.regimes.offshore_supply.righting_arms import SUPPLY_VESSEL, supply_findings
from stability.regimes.passenger import sailing
from stability.regimes.passenger.heel import passenger_findings
from stability.regimes.passenger.pontoon import crowded
from stability.results.findings import Finding, Outcome
from stability.rules.curve_working import on_curve
from stability.rules.register import binds
from stability.rules.righting_arms import RIGHTING_ARMS, righting_arm_findings
from stability.rules.scope import Scope
from stability.rules.working import Case, Criterion, Working

AFLOAT = Criterion("170.090:afloat", "The hull carries the load")
SPACING = Criterion("170.090:curve", "Spacing of the curve's points")

# Past these, neither straight lines nor a spline can be trusted to show a hollow in the curve.
WIDEST_STEP = 20.0
FEWEST_POINTS = 4
UNCERTAIN = "Met at the KG that the inclining test gives, but not at the top of that test's uncertainty."


def intact_findings(scope: Scope, afloat: FloatedCondition) -> Iterator[Finding]:
    """A pass that does not survive another fair reading of the submission is referred."""
    missed = {
        (finding.id, finding.side): reason
        for reason, other in (*_uncertainty(scope, afloat), *afloat.doubts)
        for finding in _findings(scope, other)
        if finding.outcome in {Outcome.FAIL, Outcome.REFER}
    }
    for finding in _findings(scope, afloat):
        if finding.outcome is Outcome.PASS and finding.part_of is None and (finding.id, finding.side) in missed:
            finding = finding.but(outcome=Outcome.REFER, reason=missed[finding.id, finding.side])
        yield finding


def _uncertainty(scope: Scope, afloat: FloatedCondition) -> Iterator[tuple[str, FloatedCondition]]:
    lightship, weight = scope.vessel.lightship, afloat.displacement
    if isinstance(lightship, BuiltLightship) and lightship.uncertain_moment and not isinstance(weight, Unknown):
        yield UNCERTAIN, afloat.with_g_raised(lightship.uncertain_moment / weight)


def _findings(scope: Scope, afloat: FloatedCondition) -> Iterator[Finding]:
    """A rule that may bind is run: the fact that would rule it out is asked for elsewhere."""
    for side, curve in afloat.curves.items():
        case = Case(scope.vessel, afloat, side, curve, afloat.toward(side))
        if afloat.lost:
            yield Working(AFLOAT, case).conclude(Outcome.FAIL, afloat.lost)
        if afloat.given.crowding and binds("171.052", scope).possible:
            yield on_curve(crowded, case)
        elif scope.by_calculation.certain:
            yield wind_heel(case)
            yield from _gate_and_righting_arms(scope, case)
            if binds("171.050", scope).possible:
                yield from passenger_findings(case)
            if binds("171.055", scope).possible:
                yield from sailing.monohull_findings(case)
        if binds("171.057", scope).possible:
            yield sailing.catamaran(case)
        yield from _spacing(case)


def _gate_and_righting_arms(scope: Scope, case: Case) -> Iterator[Finding]:
    gate = on_curve(wind_gate, case) if (scope.current & ~scope.sails).certain else None
    if gate:
        yield _place_gate(gate, scope)
    applies = binds("170.173", scope)
    if applies.possible:
        rule, *parts = righting_arm_findings(case)
    else:
        rule, parts = Working(RIGHTING_ARMS, case).conclude(Outcome.NOT_APPLICABLE, applies.reason), []
    if binds("174.185", scope).possible:
        whole, *own_parts = supply_findings(case, rule)
        yield from (whole, rule.but(part_of=SUPPLY_VESSEL.id), *parts, *own_parts)
    else:
        yield from (_weigh_failure(rule, gate, scope) if rule.outcome is Outcome.FAIL else rule, *parts)


def _place_gate(gate: Finding, scope: Scope) -> Finding:
    """A missed gate fails nothing: it calls for further calculation."""
    if gate.outcome in {Outcome.PASS, Outcome.INCOMPLETE}:
        return gate
    reason = gate.reason or "The arm at T is too short for the GM formula to stand alone."
    if (scope.powered & scope.under_328_feet[1]).certain:
        return gate.but(outcome=Outcome.REFER, part_of=RIGHTING_ARMS.id, reason=f"{reason} 170.173 settles the matter.")
    return gate.but(outcome=Outcome.REFER, reason=f"{reason} Further calculations are required.")


def _weigh_failure(rule: Finding, gate: Finding | None, scope: Scope) -> Finding:
    """170.173 is run for every vessel that it could bind, but missing it is a failure only where it does."""
    if gate and gate.outcome is Outcome.FAIL:
        return rule.but(reason=f"{rule.reason} It binds because the gate of 170.170(d) is missed.")
    for section, truth in (
        ("170.170(d)", ~scope.ordinary_form),
        ("174.310", scope.dredge),
        ("178.310", ~scope.current & scope.t_boat),
    ):
        if truth.certain:
            return rule.but(reason=f"{rule.reason} It binds under {section}. {truth.reason}")
    if gate and gate.outcome is Outcome.INCOMPLETE:
        reason = f"{rule.reason} Whether it binds turns on 170.170(d), which lacks data."
        return rule.but(outcome=Outcome.INCOMPLETE, reason=reason, missing=gate.missing)
    return rule.but(
        outcome=Outcome.REFER,
        reason=f"{rule.reason} No other rule calls for it here, so the reviewer decides whether it binds.",
        readings=(*rule.readings, "The rule binds when the Marine Safety Center requires it, and is always run."),
    )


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
