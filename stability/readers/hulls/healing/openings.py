"""Closes the large openings that a hull is often drawn with: its deck, steps in the deck, and its transom."""

import math
from dataclasses import dataclass, field
from itertools import product

import numpy as np
import shapely

from stability.readers.hulls.healing.limits import END, MOST_DRAWN, STEEPEST_CAMBER
from stability.readers.hulls.healing.nearness import unit
from stability.readers.hulls.mesh import areas, fan, flattest, vector_areas
from stability.readers.hulls.sections import Slicer, vertical_crossings
from stability.readers.hulls.shapes import Indices, Points, Solid, size_of

_STEEPEST_SHEER = math.tan(math.radians(35))
_STEEPEST_DECK = math.cos(math.radians(45))
_ROUGHNESS = 0.02  # of the depth, and of the deck's area: what may be steeper, as at a stem head
_SHALLOWEST = 0.1  # of the depth: a lid that is closer than this to the bottom is not a deck
_MOST_STEPS = 12
_FLAT = 0.01  # of the breadth, each side of a transom's plane
_MOST_RAKE = math.cos(math.radians(60))


@dataclass
class Lid:
    """The faces that close one opening."""

    decks: list[Indices] = field(default_factory=list)
    steps: list[Indices] = field(default_factory=list)
    transoms: list[Indices] = field(default_factory=list)

    def __add__(self, other: "Lid") -> "Lid":
        return Lid(self.decks + other.decks, self.steps + other.steps, self.transoms + other.transoms)


class Openings:
    """Finds lids for the openings of one shell, whose faces point outward."""

    def __init__(self, shell: Solid) -> None:
        self._vertices, self._faces, self._bounds = shell.vertices, shell.faces, shell.bounds
        self._slicer, self._size = Slicer(shell), size_of(shell)

    def lid(self, loop: Indices, steps_left: int = _MOST_STEPS, headroom: float | None = None) -> Lid | None:
        """Closes a loop as decks, steps and transoms. None if it is any other hole."""
        if len(loop) < 3:
            return None
        if (deck := self._deck(loop, headroom)) is not None:
            return Lid(decks=[deck])
        if (end := self._flat_end(loop)) is not None:
            return None if self._is_cut_out(end) else Lid(transoms=[end])
        if not steps_left or (drop := self._drop(loop)) is None:
            return None
        down, up = drop
        if not (above := self.lid(_between(loop, up[-1], down[0]), steps_left - 1, headroom)):
            return None
        if (end := self._flat_end(_between(loop, down[0], up[-1]))) is not None:
            # A notch in a transom, as for an outboard, is part of the edge over which water comes in.
            return above + (Lid(steps=[end]) if self._is_cut_out(end) else Lid(transoms=[end]))
        below = self.lid(_between(loop, down[-1], up[0]), steps_left - 1, _SHALLOWEST * self._size.depth)
        return below and above + below + Lid(steps=[self._wall(loop[down], loop[up[::-1]])])

    def _deck(self, loop: Indices, headroom: float | None) -> Indices | None:
        """`headroom` is the least depth of hull under it."""
        if self._excess_rise(loop).sum() > _ROUGHNESS * self._size.depth:
            return None
        if (deck := deck_over(self._vertices, loop)) is None:
            return None
        x, y, z = self._vertices[deck[areas(self._vertices, deck).argmax()]].mean(axis=0)
        heights = vertical_crossings(*self._slicer.at(x), np.array([y]))
        # The top of a bulb or keel faces up, but has hull above it.
        return None if (heights > z).any() or not (headroom is None or (heights < z - headroom).any()) else deck

    def _excess_rise(self, loop: Indices) -> Points:
        """How much more each edge of a loop rises or falls than the edge of a deck would."""
        along, across, rise = np.abs(self._vertices[np.roll(loop, -1)] - self._vertices[loop]).T
        return np.asarray(np.maximum(rise - _STEEPEST_SHEER * along - STEEPEST_CAMBER * across, 0))

    def _is_cut_out(self, end: Indices) -> bool:
        """Whether the file has a transom of its own around these faces, so that they close an opening in it."""
        normal = unit(vector_areas(self._vertices, end).sum(axis=0))
        off_plane = np.abs((self._vertices - self._vertices[end[0, 0]]) @ normal) > 2 * _FLAT * self._size.breadth
        drawn = vector_areas(self._vertices, self._faces[~off_plane[self._faces].any(axis=1)]) @ normal
        return bool(drawn.sum() > MOST_DRAWN * areas(self._vertices, end).sum())

    def _flat_end(self, loop: Indices) -> Indices | None:
        """Faces that close a loop which lies in one plane across an end of the hull."""
        if len(loop) < 3:
            return None
        points = self._vertices[loop]
        normal, spread = flattest(points)
        if spread > 2 * _FLAT * self._size.breadth or abs(normal[0]) < _MOST_RAKE:
            return None
        faces_aft = vector_areas(self._vertices, fan(loop))[:, 0].sum() < 0
        from_end = np.abs(points[:, 0] - self._bounds[0 if faces_aft else 1, 0]).min()
        return _cap(points[:, [2, 1] if faces_aft else [1, 2]], loop) if from_end <= END * self._size.length else None

    def _drop(self, loop: Indices) -> tuple[Indices, Indices] | None:
        """The highest place where a loop goes down one side and comes up the other. Each run is its places in it."""
        points, excess = self._vertices[loop], self._excess_rise(loop)
        slope = np.sign(np.roll(points[:, 2], -1) - points[:, 2]) * (excess > 0)
        starts = np.flatnonzero(slope != np.roll(slope, 1))
        runs: dict[float, list[Indices]] = {-1: [], 1: []}
        for start, end in zip(starts.tolist(), np.roll(starts, -1).tolist(), strict=True):
            run = (start + np.arange((end - start) % len(loop) + 1)) % len(loop)
            if slope[start]:
                runs[slope[start]].append(run)
        tallest = [sorted(runs[way], key=lambda run: -excess[run[:-1]].sum())[:_MOST_STEPS] for way in (-1, 1)]
        pairs = [(down, up) for down, up in product(*tallest) if _are_abreast(points[down[0]], points[up[-1]])]
        # Each hull of a catamaran has a transom of its own, so a pair that lies in one plane is taken first.
        ends = [(down, up) for down, up in pairs if self._flat_end(_between(loop, down[0], up[-1])) is not None]
        return max(ends or pairs, key=lambda pair: float(points[pair[0][0], 2]), default=None)

    def _wall(self, down: Indices, up: Indices) -> Indices:
        """Faces between two runs that are both given from the top, joining each point to one about as high."""
        z, faces, here, there = self._vertices[:, 2], [], 0, 0
        while here < len(down) - 1 or there < len(up) - 1:
            if there == len(up) - 1 or (here < len(down) - 1 and z[down[here + 1]] >= z[up[there + 1]]):
                faces.append((down[here], down[here + 1], up[there]))
                here += 1
            else:
                faces.append((down[here], up[there + 1], up[there]))
                there += 1
        return np.array(faces)


def deck_over(vertices: Points, loop: Indices) -> Indices | None:
    """Upward faces that close the loop, if there are such."""
    if (faces := _cap(vertices[loop, :2], loop)) is None:
        return None
    normals = vector_areas(vertices, faces)
    area = np.linalg.norm(normals, axis=1)
    return faces if area[normals[:, 2] < _STEEPEST_DECK * area].sum() <= _ROUGHNESS * area.sum() else None


def _cap(view: Points, loop: Indices) -> Indices | None:
    """Faces that close a loop, given a flat view of it from outside. None if it crosses itself or runs clockwise.

    Delaunay triangles join each point to those abreast of it. Others could span the sheer and add buoyancy.
    """
    outline = shapely.Polygon(view)
    if not outline.is_valid or not outline.exterior.is_ccw:
        return None
    try:
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(outline)).reshape(-1, 4, 2)[:, :3]
    except shapely.errors.GEOSException:
        return None
    if len(corners) != len(loop) - 2:
        return None
    place_of = {tuple(point): place for place, point in enumerate(view.tolist())}
    # A triangle within a polygon has its corners in the polygon's own order, however thin it is.
    return np.asarray(loop[np.sort([[place_of[x, y] for x, y in triangle] for triangle in corners.tolist()], axis=1)])


def _between(loop: Indices, first: int, last: int) -> Indices:
    """The part of a loop from one place in it onward to another."""
    return np.roll(loop, -first)[: (last - first) % len(loop) + 1]


def _are_abreast(first: Points, second: Points) -> bool:
    along, across, rise = np.abs(first - second)
    return bool(across > 0 and max(along, rise) <= STEEPEST_CAMBER * across)
