"""The cases to flood, each once and with its name: those of the standard of flooding, and those of damage."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations

from stability.damage.layout import UNASSIGNED, Layout, Space, Span
from stability.damage.states import DamageCase, Flooded
from stability.loading.floated import Unknown
from stability.results.findings import Side
from stability.rules.damage.extents import Extent
from stability.rules.damage.reach import Piece, Reach
from stability.rules.scope import Scope

# Table 171.080(c) and 171.072 agree, but for tanks. The table lists neither voids nor ro-ro spaces.
PERMEABILITIES = {
    "machinery": 0.85,
    "accommodation": 0.95,
    "void": 0.95,
    "stores": 0.6,
    "cargo": 0.6,
    "ro-ro": 0.95,
    "tank": 0.95,
    UNASSIGNED: 0.95,
}
EMPTY_HOLDS = PERMEABILITIES | {"cargo": 0.95}
FULL_TANK = 0.6  # under Type II alone
MOST_TANKS = 8  # in one hole; each doubles its cases
MOST_CASES = 20_000  # in one condition
SIDES: tuple[Side, Side] = ("port", "starboard")

_Reached = tuple[Extent, Side, tuple[Piece, ...]]


def permeabilities_of(scope: Scope) -> Mapping[str, float]:
    """The permeability of each use of a space, for this kind of vessel."""
    return (scope.kind and scope.kind.permeabilities) or PERMEABILITIES


def rule_permeability(space: Space, by_use: Mapping[str, float]) -> float:
    """The rule's permeability for a space. One that is open to the sea from above floods whole."""
    return 1.0 if space.open_space else by_use[space.use]


def in_damage(space: Space, by_use: Mapping[str, float] = PERMEABILITIES) -> Flooded:
    """A space as a damage case floods it, at its stated permeability or else the rule's."""
    stated = space.given.permeability if space.given else None
    return Flooded(space, rule_permeability(space, by_use) if stated is None else stated, space.use == "tank")


def in_standard(space: Space) -> Flooded:
    """A space as the standard of flooding floods it.

    The 60% of a full tank stands for its contents, so it does not lose them as well.
    """
    given = space.given
    if given and given.use == "tank" and given.normally_full and given.permeability is None:
        return Flooded(space, FULL_TANK, spills=False)
    return in_damage(space)


def name_of(spaces: Iterable[Space]) -> str:
    """The name of the case that floods these spaces."""
    return "+".join(space.name for space in spaces)


def _distinct(holes: Iterable[tuple[frozenset[Space], int]]) -> Iterator[tuple[frozenset[Space], int]]:
    seen = set()
    for hole in holes:
        if hole not in seen:
            seen.add(hole)
            yield hole


@dataclass
class _Holes:
    """All the holes that open one set of spaces."""

    sides: set[Side] = field(default_factory=set)
    zones: set[int] = field(default_factory=set)
    long: bool = True


class Cases:
    """Every case that some hole of these extents opens, and one for each length of the standard of flooding."""

    def __init__(
        self, layout: Layout, extents: Iterable[Extent], standard: Iterable[Span], by_use: Mapping[str, float]
    ) -> None:
        self.layout, self._reach, self._by_use = layout, Reach(layout), by_use
        self._too_many: dict[Unknown, None] = {}
        reached = tuple((extent, side, self._reach.pieces(extent, side)) for extent in extents for side in SIDES)
        lengths = tuple(standard)
        key = "cases", layout.spaces, layout.breadth, reached, lengths, tuple(by_use.items())
        self.all, self._too_many = layout.remembered(key, lambda: (self._listed(reached, lengths), self._too_many))

    def _listed(self, reached: Iterable[_Reached], standard: Iterable[Span]) -> tuple[DamageCase, ...]:
        layout, cases = self.layout, {case.breached: case for case in self._damage(reached)}
        for along in standard:
            flooded = tuple(map(in_standard, self.layout.in_order(self.layout.joined(layout.within(along)))))
            case = cases.get(flooded) or DamageCase(name="", side=None, breached=flooded)
            # One compartment can run through several zones, and is then judged over all of them.
            aft, forward = case.standard or along
            cases[flooded] = replace(case, side=None, standard=(min(aft, along[0]), max(forward, along[1])))
        return tuple(self._named(sorted(cases.values(), key=self._place)))

    @property
    def lacking(self) -> list[Unknown]:
        """What is missing, without which the list of cases may be short."""
        return [*self._reach.lacking, *self._too_many]

    def _damage(self, reached: Iterable[_Reached]) -> Iterator[DamageCase]:
        found: dict[frozenset[Space], _Holes] = defaultdict(_Holes)
        for extent, side, pieces in reached:
            for opened, zones in _distinct(self._reach.opened(extent, side, pieces)):
                for spaces in self._with_tanks_dry_or_flooded(opened):
                    holes = found[spaces]
                    holes.sides.add(side)
                    holes.zones.add(zones)
                    holes.long &= extent.long
                if len(found) > MOST_CASES:
                    reason = (
                        f"The compartments make more than {MOST_CASES:,} damage cases, which is the most that can be "
                        "checked. Join small spaces that flood together, or give fewer of them as tanks."
                    )
                    self._too_many[Unknown("compartments", reason)] = None
                    return
        for spaces, holes in found.items():
            lies_in = sum(not spaces.isdisjoint(self.layout.within(zone)) for zone in self.layout.zones)
            yield DamageCase(
                name="",
                side=holes.sides.pop() if len(holes.sides) == 1 else None,
                breached=self._flooded(spaces),
                cross_flooded=self._flooded(self.layout.joined(spaces) - spaces),
                zones=min(lies_in, *holes.zones),
                long=holes.long,
                survival=True,
            )

    def _flooded(self, spaces: Iterable[Space]) -> tuple[Flooded, ...]:
        return tuple(in_damage(space, self._by_use) for space in self.layout.in_order(spaces))

    def _with_tanks_dry_or_flooded(self, opened: frozenset[Space]) -> list[frozenset[Space]]:
        """A tank at 0% takes no water, so it is left out of the case."""
        tanks = [space for space in opened if space.use == "tank"]
        if len(tanks) > MOST_TANKS:
            reason = f"One hole opens more than {MOST_TANKS} tanks, which is too many to flood in every combination."
            self._too_many[Unknown("compartments", reason)] = None
            return [opened]
        dry = (each for count in range(len(tanks) + 1) for each in combinations(tanks, count))
        return [spaces for each in dry if (spaces := opened.difference(each))]

    def _place(self, case: DamageCase) -> tuple[list[int], list[int], bool]:
        order = self.layout.order
        flooded, breached = (sorted(order[each.space] for each in of) for of in (case.flooded, case.breached))
        return flooded, breached, not case.survival

    def _named(self, cases: list[DamageCase]) -> Iterator[DamageCase]:
        sides: dict[str, Counter[Side | None]] = defaultdict(Counter)
        for case in cases:
            name = name_of(self.layout.in_order(each.space for each in case.flooded))
            if case.cross_flooded:
                name += " equalized"
            elif sides[name] and not case.survival:
                name += " subdivision"
            # A result with a side serves a case with none, so those two must not share a name.
            earlier = sides[name].total() if case.side is None else sides[name][case.side] + sides[name][None]
            sides[name][case.side] += 1
            yield replace(case, name=f"{name} {sides[name].total()}" if earlier else name)
