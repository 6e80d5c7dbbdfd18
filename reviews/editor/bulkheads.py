"""Keeps whatever stands on a main bulkhead with it, when the bulkhead is moved."""

import math
from collections.abc import Iterator
from typing import Any

from reviews.editor.drafting import Document, as_read, value_at
from stability.readers.typed import parse_position
from stability.vessel.arrangement import COINCIDENT
from stability.vessel.positions import Datum

# The fields that give a bulkhead's position. `*` stands for each row of a list.
ON_A_BULKHEAD = (
    "compartments.*.aft",
    "compartments.*.forward",
    "watertight_doors.*.bulkhead",
    "bulkhead_steps.*.bulkhead",
    "collision_bulkhead",
    "aft_collision_bulkhead",
    "damage.aft_peak_bulkhead",
    "damage.machinery_aft",
    "damage.machinery_forward",
)


def follow_bulkheads(draft: Document, before: Any) -> None:
    """Rewrites each entry that gives the old position of a bulkhead. `before` is what the draft's list held."""
    if not before or draft.get("bulkheads") == before:
        return
    now = as_read(draft)
    moves = _moves(as_read({**draft, "bulkheads": before}).get("bulkheads"), now.get("bulkheads"))
    datum = Datum.of(draft)
    for path in _paths(draft):
        place = value_at(now, path)
        for old, new in moves:
            if isinstance(place, int | float) and _coincide(place, old):
                holder, _, name = path.rpartition(".")
                value_at(draft, holder)[name] = _written_like(value_at(draft, path), new, datum)


def _written_like(entry: str | float, x: float, datum: Datum) -> str | float:
    """A position by frame, or from the designer's origin, if the entry that it replaces was and that is exact."""
    if isinstance(entry, str) and not (old := parse_position(entry, datum.units)).is_plain:
        for text in datum.describe(x, "x"):
            new = parse_position(text, datum.units)
            if (new.frame is None) == (old.frame is None) and _coincide(datum.locate(new, "x"), x):
                return text
    return x


def _moves(before: Any, after: Any) -> list[tuple[float, float]]:
    """Each old position with its new one. There are none if the list was added to, cut, reordered or mistyped."""
    if not (isinstance(before, list) and isinstance(after, list) and len(before) == len(after)):
        return []
    changed = [(old, new) for old, new in zip(before, after, strict=True) if not _coincide(old, new)]
    is_shuffled = any(_coincide(old, new) for old in before for _, new in changed)
    # If another bulkhead still stands at the old position, whatever ends there stays with that one.
    return [] if is_shuffled else [(old, new) for old, new in changed if not any(_coincide(old, x) for x in after)]


def _coincide(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=COINCIDENT)


def _paths(draft: Document) -> Iterator[str]:
    for pattern in ON_A_BULKHEAD:
        rows, is_list, column = pattern.partition(".*.")
        if is_list:
            yield from (f"{rows}.{index}.{column}" for index in range(len(draft.get(rows) or ())))
        else:
            yield pattern
