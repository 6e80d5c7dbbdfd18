"""Weighs and floats any load on the vessel that a letter was issued for."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from stability.assessment.check import dated
from stability.assessment.envelope.flotation import Flotation, flotation
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.assessment.rulebook import scope_of
from stability.loading.building import built
from stability.loading.built import BuiltCondition, as_submitted
from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid
from stability.loading.lazy_hull import LazyHull
from stability.loading.tanks import VesselTanks
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.tanks import Tank
from stability.vessel.weights import Kind, Weight

NAME = "This load"


class LoadCalculator:
    """Works out each slow thing once, and only if a load needs it."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel = dated(vessel, None)

    @cached_property
    def fixed_ballast(self) -> list[Weight]:
        """What stays aboard under any load: the vessel's own, and that of its first condition built from weights."""
        first = next((each.weights for each in self._recipes if each.from_weights), ())
        return [item for item in (*self.vessel.weights, *first) if item.kind is Kind.FIXED_BALLAST]

    @property
    def all_from_weights(self) -> bool:
        return self.vessel.by_calculation and all(each.from_weights for each in self._recipes)

    @cached_property
    def carries_unlisted(self) -> bool:
        """Whether it carries something that a load cannot list, such as spoil, so that only readings show its draft."""
        kind = scope_of(self.vessel).kind
        return bool(kind and kind.fixed_load)

    def filled(self, tank: Tank, fill: float) -> Liquid | None:
        """A tank's contents at a percentage of its volume. None if its shape is not known."""
        shape = self._tanks.shapes[self.vessel.tanks.index(tank)]
        return None if isinstance(shape, Unknown) else self._tanks.liquid(tank, shape, fill / 100)

    def side(self, tank: Tank) -> int | None:
        liquid = self.filled(tank, 0.0)
        return liquid.side if liquid else None

    def weighed(
        self, persons: Mapping[str, int], fills: Mapping[str, float], weights: Sequence[Weight]
    ) -> BuiltCondition:
        """Adds a load up. Its weights take the place of the vessel's own, apart from the fixed ballast."""
        recipe = Condition(name=NAME, persons=dict(persons), fills=dict(fills), from_weights=True)
        changes = {"conditions": (recipe,), "weights": (*self.fixed_ballast, *weights), "tank_loads": ()}
        [condition] = built(self._empty.model_copy(update=changes))[0].conditions
        assert isinstance(condition, BuiltCondition)
        return condition

    def floated(self, condition: Condition, specific_gravity: float) -> Flotation:
        """Floats a condition in any water. Raises NotEvaluableError."""
        # In lighter water she floats as a heavier load with the same center does in her own.
        scale = self.vessel.specific_gravity / specific_gravity
        scaled = {name: scale * (getattr(condition, name) or 0.0) for name in ("displacement", "free_surface_moment")}
        return flotation(self._evaluator, condition.model_copy(update=scaled))

    def heaviest_tabled(self, specific_gravity: float) -> float | None:
        """The greatest displacement in the hydrostatics, in that water."""
        table = self.vessel.hydrostatics
        return max(table.displacement) * specific_gravity / self.vessel.specific_gravity if table else None

    def draft_with(self, aboard: float, specific_gravity: float) -> float:
        """The draft at the marks with so many tons aboard, trimmed as the lightest condition is; or a lower bound."""
        weight, table = self._empty.lightship.weight, self.vessel.hydrostatics
        lightest = min(self._conditions, key=lambda each: each.displacement or 0.0, default=None)
        if weight is None or lightest is None:
            return 0.0
        weight += aboard
        with suppress(NotEvaluableError):
            # Any GM will do, and saves needing a KG.
            return self.floated(lightest.model_copy(update={"displacement": weight, "gm": 1.0}), specific_gravity).draft
        rows = list(zip(table.displacement, table.draft, strict=True)) if table else []
        rows += [(each.displacement, each.draft) for each in self._conditions if each.displacement and each.draft]
        # A hull widens upward, so its draft falls more slowly than its weight does.
        displacement, draft = min(((each, draft) for each, draft in rows if each), default=(weight, 0.0))
        return draft * min(weight * self.vessel.specific_gravity / specific_gravity / displacement, 1.0)

    @cached_property
    def stiffness(self) -> float | None:
        """The greatest product of displacement and GM among the approved conditions."""
        return max(self._stiffnesses(), default=None)

    @cached_property
    def heeling_moments(self) -> tuple[float, float]:
        """The least and the greatest moment to port of the loose weights in an approved condition."""
        loads = [(*self.vessel.weights, *each.weights) for each in self._recipes if each.from_weights]
        moments = [0.0, *map(heeling_moment, loads)]
        return min(moments), max(moments)

    def _stiffnesses(self) -> Iterator[float]:
        for condition in self._conditions:
            try:
                gm: float | None = flotation(self._evaluator, condition).gm
            except NotEvaluableError:
                gm = condition.gm
            if gm and condition.displacement:
                yield condition.displacement * gm

    @property
    def _recipes(self) -> Iterator[Condition]:
        return map(as_submitted, self.vessel.conditions)

    @cached_property
    def _empty(self) -> Vessel:
        """The vessel with its lightship built, and no conditions."""
        return built(self.vessel.model_copy(update={"conditions": ()}))[0]

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        return built(self._empty.model_copy(update={"conditions": self.vessel.conditions}))[0].conditions

    @cached_property
    def _evaluator(self) -> ConditionEvaluator:
        return ConditionEvaluator.of(self._empty)

    @cached_property
    def _tanks(self) -> VesselTanks:
        return VesselTanks(self.vessel, LazyHull(self.vessel))


def heeling_moment(weights: Sequence[Weight]) -> float:
    """The moment to port of the loose weights."""
    return sum(item.weight * (item.tcg or 0.0) for item in weights if item.kind is not Kind.FIXED_BALLAST)
