"""The check of subdivision and damage: each required case in each condition, as submitted and as recomputed."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from stability.damage.layout import UNASSIGNED, Layout
from stability.damage.margin_line import margin_line
from stability.damage.states import DamageCase, Damaged
from stability.damage.submitted import SubmittedResults
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.hopper_dredge.standard import DREDGE_SECTION
from stability.regimes.passenger.damage.lengths import Lengths
from stability.regimes.solas_2009.findings import fitting_findings, inputs_finding, is_calculated, stated_findings
from stability.regimes.solas_2009.standard import solas_section
from stability.results.damage import DamageSummary, FloodableCurve, StateSummary
from stability.results.findings import Discrepancy, Finding, Outcome
from stability.rules.damage import summary
from stability.rules.damage.arrangement import (
    arrangement_findings,
    hull_above_finding,
    unmatched_finding,
    without_layout,
)
from stability.rules.damage.doubts import Doubts
from stability.rules.damage.judge import case_findings
from stability.rules.damage.standard import (
    NEW,
    SUPPLY,
    DamageStandard,
    conditions_to_flood,
    layout_faults,
    section_binding,
)
from stability.rules.damage.working import DamagedCase
from stability.rules.scope import Scope

if TYPE_CHECKING:
    from stability.audit.recheck import Recheck
    from stability.audit.recheck.damage import Reflooding
    from stability.damage.flooding import Interior
    from stability.regimes.hopper_dredge.analysis import DredgeCheck
    from stability.regimes.hopper_dredge.spoil import Spoil
    from stability.regimes.solas_2009.analysis import IndexCheck

NOT_SUBMITTED = Unknown("damage_results", "No result is given for this case.")
NOT_LOADED = Unknown("dredge.hoppers", "Damage waits on the loads of spoil, for which 170.300 lacks something.")


class DamageCheck:
    """Knows its cases as soon as it is made, and has its findings once it has been run."""

    def __init__(
        self,
        scope: Scope,
        judged: Sequence[FloatedCondition],
        recheck: "Recheck | None",
        spoil: "Spoil | None" = None,
        *,
        drawn: bool = True,
    ) -> None:
        """Unless `drawn`, curves of floodable length that decide nothing are not worked out."""
        self.vessel = vessel = scope.vessel
        self._drawn = drawn
        self.findings: list[Finding] = []
        self.discrepancies: list[Discrepancy] = []
        self.notes: list[str] = []
        self.summary: DamageSummary | None = None
        self._states: list[StateSummary] = []
        self._curves: list[FloodableCurve] = []
        self._regime: DamageStandard | None = None
        self._hull: Reflooding | None = None
        self._index: IndexCheck | None = None
        self._dredge: DredgeCheck | None = None
        # A condition that is judged both ways is listed twice, as submitted first.
        listed = ([a for a in judged if a.name == given.name] for given in conditions_to_flood(vessel))
        self._conditions = [ways for ways in listed if ways]

        self.findings += stated_findings(scope)
        if vessel.probabilistic.used and not (solas_section(scope) or scope.type_iii.certain):
            self.notes.append("The probabilistic method is asked for, and is not used: it is not shown to be open.")
        if (section := solas_section(scope)) and is_calculated(vessel):
            self._prepare_index(scope, section, recheck)
        if scope.dredge.certain:
            self._prepare_dredge(scope, recheck, spoil)
        if (section := section_binding(scope)) is None:
            return
        if faults := layout_faults(vessel):
            self.findings += without_layout(scope, section, faults)
            return
        if recheck:
            from stability.audit.recheck import damage

            self._hull = damage.Reflooding(recheck)
            if faults := self._hull.bulkhead_faults():
                self.findings += without_layout(scope, section, faults)
                return
        self._regime = DamageStandard(scope, self._hull.interior.layout if self._hull else Layout(vessel), section)

    @property
    def size(self) -> int:
        """How many times `run` will call back."""
        if other := self._index or self._dredge:
            return other.size
        return len(self._conditions) * len(self._regime.cases.all) if self._regime else 0

    def run(self, done: Callable[[], None]) -> None:
        if self._index:
            findings, self.discrepancies, self.summary = self._index.run(self._conditions, done)
            self.findings += findings
            self.notes += [*_layout_notes(self._index.regime.layout, self._index.interior), *self._index.notes]
        if self._dredge:
            findings, self.summary = self._dredge.run(done)
            self.findings += findings
            self.notes += [*_layout_notes(self._dredge.regime.layout, self._dredge.interior), *self._dredge.notes]
        if (regime := self._regime) is None:
            return
        hull, vessel = self._hull, self.vessel
        line = hull.interior.margin_line if hull else margin_line(vessel)
        submitted = SubmittedResults(regime.layout, line)
        # With no deck given the designer's clearances stand alone, but a deck that is given must be usable.
        faults = [line] if isinstance(line, Unknown) and line.reason and regime.type else []
        self.findings += arrangement_findings(regime, [*faults, *(hull.interior.faults if hull else ())])
        if hull and regime.survival in {NEW, SUPPLY} and hull.interior.deck.has_hull_above():
            self.findings.append(hull_above_finding(regime))

        doubts = Doubts(regime)
        deepest = max((given.displacement or 0.0 for given in conditions_to_flood(vessel)), default=0.0)
        for ways in self._conditions:
            is_deepest = (ways[0].given.displacement or 0.0) == deepest
            shown = self._submitted_lengths(regime, submitted, ways[0], is_deepest)
            self._recomputed_lengths(regime, ways[-1], draw=is_deepest and self._drawn)
            doubts.of_floodable_lengths(ways[0], submitted.floodable_curves(ways[0].name))
            for case in regime.cases.all:
                self._case(regime, submitted, ways, case, shown_by_length=case in shown)
                for index in submitted.matching(ways[0], case):
                    doubts.of_a_result(ways[0], case, vessel.damage_results[index])
                done()

        known = {ways[0].name for ways in self._conditions}
        stray = sorted({row.condition for row in vessel.floodable_lengths} - known)
        self.findings += unmatched_finding(regime, submitted.unmatched, stray)
        self.findings += doubts.findings()
        self.discrepancies += hull.volume_differences() if hull and regime.type == "I" else ()
        self.notes += self._notes(regime)
        volumes = hull.volumes() if hull else {}
        self.summary = summary.of_the_vessel(regime, line, volumes, self._curves, self._states)

    def _prepare_index(self, scope: Scope, section: str, recheck: "Recheck | None") -> None:
        faults = [*layout_faults(self.vessel), *[Unknown("hull")] * (recheck is None)]
        if recheck and inputs_finding(self.vessel, section, faults).outcome is Outcome.PASS:
            from stability.regimes.solas_2009 import analysis as probabilistic

            check = probabilistic.IndexCheck(scope, section, recheck)
            faults, self._index = check.faults, None if check.faults else check
        self.findings += [inputs_finding(self.vessel, section, faults), *fitting_findings(scope, section)]

    def _prepare_dredge(self, scope: Scope, recheck: "Recheck | None", spoil: "Spoil | None") -> None:
        faults = layout_faults(self.vessel)
        if not (recheck and spoil and spoil.loads):
            faults.append(NOT_LOADED if recheck else Unknown("hull"))
        elif not faults:
            from stability.regimes.hopper_dredge import analysis as dredge

            check = dredge.DredgeCheck(scope, recheck, spoil)
            faults, self._dredge = check.faults, None if check.faults else check
        self.findings += without_layout(scope, DREDGE_SECTION, faults) if faults else ()

    def _case(
        self,
        regime: DamageStandard,
        submitted: SubmittedResults,
        ways: list[FloatedCondition],
        case: DamageCase,
        shown_by_length: bool,
    ) -> None:
        standard = case.standard is not None
        theirs = submitted.of(ways[0], case)
        for damaged in theirs:
            self._judge(regime, ways[0], damaged, standard)
        if self._hull:
            ours = self._hull.damaged(ways[-1].name, case, stages=case.survival and regime.survival == NEW)
            self._judge(regime, ways[-1], ours, standard)
            self.discrepancies += (
                found for each in theirs for found in self._hull.differences(ways[0].name, each, ours)
            )
        elif not theirs and (case.survival or not shown_by_length):
            lacking = Damaged.lacking(case, "submitted", Unknown("hull") if self.vessel.hull else NOT_SUBMITTED)
            self._judge(regime, ways[0], lacking, standard and not shown_by_length)

    def _judge(self, regime: DamageStandard, afloat: FloatedCondition, damaged: Damaged, standard: bool) -> None:
        subject = DamagedCase(self.vessel, afloat, damaged, len(self._states))
        findings = list(case_findings(regime, subject, standard=standard))
        self.findings += findings
        self._states += summary.of_a_case(afloat.name, damaged, subject.number, findings)

    def _submitted_lengths(
        self, regime: DamageStandard, submitted: SubmittedResults, afloat: FloatedCondition, is_deepest: bool
    ) -> set[DamageCase]:
        """Judges by the designer's curves, and gives the cases of the standard of flooding that they settle."""
        curves, shown = submitted.floodable_curves(afloat.name), set()
        ends = summary.ends_of(regime)
        lengths = Lengths(regime, afloat.name, "submitted", partial(submitted.floodable_length, afloat.name, ends=ends))
        if regime.type == "I" and (curves or (is_deepest and self.vessel.hull is None)):
            self.findings += lengths.type_i_findings()
        for case in regime.cases.all if curves else ():
            if case.standard is None or not case.floods_evenly or regime.layout.running_out_of(case.standard):
                continue
            # A curve at a higher permeability errs on the safe side, so it yields to a result for the case itself.
            alike = len(kinds := {each.permeability for each in case.flooded}) == 1 and kinds <= curves.keys()
            alone = self.vessel.hull is None and not submitted.of(afloat, case)
            finding = lengths.type_ii_finding(case)
            if alone or (alike and finding.outcome is not Outcome.INCOMPLETE):
                self.findings.append(finding)
                shown.add(case)
        self._curves += summary.floodable_curves(lengths, curves)
        return shown

    def _recomputed_lengths(self, regime: DamageStandard, afloat: FloatedCondition, *, draw: bool) -> None:
        """Type II is judged by flooding each case, and its curves are only drawn."""
        draw = draw and not any(curve.basis == "recomputed" for curve in self._curves)
        if self._hull is None or regime.type is None:
            return
        lengths = Lengths(regime, afloat.name, "recomputed", partial(self._hull.floodable_length, afloat.name))
        if regime.type == "I":
            self.findings += lengths.type_i_findings()
        for case in regime.cases.all if draw else ():
            if case.standard is not None:
                lengths.type_ii_finding(case)
        if draw:
            permeabilities = sorted({triangle.permeability for triangle in lengths.triangles})
            self._curves += summary.floodable_curves(lengths, self._hull.floodable_curves(afloat.name, permeabilities))

    def _notes(self, regime: DamageStandard) -> Iterator[str]:
        vessel = self.vessel
        yield from _layout_notes(regime.layout, self._hull.interior if self._hull else None)
        if self._hull is None:
            yield "Subdivision and damage rest on the submitted results. No case was recomputed."
            return
        yield "Damage is recomputed by lost buoyancy, with free sinkage, trim and heel, to both sides."
        if regime.survival == NEW:
            yield "The stages of flooding are 25, 50 and 75% of the floodwater, and the state before equalization."
        if regime.type and not (vessel.bulkhead_deck or vessel.margin_line):
            yield "The deck edge is taken as the bulkhead deck at side, and the margin line is drawn from it."


def _layout_notes(layout: Layout, interior: "Interior | None") -> Iterator[str]:
    if unassigned := [space.name for space in layout.spaces if space.use == UNASSIGNED]:
        yield f"Hull that no compartment covers floods at 95%: {', '.join(unassigned)}, numbered by zone from aft."
    if interior is None:
        return
    if fringed := [space.name for space in layout.spaces if space.given and interior.has_fringe(space)]:
        yield f"Hull beyond the extents given floods at 95% with the space next to it: {', '.join(fringed)}."
    named = {space.given.part for space in layout.spaces if space.given}
    if idle := [name for name in interior.geometry.shapes.tanks if name not in named]:
        yield f"No compartment takes its shape from these tanks of the hull's file: {', '.join(idle)}."
