"""What a CAD file holds, before any of it is meshed."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from OCP.TopoDS import TopoDS_Shape

from stability.core.units import LENGTH, figure
from stability.readers.hulls.shapes import Solid
from stability.readers.tables.log import Log, count_of, listed, quote, shorten
from stability.readers.tables.measures import Unit, units_of

MAX_FACES = 20_000


@dataclass(frozen=True)
class Item:
    """One surface, solid or mesh, in its place.

    It is built only if it is chosen, so a fault in an item that is left out stops nothing.
    """

    labels: tuple[str, ...]  # the ways in which the file names it, such as its layer and its own name
    build: Callable[[], TopoDS_Shape | Solid]  # in millimeters; raises UnreadableError


@dataclass(frozen=True)
class Model:
    items: list[Item]
    unit: Unit | None

    def names(self) -> list[str]:
        """The part that each item is in, by the first kind of label that tells any items apart."""
        kinds = [[shorten(label) for label in kind] for kind in zip(*(item.labels for item in self.items), strict=True)]
        return max(kinds, key=lambda names: (len(set(names)) > 1, any(names)))


def millimeters_in(unit: Unit | None) -> float:
    """The size of a file's unit in the kernel, whose own tolerances suppose millimeters."""
    return unit.size * 1000 if unit else 1.0


def unit_of_size(meters: float) -> Unit:
    """The unit of length that is this many meters."""
    known = (unit for unit in units_of(LENGTH) if math.isclose(unit.size, meters, rel_tol=1e-9))
    return next(known, Unit(f"units of {figure(meters, 7)} m", LENGTH, meters))


def note_skipped(log: Log, *, hidden: list[str], others: Counter[str]) -> None:
    """Notes the names of the hidden items, and how many things of each other kind were skipped."""
    if hidden:
        names = [quote(name) for name in dict.fromkeys(hidden) if name]
        which = f": {listed(names)}" if names else ""
        log.note(f"Left out {count_of(len(hidden), 'hidden object')}{which}.")
    if others:
        log.note(f"Left out what has no surface: {listed([count_of(count, kind) for kind, count in others.items()])}.")
