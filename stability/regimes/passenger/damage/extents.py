"""The extent of damage to a passenger vessel: Tables 171.080(a) and (b)."""

import math
from collections.abc import Iterator

from stability.core.units import Printed, Units
from stability.damage.layout import Layout
from stability.regimes.passenger.damage.flooding_standard import FloodingStandard, is_short
from stability.rules.damage.extents import BASE, Extent, short_vessel_length
from stability.rules.scope import Scope

CAP, LONG_BASE = Printed(35.0, 10.7), Printed(20.0, 6.1)
W_UP_TO, X_UP_TO = 0.33, 0.5


def usual_length(lbp: float, units: Units) -> float:
    """The longitudinal extent of damage for designators X, Y and Z."""
    return min(BASE[units] + 0.03 * lbp, CAP[units])


def long_length(lbp: float, units: Units) -> float:
    """The greater longitudinal extent, for designators W and X."""
    return LONG_BASE[units] + 0.04 * lbp


def designator(factor: float) -> str:
    """The letter of Table 171.080(b) for a Type I vessel with this factor of subdivision."""
    return "W" if factor <= W_UP_TO else "X" if factor <= X_UP_TO else "Z"


def type_i_extents(layout: Layout, factor: float) -> Iterator[Extent]:
    """The damage to assume under Type I, by the vessel's designator."""
    vessel, last, depth = layout.vessel, len(layout.bulkheads), layout.breadth / 5
    usual, long = usual_length(layout.lbp, vessel.units), long_length(layout.lbp, vessel.units)
    letter = designator(factor)
    if letter == "W":
        # The table sets no limit on the bulkheads damaged: any three zones flood, and more if the length reaches them.
        yield from (Extent(zone, min(zone + 2, last), math.inf, depth, long=True) for zone in range(max(last - 1, 1)))
        yield Extent(0, last, long, depth, long=True)
    elif letter == "X":
        for zone in range(last):
            yield Extent(zone, zone + 1, usual, depth)
            yield Extent(zone, zone + 1, long, depth, vessel.outfit.double_bottom_depth or 0.0, long=True)
    else:
        yield from (Extent(zone, zone, usual, depth) for zone in range(last + 1))


def type_ii_extents(scope: Scope, layout: Layout, standard: FloodingStandard) -> Iterator[Extent]:
    """The damage to assume under Type II: designator Y where two compartments must flood, and Z elsewhere."""
    usual, depth = usual_length(layout.lbp, scope.vessel.units), layout.breadth / 5
    single = short_vessel_length(layout.lbp, scope.vessel.units) if is_short(scope, layout.lbp) else usual
    yield from (Extent(number, number + 1, usual, depth) for number in sorted(standard.doubled))
    for zone in range(len(layout.zones)):
        if not {zone - 1, zone} & standard.doubled:
            yield Extent(zone, zone, single, depth)
