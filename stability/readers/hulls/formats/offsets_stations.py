"""The stations that a table of offsets is read into, and the hull that they make."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stability.readers.hulls.drawing import Body
from stability.readers.hulls.formats.offsets_layout import Line
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.loft import loft_halves
from stability.readers.hulls.shapes import Points
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import Log, UnreadableError, listed, quote

WIDE = 0.25  # of the greatest half-breadth: a narrower section may be a bulb's


@dataclass
class Station:
    """Half of a section, in the table's unit and axes."""

    x: float
    outline: Points  # half-breadth and height, from the keel to the sheer
    lines: tuple[str, ...] = ()  # the line that each point is on, where stations may differ in their lines
    on_sheer: bool = True  # whether its top is a point of the deck edge


def in_order(heading: Line, positions: list[float], stations: list[Station | None], log: Log) -> list[Station]:
    """Sorts the stations by x. Those at the ends may have no offsets, and are then None."""
    steps = np.sign(np.diff(positions))
    for entry, step in zip(heading.entries[1:], steps, strict=True):
        if not step or step != steps[0]:
            raise UnreadableError(entry.place, "the station is repeated or out of order")
    given = [index for index, station in enumerate(stations) if station]
    if len(given) < 2:
        raise UnreadableError(heading.place, "needs offsets at two stations or more")
    for before, after in pairwise(given):
        if after > before + 1:
            raise UnreadableError(heading.entries[before + 1].place, "the station has no offsets")
    if empty := [index for index, station in enumerate(stations) if not station]:
        log.note(f"There are no offsets at {named_stations(heading, empty)}: the hull does not reach so far.")
    return sorted(filter(None, stations), key=lambda station: station.x)


def named_stations(heading: Line, indices: list[int]) -> str:
    """Names some stations as the table does, for a note."""
    names = [quote(text_of(heading.entries[index].cell)) for index in indices]
    return f"station{'s' if len(names) > 1 else ''} {listed(names)}"


def hull_of(stations: list[Station], frame: Frame) -> Body:
    """Lofts the stations, and closes the hull across its bottom, its deck and its ends."""
    halves = [
        (each.x, np.vstack([each.outline[:1] * (0, 1), each.outline, each.outline[-1:] * (0, 1)])) for each in stations
    ]
    solid = frame.place_solid(loft_halves(halves, [station.lines for station in stations]))
    if not len(solid.faces):
        raise UnreadableError("", "has no half-breadth above zero")
    sheer = np.array([(station.x, *station.outline[-1]) for station in stations if station.on_sheer])
    rim = frame.place(np.vstack([sheer, sheer[::-1] * (1, -1, 1)]))
    deck_edge = frame.place(sheer * (1, frame.axes[1, 1], 1))
    return Body("hull", solid, rim, deck_edge[np.argsort(deck_edge[:, 0])])
