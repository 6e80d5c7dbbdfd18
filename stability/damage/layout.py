"""Divides the hull into zones by its main bulkheads, and into spaces by its compartments."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple, Protocol, TypeVar

from stability.core.curves import Array
from stability.results.findings import Side
from stability.vessel.arrangement import COINCIDENT, Compartment
from stability.vessel.model import Vessel
from stability.vessel.particulars import HullForm

T = TypeVar("T")
Span = tuple[float, float]
Cell = tuple[int, ...]  # the number of its step along x, y and z

UNASSIGNED = "unassigned"
UNBOUNDED = (-math.inf, math.inf)
ATHWARTSHIPS = 1  # the y axis


class Box(NamedTuple):
    """A box with its faces square to the axes. Any of its bounds may be infinite."""

    x: Span
    y: Span
    z: Span


class Shell(Protocol):
    """What the layout needs to know of a hull, if the vessel has one. `flooding.Interior` supplies it."""

    @property
    def ends(self) -> Span: ...

    @property
    def breadth(self) -> float: ...

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T: ...

    def holds(self, box: Box) -> bool: ...

    def half_breadth(self, along: Span, side: Side) -> float: ...

    def half_breadths(self, along: Span, side: Side) -> Array: ...


class OpenSpace(Protocol):
    """A convex space within the hull that is open to the sea from above, as `Vessel.open_spaces` lists them."""

    @property
    def name(self) -> str: ...

    @property
    def use(self) -> str: ...

    @property
    def vertices(self) -> Sequence[tuple[float, float, float]]: ...

    @property
    def section(self) -> tuple[tuple[float, float], ...]: ...


@dataclass(eq=False)
class Space:
    """A compartment, a space open from above, or a connected piece of a zone that no compartment covers."""

    name: str
    boxes: list[Box]
    given: Compartment | None = None
    path: str = "compartments"
    # Sheer, overhangs and guards that reach past the stated dimensions, and flood with the space next to them.
    fringe: list[Box] = field(default_factory=list)
    open_space: OpenSpace | None = None

    @property
    def use(self) -> str:
        """What the space is used for, which sets its permeability."""
        described = self.given or self.open_space
        return described.use if described else UNASSIGNED

    @property
    def is_part(self) -> bool:
        """Whether it has a shape of its own within its box, and is cut out of the spaces around it."""
        return bool(self.open_space or (self.given and self.given.part))


class Layout:
    """A vessel's zones, and the spaces that can flood.

    Zones are numbered from aft, and the two at the ends run on without limit. The `envelope` is the box of the stated
    length, beam and depth. Positions closer than `noise` count as the same.
    """

    def __init__(self, vessel: Vessel, shell: Shell | None = None) -> None:
        particulars = vessel.vessel
        assert particulars.lbp is not None and particulars.beam is not None and particulars.depth is not None
        self.vessel, self.shell = vessel, shell
        self.lbp, self.beam, self.depth = particulars.lbp, particulars.beam, particulars.depth
        self.noise = COINCIDENT * particulars.lbp
        self.bulkheads = sorted(vessel.bulkheads or ())
        self.zones: list[Span] = list(pairwise([-math.inf, *self.bulkheads, math.inf]))
        aft = min([0.0, *(x - particulars.lbp / 100 for x in self.bulkheads)])
        self.envelope = Box(
            (aft, particulars.lbp), (-particulars.beam / 2, particulars.beam / 2), (0.0, particulars.depth)
        )
        inside = tuple(self.bulkheads), vessel.compartments, tuple(vessel.open_spaces.items())
        self.spaces = self.remembered(("spaces", self.envelope, particulars.hull_form, inside), self._divided)
        self.order = {space: number for number, space in enumerate(self.spaces)}
        self._within: dict[Span, list[Space]] = self.remembered(("within", self.spaces), dict)
        named = {space.name: space for space in self.spaces if space.given}
        self._ducts = [
            {space, named[space.given.cross_floods_to]}
            for space in self.spaces
            if space.given and space.given.cross_floods_to
        ]

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        """A slow result, which a hull keeps for every other load on it. The key must hold all that it depends on."""
        return self.shell.remembered(key, make) if self.shell else make()

    def _divided(self) -> tuple[Space, ...]:
        given = [
            Space(each.name, [Box(*each.spans)], each, f"compartments.{index}")
            for index, each in enumerate(self.vessel.compartments or ())
        ]
        unassigned = [space for zone in range(len(self.zones)) for space in _ZoneGrid(self, zone, given).assign()]
        return tuple(sorted([*given, *unassigned, *_open_spaces(self.vessel)], key=self._place))

    @property
    def breadth(self) -> float:
        """The breadth B that sets the depth of damage: the stated beam, or the hull's own if that is greater."""
        found = self.shell.breadth if self.shell else 0.0
        return found if found > self.beam + self.noise else self.beam

    def overlap(self, first: Span, second: Span) -> bool:
        """Whether two spans share more than an end."""
        return min(first[1], second[1]) - max(first[0], second[0]) > self.noise

    def within(self, along: Span) -> list[Space]:
        """The spaces that lie at least partly within a length of the hull."""
        if along not in self._within:
            self._within[along] = [
                each for each in self.spaces if any(self.overlap(box.x, along) for box in each.boxes)
            ]
        return list(self._within[along])

    def running_out_of(self, along: Span) -> list[Space]:
        """The spaces that flood with a length of the hull, and reach past an end of it."""
        beyond = {*self.within((-math.inf, along[0])), *self.within((along[1], math.inf))}
        return self.in_order(self.joined(self.within(along)) & beyond)

    def along(self, first: int, last: int) -> Span:
        """The span from the aft end of one zone to the forward end of another."""
        return self.zones[first][0], self.zones[last][1]

    def outer_face(self, box: Box, side: Side) -> float:
        """The distance from the centerline to a box's face on one side, up to half the breadth."""
        return min(box.y[1] if side == "port" else -box.y[0], self.breadth / 2)

    def share_of_envelope(self, box: Box) -> float:
        """The share of the envelope's volume that a box takes up."""
        return math.prod(
            max(0.0, min(span[1], whole[1]) - max(span[0], whole[0])) / (whole[1] - whole[0])
            for span, whole in zip(box, self.envelope, strict=True)
        )

    def joined(self, spaces: Iterable[Space]) -> set[Space]:
        """These spaces, together with all that they cross-flood to."""
        joined = set(spaces)
        while more := {space for duct in self._ducts if duct & joined for space in duct} - joined:
            joined |= more
        return joined

    def in_order(self, spaces: Iterable[Space]) -> list[Space]:
        """Sorts spaces as the layout lists them."""
        return sorted(spaces, key=self.order.__getitem__)

    def bulkhead_at(self, x: float) -> int | None:
        """The number of the bulkhead at x, which is also that of the zone aft of it, or None."""
        return next((index for index, place in enumerate(self.bulkheads) if abs(place - x) <= self.noise), None)

    def edges(self, span: Span, cuts: Iterable[float]) -> list[float]:
        """The ends of a span, and each distinct cut between them."""
        edges = [span[0]]
        for cut in sorted(cuts):
            if edges[-1] + self.noise < cut < span[1] - self.noise:
                edges.append(cut)
        return [*edges, span[1]]

    def _place(self, space: Space) -> tuple[float, ...]:
        """Orders spaces aft to forward, then port to starboard, then upward. Rounding keeps that so in either unit."""
        x, y, z = space.boxes[0]
        corner = max(x[0], self.envelope.x[0]), -min(y[1], self.beam / 2), max(z[0], 0.0)
        return tuple(round(each / self.lbp, 5) for each in corner)


class _ZoneGrid:
    """One zone, cut into box-shaped cells at the faces of every compartment and of the envelope.

    Each cell then lies wholly inside or outside each compartment, so what is left uncovered is a set of cells.
    """

    def __init__(self, layout: Layout, zone: int, compartments: Iterable[Space]) -> None:
        self._layout, self._zone = layout, zone
        self._multihull = layout.vessel.vessel.hull_form is not HullForm.MONOHULL
        along = layout.zones[zone]
        covering = [space for space in compartments if not space.is_part and layout.overlap(space.boxes[0].x, along)]
        spans = (along, UNBOUNDED, UNBOUNDED)
        self._steps = [self._cut_axis(axis, span, covering) for axis, span in enumerate(spans)]
        self._owners = {cell: space for space in covering for cell in product(*self._steps_within(space.boxes[0]))}
        self._envelope = self._steps_within(layout.envelope)

    def assign(self) -> list[Space]:
        """Makes a space of each connected group of uncovered cells, and adds to every space its fringe."""
        uncovered = {cell for cell in product(*self._envelope) if cell not in self._owners and self._in_hull(cell)}
        fringes, detached = self._outside_envelope(uncovered)
        groups = self._groups(uncovered | detached)
        spaces = []
        for number, cells in enumerate(groups, start=1):
            suffix = f".{number}" if len(groups) > 1 else ""
            space = Space(f"Unassigned {self._zone + 1}{suffix}", [self._box(cell) for cell in cells])
            self._owners |= dict.fromkeys(cells, space)
            spaces.append(space)
        for inner_cell, cells in fringes.items():
            self._owners[inner_cell].fringe += map(self._box, cells)
        return spaces

    def _cut_axis(self, axis: int, span: Span, covering: Iterable[Space]) -> list[Span]:
        cuts = [*self._layout.envelope[axis], *(face for space in covering for face in space.boxes[0][axis])]
        if self._multihull and axis == ATHWARTSHIPS:
            cuts.append(0.0)
        return list(pairwise(self._layout.edges(span, cuts)))

    def _steps_within(self, box: Box) -> list[list[int]]:
        """For each axis, the numbers of the steps that a box overlaps."""
        return [
            [number for number, step in enumerate(steps) if self._layout.overlap(step, span)]
            for steps, span in zip(self._steps, box, strict=True)
        ]

    def _box(self, cell: Cell) -> Box:
        return Box(*(steps[number] for steps, number in zip(self._steps, cell, strict=True)))

    def _in_hull(self, cell: Cell) -> bool:
        shell = self._layout.shell
        return shell is None or shell.holds(self._box(cell))

    def _outside_envelope(self, uncovered: set[Cell]) -> tuple[dict[Cell, list[Cell]], set[Cell]]:
        """Sorts the cells outside the envelope that no compartment covers.

        Returns those that are a fringe, listed under the nearest cell inside the envelope, and those that hold part of
        the hull but have no space next to them to flood with.
        """
        fringes: dict[Cell, list[Cell]] = defaultdict(list)
        detached = set()
        for cell in product(*(range(len(steps)) for steps in self._steps)):
            nearest = tuple(min(max(i, inside[0]), inside[-1]) for i, inside in zip(cell, self._envelope, strict=True))
            if nearest == cell or cell in self._owners:
                continue
            if nearest in self._owners or nearest in uncovered:
                fringes[nearest].append(cell)
            elif self._in_hull(cell):
                detached.add(cell)
        return fringes, detached

    def _groups(self, cells: set[Cell]) -> list[list[Cell]]:
        """The connected groups of cells. In a multihull, none crosses the centerline."""
        if not self._multihull:
            return list(_connected(cells))
        to_port = {cell for cell in cells if self._box(cell).y[0] >= -self._layout.noise}
        return [*_connected(to_port), *_connected(cells - to_port)]


def _open_spaces(vessel: Vessel) -> Iterator[Space]:
    for path, shape in vessel.open_spaces.items():
        box = Box(*((min(axis), max(axis)) for axis in zip(*shape.vertices, strict=True)))
        yield Space(shape.name, [box], path=path, open_space=shape)


def _connected(cells: set[Cell]) -> Iterator[list[Cell]]:
    """Yields the groups of cells that share faces. Two wings with a compartment between must not flood as one."""
    left = set(cells)
    while left:
        group = [min(left)]
        left.remove(group[0])
        for cell in group:
            for axis, step in product(range(3), (-1, 1)):
                if (neighbour := (*cell[:axis], cell[axis] + step, *cell[axis + 1 :])) in left:
                    left.remove(neighbour)
                    group.append(neighbour)
        yield sorted(group)
