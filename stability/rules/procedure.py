"""Findings on the procedure for a stability test: 46 CFR 170.085 and 170.185."""

from collections.abc import Iterator, Sequence

from stability.core.units import ANGLE, LENGTH, MOMENT, WEIGHT, Printed, Quantity, figure, fine_length
from stability.loading.as_tested import completeness_concerns
from stability.loading.floated import Unknown
from stability.loading.inclining import MAX_UNCERTAINTY
from stability.loading.pendulums import MAX_HEEL, MIN_HEEL, MIN_PENDULUMS
from stability.loading.procedure import MIN_DEFLECTION, PATH
from stability.results.findings import Finding, Outcome
from stability.results.procedure import PlannedInclining, ProcedurePlan
from stability.rules.working import Criterion, Working
from stability.vessel.model import Vessel
from stability.vessel.procedure import Procedure
from stability.vessel.weights import Action, weight_of

NOTICE = Criterion("170.085", "Notice of the test", Quantity("days", "days"))
CONTENTS = Criterion("170.185(g)", "Place, schedule and person in charge")
TANKS = Criterion("170.185(b)", "Tanks at the test")
CONDITION = Criterion("170.185(g):condition", "The vessel at the test")
HEEL = Criterion("170.185(g):heel", "Test weights", ANGLE)
PENDULUMS = Criterion("170.185(g):pendulums", "Pendulums")

NOTICE_DAYS = 14
USUAL_PRACTICE = "The regulations set no figure for this, so we follow the usual practice, and a miss is referred."
# A pendulum can be hung from a house or a frame up to this many times the vessel's depth, or this length on any boat.
DEPTHS_TO_HANG, ALWAYS_HANGS = 3.0, Printed(15.0, 4.6)


def procedure_findings(vessel: Vessel, plan: ProcedurePlan | None, unknowns: Sequence[Unknown]) -> Iterator[Finding]:
    """Reviews a procedure. `unknowns` are why it has no plan, if it has none."""
    procedure = vessel.test_procedure or Procedure()
    yield _notice(vessel, procedure)
    work = Working(CONTENTS, vessel)
    work.need(*(f"{PATH}.{name}" for name in ("place", "in_charge", "schedule")))
    yield work.conclude(Outcome.PASS, "The procedure gives each of them.")
    yield _tanks(vessel, procedure)
    yield _condition(vessel, procedure, plan, unknowns)
    if plan and plan.inclining:
        yield _heel(vessel, plan, plan.inclining)
        yield _pendulums(vessel, plan.inclining)


def _notice(vessel: Vessel, procedure: Procedure) -> Finding:
    work = Working(NOTICE, vessel)
    work.need(f"{PATH}.date")
    if procedure.date is None or vessel.assessed_on is None:
        return work.conclude(Outcome.INCOMPLETE)
    days = (procedure.date - vessel.assessed_on).days
    reason = f"The test is planned for {procedure.date}, and the procedure is dated {vessel.assessed_on}."
    late = [f"{reason} That is less than the two weeks' notice required."] if days < NOTICE_DAYS else []
    return work.pass_unless(late, reason).but(required=NOTICE_DAYS, attained=days, margin=days - NOTICE_DAYS)


def _tanks(vessel: Vessel, procedure: Procedure) -> Finding:
    work = Working(TANKS, vessel)
    work.need(f"{PATH}.tanks_dry")
    if procedure.tanks_dry is False:
        work.need(f"{PATH}.tanks")
    if procedure.tanks_dry and procedure.tanks:
        work.lack(Unknown(f"{PATH}.tanks_dry", "Every tank is said to be dry, but some are listed as holding liquid."))
    wet = ", ".join(f"“{each.name}” ({'slack' if each.free_surface_moment else 'full'})" for each in procedure.tanks)
    concerns = [f"Liquid in a tank needs the reviewer's agreement: {wet}."] if wet else []
    return work.pass_unless(concerns, "Every tank will be empty and dry.")


def _condition(
    vessel: Vessel, procedure: Procedure, plan: ProcedurePlan | None, unknowns: Sequence[Unknown]
) -> Finding:
    work = Working(CONDITION, vessel)
    work.readings.append(USUAL_PRACTICE)
    work.lack_all(unknowns)
    if plan is None:
        return work.conclude(Outcome.INCOMPLETE)
    work.given("Δ", "Expected displacement, with all that will be aboard", plan.total.weight, WEIGHT)
    work.given("Ta", "Expected draft aft", plan.draft_aft, LENGTH)
    work.given("Tf", "Expected draft forward", plan.draft_forward, LENGTH)
    work.given("GM", "Expected GM, corrected for free surface", plan.gm, LENGTH)
    concerns = completeness_concerns(
        removed=weight_of(procedure.items, Action.REMOVE) + sum(tank.weight for tank in procedure.tanks),
        added_or_moved=weight_of(procedure.items, Action.ADD, Action.MOVE),
        lightship=plan.lines[0].weight,
    )
    return work.pass_unless(list(concerns), "The vessel will be near enough to its lightship.")


def _heel(vessel: Vessel, plan: ProcedurePlan, test: PlannedInclining) -> Finding:
    work, units = Working(HEEL, vessel), vessel.units
    work.readings.append(USUAL_PRACTICE)
    work.given("M", "Greatest heeling moment", max(move.moment for move in test.moves), MOMENT)
    work.given("Δ", "Expected displacement", plan.total.weight, WEIGHT)
    work.given("GM", "Expected GM", plan.gm, LENGTH)
    work.step("θ", "Heel to each side", "atan(M / (Δ × GM))", test.heel, ANGLE)
    work.given("θw", f"Heel that puts {test.first_wet} in the water", test.wet_heel, ANGLE)
    heels = f"The weights will heel the vessel {figure(test.heel, 3)}° each way."
    concerns = []
    if not MIN_HEEL <= test.heel <= MAX_HEEL:
        concerns.append(f"A test should reach {MIN_HEEL:g}° to {MAX_HEEL:g}°.")
    if test.heel >= test.wet_heel:
        concerns.append(f"At {figure(test.wet_heel, 3)}°, {test.first_wet} is in the water.")
    if (beam := vessel.vessel.beam) and test.shift > beam:
        concerns.append(f"The shift of {LENGTH.show(test.shift, units)} is more than the beam. Check its unit.")
    least = work.given("U", "Least uncertainty that the test can leave in KG", test.uncertainty, LENGTH)
    if (share := least / plan.lines[0].vcg) > MAX_UNCERTAINTY:
        concerns.append(
            f"The vessel is so stiff that even perfect readings would leave KG uncertain by {share:.1%}, and at most "
            f"{MAX_UNCERTAINTY:.0%} is expected. A deadweight survey with a cautious KG may serve better."
        )
    return work.pass_unless(concerns and [heels, *concerns], heels)


def _pendulums(vessel: Vessel, test: PlannedInclining) -> Finding:
    work, units = Working(PENDULUMS, vessel), vessel.units
    work.readings.append(USUAL_PRACTICE)
    concerns, least = [], fine_length(MIN_DEFLECTION[units], units)
    for number, each in enumerate(test.pendulums, start=1):
        work.given(f"d{number}", f"Deflection of the pendulum at “{each.place}”", each.deflection, LENGTH)
        if each.deflection < MIN_DEFLECTION[units]:
            swing = fine_length(each.deflection, units)
            concerns.append(f"The pendulum at “{each.place}” will swing {swing}, under {least}.")
    longest = max((each.length for each in test.pendulums if each.is_proposed), default=0.0)
    if longest > max(DEPTHS_TO_HANG * (vessel.vessel.depth or 0.0), ALWAYS_HANGS[units]):
        concerns.append(f"A pendulum must be {LENGTH.show(longest, units)} long. Show where one so long can hang.")
    if len(test.pendulums) < MIN_PENDULUMS:
        concerns.append(f"A test should have at least {MIN_PENDULUMS} pendulums.")
    return work.pass_unless(concerns, f"Each pendulum will swing at least {least} to each side.")
