"""What a reviewer should question in the tanks as they are described, whatever they hold."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from stability.core.units import figure
from stability.loading.free_surface import Liquid
from stability.loading.tank_shapes import TableShape
from stability.vessel.model import Vessel
from stability.vessel.particulars import Propulsion
from stability.vessel.tanks import CONTENTS, Contents

USUAL_GRAVITY = {
    Contents.FUEL: (0.68, 1.02),
    Contents.FRESH_WATER: (0.99, 1.03),
    Contents.LUBE_OIL: (0.8, 1.0),
    Contents.SEWAGE: (0.99, 1.1),
    Contents.BALLAST: (0.99, 1.04),
    Contents.ROLL_DAMPING: (0.99, 1.15),
}
MAX_SLENDER = 12  # a surface's length, in its breadths
SAME_PLACE = 0.01  # of the beam


def tank_concerns(vessel: Vessel, liquids: Sequence[Liquid]) -> Iterator[str]:
    """Yields a sentence for each implausible specific gravity, inertia or center, and for a missing fuel tank."""
    fueled = any(tank.contents is Contents.FUEL for tank in vessel.tanks)
    if vessel.vessel.propulsion in {Propulsion.POWER, Propulsion.AUXILIARY} and not fueled:
        yield "The vessel has an engine, but no fuel tank is listed."
    for liquid in liquids:
        tank, shape = liquid.tank, liquid.shape
        minimum, maximum = USUAL_GRAVITY.get(tank.contents, (0.0, float("inf")))
        if not minimum <= tank.specific_gravity <= maximum:
            yield (
                f"“{tank.name}” has a specific gravity of {figure(tank.specific_gravity)}. "
                f"{CONTENTS[tank.contents]} usually has {minimum:g} to {maximum:g}."
            )
        if isinstance(shape, TableShape) and shape.slenderness > MAX_SLENDER:
            yield (
                f"The free-surface inertia of “{tank.name}” implies a surface {shape.slenderness:.0f} times as long "
                "as it is wide. Check the volume's unit, and that the inertia is not a free-surface moment."
            )
        if shape.full.vcg <= 0 and not vessel.vessel.has_sails:
            yield f"The VCG of “{tank.name}” is not above the baseline."
    yield from _against_compartments(vessel, liquids)
    near = SAME_PLACE * (vessel.vessel.beam or 0.0)
    for first, second in combinations(liquids, 2):
        if all(abs(a - b) <= near for a, b in zip(first.shape.full[:3], second.shape.full[:3], strict=True)):
            yield f"“{first.tank.name}” and “{second.tank.name}” have the same center. Check which side each is on."


def _against_compartments(vessel: Vessel, liquids: Sequence[Liquid]) -> Iterator[str]:
    """Checks that each compartment used as a tank matches a listed tank, whose weight it loses when breached."""
    listed, centers = {tank.name for tank in vessel.tanks}, {each.tank.name: each.shape.full[:3] for each in liquids}
    for each in vessel.compartments or ():
        if each.use != "tank":
            continue
        if each.name not in listed:
            yield (
                f"The compartment “{each.name}” is used as a tank but is not in the list of tanks, so its free "
                "surface is not counted."
            )
        elif each.name in centers and not each.part:
            along = zip(centers[each.name], each.spans, strict=True)
            if not all(low <= at <= high for at, (low, high) in along):
                yield f"The center of the tank “{each.name}” lies outside the compartment of that name."
