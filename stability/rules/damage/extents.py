"""How large a hole is assumed, and where it may fall."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stability.core.units import Printed, Units
from stability.damage.layout import Layout

BASE = Printed(10.0, 3.0)  # of a damage length that is this plus 3% of the LBP
MIN_ON_SHORT_VESSEL = Printed(6.0, 1.8)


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


def short_vessel_length(lbp: float, units: Units) -> float:
    """The length of damage to a short vessel, which is a tenth of its LBP."""
    return max(0.1 * lbp, MIN_ON_SHORT_VESSEL[units])


def between_bulkheads(layout: Layout, length: float, depth: float, weak: Iterable[int | None] = ()) -> Iterator[Extent]:
    """An extent for each zone.

    It passes the bulkheads that are `weak`, and those closer to the next than it is long.
    """
    close = [zone for zone, (aft, forward) in enumerate(layout.zones) if forward - aft < length - layout.noise]
    breached = {*close, *(zone - 1 for zone in close), *weak}
    for zone in range(len(layout.zones)):
        first = last = zone
        while first - 1 in breached:
            first -= 1
        while last in breached:
            last += 1
        yield Extent(first, last, length, depth, touching=zone)
