"""Finds the deck edge at side on a mesh that does not mark it."""

import math
from collections.abc import Iterator

import numpy as np

from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings
from stability.readers.hulls.shapes import Points, Solid, size_of

_STATIONS = 120
_STEEPEST_DECK = math.radians(50)  # so that a chamfer is deck, and the edge is at its foot
_KNUCKLE = math.radians(40)
_MAX_CAMBER = 0.1  # of the breadth
_BULWARK = 0.1  # of the breadth: a lower deck that begins within this of the side is the deck at side


def deck_edge_of(solid: Solid) -> Points | None:
    """Finds the knuckle between side and deck, to port, from aft forward. None unless it is clear along the midbody.

    It errs low: of the two sides it takes the lower and wider, and inside a bulwark the deck and not the rail.
    """
    slicer, (length, breadth, _) = Slicer(solid), size_of(solid)
    aft, points = solid.vertices[:, 0].min(), []
    for x in _stations(solid, length).tolist():
        start, end = _section(slicer, x, breadth)
        port, starboard = _knuckle(start, end, breadth), _knuckle(end * (-1, 1), start * (-1, 1), breadth)
        if port and starboard:
            points.append((x, max(port[0], starboard[0]), min(port[1], starboard[1])))
        elif 0.2 <= (x - aft) / length <= 0.8:
            return None
    return np.array(points) if len(points) > 1 else None


def top_above_deck(solid: Solid) -> Points | None:
    """The point that stands highest over the deck edge abreast of it, if that is more than camber accounts for."""
    slicer, breadth, tops = Slicer(solid), size_of(solid).breadth, []
    for x in sample_points(solid.vertices[:, 0].min(), solid.vertices[:, 0].max(), 24).tolist():
        start, end = _section(slicer, x, breadth)
        if edge := _knuckle(start, end, breadth):
            y, z = start[start[:, 1].argmax()]
            tops.append((z - edge[1], x, y, z))
    return np.array(max(tops)[1:]) if tops and max(tops)[0] > _MAX_CAMBER * breadth else None


def _section(slicer: Slicer, x: float, breadth: float) -> tuple[Points, Points]:
    """The section at `x`, without the segments that are too short for their direction to mean anything."""
    start, end = slicer.at(x)
    long = np.linalg.norm(end - start, axis=1) > 1e-5 * breadth
    return start[long], end[long]


def _stations(solid: Solid, length: float) -> Points:
    """Where to cut sections: evenly, and on a coarse mesh on each side of every vertex, where the edge may step."""
    x, nudge = np.unique(solid.vertices[:, 0]), 1e-7 * length
    even = np.linspace(x[0] + nudge, x[-1] - nudge, _STATIONS if len(x) > _STATIONS else 11)
    return even if len(x) > _STATIONS else np.unique(np.concatenate([even, x[:-1] + nudge, x[1:] - nudge]))


def _knuckle(start: Points, end: Points, breadth: float) -> tuple[float, float] | None:
    """The deck edge on the port side of one section, as y and z. None if it has no clear one."""
    heading = np.arctan2((end - start)[:, 1], (start - end)[:, 0])  # 0 along a flat deck, 90° up the port side
    decks = _uncovered(start, end, np.flatnonzero(np.abs(heading) <= _STEEPEST_DECK).tolist())
    if (deck := next(decks, None)) is None:
        return None
    y, z = start[deck].tolist()
    gaps = np.linalg.norm(end - start[deck], axis=1)
    gaps[deck] = np.inf
    if (heading[gaps.argmin()] - heading[deck]) % math.tau < _KNUCKLE:
        return None
    for inboard in decks:
        if start[inboard, 0] < y - _BULWARK * breadth:
            break
        z = min(z, float(start[inboard, 1]))
    return y, z


def _uncovered(start: Points, end: Points, segments: list[int]) -> Iterator[int]:
    """Yields the segments that have nothing above them, from outboard in."""
    for index in sorted(segments, key=lambda index: -float(start[index, 0])):
        heights = vertical_crossings(start, end, (start[index, :1] + end[index, :1]) / 2)[0]
        if not (heights > heights[index]).any():
            yield index
