"""The loading plan of a vessel whose conditions are typed, or that had a proof test. Either hides its parts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from stability.assessment.envelope.basis import Basis
from stability.assessment.envelope.bounds import Bounds
from stability.assessment.envelope.centers import person_tons
from stability.assessment.envelope.narrowing import Dial, Settings
from stability.assessment.envelope.stowage import WAIST_HIGH, cargo_kind, deck_height
from stability.core.rounding import up
from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid, one_group_is_slack
from stability.loading.lazy_hull import LazyHull
from stability.loading.tanks import VesselTanks
from stability.loading.unloaded import SAME_WEIGHT
from stability.results.envelope import Bound, LoadingPlan, StowageLimit, Stowed, TankLimit
from stability.vessel.conditions import Condition, Stage
from stability.vessel.tanks import CONSUMABLES, Contents

# A level that is worked out from totals of three decimals is known to no better than this, in percent.
LEVEL_NOISE = 0.3


@dataclass(eq=False)
class TypedPlan:
    """Up to the cargo that was checked at the height checked, with consumables no lower than at arrival."""

    basis: Basis

    @property
    def dials(self) -> list[Dial[Any]]:
        return [self._roomy]

    @cached_property
    def _roomy(self) -> Dial[bool]:
        """Whether the heights are rounded up, and gear may be waist high."""
        return Dial([True, False] if self.basis.reruns_every_rule or self.basis.reserve >= 0.05 else [False])

    def at(self, settings: Settings) -> LoadingPlan:
        vessel, bounds, roomy = self.basis.vessel, Bounds(self.basis.vessel), self._roomy.at(settings)
        stowage = []
        # The cargo that is typed may or may not count what is in the tanks, and taking that off is safe either way.
        liquid = sum(tank.cargo.value for tank in self._tanks if tank.cargo)
        if solid := round(self.basis.cargo - liquid if self.basis.cargo >= liquid else self.basis.cargo, 6):
            vcg, deck = self._cargo_height, deck_height(vessel)
            kind = Stowed.DECK_CARGO if vcg is None else cargo_kind(vcg, deck)
            height = None if vcg is None else bounds.height(vcg, vcg + (0.99 * bounds.step if roomy else 0.0))
            stowage.append(StowageLimit(kind=kind, weight=bounds.tons(solid, outward=False), height=height))
        if self._gear:
            top = self._gear_height + (WAIST_HIGH[vessel.units] / 2 if roomy else 0.0)
            height = bounds.height(top, top) if vessel.by_calculation else None
            weight = bounds.small_weight(self._gear, outward=False)
            stowage.append(StowageLimit(kind=Stowed.GEAR, weight=weight, height=height))
        return LoadingPlan(stowage=tuple(stowage), tanks=self._tanks, one_slack=self._one_slack)

    def added_moment(self, plan: LoadingPlan) -> Callable[[Condition], float]:
        """Gives the vertical moment that the plan's heights could add to a condition's own."""
        gear = cargo_rise = 0.0
        for limit in plan.stowage:
            if limit.height and limit.kind is Stowed.GEAR:
                gear = limit.weight.value * (limit.height.value - self._gear_height)
            elif limit.height and self._cargo_height is not None:
                cargo_rise = limit.height.value - self._cargo_height
        return lambda condition: gear + (condition.cargo or 0.0) * cargo_rise

    @property
    def _gear_height(self) -> float:
        """Where the gear is taken to have been in the conditions: standing on the deck."""
        vessel = self.basis.vessel
        return deck_height(vessel) + WAIST_HIGH[vessel.units] / 2

    @cached_property
    def _cargo_height(self) -> float | None:
        """The cargo's VCG as given, or else as two conditions that differ only in their cargo show it."""
        if (given := self.basis.vessel.details.cargo_vcg) is not None:
            return given
        heights = []
        for first, second in combinations(self.basis.approved, 2):
            cargo = (first.cargo or 0.0) - (second.cargo or 0.0)
            alike = cargo and (first.stage, first.occupied) == (second.stage, second.occupied)
            if alike and first.displacement and second.displacement and first.kg and second.kg:
                moment = first.displacement * first.kg - second.displacement * second.kg
                if abs(first.displacement - second.displacement - cargo) <= SAME_WEIGHT * abs(cargo):
                    heights.append(moment / cargo)
        return min(heights, default=None)

    @property
    def consumables(self) -> Bound | None:
        """The least weight of fuel, water, stores and unlisted ballast, where no tank's level can stand for it."""
        if self._consumed or not self._unlisted or min(self._unlisted) <= 0:
            return None
        # No gauge shows more than three digits of it.
        return Bounds(self.basis.vessel).least_weight(float(f"{min(self._unlisted):.3g}"))

    @property
    def unlisted_ballast(self) -> bool:
        listed = any(tank.contents == Contents.BALLAST for tank in self._tanks)
        return bool(self.basis.vessel.outfit.water_ballast) and not listed

    @property
    def _gear(self) -> float:
        vessel = self.basis.vessel
        return (vessel.details.portable_equipment or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]

    @cached_property
    def _liquids(self) -> list[Liquid]:
        """Each listed tank whose shape is known, full."""
        vessel = self.basis.vessel
        tanks = VesselTanks(vessel, LazyHull(vessel))
        shapes = zip(vessel.tanks, tanks.shapes, strict=True)
        return [tanks.liquid(tank, shape, 1.0) for tank, shape in shapes if not isinstance(shape, Unknown)]

    @property
    def _consumed(self) -> list[Liquid]:
        return [each for each in self._liquids if each.tank.contents in set(CONSUMABLES) - {Contents.SEWAGE}]

    @cached_property
    def _unlisted(self) -> list[float]:
        """What each loaded departure and arrival weighs beyond its lightship, persons, cargo, gear and fixed tanks."""
        vessel, approved = self.basis.vessel, self.basis.approved
        kept = [each for each in self._liquids if each.tank.contents in {Contents.BALLAST, Contents.ROLL_DAMPING}]
        known = (vessel.lightship.weight or 0.0) + self._gear + sum(x.weight * (x.tank.fill or 0) / 100 for x in kept)
        fullest = max((each.persons_aboard or 0 for each in approved), default=0)
        loaded = [
            each for each in approved if each.persons_aboard == fullest and (each.cargo or 0.0) >= self.basis.cargo
        ]
        return [
            round((each.displacement or 0.0) - known - fullest * person_tons(vessel) - (each.cargo or 0.0), 3)
            for each in [each for each in loaded if each.stage in {Stage.DEPARTURE, Stage.ARRIVAL}] or loaded
        ]

    @cached_property
    def _tanks(self) -> tuple[TankLimit, ...]:
        lowest, limits = 0.0, []
        if self._unlisted and (capacity := sum(each.weight for each in self._consumed)):
            # At arrival the tanks held no more than is unaccounted for, nor than is left after the voyage's use.
            left = min(min(self._unlisted), capacity - (max(self._unlisted) - min(self._unlisted)))
            lowest = float(min(max(up(100 * left / capacity - LEVEL_NOISE), 0), 100))
        for liquid in self._liquids:
            tank, cargo = liquid.tank, None
            if tank.contents in CONSUMABLES:
                low, high = 0.0 if tank.contents is Contents.SEWAGE else lowest, 100.0
            elif tank.fill is None:
                continue
            else:
                low = high = tank.fill
            if tank.contents is Contents.CARGO and high:
                cargo = Bounds(self.basis.vessel).tons(liquid.weight * high / 100, outward=True)
            limits.append(TankLimit(name=tank.name, contents=tank.contents, low=low, high=high, cargo=cargo))
        return tuple(limits)

    @cached_property
    def _one_slack(self) -> bool:
        """Whether the typed free surface may be short of that of every tank slack at once."""
        if not self.basis.vessel.by_calculation:
            return False
        consumables = [each for each in self._liquids if each.tank.contents in CONSUMABLES]
        if not consumables:
            return True
        least = min(each.free_surface_moment or 0.0 for each in self.basis.approved)
        several = not one_group_is_slack(consumables, lambda _: True)
        return several and least < sum(each.maximum_moment for each in consumables)
