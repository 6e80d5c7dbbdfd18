"""Heel from passengers moving to one side, 46 CFR 171.050, at the weight per person of 171.045."""

from collections.abc import Iterator

from stability.core.units import ANGLE, LENGTH, NUMBER, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, WEIGHT, Printed, figure
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, passengers_in, person_weight
from stability.regimes.passenger.belongings import READING, with_belongings
from stability.results.findings import Finding, Outcome, Sketch
from stability.rules.curve_working import CurveWorking, on_curve
from stability.rules.working import Case, Criterion, tan
from stability.vessel.model import Edition

PASSENGER_HEEL = Criterion("171.050(a)", "Passenger heel", LENGTH, measured="GM")
ARM_UNDER_PASSENGERS = Criterion(
    "171.050(b)", "Righting arm under passenger heel", LENGTH, measured="GZ at the allowable heel"
)
AT_TODAYS_WEIGHT = Criterion("171.045", "Passenger heel at today's weight", LENGTH, measured="GM")

MAX_HEEL = 14.0
OLD_PASSENGERS_PER_TON = Printed(24.0, 23.6)


def passenger_findings(case: Case) -> Iterator[Finding]:
    """Checks the required GM and, under the current edition, that GZ at T is as large as it assumes."""
    if case.vessel.edition is Edition.PRE_2011:
        yield _old_passenger_heel(case)
        # The weight per person applies to a vessel of any age, though the older text has no test of GZ.
        yield _passenger_heel(AT_TODAYS_WEIGHT, case).but(edition=Edition.CURRENT.value)
        return
    yield _passenger_heel(PASSENGER_HEEL, case)
    arm = on_curve(_arm_under_passengers, case)
    if arm.outcome is Outcome.FAIL:
        reason = "The GM formula is therefore not enough by itself. Further calculations are required."
        arm = arm.adding(reason, outcome=Outcome.REFER)
    yield arm


def _passenger_heel(criterion: Criterion, case: Case) -> Finding:
    def judge(belongings: bool) -> Finding:
        work = CurveWorking(criterion, case)
        required, heel = _required_gm(work, belongings=belongings)
        return work.at_least(work.gm(), required, Sketch(angle=heel, least_gm=required))

    return with_belongings(judge)


def _arm_under_passengers(case: Case) -> Finding:
    work = CurveWorking(ARM_UNDER_PASSENGERS, case)
    return work.arm_supports_gm(*_required_gm(work, belongings=True))


def _required_gm(work: CurveWorking, *, belongings: bool) -> tuple[float, float]:
    """The required GM, and the allowable heel T."""
    per_ton = SMALL_WEIGHTS_PER_TON[work.units]
    N, b, displacement, T = _inputs(work)
    w = work.given("w", "Weight per person", person_weight(work.vessel) or NO_WEIGHT_IN_FORCE, SMALL_WEIGHT)
    formula, W = f"N × w / {figure(per_ton)}", N * w / per_ton
    if belongings and (G := _belongings(work, N)):
        formula, W = f"{formula} + G / {figure(per_ton)}", W + G / per_ton
    work.step("W", "Weight of passengers, with any belongings", formula, W, WEIGHT)
    required = (W / displacement) * (2 / 3) * b / tan(T)
    return work.step("GMreq", "Required GM", "(W / Δ) × (2 / 3) × b / tan(T)", required, LENGTH), T


def _belongings(work: CurveWorking, passengers: float) -> float:
    """The share of the portable equipment that so many passengers bring."""
    if not (work.vessel.details.portable_equipment and work.vessel.vessel.passengers and passengers > 0):
        return 0.0
    work.readings.append(READING)
    E, most = work.field("E", "details.portable_equipment"), work.field("Nmax", "vessel.passengers")
    return work.step("G", "Their belongings", "E × min(1, N / Nmax)", E * min(1.0, passengers / most), SMALL_WEIGHT)


def _old_passenger_heel(case: Case) -> Finding:
    """Checks GM by the older edition's formula, which has a fixed number of passengers to the ton."""
    work = CurveWorking(PASSENGER_HEEL, case)
    N, b, displacement, T = _inputs(work)
    K = work.given("K", "Passengers to the ton", OLD_PASSENGERS_PER_TON[work.units], NUMBER)
    required = work.step(
        "GMreq", "Required GM", "N × b / (K × Δ × tan(T))", N * b / (K * displacement * tan(T)), LENGTH
    )
    return work.at_least(work.gm(), required, Sketch(angle=T, least_gm=required))


def _inputs(work: CurveWorking) -> tuple[float, float, float, float]:
    """The number of passengers N, their lever b, the displacement, and the allowable heel T."""
    passengers: float | Unknown = passengers_in(work.floated, work.vessel)
    N = work.given("N", "Persons other than required crew", passengers, NUMBER)
    b = work.field("b", "vessel.passenger_lever", "Centerline to the center of one side's passenger deck")
    displacement = work.given("Δ", "Displacement", work.floated.displacement, WEIGHT)
    deck_edge = work.given("θ", "Deck-edge angle", work.angles.deck_edge, ANGLE)
    return N, b, displacement, work.smallest("T", "Allowable heel", "min(14°, θ)", MAX_HEEL, deck_edge)
