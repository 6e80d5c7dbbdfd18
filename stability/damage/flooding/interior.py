"""The inside of a hull: each space cut out as a solid, once, for every case that floods it."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from itertools import combinations
from typing import TypeVar

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from stability.core.curves import Array
from stability.damage.flooding.deck import Deck
from stability.damage.flooding.slabs import Slabs
from stability.damage.layout import UNBOUNDED, Box, Layout, OpenSpace, Space, Span
from stability.damage.states import Flooded
from stability.hull import MomentTree, Waterplane
from stability.loading.floated import Unknown
from stability.loading.geometry import FloodPoints, VesselGeometry
from stability.readers.hulls.booleans import Block
from stability.results.findings import Side
from stability.vessel.arrangement import Closure

FRINGE_PERMEABILITY = 0.95
NOTHING = 1e-9  # of the hull's volume
LOFTING_TOLERANCE = 0.01  # of a part's volume: how far it may stray, since it and the hull are lofted apart
WATERLINE_STATIONS = 41

T = TypeVar("T")


def open_space_block(shape: OpenSpace) -> Block:
    """The solid shape of a space that is open from above."""
    return Block(Manifold.hull_points(np.array(shape.vertices)))


def _own_shape(space: Space) -> Hashable:
    """What tells the shape of a part from any other."""
    return tuple(space.open_space.vertices) if space.open_space else space.given and space.given.part


class Interior:
    """A hull with its spaces, openings and margin line, ready to be flooded.

    `deepest` is the waterline from whose edge the depth of damage is measured.
    """

    def __init__(self, geometry: VesselGeometry, deepest: Waterplane | None) -> None:
        self.geometry, self.vessel, self._deepest = geometry, geometry.vessel, deepest
        self._nothing = NOTHING * geometry.hull.body.volume
        self._trees: dict[Space, tuple[MomentTree | None, MomentTree | None]] = {}
        self._half_breadths: dict[tuple[Span, Side], float] = {}

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        return self.geometry.remembered(key, make)

    @cached_property
    def _hull(self) -> Block:
        return Block.of(self.geometry.shapes.buoyant)

    @cached_property
    def deck(self) -> Deck:
        return Deck(self.geometry)

    @cached_property
    def margin_line(self) -> Array | Unknown:
        vessel, size = self.vessel, self.vessel.vessel
        lines = vessel.deck_edge, vessel.bulkhead_deck, vessel.margin_line
        key = "margin line", self.geometry.deck, lines, size.lbp, size.length, size.beam, size.depth
        return self.remembered(key, lambda: self.deck.margin_line())

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.vessel, self)

    @cached_property
    def slabs(self) -> Slabs:
        return Slabs(self._hull, self.ends, self.remembered("slabs", dict))

    @cached_property
    def ends(self) -> Span:
        """The x of the hull's aft and forward ends."""
        x = self.geometry.shapes.buoyant.vertices[:, 0]
        return float(x.min()), float(x.max())

    @cached_property
    def breadth(self) -> float:
        """The hull's maximum breadth at or below the deepest waterline."""
        if self._deepest is None:
            return 0.0
        vertices = self.geometry.shapes.buoyant.vertices
        wet = np.vstack([vertices[self._deepest.heights(vertices) <= 0], *self._waterline])
        return float(np.ptp(wet[:, 1]))

    def holds(self, box: Box) -> bool:
        """Whether any of the hull lies within a box."""
        return self.remembered(("holds", box), lambda: self._hull.within([box]).volume > self._nothing)

    def half_breadth(self, along: Span, side: Side) -> float:
        """The minimum half-breadth along a length of the deepest waterline, where the hull reaches the water."""
        if (along, side) not in self._half_breadths:
            outermost = self.half_breadths(along, side)
            self._half_breadths[along, side] = min(outermost[np.isfinite(outermost)].tolist(), default=0.0)
        return self._half_breadths[along, side]

    def half_breadths(self, along: Span, side: Side) -> Array:
        """The half-breadths at even steps along a length of the deepest waterline, and −∞ where there is no hull."""
        start, end = self._waterline
        aft, forward = max(along[0], self.ends[0]), min(along[1], self.ends[1])
        x = np.linspace(aft + self.layout.noise, forward - self.layout.noise, WATERLINE_STATIONS)[:, None]
        crossed = (start[:, 0] < x) != (end[:, 0] < x)
        run = np.where(crossed, end[:, 0] - start[:, 0], 1.0)
        y = (start[:, 1] + (end[:, 1] - start[:, 1]) * (x - start[:, 0]) / run) * (1 if side == "port" else -1)
        return np.asarray(np.where(crossed, y, -np.inf).max(axis=1, initial=-np.inf))

    def tree(self, space: Space) -> MomentTree | None:
        """The solid of a space, or None if it lies wholly outside the hull."""
        return self._cut(space)[0]

    def solids(self, flooded: tuple[Flooded, ...]) -> list[tuple[MomentTree, float]]:
        """The solids of the flooded spaces and of their fringes, each with its permeability."""
        return [
            (tree, share)
            for space, permeability, _ in flooded
            for tree, share in zip(self._cut(space), (permeability, FRINGE_PERMEABILITY), strict=True)
            if tree and share
        ]

    def has_fringe(self, space: Space) -> bool:
        """Whether any of the hull beyond the stated dimensions floods with a space."""
        return self._cut(space)[1] is not None

    def volume_below_margin(self, along: Span, spaces: Sequence[Space] | None = None) -> float | None:
        """The volume below the margin line of a length of the hull, or of some spaces within it.

        It is None if the margin line is not known.
        """
        if isinstance(self.margin_line, Unknown):
            return None
        block = self._hull.within([Box(along, UNBOUNDED, UNBOUNDED)])
        if spaces is not None:
            boxes = [box for space in spaces if not space.is_part for box in space.boxes]
            block = block.within(boxes).without(list(self._parts.values()))
        return block.below(self.margin_line[:, ::2]).volume if block.volume > self._nothing else 0.0

    @cached_property
    def openings(self) -> tuple[FloodPoints, NDArray[np.bool_]]:
        """The openings that are not watertight, and which of them are weathertight."""
        points = self.geometry.flood_points()
        tight = {opening.name for opening in self.vessel.openings or () if opening.closure is Closure.WEATHERTIGHT}
        # The vessel file's come first, and a point of the hull's file may share a name with one of them.
        listed = sum(opening.closure is not Closure.WATERTIGHT for opening in self.vessel.openings or ())
        return points, np.array([i < listed and name in tight for i, name in enumerate(points.names)], dtype=bool)

    @cached_property
    def faults(self) -> list[Unknown]:
        """Why the compartments cannot be flooded as they are given."""
        faults, tanks = [], self.geometry.shapes.tanks
        for space in self.layout.spaces:
            if space.given is None:
                continue
            if space.given.part and space.given.part not in tanks:
                offered = ", ".join(tanks) or "none"
                reason = f"The hull file has no tank “{space.given.part}”. Its tanks are: {offered}."
                faults.append(Unknown(f"{space.path}.part", reason))
            elif self.tree(space) is None:
                faults.append(Unknown(space.path, f"“{space.name}” lies wholly outside the hull."))
            elif space.given.part:
                whole = Block.of(tanks[space.given.part]).volume
                if self._parts[space].within(space.boxes).volume < (1 - LOFTING_TOLERANCE) * whole:
                    reason = (
                        f"The part of the hull file used for “{space.name}” extends outside the hull, or beyond the "
                        "compartment's stated bounds."
                    )
                    faults.append(Unknown(space.path, reason))
        for (first, one), (second, other) in combinations(self._parts.items(), 2):
            if one.shared_with(other).volume > LOFTING_TOLERANCE * min(one.volume, other.volume):
                faults.append(Unknown(second.path, f"“{first.name}” and “{second.name}” overlap."))
        return faults

    @cached_property
    def _parts(self) -> dict[Space, Block]:
        """The spaces that have shapes of their own, each trimmed to the hull."""
        tanks = self.geometry.shapes.tanks
        shapes = {
            space: Block.of(tanks[space.given.part])
            for space in self.layout.spaces
            if space.given and space.given.part and space.given.part in tanks
        }
        shapes |= {space: open_space_block(space.open_space) for space in self.layout.spaces if space.open_space}
        return {space: shape.shared_with(self._hull) for space, shape in shapes.items()}

    def _cut(self, space: Space) -> tuple[MomentTree | None, MomentTree | None]:
        """Cuts a space and its fringe out of the hull. A space with its own shape is taken out of those around it."""

        def tree(block: Block | None) -> MomentTree | None:
            return MomentTree(block.solid) if block and block.volume > self._nothing else None

        def cut() -> tuple[MomentTree | None, MomentTree | None]:
            if space.is_part:
                return tree(self._parts.get(space)), None
            parts = list(self._parts.values())
            own, fringe = (self._hull.within(boxes).without(parts) for boxes in (space.boxes, space.fringe))
            return tree(own), tree(fringe)

        if space not in self._trees:
            shape = _own_shape(space) if space.is_part else (tuple(space.boxes), tuple(space.fringe), self._cut_out)
            self._trees[space] = self.remembered(("cut", shape), cut)
        return self._trees[space]

    @cached_property
    def _cut_out(self) -> tuple[Hashable, ...]:
        return tuple(_own_shape(space) for space in self.layout.spaces if space.is_part)

    @cached_property
    def _waterline(self) -> tuple[Array, Array]:
        """The deepest waterline, as the start and end points of its segments."""
        solid = self.geometry.shapes.buoyant
        if self._deepest is None:
            return np.empty((0, 3)), np.empty((0, 3))
        height = self._deepest.heights(solid.vertices)
        first, second = solid.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).T
        cut = (height[first] < 0) != (height[second] < 0)
        first, second = first[cut], second[cut]
        share = (height[first] / (height[first] - height[second]))[:, None]
        points = solid.vertices[first] * (1 - share) + solid.vertices[second] * share
        return points[::2], points[1::2]
