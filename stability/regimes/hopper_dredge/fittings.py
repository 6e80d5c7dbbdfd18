"""A dredge's means of jettisoning, doors and collision bulkhead: 46 CFR 174.330 to 174.340."""

import math
from collections.abc import Iterator, Sequence

from stability.core.units import AREA, LENGTH, inches
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.hopper_dredge.scope import seeks_working_freeboard
from stability.regimes.hopper_dredge.standard import load_line_length
from stability.results.findings import Finding, Outcome
from stability.rules.checklist import Attest, Checklist, Flag
from stability.rules.collision_bulkhead import DISTANCE, minimum_distance, step_findings
from stability.rules.damage.standard import DamageStandard
from stability.rules.damage.working import MINUTES, DamagedCase
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import FLOAT_NOISE, Criterion, Working
from stability.vessel.dredge import Jettison

JETTISON_TIME = Criterion("174.330", "Jettisoning of spoil", MINUTES, measured="The time to open the hoppers")
DOOR_AREA = Criterion("174.330:area", "Area of the bottom doors", AREA, measured="The area of the bottom doors")
SILL = Criterion(
    "174.335:sill",
    "Sill of a hinged door above the damaged waterline",
    LENGTH,
    measured="The sill's height above the damaged waterline",
)
COLLISION = Criterion("174.340", "Collision bulkhead, minimum distance", LENGTH, measured=DISTANCE)

MAX_JETTISON_MINUTES, MIN_DOOR_SHARE = 2.0, 0.3
MIN_SILL = inches(24, 0.61)
HIGH_SILL = "The sill is at or above the deck amidships. Check its unit, and that it is measured from the baseline."
NO_CREDIT = "Jettisoning cannot be credited unless this is met."


def _jettisons(scope: Scope) -> Truth:
    return known(scope.vessel.dredge.jettisons, "", "")


CHECKLIST = Checklist(
    "Hopper dredge with a working freeboard",
    seeks_working_freeboard,
    (
        Attest(
            "174.330:controls",
            "Control of jettisoning",
            "The hoppers open from the bridge, in the time stated even with main power lost or the actuating gear "
            "damaged, and cannot discharge from one side alone.",
            _jettisons,
        ),
        Flag(
            "174.330:split-hull",
            "Jettisoning by a split hull",
            Outcome.REFER,
            "The Marine Safety Center must be shown that spoil will not bridge. Damage was calculated with the hull "
            "closed and its hoppers open to the sea.",
            lambda scope: known(scope.vessel.dredge.jettison is Jettison.SPLIT_HULL, "", ""),
        ),
        Attest(
            "174.335",
            "Watertight doors",
            "Every watertight door with its sill below the bulkhead deck is a Class 3 sliding door, except those "
            "listed as hinged, which are quick-acting Class 1 doors.",
        ),
    ),
)


def collision_bulkhead_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks that the collision bulkhead is far enough aft, by 174.340."""
    vessel = scope.vessel
    work = Working(COLLISION, vessel)
    L = load_line_length(work)
    distance = work.field("Lpp", "vessel.lbp") - work.field("x", "collision_bulkhead")
    work.step("d", "Aft of the forward perpendicular", "Lpp − x", distance, LENGTH)
    yield work.at_least(distance, minimum_distance(work, L))
    yield from step_findings(vessel, COLLISION.id)


def jettisoning_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks the time to dump the spoil and the area of the bottom doors, if jettisoning is claimed."""
    vessel = scope.vessel

    def with_consequence(finding: Finding) -> Finding:
        return finding.adding(NO_CREDIT) if finding.outcome is Outcome.FAIL else finding

    work, dredge = Working(JETTISON_TIME, vessel), vessel.dredge
    work.need("dredge.jettison")
    if not dredge.jettisons:
        yield work.conclude(Outcome.PASS, "Jettisoning is not claimed, so the spoil stays aboard after damage.")
        return
    yield with_consequence(work.at_most(work.field("t", "dredge.jettison_minutes"), MAX_JETTISON_MINUTES))
    if dredge.jettison is not Jettison.BOTTOM_DOORS:
        return
    for number, hopper in enumerate(dredge.hoppers):
        work, length = Working(DOOR_AREA, vessel), hopper.forward - hopper.aft
        area = work.field("a", f"dredge.hoppers.{number}.door_area")
        if area > length * hopper.bottom_breadth * (1 + 1e-6):
            reason = f"The doors of “{hopper.name}” are larger than its bottom."
            work.lack(Unknown(f"dredge.hoppers.{number}.door_area", reason))
        section = work.given("A", "The hopper's maximum horizontal section", length * hopper.breadth, AREA)
        minimum = work.step("amin", "Required area", "0.3 × A", MIN_DOOR_SHARE * section, AREA)
        yield with_consequence(work.at_least(area, minimum)).but(case=hopper.name)


class DoorSills:
    """Checks the sills of hinged doors against the final waterlines of all the damage cases, by 174.335."""

    def __init__(self, standard: DamageStandard) -> None:
        self._vessel, self._depth, half = standard.vessel, standard.layout.depth, standard.layout.breadth / 2
        self._doors = [(i, door) for i, door in enumerate(self._vessel.watertight_doors) if door.hinged]
        self.points = [(door.bulkhead, y, door.sill or 0.0) for _, door in self._doors for y in (-half, half)]
        self._lowest: dict[int, tuple[float, str]] = {}

    def record(self, subject: DamagedCase, heights: Sequence[float]) -> None:
        """Keeps each sill's lowest height so far. `heights` are those of `points` above this case's waterline."""
        where = f"With {subject.damaged.case.name} flooded in “{subject.floated.name}”"
        for (number, _), *sides in zip(self._doors, heights[::2], heights[1::2], strict=True):
            found = min(sides), where
            self._lowest[number] = min(found, self._lowest.get(number, found))

    def findings(self) -> Iterator[Finding]:
        if self._vessel.outfit.hinged_doors and not self._doors:
            work = Working(SILL, self._vessel)
            work.lack(Unknown("watertight_doors", "The dredge is stated to have hinged doors, but none is listed."))
            yield work.conclude(Outcome.INCOMPLETE)
        for number, door in self._doors:
            work = Working(SILL, self._vessel)
            work.readings.append("The door is taken to be at the low side. A sill at exactly 24 in needs Class 3.")
            work.field("z", f"watertight_doors.{number}.sill")
            minimum, height = MIN_SILL[work.units], math.nan
            if number not in self._lowest:
                work.lack(Unknown("compartments", "No damaged waterline was found."))
            elif door.sill is not None:
                height, where = self._lowest[number]
                work.given("h", where, height, LENGTH)
            finding = work.at_least(height, minimum).but(case=door.name, basis="recomputed")
            if height <= minimum * (1 + FLOAT_NOISE):
                if finding.outcome is Outcome.PASS:
                    finding = finding.adding("The sill must be above the minimum height, and only equals it.")
                finding = finding.adding("The door must be a Class 3 sliding door.", outcome=Outcome.FAIL)
            elif finding.outcome is Outcome.PASS and (door.sill or 0.0) >= self._depth:
                finding = finding.but(outcome=Outcome.REFER, reason=HIGH_SILL)
            yield finding
