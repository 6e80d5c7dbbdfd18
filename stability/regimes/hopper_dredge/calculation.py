"""Damage to a hopper dredge: each case under each load of spoil. Importing it loads the hull engine."""

from collections.abc import Callable, Iterator

import numpy as np

from stability.audit.recheck.damage import DamageRecheck
from stability.hull import Waterplane
from stability.loading.floated import Unknown
from stability.loading.hull_conditions import HullConditions
from stability.regimes.hopper_dredge.fittings import DoorSills
from stability.regimes.hopper_dredge.flooding import FloodedDredge
from stability.regimes.hopper_dredge.inputs import deepest_draft
from stability.regimes.hopper_dredge.spoil import Spoil
from stability.regimes.hopper_dredge.standard import DredgeStandard
from stability.results.damage import StateSummary
from stability.rules.damage import summary
from stability.rules.damage.analysis import DamageResults
from stability.rules.damage.arrangement import hull_above_finding, layout_notes, unmatched_finding
from stability.rules.damage.judge import case_findings
from stability.rules.damage.plausibility import PlausibilityCheck
from stability.rules.damage.working import DamagedCase
from stability.rules.scope import Scope
from stability.vessel.dredge import LIGHTEST_SPOIL


class DredgeCalculation:
    """Floods each case under each load. If the hull shows `faults` in the bulkheads, it cannot be run."""

    def __init__(self, scope: Scope, hull: HullConditions, spoil: Spoil) -> None:
        self._hull = DamageRecheck(hull, Waterplane((0.0, 0.0, 1.0), deepest_draft(scope.vessel)))
        self.interior, self.faults = self._hull.interior, self._hull.bulkhead_faults()
        self.standard = DredgeStandard(scope, self.interior.layout)
        self._jettisons = scope.vessel.dredge.jettisons
        self._loads = [load for load in spoil.loads if not self._jettisons or load.gravity in {None, LIGHTEST_SPOIL}]

    @property
    def steps(self) -> int:
        """How many times `run` will call back."""
        return len(self._loads) * len(self.standard.cases.all)

    def run(self, done: Callable[[], None]) -> DamageResults:
        """Floods and checks every case under every load, calling `done` after each."""
        standard, vessel, interior = self.standard, self.standard.vessel, self.interior
        findings, states = list(standard.findings(interior.faults)), list[StateSummary]()
        if interior.deck.has_hull_above():
            findings.append(hull_above_finding(standard))
        sills = DoorSills(standard)
        for load in self._loads:
            flooded = FloodedDredge(interior, load)
            for case in standard.cases.all:
                damaged = flooded.damaged(case, stages=True)
                subject = DamagedCase(vessel, load.judged, damaged, len(states))
                found = list(case_findings(standard, subject, margin_line=False))
                states += summary.of_a_case(load.given.name, damaged, subject.number, found)
                findings += found
                if damaged.final.clearances and sills.points:
                    sills.record(subject, damaged.final.clearances(np.array(sills.points)).tolist())
                done()
        findings += [
            *sills.findings(),
            *unmatched_finding(standard, vessel.damage_results, ()),
            *PlausibilityCheck(standard).findings(),
        ]
        return DamageResults(
            findings=findings,
            notes=[*layout_notes(standard.layout, interior), *self._notes()],
            summary=summary.of_the_vessel(standard, Unknown("margin_line"), self._hull.volumes(), (), states),
        )

    def _notes(self) -> Iterator[str]:
        yield "Damage is calculated by lost buoyancy, with free sinkage, trim and heel, to both sides and up to 60°."
        yield "The stages of flooding are 25, 50 and 75% of the water in each space, and the state before equalization."
        if self._jettisons:
            yield (
                "Spoil is taken as jettisoned, so damage is checked with the hoppers open, empty, and holding seawater."
            )
        else:
            yield "Spoil is kept aboard after damage, so damage is checked under every load."
