"""Passengers crowding on a pontoon vessel, 46 CFR 171.052."""

import math
from collections.abc import Iterator, Sequence

from stability.core.units import ANGLE, CURVE_AREA, Units
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.sides import rounding
from stability.results.findings import Finding, Outcome, Sketch
from stability.rules.curve_criteria import end_of_energy
from stability.rules.curve_working import CurveWorking, on_curve
from stability.rules.scope import Scope
from stability.rules.working import Case, Criterion, Working
from stability.vessel.conditions import CROWDINGS, Crowding, Stage
from stability.vessel.particulars import Waters

CROWDED = Criterion("171.052", "Area with passengers crowded", CURVE_AREA, measured="The area under the GZ curve")
CONDITIONS = Criterion("171.052:conditions", "Crowded conditions")

# In ft-deg. The law prints no metric figures.
MIN_AREA = {Crowding.FIVE_SQUARE_FEET: 10.0, Crowding.TWO_SQUARE_FEET: 7.0}
MIN_AREA_ON_PROTECTED_WATERS = {Crowding.FIVE_SQUARE_FEET: 5.0, Crowding.TWO_SQUARE_FEET: 2.0}


def crowding_findings(case: Case) -> Iterator[Finding]:
    """Checks the area under the curve that is left with the passengers crowded together."""
    yield on_curve(_area_left, case)


def _area_left(case: Case) -> Finding:
    work, crowding = CurveWorking(CROWDED, case), case.floated.given.crowding
    assert crowding is not None
    work.need("vessel.waters")
    work.readings.append(
        "The GZ curve includes the crowd's heeling moment, and the area is measured from the equilibrium heel."
    )
    areas = MIN_AREA_ON_PROTECTED_WATERS if case.vessel.vessel.waters is Waters.PROTECTED else MIN_AREA
    minimum = CURVE_AREA.convert(areas[crowding], Units.US, work.units)
    if isinstance(case.curve, Unknown):
        return work.at_least(work.lack(case.curve), minimum)
    curve, slack = case.curve, rounding(work.units)
    # A curve may start at its equilibrium, as GHS prints it, but upright the crowd must show as a negative arm.
    if curve.gz[0] > (slack if curve.start > 0 else -slack):
        path = f"{case.floated.path}.righting_arms"
        return work.at_least(
            work.lack(Unknown(path, "The curve does not show the heel that the crowd causes.")), minimum
        )
    if curve.equilibrium_angle is None:
        return work.at_least(0.0, minimum, reason="GZ is never positive, so there is no equilibrium.")
    heel = work.given("θe", "Equilibrium heel", curve.equilibrium_angle, ANGLE)
    limit = end_of_energy(work, curve.start)
    area = math.nan if math.isnan(limit) else work.area(heel, limit)
    return work.at_least(area, minimum, Sketch(area=(heel, max(heel, limit))))


def crowded_conditions(scope: Scope, conditions: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks that each crowded condition is submitted."""
    vessel = scope.vessel
    work = Working(CONDITIONS, vessel)
    work.readings.append("Each crowd density is required at departure and at arrival, with everyone aboard.")
    work.need("vessel.passengers", "vessel.crew")
    requested = vessel.vessel.persons_requested or 0
    given = {(c.given.stage, c.given.crowding) for c in conditions if (c.given.persons_aboard or 0) >= requested}
    for stage in (Stage.DEPARTURE, Stage.ARRIVAL):
        for crowding in Crowding:
            if (stage, crowding) not in given:
                work.lack(
                    Unknown(
                        "conditions",
                        f"No loaded {stage} condition has the passengers crowded at {CROWDINGS[crowding]}.",
                    )
                )
    yield work.conclude(Outcome.PASS, "Both densities are given, at departure and at arrival.")
