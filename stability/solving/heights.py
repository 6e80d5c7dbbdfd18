"""The maximum KG and required GM, for each condition and over the range of displacement."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from stability.assessment.envelope.fresh_water import refloated
from stability.assessment.envelope.reloading import Mass, raised, reloaded, require_variable
from stability.assessment.evaluator import ConditionEvaluator, Floated, NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import LENGTH, Printed
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.results.solved import ConditionLimit, KgLimit
from stability.solving.search import SearchResult, Trial, TrialResult, highest, narrowed
from stability.solving.study import Study
from stability.vessel.conditions import Condition

FINE_STEP, CURVE_STEP = Printed(0.001, 0.0005), Printed(0.02, 0.01)
CURVE_POINTS, CURVE_POINTS_FLOODED = 20, 7
CURVE_OVERHANG = 0.03  # of the displacement, past the lightest and the heaviest condition
# A limit is tried at so many equal steps below it: down to the condition's own KG, and by this share at least.
STEPS_BELOW, SHARE_BELOW = 2, 0.1


class _KgSearch:
    """Searches for the maximum KG at one displacement. G stands a whole number of steps above the baseline."""

    def __init__(self, study: Study, base: Condition, step: float, near: float | None = None) -> None:
        self.study, self.evaluator, self.base, self.step = study, study.evaluator, base, step
        self.floated, self.refloated = cache(self._floated), cache(self._refloated)
        self.fresh = study.in_fresh_water
        self.fresh_base = refloated(self.evaluator, base) if self.fresh else base
        self.own = base.kg or 0.0
        self.start = max(1, round((near or self.own) / step))
        first = self.evaluator.floated(base) if base.kg is None else self.floated(self.start)
        floated = first.judged[-1]
        if isinstance(floated.gm, Unknown):
            raise NotEvaluableError(TrialResult(self.evaluator.intact(first.judged)).in_words)
        self.has_km = base.kg is not None or not isinstance(floated.km, Unknown)
        if base.kg is None:
            # With GM alone, heights count from a stand-in for the baseline, one beam under G.
            depth = self.evaluator.vessel.vessel.beam or 10 * abs(floated.gm) + 1
            self.own = depth if isinstance(floated.km, Unknown) else floated.km - floated.gm - base.free_surface_rise
            self.start = round(self.own / step)
        self.top = self.start + up(min(a.gm for a in first.judged if isinstance(a.gm, float)) / step) + 1

    def at(self, steps: int) -> Condition:
        return raised(self.base, steps * self.step - self.own)

    def kg(self, steps: int | None) -> float | None:
        return round(steps * self.step, 6) if steps is not None and self.has_km else None

    def gm(self, steps: int | None) -> float | None:
        return None if steps is None else min(a.gm for a in self.floated(steps).judged if isinstance(a.gm, float))

    def _floated(self, steps: int) -> Floated:
        return self.evaluator.floated(self.at(steps))

    def _refloated(self, steps: int) -> Floated:
        assert self.fresh is not None
        return self.fresh.floated(raised(self.fresh_base, steps * self.step - self.own))

    def _in_both_waters(self, steps: int, judge: Callable[[ConditionEvaluator, Floated], list[Finding]]) -> TrialResult:
        """Judges one height, in fresh water too if the check does. What is not known there limits nothing."""

        def findings() -> Iterator[Finding]:
            yield from judge(self.evaluator, self.floated(steps))
            if self.fresh:
                with suppress(NotEvaluableError):
                    found = judge(self.fresh, self.refloated(steps))
                    yield from (each for each in found if each.outcome is not Outcome.INCOMPLETE)

        return self.study.tried(findings)

    def roughly(self, steps: int) -> TrialResult:
        """A quick trial on the first trial's curve, corrected for KG. It leaves out only what KG does to the trim."""
        rise = (steps - self.start) * self.step
        return self._in_both_waters(
            self.start, lambda water, floated: water.intact(each.with_g_raised(rise) for each in floated.judged)
        )

    def intact(self, steps: int) -> TrialResult:
        return self._in_both_waters(steps, lambda water, floated: water.intact(floated.judged))

    def intact_and_damaged(self, steps: int) -> TrialResult:
        def judge(water: ConditionEvaluator, floated: Floated) -> list[Finding]:
            floods = water is self.evaluator or water.refloods
            return water.intact(floated.judged) + (water.damaged(floated) if floods else [])

        return self._in_both_waters(steps, judge)

    def solve(self, *, exact: bool) -> tuple[SearchResult, SearchResult]:
        """The maximum KG by the intact rules, and by all the rules.

        Unless `exact`, the step past the limit is only tried roughly.
        """
        stride = max(1, self.top // 20)
        found = highest(self.roughly, 1, self.top, self.start, stride if exact else 1)
        if exact and found.step is not None:
            found = highest(self.intact, 1, self.top, found.step)
        elif found.step != self.start:
            found = narrowed(found, self.intact, 1)
        intact = self._all_the_way_down(found, self.intact if exact else self.roughly, self.intact, STEPS_BELOW)
        if intact.step is None or not self.evaluator.floods or self.base.crowding or self.study.intact_only:
            return intact, intact
        if (first := self.intact_and_damaged(intact.step)).why:
            return intact, SearchResult(None, first)
        intact_and_damaged = cache(lambda steps: first if steps == intact.step else self.intact_and_damaged(steps))
        return intact, self._all_the_way_down(
            narrowed(intact, intact_and_damaged, 1, stride), intact_and_damaged, intact_and_damaged, int(exact)
        )

    def _all_the_way_down(self, found: SearchResult, sample: Trial, trial: Trial, count: int) -> SearchResult:
        """Tries lower heights too.

        A rule with alternatives can pass at one height and fail at a lower. The limit then lies below that.
        """
        while found.step is not None and count:
            lowest = max(1, min(down(self.own / self.step), down(found.step * (1 - SHARE_BELOW))))
            below = (round(steps) for steps in np.linspace(lowest, found.step, count + 1)[:-1])
            missed = next(((steps, tried) for steps in below if not (tried := sample(steps)).holds), None)
            if missed is None:
                break
            found = highest(trial, 1, missed[0] - 1, missed[0] - 1, max(1, self.top // 20), missed[1])
        return found

    def limit(self, intact: SearchResult, whole: SearchResult) -> dict[str, Any]:
        return {
            **whole.bound,
            "displacement": self.base.displacement,
            "max_kg": self.kg(whole.step),
            "least_gm": self.gm(whole.step),
            "intact_max_kg": self.kg(intact.step) if self.evaluator.floods else None,
        }


def condition_limits(study: Study) -> tuple[ConditionLimit, ...]:
    """The maximum KG and required GM of each condition, each confirmed by the full check."""
    limits, trials = {}, {}
    for given in study.built.conditions:
        own = [each for each in study.report.conditions if each.name == given.name]
        fields: dict[str, Any] = {"name": given.name, "displacement": given.displacement, "kg": given.kg}
        fields |= {
            "gm": min((c.gm for c in own if c.gm is not None), default=None),
            "free_surface_rise": given.free_surface_rise,
        }
        try:
            height = _KgSearch(study, given, FINE_STEP[study.vessel.units])
            intact, whole = height.solve(exact=True)
            fields |= height.limit(intact, whole) | {"kg": height.own if height.has_km else None}
            if whole.step is not None:
                trials[given.name] = height.at(whole.step)
                if not height.has_km:
                    fields["reason"] = f"With no KM, only GM is known. {fields['reason']}".strip()
        except NotEvaluableError as why:
            fields["reason"] = str(why)
        limits[given.name] = ConditionLimit(**fields)
    confirmed = study.confirm(list(trials.values())) if trials else {}
    for name, findings in confirmed.items():
        if not (tried := TrialResult(findings)).holds:
            reason = f"The full check does not confirm the KG that was found. {tried.in_words}"
            unproved = dict.fromkeys(("max_kg", "least_gm", "governing", "set_by"))
            limits[name] = limits[name].model_copy(update={**unproved, "reason": reason})
    return tuple(limits.values())


def limit_curve(study: Study) -> tuple[tuple[KgLimit, ...], str]:
    """The maximum KG over displacement, with everyone aboard and free surface in the KG; or none, and why."""
    try:
        require_variable(study.evaluator)
    except NotEvaluableError as why:
        return (), str(why)
    evaluator, everyone = study.evaluator, _fullest(study)
    known = [c for c in evaluator.vessel.conditions if c.displacement and c.kg and not c.crowding]
    if not known:
        return (), "No condition gives its displacement and KG."
    known.sort(key=lambda condition: condition.displacement or 0.0)
    weights = np.array([condition.displacement for condition in known])
    count = CURVE_POINTS_FLOODED if evaluator.floods and evaluator.has_hull and not study.intact_only else CURVE_POINTS
    points: list[KgLimit] = []
    for weight in np.linspace(weights[0] * (1 - CURVE_OVERHANG), weights[-1] * (1 + CURVE_OVERHANG), count).tolist():
        found = [point.intact_max_kg or point.max_kg for point in points[-2:]]
        near = 2 * found[-1] - found[0] if found and found[0] and found[-1] else None
        try:
            base = known[min(int(np.searchsorted(weights, weight)), len(known) - 1)]
            height = _KgSearch(
                study, _at_displacement(study, base, weight, known, everyone), CURVE_STEP[evaluator.vessel.units], near
            )
            points.append(KgLimit(**height.limit(*height.solve(exact=False))))
        except NotEvaluableError as why:
            points.append(KgLimit(displacement=weight, reason=str(why)))
    solved = any(point.max_kg or point.intact_max_kg for point in points)
    return (tuple(points), "") if solved else ((), points[len(points) // 2].reason)


def notes(study: Study) -> Iterator[str]:
    """Says how these limits were found."""
    units = study.vessel.units
    fine, coarse = (LENGTH.show(step[units], units) for step in (FINE_STEP, CURVE_STEP))
    yield (
        f"KG is found to {fine} for each condition, and to {coarse} along the curve. Each limit is also tried at "
        f"{STEPS_BELOW} equal steps below it, down to the condition's own KG and by {SHARE_BELOW:.0%} at least."
    )
    if any(condition.righting_arms for condition in study.vessel.conditions):
        yield "At another KG, each GZ of a submitted curve is corrected by the change in KG × sin(heel)."


def _at_displacement(
    study: Study, base: Condition, weight: float, known: list[Condition], persons: Mapping[str, int] | None
) -> Condition:
    """A condition at this displacement.

    It has the LCG that the conditions have near that weight, and is as far off the centerline as any of them.
    """
    assert base.displacement and base.kg
    added, lcg = weight - base.displacement, base.lcg
    placed = [(c.displacement or 0.0, c.lcg) for c in known if c.lcg is not None]
    if lcg is not None and added:
        lcg = (float(np.interp(weight, *np.transpose(placed))) * weight - lcg * base.displacement) / added
    moved = reloaded(study.evaluator, base, [Mass(added, base.kg, lcg)], persons=persons)
    tcg = max((condition.tcg or 0.0 for condition in known), key=abs)
    return moved.model_copy(update={"kg": base.kg + base.free_surface_rise, "free_surface_moment": 0.0, "tcg": tcg})


def _fullest(study: Study) -> Mapping[str, int] | None:
    return max(study.built.conditions, key=lambda condition: condition.persons_aboard or 0).persons
