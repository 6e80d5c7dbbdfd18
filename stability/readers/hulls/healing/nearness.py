"""Finds which points lie near which edges, faces or bodies."""

import numpy as np
import shapely

from stability.readers.hulls.drawing import Body
from stability.readers.hulls.sections import vertical_crossings
from stability.readers.hulls.shapes import Indices, Points

# Seen along this slant, neither a side nor a bottom is edge on. Its rows are square to each other and of length 1.
_VIEW = np.array([[0.96, 0.224, -0.168], [0.0, 0.6, 0.8]]).T


def near_pairs(points: Points, shapes: Points, distance: float) -> tuple[Indices, Indices]:
    """Each point with each edge or triangle that may be within `distance` of it. Some of the pairs are not."""
    flat = shapes @ _VIEW
    outlines = shapely.linestrings(flat) if shapes.shape[1] == 2 else shapely.convex_hull(shapely.linestrings(flat))
    shape, point = shapely.STRtree(shapely.points(points @ _VIEW)).query(outlines, "dwithin", distance)
    return point, shape


def feet_on_lines(points: Points, lines: Points) -> tuple[Points, Points]:
    """The point of each line that is nearest to each point, and its share of the way along the line."""
    run = lines[:, 1] - lines[:, 0]
    squared = dot(run, run)
    share = np.clip(dot(points - lines[:, 0], run) / np.where(squared > 0, squared, 1), 0, 1)
    return lines[:, 0] + share[:, None] * run, share


def is_within(point: Points, body: Body, reach: float) -> bool:
    """Whether a point is inside a closed body, or within `reach` of it."""
    for x in (point[0], point[0] - reach, point[0] + reach):
        start, end = body.slicer.at(x)
        if (vertical_crossings(start, end, point[1:2]) > point[2]).sum() % 2:
            return True
        feet, _ = feet_on_lines(point[None, 1:], np.stack([start, end], axis=1))
        if (np.linalg.norm(feet - point[1:], axis=1) <= reach).any():
            return True
    return False


def inward(vertices: Points, faces: Indices, sides: Indices) -> Points:
    """The direction into its face from each side, square to that side."""
    tail, head, apex = (vertices[faces[sides // 3, (sides + step) % 3]] for step in range(3))
    along = unit(head - tail)
    return unit(apex - tail - along * dot(apex - tail, along)[:, None])


def dot(first: Points, second: Points) -> Points:
    return np.asarray(np.einsum("...i,...i->...", first, second))


def unit(vectors: Points) -> Points:
    """Each vector scaled to length 1. One of no length stays as it is."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1))
