"""Finds the widest limits under which every load passes, and proves them at their corners."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from stability.assessment.envelope.basis import Basis
from stability.assessment.envelope.bounds import Bounds
from stability.assessment.envelope.corners import DEEPEST, BuiltCorners, Corners, typed_corners
from stability.assessment.envelope.flotation import Flotation
from stability.assessment.envelope.fresh_water import needs_fresh_water
from stability.assessment.envelope.narrowing import Dial, Narrowing, Settings
from stability.assessment.envelope.plans import BuiltPlan, built_plans
from stability.assessment.envelope.reloading import trims
from stability.assessment.envelope.standing_orders import closures_of, sails_of
from stability.assessment.envelope.stowage import deck_height, deck_name
from stability.assessment.envelope.trials import NOT_EVALUABLE, Extreme, Terms, Trials
from stability.assessment.envelope.trim import TrimRange
from stability.assessment.envelope.typed_plan import TypedPlan
from stability.assessment.envelope.waterlines import (
    UPRIGHT,
    afloat,
    as_floated,
    draft_dial,
    lighter_waterlines,
    list_dial,
    waterlines_of,
)
from stability.assessment.evaluator import NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import FRESH_WATER, SEA_WATER, SMALL_WEIGHTS_PER_TON
from stability.loading.building import ConditionFactory
from stability.loading.checked_load import checked_load
from stability.results.envelope import CARGO, Envelope, LoadingPlan, Stowed
from stability.results.limits import Limits

NO_ENVELOPE = (
    "No letter can be issued: however tight its limits, some load within them would not pass. The margins are too thin "
    "for a crew to keep."
)
# Water of another density is allowed if that costs the other limits no more than so many steps.
STEPS_FOR_OTHER_WATER = 3
# With this much margin in reserve, it is allowed though it cannot be checked. At one draft it carries 2.5% less.
RESERVE_FOR_OTHER_WATER = 0.05


class Place(NamedTuple):
    """Names one trial: which load and plan, in which water, at which corner, and whether damaged."""

    service: int
    plan: int
    water: float
    corner: str
    extreme: Extreme
    flooded: bool


def with_envelope(basis: Basis, limits: Limits) -> Limits | None:
    """The limits with their envelope, and with drafts that hold the approved conditions. None if none can be proved."""
    if not basis.vessel.by_calculation:
        return _after_a_proof_test(basis, limits)
    search = _Search(basis, limits)
    if not basis.built:
        return search.proved([search.typed])
    merged, apart = (built_plans(basis, merged=each) for each in (True, False))
    if len(apart) > len(merged) and (
        found := search.proved(merged if basis.proves_loads else apart, last_resort=False)
    ):
        return found
    return search.proved(apart)


def _after_a_proof_test(basis: Basis, limits: Limits) -> Limits:
    """The test is the whole proof, so the limits are the load that was tested, at the freeboard that it had."""
    plan, freeboard = TypedPlan(basis, 0.0), Bounds(basis.vessel).freeboard(limits.freeboard, limits.freeboard)
    envelope = Envelope(
        deck=deck_name(basis.vessel),
        deck_height=None,
        from_weights=False,
        plans=(plan.at({}),),
        trims=(),
        list=UPRIGHT,
        water=(FRESH_WATER, SEA_WATER),
        unlisted_ballast=plan.unlisted_ballast,
        closures=closures_of(basis),
        sails=sails_of(basis),
        not_assessed=("Any load, tank level or trim but that of the test",),
    )
    return limits.revised(envelope=envelope, freeboard_at_marks=freeboard.words)


class _Search:
    """The dials of one vessel's limits, and the trials of what they are set to."""

    def __init__(self, basis: Basis, limits: Limits) -> None:
        self.basis, self.limits, self.loads = basis, limits, (limits, *limits.harsher_loads)
        self.typed = TypedPlan(basis, checked_load(basis.vessel, basis.conditions).cargo)
        self.plans: Sequence[BuiltPlan | TypedPlan] = ()
        self._stated = basis.vessel.specific_gravity
        self._factory = ConditionFactory(basis.vessel)
        self._trials = cache(lambda service, water: Trials(basis, basis.services[service], water))
        self._limits = cache(self._limits_at)
        self._corners = cache(self._corners_of)
        self._beyond_the_data = False

        approved = [list(self._afloat(index)) for index in range(len(self.loads))]
        self._drafts = [draft_dial(basis, self._deepest(index)) for index in range(len(self.loads))]
        self._list = list_dial(basis, (each for floating in approved for each in floating))
        lighter = [each for service in basis.services for each in lighter_waterlines(basis, service)]
        self._trim = TrimRange(basis, [each for floating in approved for each in waterlines_of(floating)], lighter)
        needed = (
            FRESH_WATER if any(needs_fresh_water(each.evaluator.vessel) for each in basis.services) else self._stated
        )
        self._water = Dial([(min(FRESH_WATER, self._stated), max(SEA_WATER, self._stated)), (needed, self._stated)])

    def proved(self, plans: Sequence[BuiltPlan | TypedPlan], *, last_resort: bool = True) -> Limits | None:
        self.plans = plans
        self._limits.cache_clear()
        rounding, *others = zip(*(plan.dials for plan in plans), strict=True)
        dials = [
            *rounding,
            self._list,
            *self._trim.dials,
            *self._drafts,
            *(x for each in others for x in each),
        ]
        narrowing = Narrowing(dials, self._places, self._shortfall)
        self._tightest = narrowing.tightest
        settings = narrowing.from_({self._water: 1}, last_resort=last_resort)
        if settings is None:
            return None
        if (self.basis.proves_loads and not self.basis.has_index) or self.basis.reserve >= RESERVE_FOR_OTHER_WATER:
            any_water = settings | {self._water: 0}
            settings = narrowing.from_(any_water, last_resort=False, most_steps=STEPS_FOR_OTHER_WATER) or settings
        self._limits.cache_clear()
        return self._at(settings)

    def _waters(self, service: int) -> list[float]:
        """The waters in which a load's conditions were approved. The last is the one that its draft is for."""
        fresh = self.basis.reloads and needs_fresh_water(self.basis.services[service].evaluator.vessel)
        return [self._stated, FRESH_WATER] if fresh and (service or self.limits.in_fresh_water) else [self._stated]

    def _afloat(self, service: int) -> Iterator[Flotation]:
        if self.basis.derived:
            yield from as_floated(self.basis.vessel, self.basis.judged)
            return
        for water in self._waters(service):
            yield from afloat(self._trials(service, water).evaluator, self.basis.services[service].approved)

    def _deepest(self, service: int) -> float:
        """The deepest approved draft. A typed condition hides its parts, so it counts only with the whole load."""
        basis, load = self.basis, self.loads[service]
        approved = basis.services[service].approved
        if not basis.built:
            loaded = [each for each in approved if (each.persons_aboard or 0) >= load.persons and not each.crowding]
            approved = [each for each in loaded if (each.cargo or 0.0) <= self.typed.cargo + 1e-6] or loaded or approved
        evaluator = self._trials(service, self._waters(service)[-1]).evaluator
        floating = as_floated(basis.vessel, basis.conditions) if basis.derived else afloat(evaluator, approved)
        return max((each.draft for each in floating), default=load.draft or 0.0)

    def _at(self, settings: Settings) -> Limits:
        return self._limits(frozenset(settings.items()))

    def _limits_at(self, frozen: frozenset[tuple[Dial[Any], int]]) -> Limits:
        basis, vessel, settings = self.basis, self.basis.vessel, dict(frozen)
        plans = tuple(filter(None, (plan.at(settings) for plan in self.plans)))
        envelope = Envelope(
            deck=deck_name(vessel),
            deck_height=deck_height(vessel),
            from_weights=bool(basis.built),
            plans=plans,
            trims=self._trim.at(settings),
            list=self._list.at(settings),
            water=self._water.at(settings),
            consumables=None if basis.built else self.typed.consumables,
            unlisted_ballast=not basis.built and self.typed.unlisted_ballast,
            closures=closures_of(basis),
            sails=sails_of(basis),
            not_assessed=tuple(self._not_assessed(plans[0], self._water.at(settings))),
        )
        changes = []
        for dial in self._drafts:
            draft, freeboard = dial.at(settings)
            figures = {"draft": draft.value, "freeboard": freeboard.value, "cargo": max(map(_cargo, plans))}
            changes.append(figures | {"draft_at_marks": draft.words, "freeboard_at_marks": freeboard.words})
        harsher = tuple(load.model_copy(update=new) for load, new in zip(self.loads[1:], changes[1:], strict=True))
        gear = max(
            (each.weight.value for plan in plans for each in plan.stowage if each.kind is Stowed.GEAR), default=0
        )
        equipment = down(gear * SMALL_WEIGHTS_PER_TON[vessel.units])
        return self.limits.revised(**changes[0], harsher_loads=harsher, envelope=envelope, portable_equipment=equipment)

    def _not_assessed(self, plan: LoadingPlan, water: tuple[float, float]) -> Iterator[str]:
        basis = self.basis
        if not basis.proves_trim:
            yield "Any trim but that of the approved conditions, for which margin is held in reserve"
        if basis.damage_is_fixed and not basis.derived:
            yield "Damage under any load but the approved conditions"
        if (basis.has_index or not basis.proves_loads) and water[0] < water[1]:
            yield "Water of any density but that of the calculations"
        if not basis.built and any(each.kind is Stowed.GEAR for each in plan.stowage):
            yield "The place of portable equipment in the approved conditions"
        if any(each.height is None for each in plan.stowage):
            yield "The height of the cargo"
        if self._beyond_the_data:
            yield "Loads that the submitted figures do not reach"

    def _corners_of(self, service: int, plan: LoadingPlan) -> Corners:
        basis = self.basis
        if basis.derived:
            return {}
        if not (basis.built and basis.reloads):
            # A built plan that cannot be tried at another weight keeps the approved heights, and so raises nothing.
            return typed_corners(basis.services[service], self.typed, LoadingPlan() if basis.built else plan)
        return BuiltCorners(basis, self._factory, self.loads[service], plan).corners()

    def _places(self, settings: Settings) -> Iterator[Place]:
        basis, envelope = self.basis, self._envelope(settings)
        ends = (False, True) if basis.reloads and trims(basis.evaluator) else (False,)
        sides = (False,) if basis.symmetric else (False, True)
        waters = dict.fromkeys([self._stated, *envelope.water] if basis.reloads else [self._stated])
        for flooded, water, service in product((False, True), waters, range(len(self.loads))):
            if flooded and not basis.services[service].evaluator.refloods:
                continue
            for number, plan in enumerate(self.plans):
                for name, corners in self._corners_at(settings, service, plan).items():
                    if not flooded or not corners or any(each.governs for each in corners):
                        for end, side in product(ends, sides):
                            yield Place(service, number, water, name, Extreme(end, side), flooded)

    def _corners_at(self, settings: Settings, service: int, plan: BuiltPlan | TypedPlan) -> Corners:
        """A plan's corners. If they cannot even be added up, it has a deepest one with no loads, which cannot pass."""
        try:
            return self._corners(service, limits) if (limits := plan.at(settings)) else {}
        except NotEvaluableError:
            return {DEEPEST: []}

    def _shortfall(self, settings: Settings, place: Place) -> float:
        shortfall = self._judged(settings, place)
        tightest = all(settings.get(dial, 0) >= index for dial, index in self._tightest.items())
        if shortfall == NOT_EVALUABLE and tightest and place.water in self._waters(place.service):
            # These are the loads of the approved conditions, less persons or cargo, and the check has referred them.
            self._beyond_the_data = True
            return 0.0
        return shortfall

    def _judged(self, settings: Settings, place: Place) -> float:
        limits, corners = self._at(settings), self._corners_at(settings, place.service, self.plans[place.plan])
        if corners == {DEEPEST: []}:
            return NOT_EVALUABLE
        draft = (limits, *limits.harsher_loads)[place.service].draft or 0.0
        terms, worst = Terms(self._envelope(settings), draft, self._trim.reserve(settings)), 0.0
        for corner in corners.get(place.corner, ()):
            at_the_draft = place.corner == DEEPEST and self._reaches_the_draft(corner.condition.displacement, place)
            try:
                trials = self._trials(place.service, place.water)
                found = trials.shortfall(corner, place.extreme, terms, at_the_draft=at_the_draft, flooded=place.flooded)
            except NotEvaluableError:
                found = NOT_EVALUABLE
            worst = max(worst, found)
        return worst

    def _reaches_the_draft(self, weight: float | None, place: Place) -> bool:
        """Whether a plan's deepest load is one that sets the limit on draft, and so must be tried right at it."""
        approved = self.basis.services[place.service].approved
        heaviest = max(each.displacement or 0.0 for each in approved)
        in_its_water = place.water <= self._waters(place.service)[-1]
        return self.basis.reloads and in_its_water and (not self.basis.built or (weight or 0.0) >= heaviest - 1e-6)

    def _envelope(self, settings: Settings) -> Envelope:
        envelope = self._at(settings).envelope
        assert envelope is not None
        return envelope


def _cargo(plan: LoadingPlan) -> float:
    solid = sum(each.weight.value for each in plan.stowage if each.kind in CARGO)
    return up(1000 * (solid + sum(tank.cargo.value for tank in plan.tanks if tank.cargo))) / 1000
