"""Finds the holes in a shell, tells an open deck from other holes, and closes it."""

import math

import numpy as np
import shapely

from stability.readers.hulls.mesh import Edges, vector_areas
from stability.readers.hulls.shapes import Indices, Points

_STEEPEST_SHEER = math.tan(math.radians(35))
_STEEPEST_CAMBER = math.tan(math.radians(20))
_STEEPEST_DECK = math.cos(math.radians(45))
_ROUGHNESS = 0.02  # of the depth, and of the deck's area: what may be steeper, as at a stem head


def loops_of(edges: Edges) -> list[Indices] | None:
    """The vertices round each hole, in the order that a face over it would have them. None if they do not link up."""
    onward: dict[int, list[int]] = {}
    for tail, head in zip(edges.tails[edges.open].tolist(), edges.heads[edges.open].tolist(), strict=True):
        onward.setdefault(head, []).append(tail)
    loops = []
    for start, choices in onward.items():
        path, seen = [start], {start: 0}
        while choices or len(path) > 1:
            if not onward.get(path[-1]):
                return None
            vertex = onward[path[-1]].pop()
            if vertex in seen:
                loop = path[seen[vertex] :]
                loops.append(np.array(loop))
                for passed in loop[1:]:
                    del seen[passed]
                del path[seen[vertex] + 1 :]
            else:
                seen[vertex] = len(path)
                path.append(vertex)
    return loops


def is_crack(points: Points, tolerance: float) -> bool:
    """Whether a hole has no width, as where a vertex lies part of the way along its neighbour's edge."""
    offsets = points - points.mean(axis=0)
    along = np.linalg.eigh(offsets.T @ offsets).eigenvectors[:, -1]
    return bool(np.linalg.norm(np.cross(offsets, along), axis=1).max() <= tolerance)


def is_sheer_line(points: Points, depth: float) -> bool:
    """Whether a rim runs as a deck's edge does, and never down a side or round an open transom."""
    along, across, rise = np.abs(np.roll(points, -1, axis=0) - points).T
    excess = rise - _STEEPEST_SHEER * along - _STEEPEST_CAMBER * across
    return bool(excess[excess > 0].sum() <= _ROUGHNESS * depth)


def deck_over(vertices: Points, loop: Indices) -> Indices | None:
    """Upward faces that close the loop, if there are such.

    Delaunay triangles join each point to those abreast of it. Others could span the sheer and add buoyancy.
    """
    plan = vertices[loop, :2]
    outline = shapely.Polygon(plan)
    if not outline.is_valid or not outline.exterior.is_ccw:
        return None
    try:
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(outline)).reshape(-1, 4, 2)[:, :3]
    except shapely.errors.GEOSException:
        return None
    if len(corners) != len(loop) - 2:
        return None
    vertex_at = dict(zip(map(tuple, plan.tolist()), loop.tolist(), strict=True))
    faces = np.array([[vertex_at[x, y] for x, y in triangle] for triangle in corners.tolist()])
    # A triangle within a polygon has its corners in the polygon's own order, however thin it is.
    rank = np.zeros(len(vertices), dtype=np.int64)
    rank[loop] = np.arange(len(loop))
    faces = loop[np.sort(rank[faces], axis=1)]
    normals = vector_areas(vertices, faces)
    area = np.linalg.norm(normals, axis=1)
    return faces if area[normals[:, 2] < _STEEPEST_DECK * area].sum() <= _ROUGHNESS * area.sum() else None
