"""Deterministic damage stability: each required case in each condition, as submitted and as recomputed."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cached_property, partial
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from stability.core.cores import on_every_core
from stability.damage.layout import Layout
from stability.damage.margin_line import margin_line
from stability.damage.states import DamageCase, Damaged
from stability.damage.submitted import SubmittedResults
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.damage import FloodableCurve, RequiredCase, StateSummary
from stability.results.findings import Discrepancy, Finding
from stability.rules.damage import summary
from stability.rules.damage.analysis import Advance, DamageAnalysis, DamageInputs, DamageJob, DamageResults, Detail
from stability.rules.damage.arrangement import (
    hull_above_finding,
    layout_findings,
    layout_notes,
    unmatched_finding,
    without_layout,
)
from stability.rules.damage.judge import case_findings
from stability.rules.damage.plausibility import PlausibilityCheck
from stability.rules.damage.standard import SurvivalStandard, compartment_inputs, layout_faults
from stability.rules.damage.working import DamagedCase
from stability.rules.scope import Scope
from stability.rules.truth import Truth

if TYPE_CHECKING:
    from stability.audit.recheck.damage import DamageRecheck

NOT_SUBMITTED = Unknown("damage_results", "No result is given for this case.")
WORTH_SHARING = 40  # cases; fewer are flooded in less time than it takes to start on another core

Standard = TypeVar("Standard", bound=SurvivalStandard)


class _Judged(NamedTuple):
    """What one result of one case showed. Its findings number its states from 0."""

    findings: list[Finding]
    states: list[StateSummary]
    discrepancies: list[Discrepancy]


def is_analyzed(scope: Scope, applies: Truth) -> bool:
    """Whether to run damage rules. Ones that only may apply are run if there are bulkheads to run them on."""
    return applies.certain or (applies.possible and bool(scope.vessel.bulkheads))


class DeterministicAnalysis(DamageAnalysis, Generic[Standard]):
    """Floods every case of a standard. A regime supplies the standard, and the rules that it stands for."""

    rule_ids: tuple[str, ...]  # if the hull cannot be divided, each of these that applies is incomplete
    main_rule_id: str  # or this one, if none is yet known to apply

    @abstractmethod
    def standard_for(self, layout: Layout) -> Standard: ...

    def run_for(self, standard: Standard, inputs: DamageInputs, hull: "DamageRecheck | None") -> "CaseRun[Standard]":
        return CaseRun(standard, inputs, hull)

    def prepare(self, inputs: DamageInputs) -> DamageJob:
        faults, hull = layout_faults(self.vessel), None
        if inputs.hull and not faults:
            from stability.audit.recheck.damage import DamageRecheck

            hull = DamageRecheck(inputs.hull)
            faults = hull.bulkhead_faults()
        if faults:
            return DamageJob.without_flooding(self._without_layout(faults))
        standard = self.standard_for(hull.interior.layout if hull else Layout(self.vessel))
        conditions = len(inputs.conditions)
        return DamageJob(
            conditions * len(standard.cases.all), self.run_for(standard, inputs, hull).run, conditions or 1
        )

    @cached_property
    def standard_without_hull(self) -> Standard | None:
        """The standard from the stated dimensions alone, or None if the hull cannot be divided."""
        return None if layout_faults(self.vessel) else self.standard_for(Layout(self.vessel))

    def input_findings(self) -> list[Finding]:
        if standard := self.standard_without_hull:
            return [*layout_findings(standard, ()), *standard.arrangement_findings()]
        return list(self._without_layout(layout_faults(self.vessel)))

    def optional_inputs(self) -> set[str]:
        if (standard := self.standard_without_hull) is None:
            return set()
        paths = compartment_inputs(self.vessel)
        if self.vessel.hull is None:
            paths.add("damage_results")
        if standard.type == "I" or self.vessel.floodable_lengths:
            paths |= {end.path for end in standard.ends if isinstance(end, Unknown)}
        return paths

    def required_cases(self) -> tuple[RequiredCase, ...] | None:
        standard = self.standard_without_hull
        return tuple(map(standard.described, standard.cases.all)) if standard else None

    def _without_layout(self, faults: Sequence[Unknown]) -> Iterator[Finding]:
        applying = [rule_id for rule_id in self.rule_ids if self.scope.applies(rule_id).certain]
        return without_layout(self.scope, applying or [self.main_rule_id], faults)


class CaseRun(Generic[Standard]):
    """One run through the conditions and cases. It gathers the results as it goes, so it is used once."""

    def __init__(self, standard: Standard, inputs: DamageInputs, hull: "DamageRecheck | None") -> None:
        self.standard, self.inputs, self.hull, self.vessel = standard, inputs, hull, standard.vessel
        self.margin_line = hull.interior.margin_line if hull else margin_line(self.vessel)
        self.submitted = SubmittedResults(standard.layout, self.margin_line)
        self.findings: list[Finding] = []
        self.discrepancies: list[Discrepancy] = []
        self.floodable_curves: list[FloodableCurve] = []
        self._states: list[StateSummary] = []
        self._ample = 0

    def run(self, advance: Advance) -> DamageResults:
        standard, hull, submitted = self.standard, self.hull, self.submitted
        if self.inputs.arrangement:
            self.findings += self._arrangement()
        elif standard.cases.lacking:
            return DamageResults()  # The list of cases may be short, and no finding would say so.

        work = [(versions, self._to_judge(versions[-1])) for versions in self.inputs.conditions]
        tasks = [partial(self._recomputed, versions, case) for versions, cases in work for case in cases if hull]
        if hull and len(tasks) >= WORTH_SHARING:
            hull.volumes()  # This cuts out every space, which each core would otherwise do for itself.
        plausibility = PlausibilityCheck(standard)
        with closing(on_every_core(tasks, worthwhile=len(tasks) >= WORTH_SHARING)) as recomputed:
            for versions, cases in work:
                first, settled = versions[0], self.check_floodable_lengths(versions)
                plausibility.of_floodable_lengths(first, submitted.floodable_curves(first.name))
                for case in cases:
                    self._check_submitted(first, case, settled_by_length=case in settled)
                    if hull:
                        self._add(next(recomputed))
                    for index in submitted.matching(first, case):
                        plausibility.of_a_result(first, case, self.vessel.damage_results[index])
                    advance()

        flooded = {versions[0].name for versions in self.inputs.conditions}
        stray = sorted({row.condition for row in self.vessel.floodable_lengths} - flooded)
        self.findings += unmatched_finding(standard, submitted.unmatched, stray)
        self.findings += plausibility.findings()
        if hull and standard.type == "I" and self.inputs.arrangement:
            self.discrepancies += hull.volume_differences()
        if not self.inputs.for_report:
            return DamageResults(findings=self.findings, discrepancies=self.discrepancies, ample=self._ample)
        volumes = hull.volumes() if hull else {}
        return DamageResults(
            findings=self.findings,
            discrepancies=self.discrepancies,
            notes=list(self._notes()),
            summary=summary.of_the_vessel(standard, self.margin_line, volumes, self.floodable_curves, self._states),
        )

    def check_floodable_lengths(self, versions: Sequence[FloatedCondition]) -> set[DamageCase]:
        """Checks one condition's floodable lengths, and gives the cases that they settle. Here they are only drawn."""
        name = versions[0].name
        self.floodable_curves += summary.floodable_curves(name, "submitted", self.submitted.floodable_curves(name), ())
        return set()

    def _to_judge(self, condition: FloatedCondition) -> Sequence[DamageCase]:
        """The cases that are wanted, less those that a screen shows to be ample, if their findings are not needed."""
        # Under another load the cases may have other names. If none is wanted, all of them are.
        cases = tuple(filter(self.inputs.wanted, self.standard.cases.all)) or self.standard.cases.all
        screens = self.inputs.detail in {Detail.THINNEST, Detail.NOT_AMPLE} and not self.vessel.damage_results
        if not (screens and cases and self.hull):
            return cases
        subject = DamagedCase(self.vessel, condition, Damaged.lacking(cases[0], "recomputed", NOT_SUBMITTED), 0)
        needs = self.standard.needs(subject)
        if not (screened := needs and self.hull.screened(condition.name, cases, needs)):
            return cases
        chosen = screened.not_ample(with_nearest=self.inputs.detail is Detail.THINNEST)
        self._ample += len(cases) - len(chosen)
        return chosen

    def _arrangement(self) -> Iterator[Finding]:
        standard, hull, line = self.standard, self.hull, self.margin_line
        # With no deck given the designer's clearances stand alone, but a deck that is given must be usable.
        faults = [line] if isinstance(line, Unknown) and line.reason and standard.type else []
        if hull:
            faults += hull.interior.faults
        yield from layout_findings(standard, faults)
        yield from standard.arrangement_findings()
        if hull and standard.relies_on_upper_hull and hull.interior.deck.has_hull_above():
            yield hull_above_finding(standard)

    def _check_submitted(self, condition: FloatedCondition, case: DamageCase, *, settled_by_length: bool) -> None:
        results, sets_standard = self.submitted.of(condition, case), case.standard is not None
        for damaged in results:
            self._add(self._judged(condition, damaged, margin_line=sets_standard))
        if not (self.hull or results) and (case.survival or not settled_by_length):
            lacking = Damaged.lacking(case, "submitted", Unknown("hull") if self.vessel.hull else NOT_SUBMITTED)
            self._add(self._judged(condition, lacking, margin_line=sets_standard and not settled_by_length))

    def _recomputed(self, versions: Sequence[FloatedCondition], case: DamageCase) -> _Judged:
        """Floods one case on the hull, and compares any submitted results with it."""
        assert self.hull is not None
        first, last = versions[0], versions[-1]
        damaged = self.hull.damaged(last.name, case, stages=case.survival and self.standard.judges_stages)
        stated = self.submitted.of(first, case)
        differences = [found for each in stated for found in self.hull.differences(first.name, each, damaged)]
        return self._judged(last, damaged, margin_line=case.standard is not None)._replace(discrepancies=differences)

    def _judged(self, condition: FloatedCondition, damaged: Damaged, *, margin_line: bool) -> _Judged:
        subject = DamagedCase(self.vessel, condition, damaged, 0)
        findings = list(case_findings(self.standard, subject, margin_line=margin_line))
        states = summary.of_a_case(condition.name, damaged, 0, findings) if self.inputs.for_report else ()
        return _Judged(findings, list(states), [])

    def _add(self, judged: _Judged) -> None:
        first = len(self._states)
        self.findings += (
            each if each.state is None else each.but(state=first + each.state) for each in judged.findings
        )
        self._states += judged.states
        self.discrepancies += judged.discrepancies

    def _notes(self) -> Iterator[str]:
        vessel, standard = self.vessel, self.standard
        yield from layout_notes(standard.layout, self.hull.interior if self.hull else None)
        if self.hull is None:
            yield "Subdivision and damage are based on the submitted results. No case was recomputed."
            return
        yield "Damage is recomputed by lost buoyancy, with free sinkage, trim and heel, to both sides."
        if standard.judges_stages:
            yield "The stages of flooding are 25, 50 and 75% of the floodwater, and the state before equalization."
        if standard.type and not (vessel.bulkhead_deck or vessel.margin_line):
            yield "The deck edge is taken as the bulkhead deck at side, and the margin line is drawn from it."
