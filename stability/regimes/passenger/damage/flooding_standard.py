"""The standard of flooding that Type II subdivision sets, 46 CFR 171.017 and 171.070."""

from dataclasses import dataclass

from stability.core.units import Threshold
from stability.damage.layout import Layout
from stability.loading.floated import Unknown
from stability.rules.scope import Scope

ONE_COMPARTMENT_FERRY, PEAKS_ONLY_FERRY = Threshold(150.0, 46.0), Threshold(200.0, 61.0)
SHORT_VESSEL = Threshold(143.0, 43.5)
ONE_COMPARTMENT_PASSENGERS, BOW_ONLY_PASSENGERS = 400, 600
# Up to so many passengers, the zone runs to the first bulkhead aft of this share of the length from the bow.
ZONE_SHARES = {800: 0.4, 1000: 0.6}


@dataclass(frozen=True)
class FloodingStandard:
    """Where along the hull two adjacent compartments must be able to flood, and where only one."""

    doubled: frozenset[int]  # the bulkheads, by number, that must be able to flood on both sides at once
    words: str
    lacking: tuple[Unknown, ...] = ()
    harsher_by_length: bool = False  # whether a ferry's stated length would double bulkheads that its LBP does not


def standard_of(scope: Scope, layout: Layout) -> FloodingStandard:
    """Finds the standard of flooding, from the table for ferries or the one by number of passengers.

    Both tables apply to a vessel that may be a ferry, and to one that is called a ferry and goes to sea.
    """
    ferry = scope.particulars.ferry
    if ferry is None or (ferry and scope.ocean.certain):
        chosen = [_for_ferry(layout, layout.lbp), _by_passengers(layout)]
    else:
        chosen = [_for_ferry(layout, layout.lbp) if ferry else _by_passengers(layout)]
    doubled = frozenset(number for numbers, _ in chosen for number in numbers)
    lacking = [Unknown(path) for _, paths in chosen for path in paths]
    by_length, _ = _for_ferry(layout, scope.particulars.length or layout.lbp)
    harsher = ferry is not False and not by_length <= doubled
    if ferry is None and (harsher or any(numbers != doubled for numbers, _ in chosen)):
        lacking.append(Unknown("vessel.ferry"))
    if not doubled:
        words = "a one-compartment standard of flooding"
    elif len(doubled) == len(layout.bulkheads):
        words = "a two-compartment standard of flooding"
    else:
        where = "at each end" if 0 in doubled else "forward"
        words = f"a two-compartment standard of flooding {where}, and a one-compartment standard elsewhere"
    return FloodingStandard(doubled, words, tuple(lacking), harsher)


def is_short(scope: Scope, lbp: float) -> bool:
    """Whether the spacing of 171.070(e)(2) holds, in place of (e)(1)."""
    return not (SHORT_VESSEL.reached_by(lbp, scope.vessel.units) or scope.international.certain)


def _by_passengers(layout: Layout) -> tuple[set[int], list[str]]:
    """The bulkheads with a two-compartment standard by Table 171.070(a), and the paths of missing inputs."""
    passengers = layout.vessel.vessel.passengers
    if passengers is None:
        return set(), ["vessel.passengers"]
    if passengers <= ONE_COMPARTMENT_PASSENGERS:
        return set(), []
    if passengers <= BOW_ONLY_PASSENGERS:
        return _from_collision_bulkhead(layout)
    for limit, share in ZONE_SHARES.items():
        if passengers <= limit:
            return _forward_of(layout, (1 - share) * layout.lbp), []
    return set(range(len(layout.bulkheads))), []


def _for_ferry(layout: Layout, length: float) -> tuple[set[int], list[str]]:
    """The bulkheads with a two-compartment standard by Table 171.070(b), and the paths of missing inputs."""
    vessel = layout.vessel
    if not ONE_COMPARTMENT_FERRY.exceeded_by(length, vessel.units):
        return set(), []
    if PEAKS_ONLY_FERRY.exceeded_by(length, vessel.units):
        return set(range(len(layout.bulkheads))), []
    forward, lacking = _from_collision_bulkhead(layout)
    peak = vessel.aft_collision_bulkhead if vessel.damage.aft_peak_bulkhead is None else vessel.damage.aft_peak_bulkhead
    number = None if peak is None else layout.bulkhead_at(peak)
    if number is None:
        return forward | {0}, [*lacking, "damage.aft_peak_bulkhead"]
    return forward | set(range(number + 1)), lacking


def _from_collision_bulkhead(layout: Layout) -> tuple[set[int], list[str]]:
    place = layout.vessel.collision_bulkhead
    return (set(), ["collision_bulkhead"]) if place is None else (_forward_of(layout, place), [])


def _forward_of(layout: Layout, point: float) -> set[int]:
    """The bulkheads at or forward of a point. The zone ends at the first bulkhead aft of it."""
    return {number for number, x in enumerate(layout.bulkheads) if x >= point - layout.noise}
