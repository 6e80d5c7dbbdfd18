"""Checks a changed submission again, on the loads and damage cases that govern it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

from stability.assessment.assumptions.variation import Change
from stability.assessment.evaluator import ConditionEvaluator, Floated, NotEvaluableError, TriedLoad
from stability.assessment.rulebook import vessel_findings
from stability.damage.states import DamageCase
from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding, Outcome, counted, severity

THINNEST_FLOODED = 2  # loads, besides the deepest
CASES_PER_RULE = 6


@dataclass(frozen=True)
class Probe:
    """One part of the check: the rules on the whole vessel, or the intact or the damage rules on one load."""

    load: TriedLoad | None = None
    flooded: bool = False
    case: str | None = None  # the only one to flood, in place of those that govern


@dataclass(frozen=True)
class Loss:
    """Where a change loses the pass. There is no finding if the rules could not be run."""

    probe: Probe
    finding: Finding | None


class Prover:
    """Finds whether any rule comes out worse under some changes than it does as submitted."""

    def __init__(
        self, evaluator: ConditionEvaluator, conditions: Sequence[FloatedCondition], loads: Sequence[TriedLoad]
    ) -> None:
        self._evaluator, self._conditions = evaluator, conditions
        self._loads = [load for load in loads if load.findings]
        self._floated = cache(_floated)
        self._as_submitted = cache(self._outcomes_as_submitted)

    @cached_property
    def governing(self) -> list[Probe]:
        """The load with the least margin on each intact rule, and the extremes; and then the costlier parts."""
        intact = [(load, finding) for load in self._loads for finding in load.findings if not finding.case]
        thinnest: dict[str, TriedLoad] = {}
        for load, finding in sorted(intact, key=lambda pair: severity(pair[1])):
            thinnest.setdefault(finding.id, load)
        loads = dict.fromkeys([*thinnest.values(), *self._extremes()])
        return [*map(Probe, loads), Probe(), *(Probe(load, flooded=True) for load in self._to_flood())]

    @cached_property
    def everything(self) -> list[Probe]:
        """Those that govern, and the intact rules on every other load."""
        return list(dict.fromkeys([*self.governing, *map(Probe, self._loads)]))

    def loss(self, changes: Sequence[Change], probes: Iterable[Probe]) -> Loss | None:
        """The first of the probes on which the changes make a rule come out worse, if any."""
        changed = cache(lambda evaluator: _changed(evaluator, changes))
        for probe in probes:
            if probe.load is None and not any(change.vessel for change in changes):
                continue
            before = self._as_submitted(probe.load)
            try:
                findings = self._findings(probe, changes, changed)
            except NotEvaluableError:
                return Loss(probe, None)
            if worse := [f for f in findings if f.outcome.rank < before.get((f.id, f.case), Outcome.PASS).rank]:
                finding = min(worse, key=severity)
                return Loss(replace(probe, case=finding.case) if probe.flooded else probe, finding)
        return None

    def _outcomes_as_submitted(self, load: TriedLoad | None) -> dict[tuple[str, str | None], Outcome]:
        """The outcome of each rule that does not pass as it is. A reviewer may yet accept those."""
        findings = load.findings if load else self._findings(Probe(), (), lambda evaluator: evaluator)
        missed = sorted((f for f in findings if f.outcome is not Outcome.PASS), key=severity, reverse=True)
        return {(finding.id, finding.case): finding.outcome for finding in missed}

    def _findings(
        self, probe: Probe, changes: Sequence[Change], changed: Callable[[ConditionEvaluator], ConditionEvaluator]
    ) -> list[Finding]:
        if probe.load is None:
            evaluator = changed(self._evaluator)
            return counted([*vessel_findings(evaluator.scope, self._conditions), *evaluator.arrangement()])
        evaluator = changed(probe.load.evaluator)
        judged = self._afloat(probe.load, evaluator, changes)
        for change in changes:
            if change.afloat:
                judged = [_with_variants(change.afloat, each) for each in judged]
        if not probe.flooded:
            return evaluator.intact(judged)
        return evaluator.damaged(Floated(judged, judged[-1]), _wanted(probe, changes))

    def _afloat(
        self, load: TriedLoad, evaluator: ConditionEvaluator, changes: Sequence[Change]
    ) -> list[FloatedCondition]:
        reloads = [change.load for change in changes if change.load]
        if not reloads and evaluator.geometry is load.evaluator.geometry:
            return self._floated(load).judged
        condition = load.condition
        for reload in reloads:
            condition = reload(condition)
        # The submitted curves know nothing of the change, so only the recomputed version is judged.
        return evaluator.floated(condition).judged[-1:]

    def _extremes(self) -> Iterator[TriedLoad]:
        """The loads that a change is most likely to make govern: the lightest, the heaviest and the highest."""
        if loads := self._loads:
            yield min(loads, key=_weight)
            yield max(loads, key=_weight)
            yield max(loads, key=lambda load: (load.condition.kg or 0.0) + load.condition.free_surface_rise)

    def _to_flood(self) -> list[TriedLoad]:
        flooded = [load for load in self._loads if load.evaluator.refloods and any(f.case for f in load.findings)]
        flooded.sort(key=lambda load: min(_least_margin(finding) for finding in load.findings if finding.case))
        return list(dict.fromkeys([*flooded[:THINNEST_FLOODED], max(flooded, key=_weight)])) if flooded else []


def _floated(load: TriedLoad) -> Floated:
    return load.evaluator.floated(load.condition)


def _weight(load: TriedLoad) -> float:
    return load.condition.displacement or 0.0


def _changed(evaluator: ConditionEvaluator, changes: Sequence[Change]) -> ConditionEvaluator:
    vessel = evaluator.vessel
    for change in changes:
        vessel = change.vessel(vessel) if change.vessel else vessel
    return evaluator if vessel is evaluator.vessel else evaluator.with_vessel(vessel)


def _with_variants(
    change: Callable[[FloatedCondition], FloatedCondition], condition: FloatedCondition
) -> FloatedCondition:
    """Makes a change to a condition, and to each other reading of it."""
    variants = tuple((reason, _with_variants(change, variant)) for reason, variant in condition.variants)
    return replace(change(replace(condition, variants=())), variants=variants)


def _wanted(probe: Probe, changes: Sequence[Change]) -> Callable[[DamageCase], bool]:
    """Picks the cases to flood: the thinnest on each rule, any that the changes add, and any that they bear on."""
    assert probe.load is not None
    if probe.case:
        return lambda case: case.name == probe.case
    by_rule: dict[str, dict[str, None]] = {}
    for finding in sorted(probe.load.findings, key=_least_margin):
        if finding.case:
            by_rule.setdefault(finding.id, {})[finding.case] = None
    known = {case for cases in by_rule.values() for case in cases}
    ample = known - {case for cases in by_rule.values() for case in list(cases)[:CASES_PER_RULE]}
    spaces = {name for change in changes for name in change.compartments}
    return lambda case: case.name not in ample or any(each.space.name in spaces for each in case.flooded)


def _least_margin(finding: Finding) -> tuple[tuple[int, float], float]:
    """Orders one rule's findings. A clearance has no relative margin, and goes by its own."""
    return severity(finding), finding.margin or 0.0
