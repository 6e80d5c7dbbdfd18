"""Drops surfaces that are drawn twice."""

from itertools import pairwise

import numpy as np

from stability.readers.hulls.healing.limits import WIDEST_GAP
from stability.readers.hulls.healing.nearness import dot, inward, near_pairs, unit
from stability.readers.hulls.mesh import Edges, Mesh, components, length_of, members, vector_areas
from stability.readers.hulls.shapes import Indices, Points, Repair, RepairKind
from stability.readers.tables.log import count_of

_SAMPLES = 40  # faces of each patch
_PARALLEL = 0.9  # the cosine of the angle between two faces that may be one surface
_OVERHANG = 1e-6  # of a face's size
_SAMPLE_POINTS = np.array([[4, 1, 1], [1, 4, 1], [1, 1, 4]]) / 6


def without_doubles(mesh: Mesh) -> tuple[Mesh, list[Repair]]:
    """Drops each open patch that lies wholly on others. Of two copies, the finer stays."""
    edges = Edges(mesh.faces)
    # Two copies that share a border look like one closed surface, folded flat along it.
    first, second = edges.pairs
    folded = dot(inward(mesh.vertices, mesh.faces, first), inward(mesh.vertices, mesh.faces, second)) > _PARALLEL
    labels = components(len(mesh.faces), first[~folded] // 3, second[~folded] // 3)
    border = edges.sharing != 2
    border[first[folded]] = border[second[folded]] = True
    is_open = np.bincount(np.repeat(labels, 3), border) > 0
    patches = sorted((faces for faces in members(labels) if is_open[labels[faces[0]]]), key=len)
    if not patches or not labels.any():
        return mesh, []
    samples = [faces[:: 1 + len(faces) // _SAMPLES] for faces in patches]
    under = _patches_under(mesh, np.concatenate(samples), labels)
    starts = np.cumsum([0, *map(len, samples)]) * len(_SAMPLE_POINTS)
    dropped: set[int] = set()
    for faces, (start, end) in zip(samples, pairwise(starts.tolist()), strict=True):
        if all(others - dropped for others in under[start:end]):
            dropped.add(int(labels[faces[0]]))
    if not dropped:
        return mesh, []
    gone = np.isin(labels, list(dropped))
    note = f"Dropped {count_of(int(gone.sum()), 'triangle')} of surfaces that are drawn twice."
    lines = edges.lines(mesh.vertices, np.repeat(gone, 3) & border)
    return mesh.only(~gone), [Repair(RepairKind.DROPPED, note, lines)]


def _patches_under(mesh: Mesh, faces: Indices, labels: Indices) -> list[set[int]]:
    """For each sample point of each face, the other patches that it lies on."""
    reach, triangles = WIDEST_GAP * length_of(mesh.vertices), mesh.vertices[mesh.faces]
    normals = unit(vector_areas(mesh.vertices, mesh.faces))
    points = (_SAMPLE_POINTS @ triangles[faces]).reshape(-1, 3)
    point, other = near_pairs(points, triangles, reach)
    own = faces[point // len(_SAMPLE_POINTS)]
    likely = (labels[own] != labels[other]) & (np.abs(dot(normals[own], normals[other])) > _PARALLEL)
    point, other = point[likely], other[likely]
    on = _lies_on(points[point], triangles[other], normals[other], reach)
    under: list[set[int]] = [set() for _ in points]
    for index, label in zip(point[on].tolist(), labels[other[on]].tolist(), strict=True):
        under[index].add(label)
    return under


def _lies_on(points: Points, triangles: Points, normals: Points, reach: float) -> Indices:
    """Which points are straight over or under their triangle, and within `reach` of it."""
    arms = triangles - points[:, None]
    shares = dot(np.cross(arms, np.roll(arms, -1, axis=1)), normals[:, None])
    inside = shares.min(axis=1) >= -_OVERHANG * shares.sum(axis=1)
    return np.flatnonzero(inside & (np.abs(dot(arms[:, 0], normals)) <= reach))
