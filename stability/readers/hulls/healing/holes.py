"""Finds the holes in a shell, and fills those that are too small to matter."""

import heapq
import math
from typing import NamedTuple

import numpy as np

from stability.readers.hulls.healing.limits import LARGEST_HOLE, WIDEST_GAP
from stability.readers.hulls.mesh import Edges, areas, fan, vector_areas, widths_of
from stability.readers.hulls.shapes import Indices, Points


class Filling(NamedTuple):
    """The faces that close a small or narrow hole."""

    faces: Indices
    area: float
    width: float


def loops_of(edges: Edges) -> list[Indices]:
    """The vertices round each hole, in the order that a face over it would have them."""
    onward: dict[int, list[int]] = {}
    for tail, head in edges.unmatched().tolist():
        onward.setdefault(head, []).append(tail)
    loops = []
    for start, choices in onward.items():
        path, seen = [start], {start: 0}
        while choices or len(path) > 1:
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


def lines_round(vertices: Points, loops: list[Indices]) -> Points:
    """The two ends of each edge of some loops."""
    return np.concatenate([vertices[np.column_stack([loop, np.roll(loop, -1)])] for loop in loops])


def filling_of(vertices: Points, loop: Indices, length: float) -> Filling | None:
    """Fills a hole in a hull of this length. None if it is neither small nor narrow."""
    largest, widest = LARGEST_HOLE * length**2, WIDEST_GAP * length
    girth = np.linalg.norm(vertices[loop] - vertices[np.roll(loop, 1)], axis=1).sum()
    if np.linalg.norm(vector_areas(vertices, fan(loop)).sum(axis=0)) > max(largest, girth * widest):
        return None
    faces = loop[_shortest_ears(vertices[loop].tolist())]
    filling = Filling(faces, float(areas(vertices, faces).sum()), float(widths_of(vertices, faces).max()))
    return filling if filling.area <= largest or filling.width <= widest else None


def _shortest_ears(points: list[list[float]]) -> Indices:
    """Splits a loop by always cutting off the corner that takes the shortest cut. That zips a slit from its ends."""
    count = len(points)
    sides = {corner: ((corner - 1) % count, (corner + 1) % count) for corner in range(count)}

    def cut(corner: int) -> tuple[float, int, int, int]:
        before, after = sides[corner]
        return math.dist(points[before], points[after]), before, corner, after

    cuts, faces = sorted(map(cut, sides)), []
    while len(sides) > 2:
        _, before, corner, after = heapq.heappop(cuts)
        if sides.get(corner) == (before, after):
            faces.append((before, corner, after))
            del sides[corner]
            sides[before], sides[after] = (sides[before][0], after), (before, sides[after][1])
            heapq.heappush(cuts, cut(before))
            heapq.heappush(cuts, cut(after))
    return np.array(faces)
