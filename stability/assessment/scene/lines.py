"""The lines that show a solid's form. Each is an array of segments, with two points to a segment."""

import math

import numpy as np

from stability.readers.hulls import Points, Solid

CREASE = math.radians(30)


def creases(solid: Solid) -> Points:
    """The edges along which a closed surface turns sharply."""
    corners = solid.vertices[solid.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    edges = np.sort(np.stack([solid.faces, np.roll(solid.faces, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    # In order, each edge comes twice running: once for each of its faces.
    order = np.lexsort(edges.T)
    one, other = normals[order[::2] // 3], normals[order[1::2] // 3]
    sizes = np.linalg.norm(one, axis=1) * np.linalg.norm(other, axis=1)
    is_sharp = (one * other).sum(axis=1) < math.cos(CREASE) * sizes
    return np.asarray(solid.vertices[edges[order[::2]][is_sharp]])


def cut(solid: Solid, axis: int, at: float) -> Points:
    """Where a closed surface crosses the plane on which one coordinate is `at`."""
    start = solid.vertices[solid.faces]
    end = np.roll(start, -1, axis=1)
    crosses = (start[..., axis] > at) != (end[..., axis] > at)
    start, end = start[crosses], end[crosses]
    share = (at - start[:, axis]) / (end[:, axis] - start[:, axis])
    return np.asarray(start + share[:, None] * (end - start)).reshape(-1, 2, 3)
