"""Whether an offshore supply vessel survives its damage, 46 CFR 174.207(c)."""

from collections.abc import Iterator

from stability.core.units import ANGLE, LENGTH, inches
from stability.results.findings import Finding, Outcome
from stability.rules.damage.working import DamagedCase, DamageWorking
from stability.rules.working import Criterion

WATERLINE = Criterion("174.207(c)(1)", "Openings above the final waterline", LENGTH, governs=True)
HEEL = Criterion("174.207(c)(2)", "Heel after damage", ANGLE, governs=True)
RANGE = Criterion("174.207(c)(3):range", "Range after damage", ANGLE, governs=True)
ARM = Criterion("174.207(c)(3):gz", "Righting arm after damage", LENGTH, governs=True)
OPENINGS = Criterion("174.207(c)(3):openings", "Range to downflooding after damage", ANGLE, governs=True)

GREATEST_HEEL, LEAST_RANGE = 15.0, 20.0
LEAST_ARM = inches(4, 0.1)


def supply_vessel_findings(subject: DamagedCase) -> Iterator[Finding]:
    yield above_the_waterline(DamageWorking(WATERLINE, subject))
    sheet = DamageWorking(HEEL, subject)
    yield sheet.at_most(sheet.heel(), GREATEST_HEEL)
    yield from over_20_degrees(subject, RANGE, ARM, OPENINGS)


def over_20_degrees(subject: DamagedCase, span: Criterion, arm: Criterion, openings: Criterion) -> Iterator[Finding]:
    """174.320 asks the same of a hopper dredge."""
    yield DamageWorking(span, subject).range_at_least(LEAST_RANGE)
    sheet = DamageWorking(arm, subject)
    sheet.readings.append("The arm must reach its figure somewhere within the 20°, since at rest there is none.")
    yield sheet.peak_at_least(LEAST_ARM[sheet.units], within=LEAST_RANGE)
    yield DamageWorking(openings, subject).flooding_at_least(LEAST_RANGE)


def above_the_waterline(sheet: DamageWorking) -> Finding:
    height, name = sheet.state.opening_clearance, sheet.state.lowest_opening or "the lowest opening"
    if height == "none":
        return sheet.conclude(Outcome.PASS, "Every opening is watertight.")
    finding = sheet.at_least(sheet.given("h", f"Height above water of {name}", height, LENGTH), 0.0)
    # The water must be below the opening, so here equality does not pass.
    return finding.but(outcome=Outcome.FAIL) if height == 0 else finding
