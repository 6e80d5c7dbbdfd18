"""Repairs to a mesh's triangles that leave its shape as it was drawn."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from stability.readers.hulls.healing.limits import ROUNDING, WIDEST_GAP
from stability.readers.hulls.mesh import (
    Edges,
    Mesh,
    areas,
    components,
    distinct,
    has_three_corners,
    length_of,
    vector_areas,
    weld,
)
from stability.readers.hulls.shapes import Mask
from stability.readers.tables.log import Log, UnreadableError, count_of

_NEIGHBOURS = 8


def tolerance_of(mesh: Mesh) -> float:
    """The distance within which two vertices of a mesh count as one."""
    return ROUNDING * length_of(mesh.vertices)


def clean(mesh: Mesh, log: Log) -> tuple[Mesh, Edges]:
    """Welds a mesh's vertices, drops duplicate and degenerate triangles, and mirrors a half hull."""
    vertices, faces = weld(mesh.vertices, mesh.faces)
    mesh, edges = _without_bad_triangles(replace(mesh, vertices=vertices, faces=faces), log)
    for repair in (_close_seams, _drop_slivers, _mirror_half):
        if edges.open.any() and (repaired := repair(mesh, edges, log)):
            mesh, edges = _without_bad_triangles(repaired, log)
    return mesh, edges


def with_other_half(mesh: Mesh, log: Log) -> Mesh:
    """Mirrors a half hull whose edge only comes near the centerplane. It leaves the gap along it open."""
    return _mirror_half(mesh, Edges(mesh.faces), log, near=WIDEST_GAP * length_of(mesh.vertices) / 2) or mesh


def _without_bad_triangles(mesh: Mesh, log: Log) -> tuple[Mesh, Edges]:
    whole = has_three_corners(mesh.faces)
    if not whole.any():
        raise UnreadableError("", "has no triangle with any area")
    if not whole.all():
        log.note(f"Dropped {count_of(int((~whole).sum()), 'triangle')} with two corners at one point.")
        mesh = mesh.only(whole)
    first, _ = distinct(np.sort(mesh.faces, axis=1))
    if repeats := len(mesh.faces) - len(first):
        log.note(f"Dropped {count_of(repeats, 'duplicate triangle')}.")
        mesh = mesh.only(np.sort(first))
    return mesh, Edges(mesh.faces)


def _close_seams(mesh: Mesh, edges: Edges, log: Log) -> Mesh | None:
    """Joins vertices that differ only by rounding.

    Only vertices on open edges are moved, so that fine detail elsewhere is never collapsed.
    """
    loose = np.union1d(edges.tails[edges.open], edges.heads[edges.open])
    points, tolerance = mesh.vertices[loose], tolerance_of(mesh)
    nearest = np.asarray(KDTree(points).query(points, k=_NEIGHBOURS, distance_upper_bound=tolerance)[1])
    each, rank = np.nonzero(nearest < len(loose))
    clusters = components(len(loose), each, nearest[each, rank])
    leaders = np.unique(clusters, return_index=True)[1][clusters]
    # A long chain of near neighbours is a finely drawn edge, not one vertex.
    moved = (leaders != np.arange(len(loose))) & (np.linalg.norm(points - points[leaders], axis=1) <= 2 * tolerance)
    if not moved.any():
        return None
    target = np.arange(len(mesh.vertices))
    target[loose[moved]] = loose[leaders[moved]]
    log.note(f"Joined duplicate vertices that differ only by rounding, at {count_of(int(moved.sum()), 'place')}.")
    return replace(mesh, faces=target[mesh.faces])


def _drop_slivers(mesh: Mesh, edges: Edges, log: Log) -> Mesh | None:
    """Drops loose triangles that have no area. One stays if its neighbours need it to meet."""
    loose = edges.open.reshape(-1, 3).sum(axis=1) > 1
    loose[loose] = areas(mesh.vertices, mesh.faces[loose]) <= tolerance_of(mesh) ** 2
    if not loose.any():
        return None
    log.note(f"Dropped {count_of(int(loose.sum()), 'loose triangle')} with no area.")
    return mesh.only(~loose)


def _mirror_half(mesh: Mesh, edges: Edges, log: Log, near: float = 0.0) -> Mesh | None:
    """Mirrors a mesh that is one half of a hull, open along the centerplane. None for any other mesh."""
    y = mesh.vertices[:, 1]
    central = np.abs(y) <= tolerance_of(mesh)
    close = central | (np.abs(y) <= near)
    sides = np.sign(y[mesh.faces][~close[mesh.faces]])
    if not len(sides) or np.ptp(sides) or not (close[edges.tails] & close[edges.heads] & edges.open).any():
        return None
    if _is_walled(mesh, np.asarray(close[mesh.faces].all(axis=1))):
        return None
    flat = np.asarray(central[mesh.faces].all(axis=1))
    half, vertices = mesh.only(~flat), mesh.vertices.copy()
    vertices[central, 1] = 0
    image = np.arange(len(vertices)) + np.where(central, 0, len(vertices))
    log.note(f"The file holds only the {'port' if sides[0] > 0 else 'starboard'} half, which is mirrored.")
    faces = np.vstack([half.faces, image[half.faces[:, ::-1]]])
    return Mesh(np.vstack([vertices, vertices * (1, -1, 1)]), faces, np.tile(half.groups, 2), mesh.names)


def _is_walled(mesh: Mesh, flat: Mask) -> bool:
    """Whether the mesh has a whole side on the centerplane.

    A whole barge drawn from its corner does. A half hull has at most a skeg there.
    """
    profile = np.abs(vector_areas(mesh.vertices, mesh.faces)[:, 1])
    return bool(profile[flat].sum() > 0.25 * profile[~flat].sum())
