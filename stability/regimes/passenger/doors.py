"""The listed doors of a Subchapter T boat whose damage is not calculated. If it is, the arrangement covers them."""

from collections.abc import Iterator, Sequence

from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding, Outcome
from stability.rules.doors import door_faults
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Criterion, Working

LISTED_DOORS = Criterion("179.330:listed", "Doors as listed")


def doors_disagree(scope: Scope) -> Truth:
    """Whether the list of doors contradicts the outfit's answers."""
    return scope.t_boat & ~scope.damage_stability & known(any(door_faults(scope.vessel)), "", "")


def listed_door_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Reports each contradiction as an input to correct."""
    work = Working(LISTED_DOORS, scope.vessel)
    work.lack_all(door_faults(scope.vessel))
    yield work.conclude(Outcome.INCOMPLETE)
