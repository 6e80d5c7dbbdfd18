"""Builds a solid from transverse sections, with a ruled surface between each and the next."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from manifold3d import triangulate

from stability.readers.hulls.mesh import has_three_corners, mirrored, side_by_side, solid_of, weld
from stability.readers.hulls.shapes import Indices, Points, Solid

Section = tuple[float, Points]  # x, and the outline's y and z, anticlockwise with y to the right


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


def loft_halves(sections: Sequence[Section], lines_match: bool = False) -> Solid:
    """Builds a symmetric solid from half outlines that begin and end on the centerline, given in order of x.

    With `lines_match`, a point lies on the same waterline or chine as the one at its place in the next section.
    """
    strips = []
    for aft, fore in pairwise(sections):
        if lines_match and len(aft[1]) == len(fore[1]):
            strips.append(_strip(_points(aft), _points(fore)))
        else:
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
