"""Builds a solid from transverse sections, with a ruled surface between each and the next."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from manifold3d import triangulate

from stability.readers.hulls.mesh import has_three_corners, mirrored, side_by_side, solid_of, weld
from stability.readers.hulls.shapes import Indices, Points, Solid

Section = tuple[float, Points]  # x, and the outline's y and z, anticlockwise with y to the right
_Pair = tuple[int, int]  # a point of one outline, and the point of the next that it is joined to


def loft_rings(sections: Sequence[Section]) -> Solid:
    """Builds a solid from whole outlines, given in order of x."""
    strips = []
    for aft, fore in pairwise(sections):
        gaps = _gaps(aft[1], fore[1])
        # Outlines may start anywhere, so begin at the two points that are most alike.
        first, second = np.unravel_index(gaps.argmin(), gaps.shape)
        round_aft = (first + np.arange(len(aft[1]) + 1)) % len(aft[1])
        round_fore = (second + np.arange(len(fore[1]) + 1)) % len(fore[1])
        path = _pair_up(gaps[np.ix_(round_aft, round_fore)])
        strips.append(_strip(_points(aft)[round_aft[path[:, 0]]], _points(fore)[round_fore[path[:, 1]]]))
    return _solid(np.vstack([*strips, *_ends(sections)]))


def loft_halves(sections: Sequence[Section], lines: Sequence[Sequence[str]] | None = None) -> Solid:
    """Builds a symmetric solid from half outlines that begin and end on the centerline, given in order of x.

    `lines` is for a table of offsets. It names the line through each point of each section, but for the two points on
    the centerline. Where it names none, a point lies on the same line as the one at its place in the next section.
    """
    strips = []
    for index, (aft, fore) in enumerate(pairwise(sections)):
        path = None if lines is None else _along_lines(aft[1], fore[1], lines[index], lines[index + 1])
        if path is None:
            path = _pair_up(_gaps(aft[1], fore[1]))
        strips.append(_strip(_points(aft)[path[:, 0]], _points(fore)[path[:, 1]]))
    triangles = np.vstack([*strips, *_ends(sections)])
    half = _solid(triangles[triangles[..., 1].any(axis=1)])  # those in the centerplane enclose nothing
    both = side_by_side([half, mirrored(half)])
    return _solid(both.vertices[both.faces])


def signed_area(outline: Points) -> float:
    """The area of an outline, which is negative if it runs clockwise."""
    y, z = outline.T
    return float(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2


def _points(section: Section) -> Points:
    x, outline = section
    return np.column_stack([np.full(len(outline), x), outline])


def _along_lines(aft: Points, fore: Points, aft_lines: Sequence[str], fore_lines: Sequence[str]) -> Indices | None:
    """Pairs the points that lie on the same lines. None if neither their names nor their number shows which do."""
    if len(aft) == len(fore) and set(aft_lines) == set(fore_lines):
        return np.arange(len(aft)).repeat(2).reshape(-1, 2)
    shared = [name for name in aft_lines if name in fore_lines]
    if not shared or shared != [name for name in fore_lines if name in aft_lines]:
        return None
    joined = [(aft_lines.index(name) + 1, fore_lines.index(name) + 1) for name in shared]
    path = [(0, 0)]
    for end in (*joined, (len(aft) - 1, len(fore) - 1)):
        path += _least_volume(aft, fore, path[-1], end)
    return np.array(path)


def _least_volume(aft: Points, fore: Points, start: _Pair, end: _Pair) -> list[_Pair]:
    """The pairs after `start` up to `end`. Each line that stops between them runs into one of those two.

    Of the ways to share out such lines, it takes the one that leaves the least area halfway between the sections.
    """
    firsts, seconds = range(start[0] + 1, end[0]), range(start[1] + 1, end[1])
    if firsts and seconds:
        spans = aft[start[0] : end[0] + 1], fore[start[1] : end[1] + 1]
        return [(first, second) for first, second in (_pair_up(_gaps(*spans))[1:] + start).tolist()]
    low = [(first, start[1]) for first in firsts] + [(start[0], second) for second in seconds]
    high = [(first, end[1]) for first in firsts] + [(end[0], second) for second in seconds]

    def area(way: list[_Pair]) -> float:
        first, second = np.array([start, *way]).T
        return signed_area(aft[first] + fore[second])

    return min(([*low[:count], *high[count:], end] for count in range(len(low) + 1)), key=area)


def _gaps(first: Points, second: Points) -> Points:
    """Distances between the points of two outlines once each is scaled to a unit square, so corner meets corner."""

    def scaled(outline: Points) -> Points:
        size = np.ptp(outline, axis=0)
        return np.asarray((outline - outline.min(axis=0)) / np.where(size > 0, size, 1))

    return np.asarray(np.linalg.norm(scaled(first)[:, None] - scaled(second), axis=2))


def _pair_up(gaps: Points) -> Indices:
    """The pairs of points, in order from the first two to the last, whose gaps add up to the least."""
    cost = np.full((gaps.shape[0] + 1, gaps.shape[1] + 1), np.inf)
    cost[0, 0] = 0
    for row, gap in enumerate(gaps, start=1):
        # The best way into each cell from the row before, then along the row.
        entry, run = np.minimum(cost[row - 1, :-1], cost[row - 1, 1:]) + gap, np.cumsum(gap)
        cost[row, 1:] = run + np.minimum.accumulate(entry - run)
    path = [(gaps.shape[0], gaps.shape[1])]
    while path[-1] != (1, 1):
        row, column = path[-1]
        path.append(min((row - 1, column - 1), (row - 1, column), (row, column - 1), key=cost.__getitem__))
    return np.array(path[::-1]) - 1


def _strip(aft: Points, fore: Points) -> Points:
    """Four triangles about the middle of each panel: either diagonal alone would bias a twisted panel's volume."""
    corners = np.stack([aft[:-1], aft[1:], fore[1:], fore[:-1]], axis=1)
    following = np.roll(corners, -1, axis=1)
    four_sided = (corners != following).any(axis=2).all(axis=1)
    middle = np.where(four_sided[:, None], corners.mean(axis=1), corners[:, 0])
    apexes = np.broadcast_to(middle[:, None], corners.shape)
    return np.asarray(np.stack([corners, following, apexes], axis=2).reshape(-1, 3, 3))


def _ends(sections: Sequence[Section]) -> list[Points]:
    return [_end(sections[0])[:, ::-1], _end(sections[-1])]


def _end(section: Section) -> Points:
    points = _points(section)
    points = points[(points != np.roll(points, 1, axis=0)).any(axis=1)]
    if len(points) < 3:
        return np.empty((0, 3, 3))
    faces = np.asarray(triangulate([points[:, 1:].tolist()]), dtype=np.int64)
    return np.asarray(points[faces])


def _solid(triangles: Points) -> Solid:
    vertices, faces = weld(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))
    return solid_of(vertices, faces[has_three_corners(faces)])
