"""Checks the list of watertight doors against the outfit's answers, which decide the rules on doors."""

from collections.abc import Iterator

from stability.loading.floated import Unknown
from stability.vessel.arrangement import COINCIDENT
from stability.vessel.model import Vessel

NEARLY = 0.01  # of the length: how far apart two typings of one bulkhead may be


def door_faults(vessel: Vessel) -> Iterator[Unknown]:
    """Each way in which the list of doors contradicts the outfit's answers."""
    places, outfit = [door.bulkhead for door in vessel.watertight_doors], vessel.outfit
    most = max((sum(same_bulkhead(vessel, x, other) for other in places) for x in places), default=0)
    if outfit.doors_per_bulkhead is not None and most > outfit.doors_per_bulkhead:
        reason = (
            f"The maximum number of doors in one bulkhead is given as {outfit.doors_per_bulkhead}, and the list has "
            f"{most}."
        )
        yield Unknown("outfit.doors_per_bulkhead", reason)
    if outfit.hinged_doors is False and any(door.hinged for door in vessel.watertight_doors):
        yield Unknown("outfit.hinged_doors", "Every door is stated to slide, and a hinged one is listed.")


def same_bulkhead(vessel: Vessel, x: float, other: float) -> bool:
    """Whether two positions are the same bulkhead. A place is exact only if it is that of a listed main bulkhead."""
    length = vessel.vessel.lbp or vessel.vessel.length or 0.0
    listed = any(abs(x - each) <= COINCIDENT * length for each in vessel.bulkheads or ())
    return abs(x - other) <= (COINCIDENT if listed else NEARLY) * length
