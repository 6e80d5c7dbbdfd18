"""Offshore supply vessels, 46 CFR 174.185: either 170.173, or all of (b) to (e)."""

import math
from bisect import bisect_right
from functools import partial

from stability.core.units import ANGLE, CURVE_AREA, LENGTH, Printed, Units, inches
from stability.results.findings import Finding, Outcome
from stability.rules.curve_criteria import Paragraph, energy, flooding_angle, positive_range
from stability.rules.curve_working import CurveWorking, on_curve
from stability.rules.righting_arms import Alternative, concluded, righting_arm_findings
from stability.rules.working import Case, Criterion, Working
from stability.vessel.conditions import TrimMethod
from stability.vessel.model import Vessel

SUPPLY_VESSEL = Criterion("174.185(a)", "Intact stability of a supply vessel")
STERN = Criterion("174.185(e)", "Stern freeboard", LENGTH, SUPPLY_VESSEL.id)

MIN_AREA = Printed(15.0, math.degrees(0.08))
LENGTH_BANDS = Printed((65, 100, 130, 155, 190, 230), (20, 30, 40, 50, 60, 70))
FREEBOARDS = [
    inches(*row) for row in ((12, 0.3), (15, 0.38), (18, 0.4572), (20, 0.5), (22, 0.56), (24, 0.61), (26, 0.66))
]
MISPRINTED_ROW, MISPRINTED_METRES = 2, 0.4

ON_THE_CURVE = (
    Paragraph(
        Criterion("174.185(b)", "Area to maximum GZ, downflooding or 40°", CURVE_AREA, SUPPLY_VESSEL.id),
        lambda work: energy(MIN_AREA[work.units], work),
    ),
    Paragraph(Criterion("174.185(c)", "Downflooding angle", ANGLE, SUPPLY_VESSEL.id), partial(flooding_angle, 20.0)),
    Paragraph(Criterion("174.185(d)", "Range of positive GZ", ANGLE, SUPPLY_VESSEL.id), partial(positive_range, 40.0)),
)


def intact_findings(case: Case) -> list[Finding]:
    """The rule's own finding, then those of its two alternatives: 170.173, and paragraphs (b) to (e)."""
    righting_arms, *its_parts = righting_arm_findings(case)
    parts = [*(on_curve(paragraph, case, free_trim=False) for paragraph in ON_THE_CURVE), _stern_freeboard(case)]
    own = Alternative.of("(b) to (e)", parts)
    trim_methods = {condition.trim_method or TrimMethod.FREE for condition in case.vessel.conditions}
    if own.outcome is Outcome.PASS and len(trim_methods) > 1:
        own = Alternative(
            own.name, parts, Outcome.REFER, "The conditions mix free and fixed trim, and must all use the same method."
        )
    alternatives = [own]
    if righting_arms.outcome is not Outcome.NOT_APPLICABLE:
        alternatives.insert(0, Alternative.of("170.173", [righting_arms]))
    whole = concluded(Working(SUPPLY_VESSEL, case), alternatives)
    return [whole, righting_arms.but(part_of=SUPPLY_VESSEL.id), *its_parts, *parts]


def required_stern_freeboard(vessel: Vessel) -> float:
    """That of Table 174.185, or the load line's freeboard if it is less."""
    row = bisect_right(LENGTH_BANDS[vessel.units], vessel.vessel.lbp or 0.0)
    return min(FREEBOARDS[row][vessel.units], vessel.vessel.load_line_freeboard or math.inf)


def _stern_freeboard(case: Case) -> Finding:
    """Checks the freeboard at the stern against Table 174.185, or against the load line's if that is less."""
    work, units = CurveWorking(STERN, case), case.vessel.units
    work.readings.append("The table's figure is a minimum, though the text says “equal to”.")
    lbp = work.field("L", "vessel.lbp")
    freeboard = work.given("f", "Stern freeboard", case.floated.stated("stern_freeboard"), LENGTH)
    if math.isnan(lbp):
        return work.at_least(freeboard, math.nan)
    row = bisect_right(LENGTH_BANDS[units], lbp)
    minimum = work.given("ftable", "From the table, for this length", FREEBOARDS[row][units], LENGTH)
    if case.vessel.vessel.load_line_freeboard is not None:
        load_line = work.field("fll", "vessel.load_line_freeboard")
        minimum = work.smallest("freq", "Required freeboard", "min(ftable, fll)", minimum, load_line, quantity=LENGTH)
    other = Units.METRIC if units is Units.US else Units.US
    if (other_row := bisect_right(LENGTH_BANDS[other], LENGTH.convert(lbp, units, other))) != row:
        figure = LENGTH.show(LENGTH.convert(FREEBOARDS[other_row][other], other, units), units)
        work.readings.append(
            f"The table's US and metric columns disagree at this length: the other would give {figure}."
        )
    finding = work.at_least(freeboard, minimum)
    meets_misprint = units is Units.METRIC and row == MISPRINTED_ROW and freeboard >= MISPRINTED_METRES
    if finding.outcome is Outcome.FAIL and meets_misprint:
        sentence = "It meets the 400 mm that the table prints, but not the 18 in printed beside that."
        return finding.adding(sentence, outcome=Outcome.REFER)
    return finding
