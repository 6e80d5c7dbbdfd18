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

HEEL = Criterion("174.320:heel", "Heel at every stage", ANGLE, governs=True, measured="Heel")
GM = Criterion("174.320:gm", "GM after damage", LENGTH, governs=True)

MAX_HEEL = 30.0
MIN_GM = inches(2, 0.05)


def dredge_findings(subject: DamagedCase) -> Iterator[Finding]:
    """Checks one damage case: heel, openings, the 20° beyond equilibrium, and GM."""
    yield _heel(subject)
    yield above_the_waterline(subject, "174.320:waterline")
    yield from over_20_degrees(subject, "174.320")
    work = DamageWorking(GM, subject)
    minimum = MIN_GM[work.units]
    gm = work.given("GM", "GM after damage, upright", work.state.gm, LENGTH)
    yield work.at_least(gm, minimum, Sketch(least_gm=minimum))


def _heel(subject: DamagedCase) -> Finding:
    """Checks the heel at the worst stage of flooding, the final one included."""
    states = [subject.damaged.final, *(stage.state for stage in subject.damaged.stages)]
    work = DamageWorking(HEEL, subject, min(range(len(states)), key=lambda number: _heel_margin(states[number])))
    state = work.state
    heel = work.given("θe", f"Equilibrium heel, at the worst stage, “{state.stage}”", state.greatest_heel, ANGLE)
    if isinstance(state.opening_clearance, Unknown):
        work.lack(state.opening_clearance)
    work.readings.append(
        "The heel is taken to be below the downflooding angle if no opening, weathertight or not, is under water at "
        "equilibrium."
    )
    if _floods(state) and not work.unknowns:
        reason = f"At the stage “{state.stage}”, the vessel downfloods at equilibrium, through {state.lowest_opening}."
        return work.conclude(Outcome.FAIL, reason).but(attained=heel)
    return work.at_most(heel, MAX_HEEL)


def _floods(state: DamagedState) -> bool:
    return isinstance(state.opening_clearance, float) and state.opening_clearance <= 0


def _heel_margin(state: DamagedState) -> float:
    """Ranks the stages. One whose heel is unknown, or that has an opening under water, is the worst."""
    heel = state.greatest_heel
    return -math.inf if isinstance(heel, Unknown) or _floods(state) else round(MAX_HEEL - heel, 3)
