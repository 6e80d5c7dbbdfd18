"""Basic operations on triangle meshes: welding, edges, areas and volumes."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from stability.readers.hulls.shapes import Indices, Mask, Points, Solid


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles as a file gives them, which may be open, doubled or inside out."""

    vertices: Points
    faces: Indices
    groups: Indices  # for each face, its place in `names`
    names: tuple[str, ...] = ("",)

    def only(self, kept: Mask | Indices) -> "Mesh":
        """The mesh with only the faces selected."""
        return Mesh(self.vertices, self.faces[kept], self.groups[kept], self.names)

    def turned(self, which: Mask) -> "Mesh":
        """The mesh with the faces selected pointing the other way."""
        return Mesh(self.vertices, np.where(which[:, None], self.faces[:, ::-1], self.faces), self.groups, self.names)


class Edges:
    """The sides of a set of triangles. Side 3f + i of face f runs from its corner i to the next."""

    def __init__(self, faces: Indices) -> None:
        self.tails, self.heads = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
        # The key is the same whichever way an edge runs.
        self.keys = np.minimum(self.tails, self.heads) << 32 | np.maximum(self.tails, self.heads)
        order = np.argsort(self.keys)
        starts = np.flatnonzero(np.diff(self.keys[order], prepend=-1))
        counts = np.diff(starts, append=len(order))
        self.sharing = np.empty_like(order)  # how many faces have each side
        self.sharing[order] = np.repeat(counts, counts)
        self.pairs = order[starts[counts == 2]], order[starts[counts == 2] + 1]
        self._order, self._starts = order, starts

    @property
    def open(self) -> Mask:
        """Which sides belong to only one face."""
        return np.asarray(self.sharing == 1)

    def lines(self, vertices: Points, sides: Mask | Indices) -> Points:
        """The two ends of each side selected."""
        return np.stack([vertices[self.tails[sides]], vertices[self.heads[sides]]], axis=1)

    def patches(self) -> Indices:
        """A label for each face, shared by those that hang together by edges which no third face has."""
        first, second = self.pairs
        return components(len(self.tails) // 3, first // 3, second // 3)

    def unmatched(self) -> Indices:
        """The tail and head of each run along an edge that no face runs back. A closed surface has none."""
        balance = np.add.reduceat(np.sign(self.heads - self.tails)[self._order], self._starts)
        keys = np.repeat(self.keys[self._order[self._starts]], np.abs(balance))
        ends = np.column_stack([keys >> 32, keys & 0xFFFFFFFF])
        return np.where(np.repeat(balance, np.abs(balance))[:, None] > 0, ends, ends[:, ::-1])


def distinct(rows: Points | Indices) -> tuple[Indices, Indices]:
    """The first of each set of equal rows, and the set that each row is in."""
    order = np.lexsort(rows.T)
    ordered = rows[order]
    new = np.ones(len(rows), dtype=bool)
    new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    sets = np.empty_like(order)
    sets[order] = np.cumsum(new) - 1
    return order[new], sets


def weld(vertices: Points, faces: Indices) -> tuple[Points, Indices]:
    """Merges identical vertices."""
    first, sets = distinct(vertices)
    return vertices[first], sets[faces]


def has_three_corners(faces: Indices) -> Mask:
    return np.asarray((faces != np.roll(faces, 1, axis=1)).all(axis=1))


def components(count: int, first: Indices, second: Indices) -> Indices:
    """A label for each of `count` things, shared by those that the pairs link."""
    links = coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.int64)


def members(labels: Indices) -> list[Indices]:
    """The places at which each label occurs, in order of first occurrence."""
    order = np.argsort(labels, kind="stable")
    return sorted(np.split(order, np.flatnonzero(np.diff(labels[order])) + 1), key=lambda places: int(places[0]))


def vector_areas(vertices: Points, faces: Indices) -> Points:
    """Each face's normal, with the face's area as its length."""
    first = vertices[faces[:, 0]]
    return np.cross(vertices[faces[:, 1]] - first, vertices[faces[:, 2]] - first) / 2


def areas(vertices: Points, faces: Indices) -> Points:
    return np.asarray(np.linalg.norm(vector_areas(vertices, faces), axis=1))


def widths_of(vertices: Points, faces: Indices) -> Points:
    """Each face's height over its longest side."""
    longest = np.linalg.norm(vertices[faces] - vertices[np.roll(faces, 1, axis=1)], axis=2).max(axis=1)
    return np.asarray(2 * areas(vertices, faces) / np.where(longest > 0, longest, 1))


def volume(vertices: Points, faces: Indices) -> float:
    """The volume that the faces enclose. It is negative if they point inward."""
    if not len(faces):
        return 0.0
    arms = vertices[faces[:, 0]] - vertices[faces[0, 0]]
    return float(np.einsum("ij,ij->", arms, vector_areas(vertices, faces))) / 3


def length_of(points: Points) -> float:
    """The greatest extent along any axis."""
    return float(np.ptp(points, axis=0).max())


def flattest(points: Points) -> tuple[Points, float]:
    """The direction in which points spread least, and how far they spread in it."""
    offsets = points - points.mean(axis=0)
    across = np.linalg.eigh(offsets.T @ offsets).eigenvectors[:, 0]
    return across, float(np.ptp(offsets @ across))


def lowest(points: Points) -> Points:
    return np.asarray(points[points[:, 2].argmin()])


def fan(corners: Indices) -> Indices:
    """Splits a polygon into triangles that all share its first corner."""
    return np.column_stack([np.full(len(corners) - 2, corners[0]), corners[1:-1], corners[2:]])


def solid_of(vertices: Points, faces: Indices) -> Solid:
    """Builds a Solid with only the vertices that its faces use."""
    used = np.zeros(len(vertices), dtype=bool)
    used[faces] = True
    return Solid(vertices[used], np.ascontiguousarray((np.cumsum(used) - 1)[faces]))


def mirrored(solid: Solid) -> Solid:
    """A solid's mirror image in the plane y = 0."""
    return Solid(solid.vertices * (1, -1, 1) + 0.0, solid.faces[:, ::-1])


def side_by_side(solids: list[Solid]) -> Solid:
    """Puts several solids into one mesh, without joining them."""
    starts = np.cumsum([0, *(len(solid.vertices) for solid in solids[:-1])])
    faces = [solid.faces + start for solid, start in zip(solids, starts, strict=True)]
    return Solid(np.vstack([solid.vertices for solid in solids]), np.vstack(faces))
