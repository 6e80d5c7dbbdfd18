"""Finds the deck edge at side on a mesh that does not mark it."""

import math
from collections.abc import Iterator

import numpy as np

from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings
from stability.readers.hulls.shapes import Points, Solid, size_of

_STATIONS = 120
_STEEPEST_DECK = math.radians(50)  # so that a chamfer is deck, and the edge is at its foot
_STEEPEST_CAMBER = math.radians(30)
_KNUCKLE = math.radians(40)
_MAX_CAMBER = 0.1  # of the breadth
_BULWARK = 0.1  # of the breadth: a lower deck that begins within this of the side is the deck at side


class Topsides:
    """Where the side of a solid meets its top, at stations from aft forward.

    `rail` is the height of the outermost top. `floor` is that of a lower one close inside it, which may be a deck
    within a bulwark or the sole of a cockpit. Each errs low: of the two sides it is the lower, and `y` is the wider.
    """

    def __init__(self, solid: Solid) -> None:
        self._slicer, (length, self._breadth, _) = Slicer(solid), size_of(solid)
        aft, rows, self._has_edge = solid.bounds[0, 0], [], True
        for x in _stations(solid, length).tolist():
            sides = self._sides(x)
            edges = [edge for side in sides if (edge := _knuckle(*side, self._breadth))]
            clear = len(edges) == len(sides)
            if not clear:
                self._has_edge &= not 0.2 <= (x - aft) / length <= 0.8
                edges = [(y, z, z) for side in sides for y, z in _flats(*side)[0][:1].tolist()]
            if not edges and len(outline := sides[0][0]):
                y, z = outline[outline[:, 1].argmax()].tolist()
                edges = [(abs(y), z, z)]
            if edges:
                half_breadths, rail, floor = zip(*edges, strict=True)
                rows.append((x, max(half_breadths), min(rail), min(floor), sides[0][0][:, 1].max(), clear))
        columns: list[Points] = list(np.reshape(rows, (-1, 6)).T)
        self.x, self.y, self.rail, self.floor, self.top, self._clear = columns

    def edge(self, heights: Points) -> Points | None:
        """The deck edge to port, given its height at each station. None unless it is clear along the midbody."""
        y = self.y.copy()
        for station in np.flatnonzero(heights < self.floor):
            y[station] = self._half_breadth(self.x[station], heights[station]) or y[station]
        points = np.column_stack([self.x, y, heights])[self._clear > 0]
        return points if self._has_edge and len(points) > 1 else None

    def crown(self, x: float, deck: float, step: float) -> float:
        """The top of the camber of a deck that is `deck` high at side. A wall higher than `step` ends the deck."""
        crown = deck
        for side in self._sides(x):
            level = None
            for outer, inner in zip(*(ends[:, 1].tolist() for ends in _flats(*side)), strict=True):
                if outer <= max(deck if level is None else level, deck) + step:
                    level, crown = inner, max(crown, outer, inner)
                elif level is not None:
                    break
        return min(crown, deck + _MAX_CAMBER * self._breadth)

    def _sides(self, x: float) -> list[tuple[Points, Points]]:
        """The section at `x` and its mirror image, so that each side in turn is to port."""
        start, end = _section(self._slicer, x, self._breadth)
        return [(start, end), (end * (-1, 1), start * (-1, 1))]

    def _half_breadth(self, x: float, z: float) -> float:
        start, end = self._slicer.at(x)
        y = vertical_crossings(start[:, ::-1], end[:, ::-1], np.array([z]))
        return float(np.fmax.reduce(np.abs(y), axis=None, initial=0.0))


def deck_edge_of(solid: Solid) -> Points | None:
    """Finds the knuckle between side and deck, to port, from aft forward. Inside a bulwark it is not the rail."""
    topsides = Topsides(solid)
    return topsides.edge(topsides.floor)


def top_above_deck(solid: Solid) -> Points | None:
    """The point that stands highest over the rail abreast of it, if that is more than camber accounts for."""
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


def _knuckle(start: Points, end: Points, breadth: float) -> tuple[float, float, float] | None:
    """The y, rail and floor of the deck edge on the port side of one section. None if it has no clear one."""
    heading = _headings(start, end)
    decks = _uncovered(start, end, np.flatnonzero(np.abs(heading) <= _STEEPEST_DECK).tolist())
    if (deck := next(decks, None)) is None:
        return None
    y, rail = start[deck].tolist()
    gaps = np.linalg.norm(end - start[deck], axis=1)
    gaps[deck] = np.inf
    if (heading[gaps.argmin()] - heading[deck]) % math.tau < _KNUCKLE:
        return None
    floor = rail
    for inboard in decks:
        if start[inboard, 0] < y - _BULWARK * breadth:
            break
        floor = min(floor, float(start[inboard, 1]))
    return y, rail, floor


def _headings(start: Points, end: Points) -> Points:
    """The direction of each segment: 0 along a flat deck, and 90° up the port side."""
    return np.asarray(np.arctan2((end - start)[:, 1], (start - end)[:, 0]))


def _flats(start: Points, end: Points) -> tuple[Points, Points]:
    """The segments that are open to the sky and no steeper than camber, from port to starboard."""
    flat = np.flatnonzero(np.abs(_headings(start, end)) <= _STEEPEST_CAMBER)
    flat = flat[np.argsort(-start[flat, 0])]
    heights = vertical_crossings(start, end, (start[flat, 0] + end[flat, 0]) / 2)
    flat = flat[~(heights > heights[np.arange(len(flat)), flat, None]).any(axis=1)]
    return start[flat], end[flat]


def _uncovered(start: Points, end: Points, segments: list[int]) -> Iterator[int]:
    """Yields the segments that have nothing above them, from outboard in."""
    for index in sorted(segments, key=lambda index: -float(start[index, 0])):
        heights = vertical_crossings(start, end, (start[index, :1] + end[index, :1]) / 2)[0]
        if not (heights > heights[index]).any():
            yield index
