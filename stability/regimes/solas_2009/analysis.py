"""The SOLAS 2009 damage analysis. The hull engine is loaded only if the index is recomputed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability.damage.layout import Layout
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.solas_2009.drafts import LoadingRange
from stability.regimes.solas_2009.findings import fitting_findings, inputs_finding, is_calculated, stated_findings
from stability.regimes.solas_2009.standard import CONVENTION, SMALL_VESSEL, SolasStandard, solas_section
from stability.results.damage import DamageSummary
from stability.results.findings import Finding, Outcome
from stability.rules.damage.analysis import Advance, DamageAnalysis, DamageInputs, DamageJob, DamageResults
from stability.rules.damage.arrangement import layout_findings
from stability.rules.damage.standard import compartment_inputs, layout_faults
from stability.rules.damage.stated_index import FIXED_LOAD
from stability.rules.scope import Scope


class IndexAnalysis(DamageAnalysis):
    """Recomputes the attained index from the hull. With no hull, it records the designer's own."""

    sections = (CONVENTION, SMALL_VESSEL)
    fixed_load = FIXED_LOAD

    def __init__(self, scope: Scope, section: str) -> None:
        super().__init__(scope)
        self.section = section

    def prepare(self, inputs: DamageInputs) -> DamageJob:
        faults = layout_faults(self.vessel)
        if inputs.hull is None:
            return DamageJob.without_flooding(self._findings([*faults, Unknown("hull")]))
        if inputs_finding(self.vessel, self.section, faults).outcome is not Outcome.PASS:
            return DamageJob.without_flooding(self._findings(faults))

        from stability.regimes.solas_2009.calculation import IndexCalculation

        calculation = IndexCalculation(self.scope, self.section, inputs.hull)
        if calculation.faults:
            return DamageJob.without_flooding(self._findings(calculation.faults))

        def run(advance: Advance) -> DamageResults:
            results = calculation.run(inputs.conditions, advance)
            return replace(results, findings=[*self._findings(()), *results.findings])

        return DamageJob(calculation.steps, run)

    def input_findings(self) -> Iterator[Finding]:
        faults = layout_faults(self.vessel)
        yield from self._findings(faults)
        if is_calculated(self.vessel) and not faults:
            yield from layout_findings(SolasStandard(self.scope, Layout(self.vessel), self.section), ())

    def range_findings(self, summary: DamageSummary, versions: Sequence[FloatedCondition]) -> Iterator[Finding]:
        if summary.index:
            light = summary.index.drafts[-1].displacement
            yield from LoadingRange(self.scope, self.section, light).of_a_condition(versions)

    def optional_inputs(self) -> set[str]:
        if not is_calculated(self.vessel):
            return set()
        return compartment_inputs(self.vessel) | {"bulkhead_deck", "probabilistic.dry_points"}

    def _findings(self, faults: Sequence[Unknown]) -> Iterator[Finding]:
        """The findings that come before any flooding."""
        yield from stated_findings(self.vessel, self.section)
        if is_calculated(self.vessel):
            yield inputs_finding(self.vessel, self.section, faults)
            yield from fitting_findings(self.scope, self.section)


def damage_analysis(scope: Scope) -> IndexAnalysis | None:
    """The index analysis, for a vessel that must meet SOLAS 2009 or chooses to."""
    section = solas_section(scope)
    return IndexAnalysis(scope, section) if section else None
