"""Where a collision bulkhead may stand. Each regime supplies its own section and limits."""

from collections.abc import Iterator
from dataclasses import dataclass

from stability.core.units import LENGTH, Printed, figure
from stability.results.findings import Finding
from stability.rules.doors import same_bulkhead
from stability.rules.working import Criterion, Working, refer
from stability.vessel.model import Vessel

NEAREST_SHARE, FURTHEST_SHARE = 0.05, 0.15
FURTHEST_ALLOWANCE = Printed(10.0, 3.0)
DISTANCE = "The bulkhead's distance from the perpendicular"
ALL_PARTS_AFT = "Every part of it must be far enough from the bow"


@dataclass(frozen=True, kw_only=True)
class Position:
    """Measures a collision bulkhead's distance from its perpendicular, under one section."""

    vessel: Vessel
    section: str
    aft: bool = False  # the second bulkhead of a double-ended vessel
    allows_for_bulb: bool = False

    def measure(self, name: str) -> tuple[Working, float, float]:
        """Starts the working for the `least` or `greatest` distance. Gives it, the LBP and the distance."""
        rule = f"{self.section}:aft-{name}" if self.aft else f"{self.section}:{name}"
        title = "After collision bulkhead" if self.aft else "Collision bulkhead"
        title += ", minimum distance" if name == "least" else ", maximum distance"
        work = Working(Criterion(rule, title, LENGTH, measured=DISTANCE), self.vessel)
        L = work.field("L", "vessel.lbp")
        if self.aft:
            return work, L, work.field("d", "aft_collision_bulkhead")
        x = work.field("x", "collision_bulkhead")
        if not self.allows_for_bulb:
            return work, L, work.step("d", "Aft of the forward perpendicular", "L − x", L - x, LENGTH)
        bulb = work.field("b", "vessel.bulb")
        meaning = "Aft of the forward perpendicular, or of the middle of a bulb"
        return work, L, work.step("d", meaning, "L − x + b / 2", L - x + bulb / 2, LENGTH)

    def furthest(self, *, large_vessel: bool) -> Finding:
        """Checks the maximum distance: 10 ft plus 5% of the length on a large vessel, and 15% on a small one."""
        work, L, distance = self.measure("greatest")
        if large_vessel:
            allowance = FURTHEST_ALLOWANCE[work.units]
            formula, furthest = f"{figure(allowance)} + {NEAREST_SHARE} × L", allowance + NEAREST_SHARE * L
        else:
            formula, furthest = f"{FURTHEST_SHARE} × L", FURTHEST_SHARE * L
        return work.at_most(distance, work.step("dmax", "Maximum distance", formula, furthest, LENGTH))


def minimum_distance(work: Working, length: float) -> float:
    """The usual minimum distance from the perpendicular, 5% of the length, as a line of working."""
    return work.step("dmin", "Minimum distance", f"{NEAREST_SHARE} × L", NEAREST_SHARE * length, LENGTH)


def has_door(vessel: Vessel) -> bool:
    """Whether a door is listed in a collision bulkhead."""
    return any(_is_collision_bulkhead(vessel, door.bulkhead) for door in vessel.watertight_doors)


def door_findings(vessel: Vessel, section: str, requirement: str) -> Iterator[Finding]:
    """Refers a door in a collision bulkhead. `requirement` completes “a collision bulkhead, which …”."""
    if has_door(vessel):
        reason = f"A door is listed in a collision bulkhead, which {requirement}."
        yield refer(vessel, f"{section}:door", "Door in a collision bulkhead", reason)


def step_findings(vessel: Vessel, section: str, requirement: str = ALL_PARTS_AFT) -> Iterator[Finding]:
    """Refers a step or recess in a collision bulkhead."""
    if any(_is_collision_bulkhead(vessel, step.bulkhead) for step in vessel.bulkhead_steps):
        reason = f"A step or recess is listed in a collision bulkhead, and only its plane was measured. {requirement}."
        yield refer(vessel, f"{section}:step", "Step in a collision bulkhead", reason)


def _is_collision_bulkhead(vessel: Vessel, x: float) -> bool:
    places = vessel.collision_bulkhead, vessel.aft_collision_bulkhead
    return any(place is not None and same_bulkhead(vessel, x, place) for place in places)
