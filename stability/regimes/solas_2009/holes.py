"""Every hole that the index sums over, with its probability: regulations 7, 7-1 and 7-2.6."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple

import numpy as np

from stability.damage.layout import Space
from stability.regimes.solas_2009 import factors
from stability.regimes.solas_2009.standard import SolasStandard
from stability.results.findings import Side
from stability.rules.damage.reach import Piece

NEGLIGIBLE = 1e-12  # a probability that is only rounding

Spaces = frozenset[Space]


class Group(NamedTuple):
    """Adjoining zones, numbered from 0 at the stern."""

    first: int
    last: int
    p: float


class Layer(NamedTuple):
    """Holes in a group that stop between the same two longitudinal bulkheads."""

    probability: float
    reaches: tuple[list[Piece], ...]  # several where it is open to doubt which bulkheads they pass


class Hole(NamedTuple):
    """Damage of one length, penetration and height."""

    probability: float  # p × r × v
    floodings: tuple[Spaces, ...]  # of which the worst counts


class Holes:
    """Lists the holes in each group of zones, by penetration and by height."""

    def __init__(self, standard: SolasStandard) -> None:
        self.standard, self.layout = standard, standard.layout
        aft, forward = standard.terminals
        self.stations = [aft, *self.layout.bulkheads, forward]
        self._shares = [(x - aft) / (forward - aft) for x in self.stations]
        self._damages = factors.DamageDistribution(standard.length)
        runs = combinations_with_replacement(range(len(self.layout.zones)), 2)
        groups = (Group(first, last, self._damages.opening(self._shares[first : last + 2])) for first, last in runs)
        self.groups = [group for group in groups if group.p > NEGLIGIBLE]
        self._layers: dict[tuple[Group, Side], list[Layer]] = {}

    def of(self, group: Group, side: Side, draft: float) -> Iterator[Hole]:
        """The holes in one group, on one side, at one draft. Their probabilities sum to the group's."""
        if (group, side) not in self._layers:
            self._layers[group, side] = list(self._layered(group, side))
        for layer in self._layers[group, side]:
            floors = [box.z[0] for _, box in layer.reaches[-1]]
            for low, high in pairwise(self.layout.edges((draft, math.inf), floors)):
                under, over = (factors.v(self.standard.in_metres(z - draft)) for z in (low, high))
                if over > under:
                    opened = (spaces for pieces in layer.reaches for spaces in self._below(pieces, high))
                    floodings = dict.fromkeys(each for spaces in opened for each in with_tanks_dry(spaces))
                    yield Hole(layer.probability * (over - under), tuple(floodings))

    def _below(self, pieces: list[Piece], top: float) -> Iterator[Spaces]:
        """The spaces opened from the keel up to a deck, and from each deck between, since less may be worse."""
        layout = self.layout
        for floor in layout.edges((-math.inf, top), (box.z[0] for _, box in pieces))[:-1]:
            spaces = frozenset(space for space, box in pieces if layout.overlap(box.z, (floor, top)))
            # A tank from the hull's file may stand at the shell, and be holed without the space around it.
            yield from (spaces, frozenset(space for space in spaces if space.is_part))

    def _layered(self, group: Group, side: Side) -> Iterator[Layer]:
        """Divides a group's holes by the longitudinal bulkheads that they pass.

        b is the mean distance from the shell, but at most twice the smallest. Between those two, the worse counts.
        """
        layout, shares = self.layout, self._shares[group.first : group.last + 2]
        assert layout.shell is not None
        along, half = layout.along(group.first, group.last), layout.breadth * factors.MAX_PENETRATION
        pieces = [(s, box) for s in layout.within(along) for box in s.boxes if layout.overlap(box.x, along)]
        inward = [-layout.outer_face(box, side) for _, box in pieces]
        faces = layout.edges((min(inward), math.inf), inward)[:-1]

        shell = np.maximum(layout.shell.half_breadths(along, side), 0.0)
        gaps = np.maximum(shell + np.array(faces)[:, None], 0.0)
        mean = np.minimum(np.trapezoid(gaps) / (len(shell) - 1), half)
        shallowest = np.minimum(mean, 2 * gaps.min(axis=1))

        reached = 0.0
        for shallow, deep in pairwise(layout.edges((0.0, half), [*mean.tolist(), *shallowest.tolist()])):
            surely = max(int((mean <= shallow + layout.noise).sum()), 1)
            perhaps = max(int((shallowest < deep - layout.noise).sum()), surely)
            reaches = tuple(
                [piece for piece, face in zip(pieces, inward, strict=True) if face <= limit + layout.noise]
                for limit in faces[surely - 1 : perhaps]
            )
            # The formula can stray a little outside 0 to p, where a poor s would be made to count for the ship.
            so_far = min(max(self._damages.opening(shares, deep / layout.breadth), reached), group.p)
            if so_far > reached:
                yield Layer(so_far - reached, reaches)
            reached = so_far


def with_tanks_dry(spaces: Iterable[Space]) -> Iterator[Spaces]:
    """The sets of spaces to try, since a tank takes 0 or 95%, whichever is worse.

    The tanks to port, those on the centerline and those to starboard are each flooded or left dry together.
    """
    opened = frozenset(spaces)
    banks: dict[int, set[Space]] = {}
    for tank in (space for space in opened if space.use == "tank"):
        starboard, port = tank.boxes[0].y
        bank = 0 if port == -starboard else 1 if port > -starboard else -1  # centerline, port, starboard
        banks.setdefault(bank, set()).add(tank)
    for count in range(len(banks) + 1):
        for dry in combinations(sorted(banks), count):
            if flooded := opened.difference(*(banks[bank] for bank in dry)):
                yield flooded
