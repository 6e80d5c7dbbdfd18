"""One vessel under study: its report as it stands, and the trials that every search is made of."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from stability.assessment.check import assess, dated
from stability.assessment.damage import damage_analyses
from stability.assessment.envelope.altering import altered
from stability.assessment.envelope.fresh_water import FRESH, fresh_evaluator
from stability.assessment.envelope.ranges import OMITTED, RANGE
from stability.assessment.envelope.reloading import require_variable
from stability.assessment.evaluator import ConditionEvaluator, Floated, NotEvaluableError
from stability.assessment.rulebook import scope_of
from stability.core.cores import processor_time
from stability.core.errors import InputError
from stability.loading.building import built
from stability.regimes.passenger.count import COUNT, passenger_count
from stability.results.damage import IndexSummary
from stability.results.findings import Finding, Outcome, counted
from stability.results.report import Report
from stability.rules.damage.analysis import Detail
from stability.rules.lightship import is_on_changes
from stability.rules.support import HYDROSTATICS
from stability.solving.search import Cases, TrialResult, thinnest_cases
from stability.vessel.alteration import Alteration
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.particulars import Waters
from stability.vessel.validation import validate

EFFORT = 90.0  # seconds of processor time
OTHER_LOAD_IDS = (RANGE.id, OMITTED.id, FRESH.id, *(f"170.110:{waters}" for waters in Waters))


class TimeBudgetError(NotEvaluableError):
    """The time for solving has run out.

    Unlike its parent, this ends a search: it says nothing of the step that was to be tried.
    """

    def __init__(self) -> None:
        super().__init__("The time allowed for solving ran out before this was reached.")


def depends_on_load(finding: Finding) -> bool:
    """Whether a finding depends on the load, and not only on the fittings and documents."""
    too_many = finding.id == COUNT.id and finding.margin is not None
    return finding.condition is not None or finding.id.startswith(OTHER_LOAD_IDS) or too_many


class Study:
    """Runs and remembers the trials on one vessel, within a budget of processor time."""

    def __init__(
        self,
        vessel: Vessel,
        day: datetime.date | None = None,
        effort: float = EFFORT,
        *,
        intact_only: bool = False,
        detail: Detail = Detail.THINNEST,
    ) -> None:
        self.vessel, self.intact_only = dated(vessel, day), intact_only
        self._detail, self._changed = detail, lru_cache(maxsize=4)(self._evaluator_after)
        self._until = processor_time() + effort
        self._reports: dict[Alteration, tuple[Vessel, Report]] = {}

    def _check(self, vessel: Vessel) -> Report:
        return assess(vessel, assumptions=False, envelope=False, detail=self._detail)

    @cached_property
    def report(self) -> Report:
        return self._check(self.vessel)

    @cached_property
    def built(self) -> Vessel:
        return built(self.vessel)[0]

    @cached_property
    def evaluator(self) -> ConditionEvaluator:
        """The evaluator of the vessel as it stands. Raises NotEvaluableError if no other load can be tried."""
        if not (self.vessel.by_calculation and self.vessel.conditions):
            raise NotEvaluableError(
                "A proof test holds only for its own load." if self.vessel.by_test else "There is no condition."
            )
        if (kind := scope_of(self.vessel).kind) and kind.fixed_load and not self.vessel.hull:
            raise NotEvaluableError(kind.fixed_load)
        return ConditionEvaluator.of(self.built)

    @cached_property
    def derives_conditions(self) -> bool:
        """Whether each condition stands for several that a regime makes from it, as a dredge's do."""
        return bool((kind := scope_of(self.vessel).kind) and kind.fixed_load)

    @property
    def index(self) -> IndexSummary | None:
        """The subdivision index, if it was calculated. It holds for a range of drafts, trims and GMs."""
        return self.report.damage.index if self.report.damage else None

    @cached_property
    def judges_beyond_intact(self) -> bool:
        """Whether `beyond_intact` has anything to say of a load that was not submitted."""
        return not self.intact_only and (self.evaluator.refloods or self.derives_conditions or self.index is not None)

    @cached_property
    def thinnest_cases(self) -> frozenset[str]:
        """The damage cases that are likely to govern any search."""
        return thinnest_cases(counted(self.report.findings)) if self.evaluator.refloods else frozenset()

    def beyond_intact(self, evaluator: ConditionEvaluator, floated: Floated, cases: Cases = None) -> list[Finding]:
        """The findings on one load other than its own intact ones: on damage, and on the loads made from it."""
        if self.derives_conditions:
            return evaluator.derived(floated)
        if self.index and self.report.damage:
            analyses = damage_analyses(evaluator.with_conditions(floated.for_limits.given).scope)
            return [
                each for analysis in analyses for each in analysis.range_findings(self.report.damage, floated.judged)
            ]
        if cases is not None:
            return evaluator.damaged(floated, lambda case: case.name in cases, Detail.EVERY_CASE)
        return evaluator.damaged(floated, detail=Detail.NOT_AMPLE)

    @cached_property
    def in_fresh_water(self) -> ConditionEvaluator | None:
        """The evaluator of fresh water, where the check proves the vessel in that too."""
        return fresh_evaluator(self.evaluator)

    def tried(self, judge: Callable[[], Iterable[Finding]]) -> TrialResult:
        """Runs one trial, unless the time has run out."""
        if processor_time() > self._until:
            raise TimeBudgetError
        try:
            return TrialResult(list(judge()))
        except NotEvaluableError as why:
            return TrialResult(why=str(why))

    def altered(self, change: Alteration) -> Vessel:
        if self.derives_conditions and change.model_dump(exclude_defaults=True).keys() - {"kg_drop", "kg_rise"}:
            require_variable(self.evaluator)
        return altered(self.vessel, self.evaluator, change)

    def intact(self, change: Alteration) -> list[Finding]:
        """The part of the ordinary check that is quick: the intact rules on the vessel's own conditions."""
        evaluator = self._changed(change)
        loads = (evaluator.submitted(condition.name) for condition in evaluator.vessel.conditions)
        return [finding for load in loads for finding in evaluator.intact(load.judged)]

    def _evaluator_after(self, change: Alteration) -> ConditionEvaluator:
        return self.evaluator.with_vessel(built(self.altered(change))[0])

    def roughly(self, change: Alteration) -> TrialResult:
        """Tries a change in the conditions that are likely to govern: by the intact rules, and the likely cases."""

        def judge() -> Iterator[Finding]:
            evaluator = self._changed(change)
            self._require_layout(evaluator)
            conditions = [each for each in evaluator.vessel.conditions if not each.crowding]
            highest = max(
                conditions, key=lambda each: (each.persons_aboard or 0, (each.kg or 0) + each.free_surface_rise)
            )
            yield from evaluator.intact(evaluator.submitted(highest.name).judged)
            if self.judges_beyond_intact:
                deepest = max(conditions, key=lambda each: (round(each.displacement or 0.0, 3), each.kg or 0.0))
                yield from self.beyond_intact(evaluator, evaluator.submitted(deepest.name), self.thinnest_cases)

        return self.tried(judge)

    def quickly(self, change: Alteration, *, count_room: bool = True) -> TrialResult:
        """Tries a change in every condition: by the intact rules, the likely cases and the passenger count."""

        def judge() -> Iterator[Finding]:
            evaluator = self._changed(change)
            self._require_layout(evaluator)
            if count_room and evaluator.scope.applies(COUNT.id).certain:
                yield from filter(depends_on_load, [passenger_count(evaluator.vessel)])
            yield from self.intact(change)
            for condition in evaluator.vessel.conditions if self.thinnest_cases else ():
                yield from self.beyond_intact(evaluator, evaluator.submitted(condition.name), self.thinnest_cases)

        return self.tried(judge)

    def _require_layout(self, evaluator: ConditionEvaluator) -> None:
        # The check itself runs these again, in ways of their own.
        if not (self.index or self.derives_conditions):
            evaluator.require_layout()

    def checked(self, change: Alteration) -> tuple[Vessel, Report]:
        """The ordinary check, on the vessel as it reads back from the file that the change would give."""
        if change not in self._reports:
            new = self.altered(change)
            if not change.kg_rise:
                try:
                    new = validate(new.document(), "").model_copy(update={"hull": new.hull})
                except InputError as error:
                    raise NotEvaluableError(f"The vessel file would not be valid: {error.problems[0]}.") from None
            self._reports[change] = new, self._check(new)
        return self._reports[change]

    def fully(self, change: Alteration, *, count_room: bool = True) -> TrialResult:
        """Tries a change by the full check.

        Any rule that the change alone makes fail counts too, and so does a trim that leaves the tables.
        """

        def judge() -> list[Finding]:
            vessel, report = self.checked(change)
            self._require_layout(self.evaluator.with_vessel(vessel))
            failed = [f for f in self.new_in(report) if f.outcome is Outcome.FAIL or f.id == HYDROSTATICS.id]
            found = [*filter(depends_on_load, counted(report.findings)), *failed]
            return [each for each in found if count_room or each.id != COUNT.id]

        return self.tried(judge)

    def new_in(self, report: Report) -> list[Finding]:
        """Findings on the fittings and documents that are worse than they were.

        The survey or test that added ballast calls for is not among them, since it can only follow the work.
        """
        before = {(f.id, f.case): f.outcome.rank for f in self.report.findings}
        return [
            finding
            for finding in counted(report.findings)
            if not depends_on_load(finding)
            and not is_on_changes(finding)
            and finding.outcome.rank < min(before.get((finding.id, finding.case), Outcome.PASS.rank), Outcome.PASS.rank)
        ]

    def confirm(self, conditions: Sequence[Condition]) -> dict[str, list[Finding]]:
        """The ordinary check's findings on each, in place of the vessel's conditions of the same names."""
        vessel, new = self.built, {each.name: each for each in conditions}
        changes = {"conditions": tuple(new.get(each.name, each) for each in vessel.conditions)}
        if vessel.hull:
            changes |= {"damage_results": (), "floodable_lengths": ()}
        findings = counted(self._check(vessel.model_copy(update=changes)).findings)

        def is_on(name: str, condition: str) -> bool:
            return condition == name or (self.derives_conditions and condition.startswith(f"{name}, "))

        return {name: [each for each in findings if is_on(name, each.condition or "")] for name in new}
