"""What the vessel could carry, and what would cure a failure. Each answer is proved by the ordinary check."""

import datetime
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from stability.core.cores import on_every_core
from stability.results.solved import CureKind, Part, Solution
from stability.solving import capacity, cures, curve, heights, passengers
from stability.solving.study import EFFORT, Study
from stability.vessel.model import Vessel
from stability.vessel.particulars import Waters

__all__ = ["Solution", "solutions", "solve"]


class _Task(NamedTuple):
    """One piece of a solution. It gives the fields that it sets, and a list among them is added to."""

    part: Part
    run: Callable[[], dict[str, Any]]


def solve(
    vessel: Vessel,
    *,
    assessed_on: datetime.date | None = None,
    effort: float = EFFORT,
    progress: Callable[[int, int], None] | None = None,
    all_waters: bool = False,
) -> Solution:
    """Finds the maximum KG, passengers, cargo and draft, and cures for any failure.

    Whatever is not reached in `effort` seconds of processor time, on each core, is None. The passengers are found for
    the vessel's own waters, and with `all_waters` for the other classes too.
    """
    *_, last = solutions(vessel, assessed_on=assessed_on, effort=effort, progress=progress, all_waters=all_waters)
    return last


def solutions(
    vessel: Vessel,
    *,
    assessed_on: datetime.date | None = None,
    effort: float = EFFORT,
    progress: Callable[[int, int], None] | None = None,
    all_waters: bool = False,
) -> Iterator[Solution]:
    """Solves as `solve` does, and yields all that is known as each part is found. The last has nothing pending."""
    study = Study(vessel, assessed_on, effort)
    found = Solution(units=vessel.units, verdict=study.report.verdict)
    tasks = list(_tasks(study, all_waters=all_waters))
    with closing(on_every_core([task.run for task in tasks], worthwhile=vessel.hull is not None)) as results:
        for done, fields in enumerate(results, start=1):
            added = {name: (*getattr(found, name), *more) for name, more in fields.items() if isinstance(more, list)}
            pending = tuple(dict.fromkeys(task.part for task in tasks[done:]))
            found = found.model_copy(update=fields | added | {"pending": pending})
            if progress:
                progress(done, len(tasks))
            yield found if pending else found.model_copy(update={"notes": tuple(_notes(study, found))})


def _tasks(study: Study, *, all_waters: bool) -> Iterator[_Task]:
    """The most useful come first."""
    yield _Task("curve", lambda: dict(zip(("curve", "no_curve"), curve.limit_curve(study), strict=True)))
    yield _Task("conditions", lambda: {"conditions": heights.condition_limits(study)})
    for kind in cures.kinds_to_try(study):
        yield _Task("cures", partial(_cure, study, kind))
    if study.vessel.vessel.passengers_requested and (own := study.vessel.vessel.waters):
        for waters in [own, *(each for each in Waters if all_waters and each is not own)]:
            yield _Task("passengers", partial(_passengers, study, waters))
    for trim in curve.trims_to_solve(study):
        yield _Task("trims", partial(lambda trim: {"trim_curves": [curve.trim_curve(study, trim)]}, trim))
    yield _Task("load", lambda: {"deepest_draft": capacity.deepest_draft(study)})
    yield _Task("load", lambda: {"most_cargo": capacity.most_cargo(study)})


def _cure(study: Study, kind: CureKind) -> dict[str, Any]:
    found = cures.cure(study, kind)
    return {} if found is None else {"no_cure" if isinstance(found, str) else "cures": [found]}


def _passengers(study: Study, waters: Waters) -> dict[str, Any]:
    limit = passengers.on_waters(study, waters)
    most = limit.passengers.value if waters is study.vessel.vessel.waters else None
    return {"waters": [limit]} | ({} if most is None else {"max_passengers": int(most)})


def _notes(study: Study, found: Solution) -> Iterator[str]:
    if found.curve or any(each.least_gm is not None or each.intact_max_kg for each in found.conditions):
        yield from heights.notes(study)
    if found.curve:
        yield from curve.notes(study, has_trims=bool(found.trim_curves))
    loads = (found.deepest_draft, found.most_cargo, *(each.passengers for each in found.waters))
    if any(each and each.value is not None for each in loads):
        yield from capacity.notes(study)
