"""The maximum KG and required GM, at one displacement, and for each condition."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from stability.assessment.envelope.fresh_water import refloated
from stability.assessment.envelope.placing import trimmed
from stability.assessment.envelope.reloading import raised
from stability.assessment.evaluator import ConditionEvaluator, Floated, NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import LENGTH, Printed
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.results.solved import ConditionLimit
from stability.solving.search import Cases, SearchResult, Trial, TrialResult, highest, narrowed, narrowed_by_cases
from stability.solving.study import Study
from stability.vessel.conditions import Condition

FINE_STEP = Printed(0.001, 0.0005)
# A limit is tried at so many equal steps below it: down to the condition's own KG, and by this share at least.
STEPS_BELOW, SHARE_BELOW = 2, 0.1


class KgSearch:
    """Searches for the maximum KG at one displacement. G stands a whole number of steps above the baseline."""

    def __init__(
        self, study: Study, base: Condition, step: float, near: float | None = None, trim: float | None = None
    ) -> None:
        """With a `trim`, G is moved fore or aft at each height to keep it, since a higher G trims the vessel more."""
        self.trim, self.at = trim, cache(self._at)
        self.study, self.evaluator, self.base, self.step = study, study.evaluator, base, step
        self.floated, self.refloated = cache(self._floated), cache(self._refloated)
        self.intact, self.in_full = cache(self._intact), cache(self._in_full)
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

    def _at(self, steps: int) -> Condition:
        condition = raised(self.base, steps * self.step - self.own)
        return condition if self.trim is None else trimmed(self.evaluator, condition, self.trim)

    def kg(self, steps: int | None) -> float | None:
        return round(steps * self.step, 6) if steps is not None and self.has_km else None

    def gm(self, steps: int | None) -> float | None:
        return None if steps is None else min(a.gm for a in self.floated(steps).judged if isinstance(a.gm, float))

    def _floated(self, steps: int) -> Floated:
        return self.evaluator.floated(self.at(steps))

    def _refloated(self, steps: int) -> Floated:
        assert self.fresh is not None
        condition = raised(self.fresh_base, steps * self.step - self.own)
        return self.fresh.floated(condition.model_copy(update={"lcg": self.at(steps).lcg}))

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

    def _intact(self, steps: int) -> TrialResult:
        return self._in_both_waters(steps, lambda water, floated: water.intact(floated.judged))

    def _in_full(self, steps: int, cases: Cases = None) -> TrialResult:
        def judge(water: ConditionEvaluator, floated: Floated) -> list[Finding]:
            return self.study.beyond_intact(water, floated, cases) if water is self.evaluator or water.refloods else []

        intact = self.intact(steps)
        if intact.why or self.study.intact_only:
            return intact
        beyond = self._in_both_waters(steps, judge)
        return beyond if beyond.why else TrialResult([*intact.findings, *beyond.findings])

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
        study = self.study
        if intact.step is None or self.base.crowding or study.intact_only:
            return intact, intact
        if not (self.evaluator.floods or study.derives_conditions):
            return intact, intact
        if not study.judges_beyond_intact and (first := self.in_full(intact.step, None)).why:
            return intact, SearchResult(None, first)
        if study.derives_conditions:
            # Its limit lies far below that of the bare condition, and each trial is slow.
            whole = highest(self.in_full, 1, intact.step, self.start, max(1, stride // 3), intact.beyond)
        else:
            whole = narrowed_by_cases(intact, self.in_full, study.thinnest_cases, 1, stride)
        return intact, self._all_the_way_down(whole, self.in_full, self.in_full, int(exact))

    def solve_up_to_start(self) -> tuple[SearchResult, SearchResult]:
        """As `solve`, but no higher than where the search starts. That is quick if the start passes."""
        self.top = min(self.top, self.start)
        return self.solve(exact=not self.intact(self.top).holds)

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
            "intact_max_kg": self.kg(intact.step)
            if self.evaluator.floods and not self.study.derives_conditions
            else None,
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
            height = KgSearch(study, given, FINE_STEP[study.vessel.units])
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


def notes(study: Study) -> Iterator[str]:
    """Says how these limits were found."""
    units = study.vessel.units
    yield (
        f"KG is found to {LENGTH.show(FINE_STEP[units], units)} for each condition. Each limit is also tried at "
        f"{STEPS_BELOW} equal steps below it, down to the condition's own KG and by {SHARE_BELOW:.0%} at least."
    )
    if any(condition.righting_arms for condition in study.vessel.conditions):
        yield "At another KG, each GZ of a submitted curve is corrected by the change in KG × sin(heel)."
