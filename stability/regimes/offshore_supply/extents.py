"""The extent of damage to an offshore supply vessel: 46 CFR 174.200 to 174.207."""

from collections.abc import Iterator

from stability.core.units import Threshold, Units, inches
from stability.damage.layout import Layout
from stability.rules.damage.extents import BASE, Extent, between_bulkheads, short_vessel_length

SHORT_SUPPLY_VESSEL, SUPPLY_DEPTH = Threshold(143.0, 45.0), inches(30, 0.76)
MAX_STEP_LENGTH = Threshold(10.0, 3.0)


def supply_length(lbp: float, units: Units) -> float:
    """The longitudinal extent of damage."""
    return BASE[units] + 0.03 * lbp if SHORT_SUPPLY_VESSEL.exceeded_by(lbp, units) else short_vessel_length(lbp, units)


def supply_extents(layout: Layout, *, anywhere: bool) -> Iterator[Extent]:
    """The damage to assume between effective bulkheads.

    A bulkhead is effective if it has no close neighbor, and no long step within the depth of the damage.
    """
    vessel = layout.vessel
    length, depth = supply_length(layout.lbp, vessel.units), SUPPLY_DEPTH[vessel.units]
    stepped = {
        layout.bulkhead_at(step.bulkhead)
        for step in vessel.bulkhead_steps
        if MAX_STEP_LENGTH.exceeded_by(step.length, vessel.units) and step.inboard < depth
    }
    for along, extent in zip(layout.zones, between_bulkheads(layout, length, depth, stepped), strict=True):
        if anywhere or any(space.use == "machinery" for space in layout.within(along)):
            yield extent
