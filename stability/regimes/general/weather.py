"""The weather criterion, 46 CFR 170.170."""

from stability.core.units import ANGLE, AREA, LENGTH, PRESSURE, WEIGHT, Printed, figure
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Sketch
from stability.rules.curve_working import CurveWorking
from stability.rules.routes import governing_waters
from stability.rules.working import Case, Criterion, tan
from stability.vessel.model import Edition
from stability.vessel.particulars import Propulsion, Waters

WIND_HEEL = Criterion("170.170(a)", "Wind heel", LENGTH, measured="GM")
ARM_UNDER_WIND = Criterion("170.170(d)", "Righting arm under wind heel", LENGTH, measured="GZ at the allowable heel")

BASE_PRESSURE = {
    Waters.EXPOSED: Printed(0.005, 0.055),
    Waters.PARTIALLY_PROTECTED: Printed(0.0033, 0.036),
    Waters.PROTECTED: Printed(0.0025, 0.028),
}
LENGTH_SCALE = Printed(14200.0, 1309.0)
MAX_HEEL = 14.0
STORM_RIG = {Propulsion.AUXILIARY: "under bare poles", Propulsion.SAIL: "with storm sails set flat"}


def wind_heel(case: Case) -> Finding:
    """Checks that GM is enough for a beam wind to heel the vessel no further than T."""
    work = CurveWorking(WIND_HEEL, case)
    if case.vessel.edition is Edition.PRE_2011:
        work.readings.append(
            "The older edition is taken to have this formula and no test of GZ. This is from memory, not verified "
            "against the published text."
        )
    if rig := STORM_RIG.get(case.vessel.vessel.propulsion):
        work.readings.append(f"The wind area and its lever are taken to be those {rig}, as paragraph (c) requires.")
    required, heel = _required_gm(work)
    return work.at_least(work.gm(), required, Sketch(angle=heel, least_gm=required))


def arm_under_wind(case: Case) -> Finding:
    """Checks that GZ at T is as large as the GM formula assumes, by 170.170(d)."""
    work = CurveWorking(ARM_UNDER_WIND, case)
    return work.arm_supports_gm(*_required_gm(work))


def _required_gm(work: CurveWorking) -> tuple[float, float]:
    """The required GM, and the allowable heel T."""
    floated, scale = work.floated, LENGTH_SCALE[work.units]
    L = work.field("L", "vessel.lbp", "Length between perpendiculars")
    A = work.given("A", "Projected lateral area above water", floated.stated("wind_area"), AREA)
    H = work.given("H", "Height of its center above that of the underwater area", floated.stated("wind_lever"), LENGTH)
    W = work.given("W", "Displacement", floated.displacement, WEIGHT)
    if (governing := governing_waters(work.vessel.vessel)) is None:
        P0 = work.lack(Unknown("vessel.waters"))
    else:
        waters, words = governing
        P0 = work.given("P0", f"Base pressure on {words}", BASE_PRESSURE[waters][work.units], PRESSURE)
    if work.vessel.vessel.propulsion is Propulsion.SAIL:
        work.readings.append("A vessel under sail alone may use the deck-edge angle. An auxiliary may not.")
        limit = work.given("θ", "Deck-edge angle", work.angles.deck_edge, ANGLE)
    else:
        limit = work.given("θ", "Half-freeboard angle", work.angles.half_freeboard, ANGLE)

    P = work.step("P", "Wind pressure", f"P0 + (L / {figure(scale)})²", P0 + (L / scale) ** 2, PRESSURE)
    T = work.smallest("T", "Allowable heel", "min(14°, θ)", MAX_HEEL, limit)
    return work.step("GMreq", "Required GM", "P × A × H / (W × tan(T))", P * A * H / (W * tan(T)), LENGTH), T
