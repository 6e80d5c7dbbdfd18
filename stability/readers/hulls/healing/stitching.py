"""Joins patches across the gaps between their open edges.

Either edge of a gap may be the true one, so the two meet halfway, and the volume that they sweep bounds the error.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.spatial import KDTree

from stability.readers.hulls.bounds import MAX_OPEN_EDGES
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.limits import ROUNDING, WIDEST_GAP
from stability.readers.hulls.healing.nearness import dot, feet_on_lines, inward, near_pairs, unit
from stability.readers.hulls.healing.orientation import faces_to_reverse, patches_to_reverse
from stability.readers.hulls.mesh import Edges, Mesh, distinct, has_three_corners, length_of, vector_areas
from stability.readers.hulls.shapes import Indices, Mask, Points, Repair, RepairKind

_STEPS = 5  # from rounding up to the widest gap, so that the nearest are joined first
_ROUNDS = 12  # at each step
_NEIGHBOURS = 8
_COARSEST = 4e-3  # of the length: how far a straight edge may be from the curve that it stands for
_CORNER = 1.0  # about radians: a border that turns more at one vertex is not following a curve
_UNEVENNESS = 2.0  # how much more a curve may bulge from one edge than its neighbours suggest


@dataclass(frozen=True, eq=False)
class Seams:
    """Where a mesh was joined. `gaps` and `swept` have a figure for each vertex."""

    edges: Indices  # the two ends of each
    gaps: Points
    swept: Points

    def repairs_of(self, shell: Mesh, frame: Frame) -> list[Repair]:
        """The repair made to one shell of that mesh, if any was."""
        used = np.unique(shell.faces)
        edges = self.edges[np.isin(self.edges, used).all(axis=1)]
        if not len(edges) and not self.swept[used].any():
            return []
        note = "Joined patches that were meshed apart."
        if (widest := self.gaps[used].max()) > ROUNDING * length_of(shell.vertices):
            place = frame.where(shell.vertices[used[self.gaps[used].argmax()]])
            note = f"Closed gaps between patches, up to {frame.show(widest)} wide {place}."
        return [Repair(RepairKind.GAP, note, shell.vertices[edges], float(self.swept[used].sum()))]


def stitch(mesh: Mesh) -> tuple[Mesh, Seams | None]:
    """Welds open vertices that are close together, and splits each open edge that has another's vertex beside it."""
    edges, length = Edges(mesh.faces), length_of(mesh.vertices)
    if not 0 < edges.open.sum() <= MAX_OPEN_EDGES:
        return mesh, None
    if (turned := faces_to_reverse(mesh.faces, edges)) is not None and turned.any():
        mesh = mesh.turned(turned)
        edges = Edges(mesh.faces)
    borders = _Borders(mesh, edges)
    for reach in np.geomspace(ROUNDING, WIDEST_GAP, _STEPS) * length:
        for _ in range(_ROUNDS):
            if not (borders.weld(reach) or borders.split(reach, length)):
                break
    return borders.result()


class _Borders:
    """The faces of a mesh that touch its open edges, as they are joined."""

    def __init__(self, mesh: Mesh, edges: Edges) -> None:
        count = len(mesh.vertices)
        self._mesh, self._vertices = mesh, mesh.vertices.copy()
        self._first_open = np.column_stack([edges.tails, edges.heads])[edges.open]
        self._loose = np.isin(np.arange(count), self._first_open)
        self._touching = np.asarray(self._loose[mesh.faces].any(axis=1))
        # Each face remembers the one that it is, or was split from.
        self._parents, self._faces = np.flatnonzero(self._touching), mesh.faces[self._touching]
        self._face_patch, self._vertex_patch = edges.patches(), np.zeros(count, dtype=np.int64)
        self._vertex_patch[edges.tails] = np.repeat(self._face_patch, 3)
        self._welded_to, self._weights = np.arange(count), np.ones(count)
        self._gaps, self._swept = np.zeros(count), np.zeros(count)
        self._tidy()

    def weld(self, reach: float) -> bool:
        """Welds open vertices in pairs, the nearest first. Returns whether there were any."""
        ends = np.unique(self._open)
        if len(ends) < 2:
            return False
        points, places = self._vertices[ends], np.arange(len(ends))
        nearest = np.asarray(KDTree(points).query(points, k=_NEIGHBOURS, distance_upper_bound=reach)[1])
        allowed = nearest < len(ends)
        each, rank = np.nonzero(allowed)
        allowed[each, rank] = ~self._are_linked(ends[each], ends[nearest[each, rank]], reach)
        partner = np.where(allowed.any(axis=1), nearest[places, allowed.argmax(axis=1)], places)
        # Where several are equally near, none may be its partner's choice, so pair them off in order.
        order = np.argsort(np.linalg.norm(points - points[partner], axis=1), kind="stable")
        pairs: list[tuple[int, int]] = []
        taken: set[int] = set()
        for place in order[partner[order] != order].tolist():
            if taken.isdisjoint(pair := (place, int(partner[place]))):
                pairs.append(pair)
                taken.update(pair)
        if not pairs:
            return False
        kept, gone = ends[np.array(pairs).T]
        gap, weight = self._vertices[gone] - self._vertices[kept], self._weights[kept] + self._weights[gone]
        shift = gap * (self._weights[gone] / weight)[:, None]
        self._move(np.concatenate([kept, gone]), np.vstack([shift, shift - gap]))
        self._weights[kept] = weight
        self._swept[kept] += self._swept[gone]
        self._gaps[kept] = np.max([self._gaps[kept], self._gaps[gone], np.linalg.norm(gap, axis=1)], axis=0)
        target = np.arange(len(self._vertices))
        target[gone] = kept
        self._welded_to, self._faces = target[self._welded_to], target[self._faces]
        self._tidy()
        return True

    def split(self, reach: float, length: float) -> bool:
        """Puts open vertices into the open edges beside them. Returns whether there were any."""
        if not len(self._open):
            return False
        widest, coarsest = WIDEST_GAP * length, _COARSEST * length
        is_last = math.isclose(reach, widest)
        ends, lines = np.unique(self._open), self._vertices[self._open]
        vertex, edge = near_pairs(self._vertices[ends], lines, coarsest if is_last else reach)
        vertex = ends[vertex]
        feet, share = feet_on_lines(self._vertices[vertex], lines[edge])
        offset, span = self._vertices[vertex] - feet, np.linalg.norm(lines[edge, 1] - lines[edge, 0], axis=1)
        gap = np.linalg.norm(offset, axis=1)
        # A vertex that lies on the curve for which a straight edge stands is right as it is.
        on_curve = gap <= np.minimum(_UNEVENNESS * self._turns()[edge] * span * share * (1 - share) / 2, coarsest)
        # One that is near an end of the edge is left to be welded to that end, if a later step can.
        clear = span * np.minimum(share, 1 - share) > np.maximum(gap, widest / 2 if is_last else widest)
        near = np.flatnonzero(clear & ((gap <= reach) | (on_curve & is_last)))
        near = near[self._faces_it(vertex[near], edge[near], offset[near], reach)]
        near = near[np.argsort(gap[near], kind="stable")]
        near = near[np.unique(vertex[near], return_index=True)[1]]
        if not len(near):
            return False
        near = near[self._insert(vertex[near], self._sides[edge[near]], share[near])]
        self._move(vertex[near], np.where(on_curve[near, None], 0, -offset[near] / 2))
        self._gaps[vertex[near]] = np.maximum(self._gaps[vertex[near]], gap[near])
        self._tidy()
        return True

    def result(self) -> tuple[Mesh, Seams]:
        mesh, untouched = self._mesh, ~self._touching
        faces = np.vstack([mesh.faces[untouched], self._faces])
        parents = np.concatenate([np.flatnonzero(untouched), self._parents])
        order = np.argsort(parents, kind="stable")  # shells are numbered in the order of the file
        seams = np.sort(self._welded_to[self._first_open], axis=1)
        seams = seams[~np.isin(seams @ (1 << 32, 1), np.sort(self._open, axis=1) @ (1 << 32, 1))]
        joined = Mesh(self._vertices, faces[order], mesh.groups[parents[order]], mesh.names)
        joined = joined.turned(patches_to_reverse(joined, self._face_patch[parents[order]]))
        return joined, Seams(np.unique(seams, axis=0), self._gaps, self._swept)

    def _tidy(self) -> None:
        """Drops the faces that have collapsed or folded onto each other, and finds the edges that are still open."""
        first, copies = distinct(np.sort(self._faces, axis=1))
        kept = np.sort(first[np.bincount(copies) % 2 == 1])
        kept = kept[has_three_corners(self._faces[kept])]
        self._faces, self._parents = self._faces[kept], self._parents[kept]
        edges = Edges(self._faces)
        between_loose = self._loose[edges.tails] & self._loose[edges.heads]
        ends = np.column_stack([edges.tails, edges.heads])
        self._sides = np.flatnonzero(edges.open & between_loose)
        self._open, self._links = ends[self._sides], ends[between_loose]

    def _are_linked(self, first: Indices, second: Indices, reach: float) -> Mask:
        """Which vertices are a few short edges apart: near along the surface, and not across a gap."""
        if not len(first):
            return np.zeros(0, dtype=bool)
        tails, heads = self._links.T
        short = self._links[np.linalg.norm(self._vertices[tails] - self._vertices[heads], axis=1) <= reach]
        own = np.unique(self._links)
        rows, columns = np.vstack([short, short[:, ::-1], np.column_stack([own, own])]).T
        shape = (len(self._vertices),) * 2
        linked = csr_array(coo_array((np.ones(len(rows), dtype=bool), (rows, columns)), shape=shape))
        for _ in range(3):
            linked = linked @ linked
        return np.asarray(linked[first, second], dtype=bool)

    def _turns(self) -> Points:
        """The angle by which the border turns at the ends of each open edge, or 0 if both are corners."""
        tails, heads = self._open.T
        onward, bend = unit(self._vertices[heads] - self._vertices[tails]), np.zeros_like(self._vertices)
        np.add.at(bend, tails, onward)
        np.add.at(bend, heads, -onward)
        turns = np.linalg.norm(bend[self._open], axis=2)
        return np.asarray(np.where(turns < _CORNER, turns, 0).max(axis=1))

    def _faces_it(self, vertex: Indices, edge: Indices, offset: Points, reach: float) -> Mask:
        """Which vertices are across a gap from their edge, and are not across a thin part of the edge's own patch."""
        face, corner = np.divmod(self._sides[edge], 3)
        apex, (tail, head) = self._faces[face, (corner + 2) % 3], self._open[edge].T
        behind = dot(unit(offset), inward(self._vertices, self._faces, self._sides[edge])) > 0.5
        own_patch = self._vertex_patch[vertex] == self._face_patch[self._parents[face]]
        linked = self._are_linked(np.tile(vertex, 2), np.concatenate([tail, head]), reach).reshape(2, -1).any(axis=0)
        return np.asarray((vertex != apex) & ~(behind & own_patch) & ~linked)

    def _insert(self, vertex: Indices, side: Indices, share: Points) -> Indices:
        """Splits faces at vertices along one side of each. Returns which of the vertices were used."""
        chosen = np.zeros(len(self._faces), dtype=np.int64)
        chosen[side // 3] = side
        used = np.flatnonzero(chosen[side // 3] == side)
        used = used[np.lexsort([share[used], side[used]])]
        vertex, (face, corner) = vertex[used], np.divmod(side[used], 3)
        tail, head, apex = (self._faces[face, (corner + step) % 3] for step in range(3))
        is_first, is_last = np.diff(face, prepend=-1) != 0, np.diff(face, append=-1) != 0
        added = np.column_stack([vertex, np.where(is_last, head, np.roll(vertex, -1)), apex])
        self._faces[face[is_first]] = np.column_stack([tail, vertex, apex])[is_first]
        self._faces, self._parents = np.vstack([self._faces, added]), np.append(self._parents, self._parents[face])
        return used

    def _move(self, moved: Indices, by: Points) -> None:
        shifts = np.zeros_like(self._vertices)
        shifts[moved] = by
        swept = np.abs(dot(shifts[self._faces], vector_areas(self._vertices, self._faces)[:, None])) / 3
        self._swept += np.bincount(self._faces.ravel(), swept.ravel(), len(self._swept))
        self._vertices += shifts
