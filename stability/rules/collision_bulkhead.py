"""Where the collision bulkhead stands: 46 CFR 171.085, 174.190, 179.210 and 179.310."""

from collections.abc import Iterator

from stability.core.units import LENGTH, Printed, figure
from stability.results.findings import Finding, Outcome
from stability.rules.doors import same_bulkhead
from stability.rules.register import binds
from stability.rules.scope import SMALL_LENGTH, Scope
from stability.rules.working import Criterion, Working, refer
from stability.vessel.model import Vessel

NEAREST_SHARE, FURTHEST_SHARE = 0.05, 0.15
FURTHEST_ALLOWANCE = Printed(10.0, 3.0)
NEAREST_ON_STEAMSHIP = Printed(5.0, 1.52)


def collision_bulkhead_findings(scope: Scope) -> Iterator[Finding]:
    if binds("179.210", scope).certain:
        section = "179.310"
    elif binds("171.085", scope).certain:
        section = "171.085"
    elif binds("174.190", scope).certain:
        section = "174.190"
    else:
        return
    yield from _position(section, scope, aft=False)
    if has_door(scope.vessel):
        # 174.190 takes up the bulkhead's place and height from 171.085, and not what that says of doors.
        rule = "must be watertight" if section == "174.190" else "may have none below the bulkhead deck"
        reason = f"A door is listed in a collision bulkhead, which {rule}."
        yield refer(scope.vessel, f"{section}:door", "Door in a collision bulkhead", reason)
    yield from step_findings(scope.vessel, section)
    if section == "174.190":
        return

    work = Working(
        Criterion("179.210" if section == "179.310" else f"{section}:ends", "A bulkhead at each bow"), scope.vessel
    )
    work.need(
        "collision_bulkhead", "vessel.double_ended", *["aft_collision_bulkhead"] * bool(scope.particulars.double_ended)
    )
    yield work.conclude(Outcome.PASS, "Each end has one." if scope.particulars.double_ended else "The one bow has one.")
    if scope.particulars.double_ended and (scope.large | scope.longer_than(SMALL_LENGTH)).possible:
        yield from _position(section, scope, aft=True)


def has_door(vessel: Vessel) -> bool:
    return any(_is_collision_bulkhead(vessel, door.bulkhead) for door in vessel.watertight_doors)


def step_findings(vessel: Vessel, section: str) -> Iterator[Finding]:
    if any(_is_collision_bulkhead(vessel, step.bulkhead) for step in vessel.bulkhead_steps):
        rule = (
            "It must be one flat plane" if section == "179.310" else "Every part of it must be far enough from the bow"
        )
        reason = f"A step or recess is listed in a collision bulkhead, and only its plane was measured. {rule}."
        yield refer(vessel, f"{section}:step", "Step in a collision bulkhead", reason)


def _is_collision_bulkhead(vessel: Vessel, x: float) -> bool:
    places = vessel.collision_bulkhead, vessel.aft_collision_bulkhead
    return any(place is not None and same_bulkhead(vessel, x, place) for place in places)


def _position(section: str, scope: Scope, *, aft: bool) -> Iterator[Finding]:
    heavy = section == "174.190" or scope.subchapter_h.certain

    def sheet(name: str, title: str) -> tuple[Working, float, float]:
        criterion = Criterion(
            f"{section}:{'aft-' * aft}{name}", f"{'After c' if aft else 'C'}ollision bulkhead, {title}", LENGTH
        )
        work = Working(criterion, scope.vessel)
        L = work.field("L", "vessel.lbp")
        if aft:
            return work, L, work.field("d", "aft_collision_bulkhead")
        x = work.field("x", "collision_bulkhead")
        if section != "179.310":
            return work, L, work.step("d", "Aft of the forward perpendicular", "L − x", L - x, LENGTH)
        bulb = work.field("b", "vessel.bulb")
        meaning = "Aft of the forward perpendicular, or of the middle of a bulb"
        return work, L, work.step("d", meaning, "L − x + b / 2", L - x + bulb / 2, LENGTH)

    work, L, distance = sheet("least", "least distance")
    if scope.subchapter_h.certain:
        work.need("vessel.steam")
    if scope.subchapter_h.certain and scope.particulars.steam:
        least = work.given("dmin", "On a steamship", NEAREST_ON_STEAMSHIP[work.units], LENGTH)
    else:
        least = work.step("dmin", "Least distance", f"{NEAREST_SHARE} × L", NEAREST_SHARE * L, LENGTH)
    yield work.at_least(distance, least)

    work, L, distance = sheet("greatest", "greatest distance")
    allowance = FURTHEST_ALLOWANCE[work.units]
    formula, furthest = (
        (f"{figure(allowance)} + {NEAREST_SHARE} × L", allowance + NEAREST_SHARE * L)
        if heavy
        else (f"{FURTHEST_SHARE} × L", FURTHEST_SHARE * L)
    )
    finding = work.at_most(distance, work.step("dmax", "Greatest distance", formula, furthest, LENGTH))
    if finding.outcome is Outcome.FAIL and scope.subchapter_k.certain:
        reason = "It may stand further aft only if the space ahead of it meets the damage stability rules."
        finding = finding.but(outcome=Outcome.REFER, reason=reason)
    yield finding
