"""Checks the margin line against the hull, so that a deck drawn high, short or inboard gains nothing."""

from functools import cached_property

import numpy as np

from stability.core.curves import Array
from stability.core.units import LENGTH, Units
from stability.damage.margin_line import (
    DROP_WITH_NO_SHEER,
    deck_of,
    drawn_lines,
    from_deck,
    lowest_at_each_x,
    margin_line,
)
from stability.loading.floated import Unknown
from stability.loading.geometry import UNITS_HINT, VesselGeometry
from stability.readers.hulls import deck_edge_of
from stability.readers.hulls.sections import Slicer
from stability.vessel.fields import label_of

SECTIONS = 41
HIGHEST = 0.05  # of the depth: how far a bulkhead deck may be drawn over the hull's own, and be brought down to it
ANOTHER_DECK = 0.1  # of the depth: a difference in height that is more than a way of drawing


class Deck:
    """The deck lines of the vessel file, together with the hull that they must fit."""

    def __init__(self, geometry: VesselGeometry) -> None:
        self._geometry, self._vessel, self._depth = geometry, geometry.vessel, geometry.vessel.vessel.depth or 0.0
        self._slicer = Slicer(geometry.deck.shapes.buoyant)
        aft, forward = geometry.bounds[:, 0]
        self._x = aft + (forward - aft) * np.linspace(1e-6, 1 - 1e-6, SECTIONS)

    def margin_line(self) -> Array | Unknown:
        """The margin line, no higher than the hull allows and no further inboard than its side."""
        vessel, own = self._vessel, self._geometry.own_deck_edge
        line, drawn = margin_line(vessel, own), deck_of(vessel)
        if not drawn_lines(vessel) or (isinstance(line, Unknown) and line.reason):
            return line
        top = self._top(self._slicer, own)
        for name, each in drawn_lines(vessel).items():
            # The deck edge is the hull's own. The other two may lie anywhere under it, so neither can be corrected.
            over = each[:, 2].max() - max(top[:, 2].max(), self._buoyant_top[:, 2].max())
            if name != "deck_edge" and over > HIGHEST * self._depth:
                return Unknown(
                    name,
                    f"The {label_of(name).lower()} lies {LENGTH.show(over, vessel.units)} above the hull. {UNITS_HINT}",
                )
        if drawn is not None:
            line = from_deck(vessel, self._under(drawn, top))
        elif own is None and not isinstance(line, Unknown):
            line = from_deck(vessel, top, broken=True)
        return line if isinstance(line, Unknown) else self._at_the_side(line)

    def has_hull_above(self) -> bool:
        """Whether the bulkheads stop short of the top of the hull, amidships or to either side of any of them."""
        lines = drawn_lines(self._vessel)
        lines["own"] = self._top(self._slicer, self._geometry.own_deck_edge)
        top, lbp = self._buoyant_top, self._geometry.lbp
        x = [lbp / 2, *(each + side * 1e-5 * lbp for each in self._vessel.bulkheads or () for side in (-1, 1))]
        if "bulkhead_deck" in lines:
            # The margin line is unbroken, so at a step it runs well under a deck that the bulkheads do reach.
            lines.pop("margin_line", None)
        # Otherwise a margin line that is given tells of a bulkhead deck, which is no further above it than this.
        drop = LENGTH.convert(DROP_WITH_NO_SHEER, Units.US, self._vessel.units)
        decks = [
            np.interp(x, line[:, 0], line[:, 2]) + (drop if name == "margin_line" else 0.0)
            for name, line in lines.items()
        ]
        gap = np.interp(x, top[:, 0], top[:, 2]) - np.min(decks, axis=0)
        return bool(gap.max() > ANOTHER_DECK * self._depth)

    @cached_property
    def buoyant_edge(self) -> Array | None:
        """The top of the side, with whatever is claimed or declared buoyant above the deck. None if it is not clear."""
        geometry, hull = self._geometry, self._vessel.hull
        has_more = hull and (hull.buoyant_above_deck or hull.buoyant_parts)
        edge = deck_edge_of(geometry.shapes.buoyant) if has_more else geometry.own_deck_edge
        return None if edge is None else lowest_at_each_x(edge)

    @cached_property
    def _buoyant_top(self) -> Array:
        return self._top(Slicer(self._geometry.shapes.buoyant), self.buoyant_edge)

    def _top(self, slicer: Slicer, edge: Array | None) -> Array:
        """A solid's deck at side; or where that is not clear, the highest point of each section."""
        if edge is not None:
            return lowest_at_each_x(edge)
        sections = ((x, slicer.at(x)[0]) for x in self._x.tolist())
        return np.array([(x, 0.0, points[:, 1].max()) for x, points in sections if len(points)])

    def _under(self, drawn: Array, top: Array) -> Array:
        """The drawn deck, brought down to the hull where it is higher, and carried on over the hull's overhangs."""
        x = np.union1d(drawn[:, 0], top[:, 0])
        own = np.interp(x, top[:, 0], top[:, 2])
        # A step in the drawn line has two heights at one place, and the lower counts.
        lowest = lowest_at_each_x(drawn)
        y, z = (np.interp(x, drawn[:, 0], drawn[:, axis]) for axis in (1, 2))
        z[np.searchsorted(x, lowest[:, 0])] = lowest[:, 2]
        nearest = np.clip(x, drawn[0, 0], drawn[-1, 0])
        sheer = own - np.interp(nearest, top[:, 0], top[:, 2])
        y = np.where(nearest == x, y, np.interp(x, top[:, 0], top[:, 1]))
        # What lies far lower beyond the ends of the deck is a bulb or a platform.
        kept = sheer > -ANOTHER_DECK * self._depth
        deck = np.column_stack([x, y, np.minimum(z + sheer, own)])[kept]
        steps = drawn[:-1][np.diff(drawn[:, 0]) == 0]
        for place in steps[:, 0].tolist():
            pair = drawn[drawn[:, 0] == place].copy()
            pair[:, 2] = np.minimum(pair[:, 2], np.interp(place, top[:, 0], top[:, 2]))
            deck = np.vstack([deck[deck[:, 0] < place], pair, deck[deck[:, 0] > place]])
        return deck

    def _at_the_side(self, line: Array) -> Array:
        """Moves a line out to the shell at its own height, wherever it lies inboard of it."""
        reach = []
        for x, z in zip(self._x.tolist(), np.interp(self._x, line[:, 0], line[:, 2]).tolist(), strict=True):
            start, end = self._slicer.at(x)
            cut = (start[:, 1] < z) != (end[:, 1] < z)
            start, end = start[cut], end[cut]
            y = start[:, 0] + (end[:, 0] - start[:, 0]) * (z - start[:, 1]) / (end[:, 1] - start[:, 1])
            reach.append(np.abs(y).max(initial=0.0))
        y = np.maximum(line[:, 1], np.interp(line[:, 0], self._x, reach))
        return np.column_stack([line[:, 0], y, line[:, 2]])
