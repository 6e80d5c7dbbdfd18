"""A dredge's means of jettisoning, doors and collision bulkhead: 46 CFR 174.330 to 174.340."""

import math
from collections.abc import Iterator, Sequence

from stability.core.units import AREA, LENGTH, inches
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.hopper_dredge.scope import seeks_working_freeboard
from stability.regimes.hopper_dredge.standard import load_line_length
from stability.results.findings import Finding, Outcome
from stability.rules.checklist import Attest, Checklist, Flag
from stability.rules.collision_bulkhead import minimum_distance, step_findings
from stability.rules.damage.standard import DamageStandard
from stability.rules.damage.working import MINUTES, DamagedCase
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import FLOAT_NOISE, Criterion, Working
from stability.vessel.dredge import Jettison

CLAIM = Criterion("174.330", "Jettisoning of spoil", MINUTES)
DOOR_AREA = Criterion("174.330:area", "Area of the bottom doors", AREA)
SILL = Criterion("174.335:sill", "Sill of a hinged door above the damaged waterline", LENGTH)
COLLISION = Criterion("174.340", "Collision bulkhead, least distance", LENGTH)

LONGEST_OPENING, LEAST_DOOR_SHARE = 2.0, 0.3
LEAST_SILL = inches(24, 0.61)
HIGH_SILL = "The sill is no lower than the deck amidships. Check that it is a height above the baseline, and its unit."
UNCLAIMED = "Without it, jettisoning cannot be claimed."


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
            "The Marine Safety Center must be shown that spoil will not bridge. The hull was flooded closed, with its "
            "hoppers open to the sea.",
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

    def credited(finding: Finding) -> Finding:
        return finding.but(reason=UNCLAIMED) if finding.outcome is Outcome.FAIL else finding

    work, dredge = Working(CLAIM, vessel), vessel.dredge
    work.need("dredge.jettison")
    if not dredge.jettisons:
        yield work.conclude(Outcome.PASS, "None is claimed, so the spoil stays aboard after damage.")
        return
    yield credited(work.at_most(work.field("t", "dredge.jettison_minutes"), LONGEST_OPENING))
    for number, hopper in enumerate(dredge.hoppers if dredge.jettison is Jettison.BOTTOM_DOORS else ()):
        work, length = Working(DOOR_AREA, vessel), hopper.forward - hopper.aft
        area = work.field("a", f"dredge.hoppers.{number}.door_area")
        if area > length * hopper.bottom_breadth * (1 + 1e-6):
            reason = f"The doors of “{hopper.name}” are larger than its bottom."
            work.lack(Unknown(f"dredge.hoppers.{number}.door_area", reason))
        section = work.given("A", "The hopper's greatest level section", length * hopper.breadth, AREA)
        least = work.step("amin", "Least area", "0.3 × A", LEAST_DOOR_SHARE * section, AREA)
        yield credited(work.at_least(area, least)).but(case=hopper.name)


class DoorSills:
    """Keeps the least height of each hinged door's sill above any final waterline."""

    def __init__(self, standard: DamageStandard) -> None:
        self._vessel, self._depth, half = standard.vessel, standard.layout.depth, standard.layout.breadth / 2
        self._doors = [(i, door) for i, door in enumerate(self._vessel.watertight_doors) if door.hinged]
        self.points = [(door.bulkhead, y, door.sill or 0.0) for _, door in self._doors for y in (-half, half)]
        self._least: dict[int, tuple[float, str]] = {}

    def record(self, subject: DamagedCase, heights: Sequence[float]) -> None:
        """`heights` are those of `points`."""
        where = f"With {subject.damaged.case.name} flooded in “{subject.floated.name}”"
        for (number, _), *sides in zip(self._doors, heights[::2], heights[1::2], strict=True):
            self._least[number] = min(found := (min(sides), where), self._least.get(number, found))

    def findings(self) -> Iterator[Finding]:
        if self._vessel.outfit.hinged_doors and not self._doors:
            work = Working(SILL, self._vessel)
            work.lack(Unknown("watertight_doors", "The dredge is said to have hinged doors, and none is listed."))
            yield work.conclude(Outcome.INCOMPLETE)
        for number, door in self._doors:
            work = Working(SILL, self._vessel)
            work.readings.append("The door is taken to be at the low side. A sill at exactly 24 in needs Class 3.")
            work.field("z", f"watertight_doors.{number}.sill")
            least, height = LEAST_SILL[work.units], math.nan
            if number not in self._least:
                work.lack(Unknown("compartments", "No damaged waterline was found."))
            elif door.sill is not None:
                height = work.given("h", self._least[number][1], self._least[number][0], LENGTH)
            finding = work.at_least(height, least).but(case=door.name, basis="recomputed")
            if height <= least * (1 + FLOAT_NOISE):
                finding = finding.but(outcome=Outcome.FAIL, reason="It must be a Class 3 sliding door.")
            elif finding.outcome is Outcome.PASS and (door.sill or 0.0) >= self._depth:
                finding = finding.but(outcome=Outcome.REFER, reason=HIGH_SILL)
            yield finding
