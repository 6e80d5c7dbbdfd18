"""Constructs the margin line of 46 CFR 171.015 from the bulkhead deck."""

import numpy as np
from numpy.typing import ArrayLike

from stability.core.curves import Array
from stability.core.units import LENGTH, Units
from stability.loading.floated import Unknown
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

# In feet. The metric figures are these, rounded down, so converting exactly serves both systems.
MIN_DROP, DROP_WITH_NO_SHEER = 3 / 12, 9 / 12
STATIONS = 401
SHORTFALL = 0.01  # of the length: how near to each perpendicular a line must come
LONGEST, WIDEST = 1.4, 0.7  # of the length; and of the beam, from the centerline
STEEPEST_SHEER = 0.5  # a deck that climbs faster than this has a break in it


def margin_line(vessel: Vessel, hull_deck: Array | None = None) -> Array | Unknown:
    """The margin line, as points along the port side from aft. `hull_deck` serves if the vessel file has no deck."""
    particulars = vessel.vessel
    if (lbp := particulars.lbp) is None:
        return Unknown("vessel.lbp")
    lines, deck = drawn_lines(vessel), deck_of(vessel)
    for name, line in lines.items():
        too_wide = particulars.beam is not None and line[:, 1].max() > WIDEST * particulars.beam
        if too_wide or np.ptp(line[:, 0]) > LONGEST * max(lbp, particulars.length or 0.0):
            return Unknown(
                name, f"The {label_of(name).lower()} is longer or wider than the vessel. Check its unit and origin."
            )
    if deck is None and hull_deck is not None:
        lines["deck_edge"] = deck = lowest_at_each_x(hull_deck)
    for name, line in lines.items():
        if max(line[0, 0], lbp - line[-1, 0]) > SHORTFALL * lbp:
            return Unknown(
                name,
                f"The {label_of(name).lower()} must run from the aft perpendicular to the forward one, to define the "
                "margin line.",
            )
    if deck is not None:
        return from_deck(vessel, deck)
    given = lines.get("margin_line")
    return Unknown("deck_edge") if given is None else _at(given, _stations(given))


def drawn_lines(vessel: Vessel) -> dict[str, Array]:
    """The deck line and margin line that the vessel file gives, by the name of their field."""
    names = ("bulkhead_deck" if vessel.bulkhead_deck else "deck_edge", "margin_line")
    return {name: _along(line) for name in names if (line := getattr(vessel, name))}


def deck_of(vessel: Vessel) -> Array | None:
    """The bulkhead deck at side as the vessel file gives it, or else its deck edge, or None."""
    stated = vessel.bulkhead_deck or vessel.deck_edge
    return _along(stated) if stated else None


def from_deck(vessel: Vessel, deck: Array, *, broken: bool = False) -> Array | Unknown:
    """Constructs the margin line under a deck.

    A deck with a break only limits the margin line, which must then be given. `broken` treats any deck so.
    """
    lbp, given = vessel.vessel.lbp, drawn_lines(vessel).get("margin_line")
    assert lbp is not None
    minimum = LENGTH.convert(MIN_DROP, Units.US, vessel.units)
    rise, run = np.abs(np.diff(deck[:, 2])), np.diff(deck[:, 0])
    broken = broken or bool(np.any((rise > minimum) & (rise > STEEPEST_SHEER * run)))
    if broken and given is None:
        return Unknown("margin_line", "The bulkhead deck has a break in it, so its margin line must be given.")
    line = _at(deck, _stations(deck) if given is None else np.union1d(_stations(deck), given[:, 0]))
    line[:, 2] -= minimum if broken else _drop(deck, line[:, 0], lbp, vessel.units)
    if given is not None:
        # A line as given can only lower the one that the deck allows.
        line[:, 2] = np.minimum(line[:, 2], _at(given, line[:, 0])[:, 2])
    return line


def both_sides(line: Array) -> Array:
    """Adds the mirror image of a line's points."""
    return np.vstack([line, line * (1, -1, 1)])


def _drop(deck: Array, x: Array, lbp: float, units: Units) -> Array:
    """How far the margin line lies below the deck at each x.

    The drop is smallest at the perpendiculars, and grows amidships as the sheer falls short of a foot.
    """
    minimum, maximum = (LENGTH.convert(feet, Units.US, units) for feet in (MIN_DROP, DROP_WITH_NO_SHEER))
    aft, middle, forward = np.interp([0.0, lbp / 2, lbp], deck[:, 0], deck[:, 2])
    amidships = max(minimum, maximum - float((aft + forward) / 2 - middle) / 2)
    return minimum + (amidships - minimum) * np.maximum(1 - (2 * x / lbp - 1) ** 2, 0)


def _along(points: ArrayLike) -> Array:
    """The points of a line, on the port side and in order from aft."""
    line = np.array(points, dtype=float)
    line[:, 1] = np.abs(line[:, 1])
    # Reversing first keeps the two points of a vertical step in their order along the deck.
    line = line[::-1] if line[0, 0] > line[-1, 0] else line
    return line[np.argsort(line[:, 0], kind="stable")]


def lowest_at_each_x(line: Array) -> Array:
    """Reduces a line to one point at each x, the lowest and furthest outboard.

    The rim of an open deck runs round both sides, and across the transom.
    """
    line = _along(line)
    x, first = np.unique(line[:, 0], return_index=True)
    return np.column_stack([x, np.maximum.reduceat(line[:, 1], first), np.minimum.reduceat(line[:, 2], first)])


def _stations(line: Array) -> Array:
    """The positions at which to sample a line: evenly spaced, and at each of its points."""
    # One just aft of each point as well, since a step has two heights at one place.
    aft, forward = line[0, 0], line[-1, 0]
    steps = line[1:, 0][np.diff(line[:, 0]) == 0]
    return np.union1d(
        np.r_[line[:, 0], np.maximum(np.nextafter(steps, -np.inf), aft)], np.linspace(aft, forward, STATIONS)
    )


def _at(line: Array, x: Array) -> Array:
    return np.column_stack([x, np.interp(x, line[:, 0], line[:, 1]), np.interp(x, line[:, 0], line[:, 2])])
