"""Splits polygons into triangles, so that the surface is the same from any first corner and in a mirror."""

import math

import numpy as np
from manifold3d import triangulate

from stability.readers.hulls.mesh import components, members, vector_areas
from stability.readers.hulls.shapes import Indices, Mask, Points

_FLAT = 1e-9  # of a polygon's size: how far a corner may lie off its plane
_TIE = 1e-7  # radians

_Side = tuple[int, int]


def split_polygons(vertices: Points, corners: Indices, sizes: Indices) -> tuple[Points, Indices, Indices]:
    """Returns the vertices with any that were added, the triangles, and the polygon that each came from.

    `corners` lists the vertices of each polygon in turn, and `sizes` says how many each has.
    """
    starts = np.cumsum(sizes) - sizes
    polygons = np.repeat(np.arange(len(sizes)), sizes - 2)
    first_faces = np.cumsum(sizes - 2) - (sizes - 2)
    second = np.arange(len(polygons)) + 2 * polygons + 1
    faces = corners[np.column_stack([starts[polygons], second, second + 1])]
    if sizes.max() == 3:
        return vertices, faces, polygons
    areas = vector_areas(vertices, faces)
    normals = np.add.reduceat(areas, first_faces)
    warped = _are_warped(vertices[corners], sizes, normals)

    # Any triangles that cover a flat polygon give the same surface. A fan does, unless it folds over.
    folded = (np.einsum("ij,ij->i", areas, normals[polygons]) <= 0) & ((sizes > 3) & ~warped)[polygons]
    for polygon in np.unique(polygons[folded]).tolist():
        ring = corners[starts[polygon] :][: sizes[polygon]]
        ears = _ears(_in_plan(vertices[ring], normals[polygon]))
        faces[first_faces[polygon] :][: len(ears)] = ring[ears]
    kept = ~warped[polygons]
    points, triangles, sources = [vertices], [faces[kept]], [polygons[kept]]

    quads = np.flatnonzero(warped & (sizes == 4))
    rings = corners[starts[quads, None] + np.arange(4)]
    middles, fans, unfolded = _about_middles(vertices, rings, normals[quads])
    points.append(middles)
    triangles.append(fans[unfolded].reshape(-1, 3))
    sources.append(np.repeat(quads[unfolded], 4))
    warped[quads[unfolded]] = False

    count = len(vertices) + len(middles)
    for polygon in np.flatnonzero(warped).tolist():
        ring = corners[starts[polygon] :][: sizes[polygon]]
        middles, pieces = _across(vertices[ring], normals[polygon])
        points.append(middles)
        triangles.append(np.append(ring, count + np.arange(len(middles)))[pieces])
        sources.append(np.full(len(pieces), polygon))
        count += len(middles)
    source = np.concatenate(sources)
    order = np.argsort(source, kind="stable")  # shells are numbered in the order of the file
    return np.vstack(points), np.vstack(triangles)[order], source[order]


def _are_warped(points: Points, sizes: Indices, normals: Points) -> Mask:
    starts = np.cumsum(sizes) - sizes
    arms = points - np.repeat(points[starts], sizes, axis=0)
    heights = np.einsum("ij,ij->i", arms, np.repeat(normals, sizes, axis=0))
    spread = np.maximum.reduceat(heights, starts) - np.minimum.reduceat(heights, starts)
    return np.asarray((sizes > 3) & (spread > _FLAT * np.linalg.norm(normals, axis=1) ** 1.5))


def _about_middles(vertices: Points, quads: Indices, normals: Points) -> tuple[Points, Indices, Mask]:
    """The middle of each quadrilateral, its four triangles about that, and whether none of them folds over.

    They enclose the same volume as the ruled surface through its sides.
    """
    ordered = np.sort(vertices[quads], axis=1)  # so that the sum is rounded alike from any corner, and in a mirror
    middles = ((ordered[:, 0] + ordered[:, 3]) + (ordered[:, 1] + ordered[:, 2])) / 4
    arms = vertices[quads] - middles[:, None]
    facing = np.einsum("ijk,ik->ij", np.cross(arms, np.roll(arms, -1, axis=1)), normals)
    apexes = np.broadcast_to(len(vertices) + np.arange(len(quads))[:, None], quads.shape)
    unfolded = (facing > _FLAT * facing.sum(axis=1, keepdims=True)).all(axis=1)
    return middles, np.stack([quads, np.roll(quads, -1, axis=1), apexes], axis=2), np.asarray(unfolded)


def _across(ring: Points, normal: Points) -> tuple[Points, Indices]:
    """Splits a warped polygon the short way across, so that a deck follows its sheer. Returns new points and triangles.

    These are its Delaunay triangles, which are unique but for corners on one circle. Such a cell is split about its
    middle, and so is a polygon that crosses itself.
    """
    plan = _in_plan(ring, normal)
    ears = _ears(plan)
    turns = vector_areas(np.pad(plan, ((0, 0), (0, 1))), ears)[:, 2]
    if len(ears) == len(ring) - 2 and turns.min() >= -_FLAT * turns.sum():
        cells = _delaunay_cells(plan, ears)
    else:
        cells = [np.arange(len(ring))]
    middles: list[list[float]] = []
    triangles = []
    for cell in cells:
        if len(cell) == 3:
            triangles.append(cell[None])
        else:
            triangles.append(np.column_stack([cell, np.roll(cell, -1), np.full(len(cell), len(ring) + len(middles))]))
            middles.append([math.fsum(values) / len(cell) for values in ring[cell].T])
    return np.array(middles).reshape(-1, 3), np.vstack(triangles)


def _delaunay_cells(plan: Points, triangles: Indices) -> list[Indices]:
    """Flips a polygon's diagonals until they are Delaunay's, and joins the triangles that share a circle."""
    at = [complex(x, y) for x, y in plan.tolist()]
    apex: dict[_Side, int] = {}

    def add(a: int, b: int, c: int) -> None:
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    def angle(a: int, b: int) -> float:
        turn = (at[b] - at[apex[a, b]]) * (at[a] - at[apex[a, b]]).conjugate()
        return math.atan2(abs(turn.imag), turn.real)

    def excess(a: int, b: int) -> float:
        """How far the two angles that face a diagonal exceed half a turn."""
        return angle(a, b) + angle(b, a) - math.pi if (a, b) in apex and (b, a) in apex else -math.inf

    for triangle in triangles.tolist():
        add(*triangle)
    waiting, flipped = list(apex), set()
    while waiting:
        a, b = waiting.pop()
        # A diagonal never comes back in exact arithmetic. Remembering them ensures an end despite rounding.
        if excess(a, b) > _TIE and (a, b) not in flipped:
            flipped |= {(a, b), (b, a)}
            c, d = apex.pop((a, b)), apex.pop((b, a))
            add(a, d, c)
            add(d, b, c)
            waiting += [(a, d), (d, b), (b, c), (c, a)]

    # A triangle is known by its middle corner in the polygon's order, which no other triangle shares.
    def triangle_on(a: int, b: int) -> int:
        return sorted((a, b, apex[a, b]))[1]

    ties = [(triangle_on(a, b), triangle_on(b, a)) for a, b in apex if abs(excess(a, b)) <= _TIE]
    found = np.array(sorted({tuple(sorted((a, b, c))) for (a, b), c in apex.items()}))
    if not ties:
        return list(found)
    labels = components(len(plan), *np.array(ties).T)
    return [np.unique(found[cell]) for cell in members(labels[found[:, 1]])]


def _in_plan(ring: Points, normal: Points) -> Points:
    """A polygon's corners as seen along its normal, so that they run anticlockwise."""
    normal = normal / np.linalg.norm(normal) if normal.any() else np.array([0.0, 0.0, 1.0])
    across = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    across /= np.linalg.norm(across)
    return np.asarray((ring - ring[0]) @ np.column_stack([across, np.cross(normal, across)]))


def _ears(plan: Points) -> Indices:
    return np.asarray(triangulate([plan.tolist()], allow_convex=False), dtype=np.int64).reshape(-1, 3)
