"""Whether a hopper dredge survives its damage, 46 CFR 174.320."""

import math
from collections.abc import Iterator

from stability.core.units import ANGLE, LENGTH, inches
from stability.damage.states import DamagedState
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome, Sketch
from stability.rules.damage.reserve import above_the_waterline, over_20_degrees
from stability.rules.damage.working import DamagedCase, DamageWorking
from stability.rules.working import Criterion

HEEL = Criterion("174.320:heel", "Heel at every stage", ANGLE, governs=True)
WATERLINE = Criterion("174.320:waterline", "Openings above the final waterline", LENGTH, governs=True)
RANGE = Criterion("174.320:range", "Range after damage", ANGLE, governs=True)
ARM = Criterion("174.320:gz", "Righting arm after damage", LENGTH, governs=True)
OPENINGS = Criterion("174.320:openings", "Range to downflooding after damage", ANGLE, governs=True)
GM = Criterion("174.320:gm", "GM after damage", LENGTH, governs=True)

GREATEST_HEEL = 30.0
LEAST_GM = inches(2, 0.05)


def dredge_findings(subject: DamagedCase) -> Iterator[Finding]:
    yield _heel(subject)
    yield above_the_waterline(DamageWorking(WATERLINE, subject))
    yield from over_20_degrees(subject, RANGE, ARM, OPENINGS)
    sheet = DamageWorking(GM, subject)
    least = LEAST_GM[sheet.units]
    gm = sheet.given("GM", "Damaged and upright", sheet.state.gm, LENGTH)
    yield sheet.at_least(gm, least, Sketch(least_gm=least))


def _heel(subject: DamagedCase) -> Finding:
    states = [subject.damaged.final, *(stage.state for stage in subject.damaged.stages)]
    sheet = DamageWorking(HEEL, subject, min(range(len(states)), key=lambda number: _room(states[number])))
    state = sheet.state
    heel = sheet.given("θe", f"Heel at rest, at the worst stage, “{state.stage}”", state.greatest_heel, ANGLE)
    if isinstance(state.opening_clearance, Unknown):
        sheet.lack(state.opening_clearance)
    sheet.readings.append("The heel is short of downflooding if no opening, weathertight or not, is under at rest.")
    if _floods(state) and not sheet.unknowns:
        reason = f"At the stage “{state.stage}”, water comes in at {state.lowest_opening}."
        return sheet.conclude(Outcome.FAIL, reason).but(attained=heel)
    return sheet.at_most(heel, GREATEST_HEEL)


def _floods(state: DamagedState) -> bool:
    return isinstance(state.opening_clearance, float) and state.opening_clearance <= 0


def _room(state: DamagedState) -> float:
    heel = state.greatest_heel
    return -math.inf if isinstance(heel, Unknown) or _floods(state) else round(GREATEST_HEEL - heel, 3)
