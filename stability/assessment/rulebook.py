"""Runs every rule on the vessel as a whole. Those on one condition are in `intact.conditions`."""

from collections.abc import Iterator, Sequence

from stability.assessment.applicability import scope_findings
from stability.assessment.integrity import integrity_findings
from stability.loading.floated import FloatedCondition
from stability.regimes.general.persons import weight_per_person
from stability.regimes.general.weights import weight_findings
from stability.regimes.passenger.count import passenger_count
from stability.regimes.passenger.pontoon import crowded_conditions
from stability.regimes.passenger.proof_test.verdict import proof_test_findings
from stability.regimes.passenger.sailing import CATAMARAN, light_catamaran
from stability.results.findings import Finding, Outcome
from stability.rules.register import binds
from stability.rules.scope import Scope
from stability.rules.support import support_findings
from stability.rules.working import Working


def vessel_findings(scope: Scope, conditions: Sequence[FloatedCondition]) -> Iterator[Finding]:
    vessel = scope.vessel
    if vessel.by_test:
        yield from proof_test_findings(scope)
    yield weight_per_person(vessel)
    yield from weight_findings(vessel)
    yield from scope_findings(scope)
    yield from support_findings(scope, conditions)
    if binds("171.052", scope).certain:
        yield crowded_conditions(vessel, conditions)
    if binds("171.057", scope).certain and not conditions:
        work = Working(CATAMARAN, vessel)
        work.need("conditions", "vessel.hull_spacing", "vessel.sail_area", "vessel.sail_height")
        yield work.conclude(Outcome.INCOMPLETE)
    if binds("171.057", scope).certain:
        yield light_catamaran(vessel)
    if binds("176.113", scope).certain:
        yield passenger_count(vessel)
    yield from integrity_findings(scope)
