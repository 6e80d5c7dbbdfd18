"""A passenger vessel's collision bulkheads: 46 CFR 171.085, 179.210 and 179.310."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability.core.units import LENGTH, Printed
from stability.loading.floated import FloatedCondition
from stability.results.findings import Finding, Outcome
from stability.rules.collision_bulkhead import ALL_PARTS_AFT, Position, door_findings, minimum_distance, step_findings
from stability.rules.scope import SMALL_LENGTH, Scope
from stability.rules.working import Criterion, Working

MIN_DISTANCE_ON_STEAMSHIP = Printed(5.0, 1.52)


def large_vessel_bulkheads(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks the collision bulkheads of a Subchapter H or K vessel."""
    return _findings(scope, Position(vessel=scope.vessel, section="171.085"), "171.085:ends", ALL_PARTS_AFT)


def small_vessel_bulkheads(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks the collision bulkheads of a Subchapter T boat."""
    position = Position(vessel=scope.vessel, section="179.310", allows_for_bulb=True)
    return _findings(scope, position, "179.210", "It must be one flat plane")


def _findings(scope: Scope, position: Position, ends_rule: str, step_requirement: str) -> Iterator[Finding]:
    vessel, double_ended = scope.vessel, scope.particulars.double_ended
    yield from _distances(scope, position)
    yield from door_findings(vessel, position.section, "may have none below the bulkhead deck")
    yield from step_findings(vessel, position.section, step_requirement)

    work = Working(Criterion(ends_rule, "A collision bulkhead at each bow"), vessel)
    work.need("collision_bulkhead", "vessel.double_ended")
    if double_ended:
        work.need("aft_collision_bulkhead")
    yield work.conclude(
        Outcome.PASS, "Each end has a collision bulkhead." if double_ended else "The bow has a collision bulkhead."
    )
    if double_ended and (scope.large | scope.longer_than(SMALL_LENGTH)).possible:
        yield from _distances(scope, replace(position, aft=True))


def _distances(scope: Scope, position: Position) -> Iterator[Finding]:
    """Checks one bulkhead's minimum and maximum distance from its perpendicular."""
    work, L, distance = position.measure("least")
    if scope.subchapter_h.certain:
        work.need("vessel.steam")
    if scope.subchapter_h.certain and scope.particulars.steam:
        minimum = work.given("dmin", "Minimum distance on a steamship", MIN_DISTANCE_ON_STEAMSHIP[work.units], LENGTH)
    else:
        minimum = minimum_distance(work, L)
    yield work.at_least(distance, minimum)

    finding = position.furthest(large_vessel=scope.subchapter_h.certain)
    if finding.outcome is Outcome.FAIL and scope.subchapter_k.certain:
        reason = "It may be further aft only if the space ahead of it meets the damage stability rules."
        finding = finding.adding(reason, outcome=Outcome.REFER)
    yield finding
