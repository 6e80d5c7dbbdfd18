"""The hull divided into zones by its main bulkheads, and into spaces by its compartments."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple, Protocol

from stability.core.curves import Array
from stability.results.findings import Side
from stability.vessel.arrangement import COINCIDENT, Compartment
from stability.vessel.dredge import Hopper
from stability.vessel.model import Vessel
from stability.vessel.particulars import HullForm, Service

Span = tuple[float, float]
Cell = tuple[int, ...]

UNASSIGNED, HOPPER = "unassigned", "hopper"


class Box(NamedTuple):
    x: Span
    y: Span
    z: Span


class Shell(Protocol):
    """What a hull can tell of itself, where there is one."""

    @property
    def ends(self) -> Span: ...

    @property
    def breadth(self) -> float: ...

    def holds(self, box: Box) -> bool: ...

    def half_breadth(self, along: Span, side: Side) -> float: ...

    def half_breadths(self, along: Span, side: Side) -> Array: ...


@dataclass(eq=False)
class Space:
    """A compartment, a hopper, or a connected piece of a zone that no compartment covers."""

    name: str
    boxes: list[Box]
    given: Compartment | None = None
    path: str = "compartments"
    # Sheer, overhangs and guards that reach past the stated dimensions, and flood with the space next to them.
    fringe: list[Box] = field(default_factory=list)
    hopper: Hopper | None = None

    @property
    def use(self) -> str:
        return self.given.use if self.given else HOPPER if self.hopper else UNASSIGNED

    @property
    def open_space(self) -> Hopper | None:
        return self.hopper

    @property
    def is_part(self) -> bool:
        """Whether it has a shape of its own within its box, and is cut out of the spaces around it."""
        return bool(self.hopper or (self.given and self.given.part))


class Layout:
    """Zones are numbered from aft, and the two at the ends run on without limit."""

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
        self._given = [
            Space(each.name, [Box(*each.spans)], each, f"compartments.{index}")
            for index, each in enumerate(vessel.compartments or ())
        ]
        unassigned = [space for zone in range(len(self.zones)) for space in self._unassigned(zone)]
        self.spaces = sorted([*self._given, *unassigned, *_hoppers(vessel)], key=self._place)
        self.order = {space: number for number, space in enumerate(self.spaces)}
        named = {space.name: space for space in self._given}
        self._ducts = [{s, named[s.given.cross_floods_to]} for s in self._given if s.given and s.given.cross_floods_to]

    @property
    def breadth(self) -> float:
        """B of the depth of damage. A beam stated under the hull's own gains nothing."""
        found = self.shell.breadth if self.shell else 0.0
        return found if found > self.beam + self.noise else self.beam

    def overlap(self, first: Span, second: Span) -> bool:
        return min(first[1], second[1]) - max(first[0], second[0]) > self.noise

    def within(self, along: Span) -> list[Space]:
        return [space for space in self.spaces if any(self.overlap(box.x, along) for box in space.boxes)]

    def running_out_of(self, along: Span) -> list[Space]:
        """Those that flood with a length of the hull, and reach past an end of it."""
        beyond = {*self.within((-math.inf, along[0])), *self.within((along[1], math.inf))}
        return self.in_order(self.joined(self.within(along)) & beyond)

    def along(self, first: int, last: int) -> Span:
        """From the aft end of one zone to the fore end of another."""
        return self.zones[first][0], self.zones[last][1]

    def outer_face(self, box: Box, side: Side) -> float:
        """From the centerline toward a side."""
        return min(box.y[1] if side == "port" else -box.y[0], self.breadth / 2)

    def share_of_envelope(self, box: Box) -> float:
        """Of the box that the stated length, beam and depth make."""
        return math.prod(
            max(0.0, min(span[1], whole[1]) - max(span[0], whole[0])) / (whole[1] - whole[0])
            for span, whole in zip(box, self.envelope, strict=True)
        )

    def joined(self, spaces: Iterable[Space]) -> set[Space]:
        """With all that they cross-flood to."""
        joined = set(spaces)
        while more := {space for duct in self._ducts if duct & joined for space in duct} - joined:
            joined |= more
        return joined

    def in_order(self, spaces: Iterable[Space]) -> list[Space]:
        return sorted(spaces, key=self.order.__getitem__)

    def bulkhead_at(self, x: float) -> int | None:
        """Its number, which is also that of the zone aft of it."""
        return next((index for index, place in enumerate(self.bulkheads) if abs(place - x) <= self.noise), None)

    def edges(self, span: Span, cuts: Iterable[float]) -> list[float]:
        """The ends of a span, and each distinct cut between them."""
        edges = [span[0]]
        for cut in sorted(cuts):
            if edges[-1] + self.noise < cut < span[1] - self.noise:
                edges.append(cut)
        return [*edges, span[1]]

    def _place(self, space: Space) -> tuple[float, ...]:
        """Aft to forward, then port to starboard, then upward; in steps that a change of units does not reorder."""
        x, y, z = space.boxes[0]
        corner = max(x[0], self.envelope.x[0]), -min(y[1], self.beam / 2), max(z[0], 0.0)
        return tuple(round(each / self.lbp, 5) for each in corner)

    def _unassigned(self, zone: int) -> Iterator[Space]:
        """Cuts the zone into cells at every compartment's faces, and gives each cell to a space."""
        covering = [s for s in self._given if not s.is_part and self.overlap(s.boxes[0].x, self.zones[zone])]
        two_hulls = self.vessel.vessel.hull_form is not HullForm.MONOHULL
        axes = []
        for axis, span in enumerate((self.zones[zone], (-math.inf, math.inf), (-math.inf, math.inf))):
            cuts = [*self.envelope[axis], *(face for space in covering for face in space.boxes[0][axis])]
            axes.append(list(pairwise(self.edges(span, [*cuts, 0.0] if two_hulls and axis == 1 else cuts))))

        def steps(box: Box) -> list[list[int]]:
            return [[i for i, step in enumerate(axes[n]) if self.overlap(step, span)] for n, span in enumerate(box)]

        def box_of(cell: Cell) -> Box:
            return Box(*(axis[i] for axis, i in zip(axes, cell, strict=True)))

        def in_hull(cell: Cell) -> bool:
            return self.shell is None or self.shell.holds(box_of(cell))

        owners: dict[Cell, Space] = {cell: space for space in covering for cell in product(*steps(space.boxes[0]))}
        inner = steps(self.envelope)
        free = {cell for cell in product(*inner) if cell not in owners and in_hull(cell)}
        beside: dict[Cell, list[Cell]] = defaultdict(list)
        for cell in product(*(range(len(axis)) for axis in axes)):
            nearest = tuple(min(max(i, each[0]), each[-1]) for i, each in zip(cell, inner, strict=True))
            if nearest != cell and cell not in owners:
                if nearest in owners or nearest in free:
                    beside[nearest].append(cell)
                elif in_hull(cell):
                    free.add(cell)

        to_port = {cell for cell in free if two_hulls and box_of(cell).y[0] >= -self.noise}
        pieces = [*_connected(to_port), *_connected(free - to_port)]
        for number, cells in enumerate(pieces, start=1):
            name = f"Unassigned {zone + 1}" + (f".{number}" if len(pieces) > 1 else "")
            space = Space(name, [box_of(cell) for cell in cells])
            owners |= dict.fromkeys(cells, space)
            yield space
        for nearest, cells in beside.items():
            owners[nearest].fringe += map(box_of, cells)


def _hoppers(vessel: Vessel) -> Iterator[Space]:
    for index, each in enumerate(vessel.dredge.hoppers if vessel.vessel.service is Service.HOPPER_DREDGE else ()):
        box = Box((each.aft, each.forward), (-each.breadth / 2, each.breadth / 2), (each.bottom, each.rim))
        yield Space(each.name, [box], path=f"dredge.hoppers.{index}", hopper=each)


def _connected(cells: set[Cell]) -> Iterator[list[Cell]]:
    """The groups that share faces. Two wings with a compartment between them must not flood as one."""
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
