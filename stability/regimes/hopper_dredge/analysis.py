"""A hopper dredge's loads of spoil and its damage analysis. The hull engine is loaded only when they are run."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from stability.damage.layout import Layout
from stability.loading.floated import Unknown
from stability.regimes.hopper_dredge.fittings import DoorSills
from stability.regimes.hopper_dredge.scope import carries_spoil, seeks_working_freeboard
from stability.regimes.hopper_dredge.standard import DredgeStandard
from stability.results.findings import Finding
from stability.rules.damage.analysis import DamageAnalysis, DamageInputs, DamageJob
from stability.rules.damage.arrangement import without_layout
from stability.rules.damage.standard import compartment_inputs, layout_faults
from stability.rules.derived import DerivedConditions
from stability.rules.scope import Scope

if TYPE_CHECKING:
    from stability.loading.hull_conditions import HullConditions

FIXED_LOAD = "A dredge is checked over its range of spoil, and its other loads are not varied."
NOT_LOADED = Unknown(
    "dredge.hoppers", "Damage cannot be calculated until the inputs for the loads of spoil (170.300) are complete."
)


def spoil_conditions(scope: Scope, hull: "HullConditions") -> DerivedConditions | None:
    """Makes a loading condition from each submitted condition and each load of spoil."""
    if not carries_spoil(scope).certain:
        return None
    from stability.regimes.hopper_dredge.spoil import load_hoppers

    return load_hoppers(scope, hull)


class DredgeAnalysis(DamageAnalysis):
    """Floods every case under every load of spoil."""

    sections = ("174.310", "174.315", "174.320", "174.325", "174.330", "174.335", "174.340")
    fixed_load = FIXED_LOAD

    def prepare(self, inputs: DamageInputs) -> DamageJob:
        faults = layout_faults(self.vessel)
        if inputs.hull is None:
            return self._cannot_flood([*faults, Unknown("hull")])

        from stability.regimes.hopper_dredge.calculation import DredgeCalculation
        from stability.regimes.hopper_dredge.spoil import Spoil

        spoil = next((each for each in inputs.derived if isinstance(each, Spoil)), None)
        if spoil is None or not spoil.loads:
            return self._cannot_flood([*faults, NOT_LOADED])
        if faults:
            return self._cannot_flood(faults)
        calculation = DredgeCalculation(self.scope, inputs.hull, spoil)
        if calculation.faults:
            return self._cannot_flood(calculation.faults)
        return DamageJob(calculation.steps, calculation.run)

    def input_findings(self) -> Iterator[Finding]:
        if faults := layout_faults(self.vessel):
            yield from without_layout(self.scope, [DredgeStandard.section], faults)
            return
        standard = DredgeStandard(self.scope, Layout(self.vessel))
        yield from standard.findings()
        yield from DoorSills(standard).findings()

    def optional_inputs(self) -> set[str]:
        return compartment_inputs(self.vessel)

    def _cannot_flood(self, faults: Sequence[Unknown]) -> DamageJob:
        return DamageJob.without_flooding(without_layout(self.scope, [DredgeStandard.section], faults))


def damage_analysis(scope: Scope) -> DredgeAnalysis | None:
    """The damage analysis, which only a dredge with a working freeboard needs."""
    return DredgeAnalysis(scope) if seeks_working_freeboard(scope).certain else None
