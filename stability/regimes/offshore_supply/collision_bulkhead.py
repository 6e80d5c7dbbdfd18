"""An offshore supply vessel's collision bulkhead, 46 CFR 174.190."""

from collections.abc import Iterator, Sequence

from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding
from stability.rules.collision_bulkhead import Position, door_findings, minimum_distance, step_findings
from stability.rules.scope import Scope

SECTION = "174.190"


def collision_bulkhead_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks the bulkhead's distance from the bow, and refers any door or step in it."""
    position = Position(vessel=scope.vessel, section=SECTION)
    work, length, distance = position.measure("least")
    yield work.at_least(distance, minimum_distance(work, length))
    yield position.furthest(large_vessel=True)
    # 174.190 takes up the bulkhead's place and height from 171.085, and not what that says of doors.
    yield from door_findings(scope.vessel, SECTION, "must be watertight")
    yield from step_findings(scope.vessel, SECTION)
