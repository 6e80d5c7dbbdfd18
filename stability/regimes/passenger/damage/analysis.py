"""Chooses and runs a passenger vessel's damage analysis: Type I or II by calculation, or Type III as submitted."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from stability.damage.layout import Layout
from stability.damage.margin_line import margin_line
from stability.damage.states import DamageCase
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.passenger.damage.lengths import FloodableLengthCheck
from stability.regimes.passenger.damage.standard import NEW, PassengerStandard
from stability.results.findings import Finding, Outcome
from stability.rules.damage import summary
from stability.rules.damage.analysis import DamageAnalysis, DamageInputs, DamageJob
from stability.rules.damage.deterministic import CaseRun, DeterministicAnalysis, is_analyzed
from stability.rules.damage.standard import conditions_to_flood
from stability.rules.damage.stated_index import FIXED_LOAD, STATED, referred_if_met
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working

if TYPE_CHECKING:
    from stability.audit.recheck.damage import DamageRecheck

TYPE_III = Criterion("171.075", "Type III: attained index, as submitted", measured="The submitted attained index")


def damage_analysis(scope: Scope) -> DamageAnalysis | None:
    """The damage analysis that a passenger vessel needs under Part 171, if any."""
    if scope.type_iii.certain:
        return TypeIIIAnalysis(scope)
    return PassengerAnalysis(scope) if is_analyzed(scope, scope.damage_stability) else None


class TypeIIIAnalysis(DamageAnalysis):
    """Records the designer's own indices under IMO A.265. They can fail the vessel, and never pass it."""

    fixed_load = FIXED_LOAD

    def prepare(self, inputs: DamageInputs) -> DamageJob:
        return DamageJob.without_flooding(self.input_findings())

    def input_findings(self) -> Iterator[Finding]:
        work = Working(TYPE_III, self.vessel)
        attained, required = work.field("A", STATED[0]), work.field("R", STATED[1])
        reason = (
            "The indices of IMO A.265 are the designer's, and are not recomputed. The reviewer must check them, "
            "regulation 5, and the bilge pumping and piping of 46 CFR 56.50-57."
        )
        yield referred_if_met(work.at_least(attained, required), reason)


class PassengerAnalysis(DeterministicAnalysis[PassengerStandard]):
    """Type I or Type II subdivision, and survival under 171.080."""

    sections = ("171.080", "171.001(d)")  # the second refers a voyage abroad with no certificate
    rule_ids = ("171.065", "171.070", "171.080")
    main_rule_id = "171.080"

    def standard_for(self, layout: Layout) -> PassengerStandard:
        return PassengerStandard(self.scope, layout)

    def run_for(
        self, standard: PassengerStandard, inputs: DamageInputs, hull: "DamageRecheck | None"
    ) -> "SubdivisionRun":
        return SubdivisionRun(standard, inputs, hull)

    def optional_inputs(self) -> set[str]:
        if (standard := self.standard_without_hull) is None:
            return set()
        vessel, line = self.vessel, margin_line(self.vessel)
        has_lever = vessel.damage.escape_lever or vessel.vessel.passenger_lever
        offers = {
            "bulkhead_deck": True,
            "floodable_lengths": vessel.hull is None,
            "margin_line": isinstance(line, Unknown) and line.path == "margin_line",
            "local_subdivision": standard.type == "I",
            "damage.escape_lever": standard.survival == NEW,
            "vessel.passenger_lever": standard.survival == NEW and not has_lever,
        }
        return super().optional_inputs() | {path for path, offered in offers.items() if offered}


class SubdivisionRun(CaseRun[PassengerStandard]):
    """Checks the spacing of the bulkheads against the floodable lengths, besides flooding each case."""

    def check_floodable_lengths(self, versions: Sequence[FloatedCondition]) -> set[DamageCase]:
        deepest = max((given.displacement or 0.0 for given in conditions_to_flood(self.vessel)), default=0.0)
        is_deepest = (versions[0].given.displacement or 0.0) == deepest
        settled = self._submitted_lengths(versions[0], is_deepest=is_deepest)
        if self.hull:
            drawn_already = any(curve.basis == "recomputed" for curve in self.floodable_curves)
            draw = is_deepest and self.inputs.for_report and not drawn_already
            self._recomputed_lengths(self.hull, versions[-1].name, draw=draw)
        return settled

    def _submitted_lengths(self, condition: FloatedCondition, *, is_deepest: bool) -> set[DamageCase]:
        """Judges by the designer's curves, and gives the cases of the standard of flooding that they settle."""
        standard, submitted, name = self.standard, self.submitted, condition.name
        curves, settled = submitted.floodable_curves(name), set()
        floodable = partial(submitted.floodable_length, name, ends=summary.ends_of(standard))
        lengths = FloodableLengthCheck(standard, name, "submitted", floodable)
        if standard.type == "I" and (curves or (is_deepest and self.vessel.hull is None)):
            self.findings += lengths.type_i_findings()
        if not curves:
            return set()

        for case in standard.cases.all:
            if case.standard is None or not case.floods_evenly or standard.layout.running_out_of(case.standard):
                continue
            # A curve at a higher permeability errs on the safe side, so it yields to a result for the case itself.
            permeabilities = {each.permeability for each in case.flooded}
            has_own_curve = len(permeabilities) == 1 and permeabilities <= curves.keys()
            has_nothing_else = self.vessel.hull is None and not submitted.of(condition, case)
            finding = lengths.type_ii_finding(case)
            if has_nothing_else or (has_own_curve and finding.outcome is not Outcome.INCOMPLETE):
                self.findings.append(finding)
                settled.add(case)
        self.floodable_curves += summary.floodable_curves(name, "submitted", curves, lengths.triangles)
        return settled

    def _recomputed_lengths(self, hull: "DamageRecheck", name: str, *, draw: bool) -> None:
        """Judges Type I by the hull's curves. Type II is judged by flooding each case, and its curves are drawn."""
        lengths = FloodableLengthCheck(self.standard, name, "recomputed", partial(hull.floodable_length, name))
        if self.standard.type == "I":
            self.findings += lengths.type_i_findings()
        if not draw:
            return
        for case in self.standard.cases.all:
            if case.standard is not None:
                lengths.type_ii_finding(case)  # for the triangle that it records
        curves = hull.floodable_curves(name, sorted({triangle.permeability for triangle in lengths.triangles}))
        self.floodable_curves += summary.floodable_curves(name, "recomputed", curves, lengths.triangles)
