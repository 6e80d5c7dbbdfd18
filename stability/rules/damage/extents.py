"""How large a hole is assumed, and where it may fall: Tables 171.080(a) and (b), and 46 CFR 174.200 to 174.207."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stability.core.units import Printed, Units, inches
from stability.damage.layout import Layout
from stability.regimes.passenger.damage.flooding_standard import Standard, is_short
from stability.rules.scope import Scope

BASE, CAP, LONG_BASE = Printed(10.0, 3.0), Printed(35.0, 10.7), Printed(20.0, 6.1)
LEAST_ON_SHORT_VESSEL = Printed(6.0, 1.8)
SHORT_SUPPLY_VESSEL, SUPPLY_DEPTH = Printed(143.0, 45.0), inches(30, 0.76)
LONGEST_STEP = Printed(10.0, 3.0)
W_UP_TO, X_UP_TO = 0.33, 0.5


@dataclass(frozen=True)
class Extent:
    """A hole of at most this size, anywhere within a run of zones, and from `floor` upward."""

    first: int
    last: int
    length: float
    depth: float
    floor: float = 0.0
    long: bool = False
    touching: int | None = None  # a zone that it must reach


def usual_length(lbp: float, units: Units) -> float:
    return min(BASE[units] + 0.03 * lbp, CAP[units])


def long_length(lbp: float, units: Units) -> float:
    return LONG_BASE[units] + 0.04 * lbp


def short_vessel_length(lbp: float, units: Units) -> float:
    return max(0.1 * lbp, LEAST_ON_SHORT_VESSEL[units])


def supply_length(lbp: float, units: Units) -> float:
    return short_vessel_length(lbp, units) if lbp <= SHORT_SUPPLY_VESSEL[units] else BASE[units] + 0.03 * lbp


def designator(factor: float) -> str:
    return "W" if factor <= W_UP_TO else "X" if factor <= X_UP_TO else "Z"


def type_i_extents(layout: Layout, factor: float) -> Iterator[Extent]:
    vessel, last, depth = layout.vessel, len(layout.bulkheads), layout.breadth / 5
    usual, long = usual_length(layout.lbp, vessel.units), long_length(layout.lbp, vessel.units)
    letter = designator(factor)
    if letter == "W":
        # The table sets no most bulkheads: any three zones flood, and more where the length reaches them.
        yield from (Extent(zone, min(zone + 2, last), math.inf, depth, long=True) for zone in range(max(last - 1, 1)))
        yield Extent(0, last, long, depth, long=True)
    elif letter == "X":
        for zone in range(last):
            yield Extent(zone, zone + 1, usual, depth)
            yield Extent(zone, zone + 1, long, depth, vessel.outfit.double_bottom_depth or 0.0, long=True)
    else:
        yield from (Extent(zone, zone, usual, depth) for zone in range(last + 1))


def type_ii_extents(scope: Scope, layout: Layout, standard: Standard) -> Iterator[Extent]:
    """Y where two compartments must flood, and Z elsewhere."""
    usual, depth = usual_length(layout.lbp, scope.vessel.units), layout.breadth / 5
    single = short_vessel_length(layout.lbp, scope.vessel.units) if is_short(scope, layout.lbp) else usual
    yield from (Extent(number, number + 1, usual, depth) for number in sorted(standard.doubled))
    for zone in range(len(layout.zones)):
        if not {zone - 1, zone} & standard.doubled:
            yield Extent(zone, zone, single, depth)


def supply_extents(layout: Layout, *, anywhere: bool) -> Iterator[Extent]:
    """Between the bulkheads that hold: those with no close neighbour, and no long step within the damage."""
    vessel = layout.vessel
    length, depth = supply_length(layout.lbp, vessel.units), SUPPLY_DEPTH[vessel.units]
    stepped = {
        layout.bulkhead_at(step.bulkhead)
        for step in vessel.bulkhead_steps
        if step.length > LONGEST_STEP[vessel.units] and step.inboard < depth
    }
    for along, extent in zip(layout.zones, between_bulkheads(layout, length, depth, stepped), strict=True):
        if anywhere or any(space.use == "machinery" for space in layout.within(along)):
            yield extent


def between_bulkheads(layout: Layout, length: float, depth: float, weak: Iterable[int | None] = ()) -> Iterator[Extent]:
    """One for each zone. It passes the bulkheads that are `weak`, and those closer to the next than it is long."""
    close = [zone for zone, (aft, forward) in enumerate(layout.zones) if forward - aft < length - layout.noise]
    breached = {*close, *(zone - 1 for zone in close), *weak}
    for zone in range(len(layout.zones)):
        first = last = zone
        while first - 1 in breached:
            first -= 1
        while last in breached:
            last += 1
        yield Extent(first, last, length, depth, touching=zone)
