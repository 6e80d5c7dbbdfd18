"""What a fact's sources are read from, and the form in which each gives its answer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from stability.audit.case import Case
from stability.audit.submission import Submission
from stability.core.schema import Model
from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.loading.built import BuiltCondition, BuiltLightship, as_submitted
from stability.loading.floated import Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.persons import person_weight
from stability.loading.tank_shapes import TankShape
from stability.loading.tanks import VesselTanks
from stability.loading.unloaded import Unloaded, unloaded_conditions
from stability.vessel.conditions import Condition
from stability.vessel.fields import value_at
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry


class Statement(NamedTuple):
    """What some of the inputs say of a fact.

    `words` name those inputs if there is a `value`. Without one, they are a clause that says what is so.
    """

    value: Any
    words: str
    fields: tuple[str, ...] = ()
    error: float = 0.0  # how far the value may be out, beyond the table's tolerance


class Evidence(Submission):
    """A vessel whose weights are added up, with its hull if that can be used."""

    def __init__(self, vessel: Vessel, geometry: "VesselGeometry | None" = None) -> None:
        super().__init__(vessel)
        self.geometry = geometry
        self.per_ton = SMALL_WEIGHTS_PER_TON[vessel.units]
        self.person = (person_weight(vessel) or 0.0) / self.per_ton

    @cached_property
    def cases(self) -> list[Case]:
        return [Case(self, index) for index in range(len(self.vessel.conditions))]

    @cached_property
    def as_typed(self) -> Vessel:
        """The vessel before its weights were added up."""
        light, conditions = self.vessel.lightship, tuple(map(as_submitted, self.vessel.conditions))
        lightship = light.recipe if isinstance(light, BuiltLightship) else light
        return self.vessel.model_copy(update={"lightship": lightship, "conditions": conditions})

    @cached_property
    def built(self) -> list[BuiltCondition]:
        """The conditions that are built from weights."""
        return [each for each in self.vessel.conditions if isinstance(each, BuiltCondition)]

    @cached_property
    def tank_shapes(self) -> dict[str, TankShape]:
        """The shape of each tank that has one, by its name."""
        if self.built:
            return {liquid.tank.name: liquid.shape for each in self.built for liquid in each.liquids}
        shapes = zip(self.vessel.tanks, VesselTanks(self.vessel, LazyHull(self.vessel)).shapes, strict=True)
        return {tank.name: shape for tank, shape in shapes if not isinstance(shape, Unknown)}

    @cached_property
    def unloaded(self) -> dict[int, Unloaded]:
        return unloaded_conditions(self.vessel)

    def places(self, pattern: str, *, as_typed: bool = False) -> Iterator["Place"]:
        """Each place that a path names. A `*` in it stands for every row of a list."""
        rows, star, rest = pattern.partition(".*")
        if not star:
            yield Place(self, pattern, as_typed)
            return
        for index in range(len(value_at(self.as_typed if as_typed else self.vessel, rows) or ())):
            yield from self.places(f"{rows}.{index}{rest}", as_typed=as_typed)


@dataclass(frozen=True)
class Place:
    """One place in the file at which a fact is stated, such as `details.decks.1.vcg`."""

    evidence: Evidence
    path: str
    as_typed: bool = False

    @property
    def vessel(self) -> Vessel:
        return self.evidence.vessel

    @property
    def value(self) -> Any:
        return self._at(self.path)

    @property
    def name(self) -> str:
        """The last part of the path."""
        return self.path.rpartition(".")[2]

    @property
    def index(self) -> int:
        """The number of the first row that the path passes through."""
        return next(int(part) for part in self.path.split(".") if part.isdigit())

    @property
    def row_path(self) -> str:
        """The path of the last row that the path passes through, or ""."""
        parts = self.path.split(".")
        return ".".join(parts[: max((n + 1 for n, part in enumerate(parts) if part.isdigit()), default=0)])

    @property
    def row(self) -> Any:
        row = self._at(self.row_path) if self.row_path else None
        return row if isinstance(row, Model) else None

    @property
    def in_a_condition(self) -> bool:
        return self.path.startswith("conditions.")

    @property
    def condition(self) -> Condition:
        return self.vessel.conditions[self.index]

    @property
    def case(self) -> Case:
        return self.evidence.cases[self.index]

    def _at(self, path: str) -> Any:
        return value_at(self.evidence.as_typed if self.as_typed else self.vessel, path)


Statements = Iterator[Statement]
Source = Callable[[Place], Statements]
"""Reads what some inputs say of the fact at a place. It yields nothing if they are not given."""
