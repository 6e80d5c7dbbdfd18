"""Tries a load of any weight and KG at the trims, list and waters that a letter allows."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from stability.assessment.envelope.basis import Basis, CheckedService
from stability.assessment.envelope.centers import person_tons
from stability.assessment.envelope.corners import Corner
from stability.assessment.envelope.placing import weight_at
from stability.assessment.envelope.reloading import carried, require_variable, trims
from stability.assessment.envelope.trials import NOISE, Extreme, Terms, Trials
from stability.assessment.evaluator import OWN_LOAD_ONLY, ConditionEvaluator, Floated, NotEvaluableError
from stability.core.rounding import up
from stability.loading.built import BuiltCondition
from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid, damage_moment, intact_moments
from stability.results.envelope import Envelope
from stability.results.findings import Finding, Outcome, counted
from stability.results.limits import Load
from stability.results.report import Report
from stability.results.solved import KgLimit
from stability.solving.curve import weight_of
from stability.solving.heights import KgSearch
from stability.solving.search import Cases, SearchResult, TrialResult
from stability.solving.study import Study
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

TRIM_SHARES = (0.0, 1.0, 0.5)  # of the way from the limit by the stern to that by the bow
SAME_WEIGHT = 0.0005  # the share by which rounding may make a sheet's displacement differ from its condition's
STEP = 0.0001  # of KG; so fine because a letter's limits may leave an approved condition almost no margin
KEPT_OF_THE_MARGIN = 0.9  # the most of an approved condition's margin that is held in reserve
CROWDED = "The crowded conditions hold only for the loads that were submitted."


@dataclass(frozen=True)
class Operation:
    """What one curve is for. `change` gives the vessel its route, lifts, ice and stack of deck cargo."""

    load: Load
    waters: Sequence[float]  # the specific gravities at the ends of the range
    change: Callable[[Vessel], Vessel]
    # The displacement and corrected KG of each approved condition, if the curve must hold them.
    approved: Sequence[tuple[float, float]] = ()


class Place(NamedTuple):
    """Where in a letter's limits a load is tried."""

    water: float
    trim_share: float
    to_port: bool


def basis_for_curves(evaluator: ConditionEvaluator, report: Report) -> Basis:
    """What the curves of a vessel rest on. Raises NotEvaluableError if no other load can be proved."""
    vessel = evaluator.vessel
    require_variable(evaluator)
    # A failure that a reviewer excuses is excused in its own condition, and not along a whole curve.
    findings = [each for each in counted(report.findings) if each.outcome is Outcome.PASS or _is_only_referred(each)]
    afloat = [evaluator.submitted(each.name).for_limits for each in vessel.conditions]
    service = CheckedService(evaluator, vessel.conditions, tried=(), emptied=(), in_fresh_water=False)
    basis = Basis([service], afloat, afloat, findings, report.damage)
    if basis.damage_is_fixed:
        raise NotEvaluableError(OWN_LOAD_ONLY)
    if not basis.reruns_every_rule:
        raise NotEvaluableError(CROWDED)
    for condition in basis.approved:
        carried(evaluator, condition, condition)
    return basis


def _is_only_referred(finding: Finding) -> bool:
    """Whether it is referred, and falls short of nothing. A rule with alternatives has only a relative margin."""
    return finding.outcome is Outcome.REFER and min(finding.margin or 0.0, finding.relative_margin or 0.0) >= 0


class _OperationStudy(Study):
    """Trials in one service and one water, judged as the envelope's are. It has no limit on time."""

    def __init__(self, trials: Trials, report: Report, envelope: Envelope, operation: Operation) -> None:
        self.evaluator = trials.evaluator.with_vessel(operation.change(trials.evaluator.vessel))
        super().__init__(self.evaluator.vessel, effort=math.inf)
        self.trials, self.report, self.in_fresh_water, self.envelope = trials, report, None, envelope
        self.reserve = 0.0

    def tried(self, judge: Callable[[], Iterable[Finding]]) -> TrialResult:
        return super().tried(lambda: map(self._less_reserve, judge()))

    def _less_reserve(self, finding: Finding) -> Finding:
        holds, margin = self.trials.margin_of(finding) >= self.reserve, finding.relative_margin
        if holds == finding.is_met and not (self.reserve and margin):
            return finding
        outcome = Outcome.PASS if holds else Outcome.FAIL if finding.is_met else finding.outcome
        return finding.but(outcome=outcome, relative_margin=margin and margin - self.reserve)

    def beyond_intact(self, evaluator: ConditionEvaluator, floated: Floated, cases: Cases = None) -> list[Finding]:
        judge = super().beyond_intact
        return [finding for each in self._with_tanks for finding in judge(each, floated, cases)]

    @cached_property
    def _with_tanks(self) -> list[ConditionEvaluator]:
        """An evaluator for the tanks that can be breached at their fullest, and one for them at their emptiest."""
        vessel, weights = self.evaluator.vessel, dict[str, list[float]]()
        for row in vessel.tank_loads:
            weights.setdefault(row.tank, []).append(row.weight)
        for limit in (tank for plan in self.envelope.plans for tank in plan.tanks if tank.name in weights):
            weights[limit.name].append(max(weights[limit.name]) * limit.low / 100)
        variants = (
            tuple(row.model_copy(update={"weight": end(weights[row.tank])}) for row in vessel.tank_loads)
            for end in (max, min)
        )
        changed = (vessel.model_copy(update={"tank_loads": rows}) for rows in dict.fromkeys(variants))
        return [self.evaluator.with_vessel(each) for each in changed]


class PlacedSearch(KgSearch):
    """A search in which G is moved at each height, to keep the trim and the list of one place."""

    def __init__(
        self, study: _OperationStudy, base: Condition, kg: float, afloat: Callable[[Condition], Floated]
    ) -> None:
        """It starts at the step that covers `kg`, which is corrected for free surface."""
        self._afloat, self._rise = afloat, up(base.free_surface_rise / STEP)
        base = base.model_copy(update={"free_surface_moment": self._rise * STEP * weight_of(base)})
        super().__init__(study, base, STEP, max(up(kg / STEP) - self._rise, 1) * STEP)

    def _floated(self, steps: int) -> Floated:
        return self._afloat(self.at(steps))

    def point(self, weight: float, results: tuple[SearchResult, SearchResult]) -> KgLimit:
        """What a search found by all the rules, as a point of the curve."""
        _, whole = results
        corrected = whole.step and round((whole.step + self._rise) * self.step, 6)
        return KgLimit(**whole.bound, displacement=weight, max_kg=corrected)


class OperatingTrials:
    """Makes the loads of one operation at any weight, and tries them at each place."""

    def __init__(self, basis: Basis, report: Report, envelope: Envelope, operation: Operation) -> None:
        self._basis, self._report, self._envelope, self.operation = basis, report, envelope, operation
        self._known = sorted(basis.approved, key=weight_of)
        self.bases, self.holds = cache(self._make_bases), cache(self._try)
        self.reserve = 0.0

    def keep_reserve(self) -> None:
        """Keeps a margin in hand from now on where the effect of trim cannot be calculated, as the letter does."""
        margins = [self._basis.reserve / KEPT_OF_THE_MARGIN]
        for (weight, kg), place in product(self.operation.approved if self._basis.reserve else (), self.places):
            with suppress(NotEvaluableError):
                for search in self.searches(weight, kg, place):
                    findings = search.in_full(search.start, None).findings
                    margins += map(self._studies[place.water].trials.margin_of, findings)
        self.reserve = KEPT_OF_THE_MARGIN * max(min(margins), 0.0)
        for study in self._studies.values():
            study.reserve = self.reserve

    @cached_property
    def _studies(self) -> dict[float, _OperationStudy]:
        trials = (Trials(self._basis, self._basis.services[0], water) for water in self.operation.waters)
        return {each.water: _OperationStudy(each, self._report, self._envelope, self.operation) for each in trials}

    @cached_property
    def places(self) -> list[Place]:
        has_range = any(row.aft.value < row.forward.value for row in self._envelope.trims)
        shares = TRIM_SHARES if has_range and trims(self._basis.evaluator) else TRIM_SHARES[:1]
        one_side = self._basis.mirrored and not any(lift.y for lift in self.operation.change(self._basis.vessel).lifts)
        sides = (False,) if one_side or self._envelope.list.value < NOISE else (False, True)
        return [Place(*each) for each in product(self._studies, shares, sides)]

    def weight_range(self) -> tuple[float, float]:
        """The lightship, and the most that floats within the limit on draft in the densest water."""
        draft, heaviest = self.operation.load.draft or 0.0, self._known[-1]
        like = heaviest.model_copy(update={"gm": None, "righting_arms": None})
        evaluator, (aft, forward) = self._studies[max(self._studies)].evaluator, self._envelope.trim_range(draft)
        weights = []
        for share in TRIM_SHARES:
            with suppress(NotEvaluableError):
                weights.append(weight_at(evaluator, like, draft, aft + share * (forward - aft)))
        most = max([*(weights or [weight_of(heaviest)]), *(weight for weight, _ in self.operation.approved)])
        least = min(self._basis.vessel.lightship.weight or math.inf, weight_of(self._known[0]))
        return least, most

    def _try(self, weight: float, kg: float, place: Place) -> bool:
        """Whether a KG passes at one place, with the damage cases that are likely to govern."""
        try:
            searches = self.searches(weight, kg, place)
            return all(search.in_full(search.start, search.study.thinnest_cases or None).holds for search in searches)
        except NotEvaluableError:
            return False

    def searches(self, weight: float, kg: float, place: Place) -> Iterator[PlacedSearch]:
        study, extreme = self._studies[place.water], Extreme(by_the_bow=False, to_port=place.to_port)
        terms = Terms(_at_one_trim(self._envelope, place.trim_share), self.operation.load.draft or 0.0, study.reserve)
        for base in self.bases(weight):
            # Trials keep all that they float, so each search has its own.
            trials = Trials(self._basis, study.trials.service, place.water, self.operation.change)

            def afloat(condition: Condition, trials: Trials = trials) -> Floated:
                return trials.afloat(Corner(condition), extreme, terms, is_deepest=False)

            yield PlacedSearch(study, base, kg, afloat)

    def _make_bases(self, weight: float) -> list[Condition]:
        """The load at one weight. It takes its typed figures from the next heavier condition.

        Typed windage may hold cargo, so a condition with more cargo gives a second load.
        """
        nearest = next((x for x in self._known if weight_of(x) * (1 + SAME_WEIGHT) >= weight), self._known[-1])
        laden = max(self._known, key=lambda each: (each.cargo or 0.0, -abs(weight_of(each) - weight)))
        bases = [nearest, laden] if laden.wind_area and (laden.cargo or 0.0) > (nearest.cargo or 0.0) else [nearest]
        if weight <= weight_of(nearest) * (1 + SAME_WEIGHT):
            weight = min(weight, weight_of(nearest))
        changes = {"displacement": weight, "persons": self._persons(weight), "gm": None, "righting_arms": None}
        return [self._with_slack_tanks(each.model_copy(update=changes)) for each in bases]

    def _with_slack_tanks(self, condition: Condition) -> Condition:
        """A built condition with its tanks as near half full as they may be, where their liquid shifts furthest.

        Its corrected KG is what is searched, so only the free surface changes.
        """
        if not (isinstance(condition, BuiltCondition) and condition.summed):
            return condition
        levels: dict[str, list[float]] = {}
        for tank in (tank for plan in self._envelope.plans for tank in plan.tanks if tank.slack):
            levels.setdefault(tank.name, []).extend([tank.low / 100, tank.high / 100])
        room = max(weight_of(condition) - (self._basis.vessel.lightship.weight or 0.0), 0.0)
        half = min(0.5, room / (sum(replace(each, share=1.0).weight for each in condition.liquids) or 1.0))

        def slack(liquid: Liquid) -> Liquid:
            ends = levels.get(liquid.tank.name, [liquid.share])
            share = float(np.clip(half, min(ends), max(ends)))
            level = liquid.shape.level(share) if share else None
            return liquid if isinstance(level, Unknown) else replace(liquid, share=share, level=level)

        liquids, unlisted = tuple(map(slack, condition.liquids)), condition.free_surface_moment or 0.0
        unlisted -= condition.summed.free_surface_moment or 0.0
        moment = sum(each.moment for each in intact_moments(liquids).values())
        changes = {"free_surface_moment": moment + unlisted, "damage_moment": damage_moment(liquids) + unlisted}
        return condition.model_copy(update=changes | {"liquids": liquids})

    def _persons(self, weight: float) -> dict[str, int]:
        """Everyone, from the highest deck down; or as many as that weight can hold besides the lightship."""
        vessel, load = self._basis.vessel, self.operation.load
        room = up((weight - (vessel.lightship.weight or 0.0)) / person_tons(vessel))
        left, persons = min(load.persons, max(room, load.crew)), {}
        for deck in reversed(load.decks):
            persons[deck.name] = min(deck.persons, left)
            left -= persons[deck.name]
        return persons


def _at_one_trim(envelope: Envelope, share: float) -> Envelope:
    """The envelope with both its limits on trim moved to a share of the way between them."""
    rows = []
    for row in envelope.trims:
        bound = row.aft.model_copy(update={"value": row.aft.value + share * (row.forward.value - row.aft.value)})
        rows.append(row.model_copy(update={"aft": bound, "forward": bound}))
    return envelope.model_copy(update={"trims": tuple(rows)})
