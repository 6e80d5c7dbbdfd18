"""The damage standard of SOLAS 2009: its permeabilities, and the damage of regulation 8."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import numpy as np

from stability.core.units import LENGTH, Units
from stability.damage.layout import Layout, Space, Span
from stability.damage.states import DamageCase, Flooded
from stability.regimes.solas_2009.drafts import Draft
from stability.rules.damage.cases import EMPTY_HOLDS, PERMEABILITIES, rule_permeability
from stability.rules.damage.extents import Extent, between_bulkheads
from stability.rules.damage.standard import DamageStandard
from stability.rules.scope import Scope

CONVENTION, SMALL_VESSEL = "171.001(d)", "179.212"
FEW, MANY = 36, 400  # persons
BOW = 0.08  # of the length
MIN_DAMAGE_LENGTH, MIN_PENETRATION = 3.0, 0.75


def solas_section(scope: Scope) -> str | None:
    """The section of 46 CFR that applies SOLAS 2009 to the vessel, or lets it choose that. None if neither."""
    if not (scope.under_convention | scope.chooses_index).certain:
        return None
    return SMALL_VESSEL if scope.t_boat.certain else CONVENTION


def side_damage(persons: int, length: float, breadth: float) -> tuple[float, float]:
    """The length and penetration of side damage in metres, by regulation 8.3."""
    lengths = [max(share * length, MIN_DAMAGE_LENGTH) for share in (0.015, 0.03)]
    depths = [max(share * breadth, MIN_PENETRATION) for share in (0.05, 0.1)]
    return float(np.interp(persons, (FEW, MANY), lengths)), float(np.interp(persons, (FEW, MANY), depths))


class SolasStandard(DamageStandard):
    """The ship as SOLAS measures it. Its `cases` are those of regulation 8.2; the index has its own."""

    tanks_spill = False

    def __init__(self, scope: Scope, layout: Layout, section: str) -> None:
        super().__init__(scope, layout)
        self.section = section

    @property
    def permeability_by_use(self) -> Mapping[str, float]:
        """The permeabilities of regulation 7-3, at the draft where each is highest."""
        return EMPTY_HOLDS

    @property
    def survival(self) -> str:
        return self.section

    @property
    def words(self) -> str:
        return "the probabilistic subdivision of SOLAS 2009"

    @cached_property
    def terminals(self) -> Span:
        """The ends of Ls."""
        assert self.layout.shell is not None
        return self.layout.shell.ends

    @property
    def length(self) -> float:
        """Ls, in metres."""
        return self.in_metres(self.terminals[1] - self.terminals[0])

    @property
    def breadth(self) -> float:
        """B, in metres."""
        return self.in_metres(self.layout.breadth)

    @property
    def persons(self) -> int:
        return self.vessel.vessel.persons_requested or 0

    def in_metres(self, length: float) -> float:
        return LENGTH.convert(length, self.vessel.units, Units.METRIC)

    def bow(self) -> list[Space]:
        """The spaces that regulation 8.1 floods. Ls stands in for the load line length, which is no longer."""
        reach = BOW * max(self.layout.lbp, self.terminals[1] - self.terminals[0])
        return self.layout.within((self.layout.lbp - reach, math.inf)) if self.persons >= MANY else []

    def case(self, spaces: frozenset[Space], draft: Draft, name: str = "") -> DamageCase:
        """The damage case that opens these spaces, with their permeabilities at this draft."""

        def flooded(spaces: Iterable[Space]) -> tuple[Flooded, ...]:
            return tuple(Flooded(s, permeability(s, draft), spills=False) for s in self.layout.in_order(spaces))

        across = self.layout.joined(spaces) - spaces
        return DamageCase(name=name, side=None, breached=flooded(spaces), cross_flooded=flooded(across), survival=True)

    def extents(self) -> Iterator[Extent]:
        if self.persons < FEW:
            return
        size = side_damage(self.persons, self.length, self.breadth)
        length, depth = (LENGTH.convert(each, Units.METRIC, self.vessel.units) for each in size)
        if self.persons >= MANY:
            yield Extent(0, len(self.layout.bulkheads), length, depth)
        else:
            yield from between_bulkheads(self.layout, length, depth)


def permeability(space: Space, draft: Draft) -> float:
    """A space's stated permeability, or else that of regulation 7-3 at this draft."""
    if space.given and space.given.permeability is not None:
        return space.given.permeability
    return {"cargo": draft.cargo, "ro-ro": draft.ro_ro}.get(space.use, rule_permeability(space, PERMEABILITIES))
