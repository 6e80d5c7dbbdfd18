"""What the vessel could carry, and what would cure a failure. Each answer is proved by the ordinary check."""

import datetime
from collections.abc import Callable
from itertools import count

from stability.results.solved import Solution
from stability.solving import capacity, cures, heights
from stability.solving.study import EFFORT, Study
from stability.vessel.model import Vessel
from stability.vessel.particulars import Waters

__all__ = ["Solution", "solve"]

STEPS = 6  # that `progress` is told of


def solve(
    vessel: Vessel,
    *,
    assessed_on: datetime.date | None = None,
    effort: float = EFFORT,
    progress: Callable[[int, int], None] | None = None,
) -> Solution:
    """Finds the maximum KG, passengers, cargo and draft, and cures for any failure.

    Whatever is not reached in `effort` seconds of processor time is None. The most useful parts come first.
    """
    study, done = Study(vessel, assessed_on, effort), count(1)

    def advance() -> None:
        if progress:
            progress(next(done), STEPS)

    found, no_cure = cures.cures(study)
    advance()
    conditions = heights.condition_limits(study)
    advance()
    own = vessel.vessel.waters if vessel.vessel.passengers_requested else None
    by_waters = {own: capacity.on_waters(study, own)} if own else {}
    advance()
    curve, no_curve = heights.limit_curve(study)
    advance()
    draft, cargo = capacity.deepest_draft(study), capacity.most_cargo(study)
    advance()
    by_waters |= {waters: capacity.on_waters(study, waters) for waters in Waters if own and waters is not own}
    advance()
    loads = (draft, cargo, *(each.passengers for each in by_waters.values()))
    any_height = any(each.least_gm is not None or each.intact_max_kg for each in conditions)
    any_load = any(each and each.value is not None for each in loads)
    most = by_waters[own].passengers.value if own else None
    return Solution(
        units=vessel.units,
        verdict=study.report.verdict,
        conditions=conditions,
        max_passengers=None if most is None else int(most),
        curve=curve,
        no_curve=no_curve,
        waters=tuple(by_waters[waters] for waters in Waters if waters in by_waters),
        deepest_draft=draft,
        most_cargo=cargo,
        cures=found,
        no_cure=no_cure,
        notes=(*(heights.notes(study) if any_height or curve else ()), *(capacity.notes(study) if any_load else ())),
    )
