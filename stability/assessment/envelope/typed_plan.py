"""The loading plan of a vessel whose conditions are typed, or that had a proof test. Either hides its parts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from stability.assessment.envelope.basis import Basis
from stability.assessment.envelope.bounds import Bounds
from stability.assessment.envelope.centers import centers_mismatch, person_tons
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
# Weight that the listed tanks cannot hold is taken for crew's effects and rounding, up to this share of the whole.
UNNOTICED = 0.005
IN_STEP = (None, 20.0, 10.0, 5.0, 2.0, 0.0)  # percentage points
# Where damage cannot be checked again, this much reserve earns a rise in KG of this share of the depth.
SOME_RESERVE, SLIGHT_RISE = 0.05, 0.002


@dataclass(eq=False)
class TypedPlan:
    """Up to the cargo that was checked at the height checked, with consumables no lower than at arrival."""

    basis: Basis

    @property
    def dials(self) -> list[Dial[Any]]:
        return [self._roomy, self._in_step]

    @cached_property
    def _roomy(self) -> Dial[bool]:
        """Whether the heights are rounded up, and gear may be waist high."""
        return Dial([True, False] if self.basis.reruns_every_rule or self.basis.reserve >= SOME_RESERVE else [False])

    @cached_property
    def _in_step(self) -> Dial[float | None]:
        """How far the tanks may be used out of step. The conditions show them only in step."""
        basis, vessel = self.basis, self.basis.vessel
        if not vessel.by_calculation or self._moment_out_of_step(None) < 1e-9:
            return Dial([None])
        if basis.reruns_every_rule:
            return Dial(IN_STEP)
        slight = SLIGHT_RISE * (vessel.vessel.depth or 0.0) * (vessel.lightship.weight or 0.0)
        most = slight if basis.reserve >= SOME_RESERVE else 0.0
        return Dial([each for each in IN_STEP if self._moment_out_of_step(each) <= most])

    def _moment_out_of_step(self, points: float | None) -> float:
        """The most vertical moment that is added by having the high tanks fuller and the low ones emptier."""
        if not (capacity := sum(each.weight for each in self._consumed)):
            return 0.0
        middle = sum(each.weight * each.shape.full.vcg for each in self._consumed) / capacity
        share = min((100 - self._lowest) / 2, 100 if points is None else points) / 100
        return share * sum(each.weight * abs(each.shape.full.vcg - middle) for each in self._consumed)

    def at(self, settings: Settings) -> LoadingPlan:
        vessel, bounds, roomy = self.basis.vessel, Bounds(self.basis.vessel), self._roomy.at(settings)
        stowage = []
        # The cargo that is typed may or may not count what is in the tanks, and taking that off is safe either way.
        in_tanks = [each for each in self._liquids if each.tank.contents is Contents.CARGO]
        liquid = sum(each.weight * (each.tank.fill or 0.0) / 100 for each in in_tanks)
        if solid := round(
            self.basis.cargo - liquid if self.basis.cargo >= liquid else self.basis.cargo, 3 if liquid else 6
        ):
            vcg, deck = self._cargo_height, deck_height(vessel)
            kind = Stowed.DECK_CARGO if vcg is None else cargo_kind(vcg, deck)
            height = None if vcg is None else bounds.height(vcg, vcg + (0.99 * bounds.step if roomy else 0.0))
            stowage.append(StowageLimit(kind=kind, weight=bounds.tons(solid, outward=False), height=height))
        if self._gear:
            top = self._gear_height + (WAIST_HIGH[vessel.units] / 2 if roomy else 0.0)
            height = bounds.height(top, top) if vessel.by_calculation else None
            weight = bounds.small_weight(self._gear, outward=False)
            stowage.append(StowageLimit(kind=Stowed.GEAR, weight=weight, height=height))
        tanks, in_step = self._tanks, self._in_step.at(settings)
        if in_step is not None:
            consumed, voyage = {each.tank.name for each in self._consumed}, {"voyage": (100.0, self._lowest)}
            tanks = tuple(each.model_copy(update=voyage) if each.name in consumed else each for each in tanks)
        return LoadingPlan(stowage=tuple(stowage), tanks=tanks, one_slack=self._one_slack, in_step=in_step)

    def added_moment(self, plan: LoadingPlan) -> Callable[[Condition], float]:
        """Gives the vertical moment that the plan's heights and tanks could add to a condition's own."""
        gear = cargo_rise = 0.0
        for limit in plan.stowage:
            if limit.height and limit.kind is Stowed.GEAR:
                gear = limit.weight.value * (limit.height.value - self._gear_height)
            elif limit.height and self._cargo_height is not None:
                cargo_rise = limit.height.value - self._cargo_height
        tanks = self._moment_out_of_step(plan.in_step)
        return lambda condition: gear + tanks + (condition.cargo or 0.0) * cargo_rise

    @property
    def _gear_height(self) -> float:
        """Where the gear is taken to have been in the conditions: standing on the deck."""
        vessel = self.basis.vessel
        return deck_height(vessel) + WAIST_HIGH[vessel.units] / 2

    @cached_property
    def _cargo_height(self) -> float | None:
        """The cargo's VCG as given, or else as a condition with it and the same without it show it.

        One that the conditions contradict is not known, even if the reviewer accepts the conditions.
        """
        if (given := self.basis.vessel.details.cargo_vcg) is not None:
            return None if centers_mismatch(self.basis.vessel) else given
        heights = []
        for first, second in combinations(self.basis.approved, 2):
            cargo = (first.cargo or 0.0) - (second.cargo or 0.0)
            alike = bool(first.cargo) != bool(second.cargo) and (first.stage, first.occupied) == (
                second.stage,
                second.occupied,
            )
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
        vessel = self.basis.vessel
        ballast = {tank.name for tank in vessel.tanks if tank.contents is Contents.BALLAST}
        return bool(ballast - {tank.name for tank in self._tanks}) if ballast else bool(vessel.outfit.water_ballast)

    @property
    def hidden_weight(self) -> Bound | None:
        """What the conditions hold beyond all that the file lists, though it lists tanks."""
        return (
            Bounds(self.basis.vessel).least_weight(float(f"{self._unexplained:.3g}")) if self._unexplained > 0 else None
        )

    @cached_property
    def _unexplained(self) -> float:
        """By how much the conditions are heavier than full tanks explain, or lighter than empty ones; or else 0."""
        if not self._unlisted:
            return 0.0
        capacity = sum(each.weight for each in self._liquids if each.tank.contents in CONSUMABLES)
        over = max(max(self._unlisted) - capacity, 0.0) if self._consumed else 0.0
        # The gear that is asked for need not all have been aboard, so that much may be missing.
        off = over or min(min(self._unlisted) + self._gear, 0.0)
        heaviest = max(each.displacement or 0.0 for each in self.basis.approved)
        return off if abs(off) > UNNOTICED * heaviest else 0.0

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
    def _lowest(self) -> float:
        """The most that the tanks can have held at arrival: what is unaccounted for, or is left after the voyage."""
        if not (self._unlisted and (capacity := sum(each.weight for each in self._consumed))):
            return 0.0
        left = min(min(self._unlisted), capacity - (max(self._unlisted) - min(self._unlisted)))
        return float(min(max(up(100 * left / capacity - LEVEL_NOISE), 0), 100))

    @cached_property
    def _tanks(self) -> tuple[TankLimit, ...]:
        """The tanks whose levels are known. A usual fill of ballast is not, if the conditions' weights belie it."""
        limits = []
        for liquid in self._liquids:
            tank, cargo = liquid.tank, None
            if tank.contents in CONSUMABLES:
                low, high = 0.0 if tank.contents is Contents.SEWAGE else self._lowest, 100.0
            elif tank.fill is None or (tank.contents is Contents.BALLAST and self._belies(tank.fill)):
                continue
            else:
                low = high = tank.fill
            if tank.contents is Contents.CARGO and high:
                cargo = Bounds(self.basis.vessel).tons(liquid.weight * high / 100, outward=True)
            limits.append(TankLimit(name=tank.name, contents=tank.contents, low=low, high=high, cargo=cargo))
        return tuple(limits)

    def _belies(self, fill: float) -> bool:
        """Whether the weight that is unexplained could be ballast over this fill, or the lack of it."""
        return fill < 100 if self._unexplained > 0 else self._unexplained < 0 < fill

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
