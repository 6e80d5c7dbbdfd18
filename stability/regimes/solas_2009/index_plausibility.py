"""Compares the index's inputs with the hull. There is no margin line, so nothing else would show an error in them."""

from collections.abc import Iterator

import numpy as np

from stability.core.curves import Array
from stability.core.units import LENGTH, Units
from stability.damage.flooding import Interior
from stability.damage.margin_line import deck_of, lowest_at_each_x
from stability.readers.hulls.sections import Slicer
from stability.regimes.solas_2009.standard import SolasStandard
from stability.results.findings import Finding
from stability.rules.damage.arrangement import hull_above_finding
from stability.rules.working import first_few, refer
from stability.vessel.probabilistic import DryPointKind

DRAWING_TOLERANCE = 0.02  # of a height: a difference that is only a way of drawing
CAMBER = 0.04  # of the breadth: twice the usual
ABOVE_THE_DECK = {DryPointKind.ROUTE: 0.0, DryPointKind.HATCH: 0.6}  # metres, besides the camber
STEM_TOLERANCE = 0.005  # of the length


class IndexPlausibilityCheck:
    """Refers the bulkhead deck, dry points, double bottom and stem where the hull does not confirm them."""

    def __init__(self, standard: SolasStandard, interior: Interior, deepest_draft: float) -> None:
        self.standard, self.interior, self.layout, self.vessel = standard, interior, standard.layout, standard.vessel
        self._draft, self._slicer = deepest_draft, Slicer(interior.geometry.shapes.buoyant)
        own = interior.geometry.own_deck_edge
        self._own, self._drawn = None if own is None else lowest_at_each_x(own), deck_of(self.vessel)

    def findings(self) -> Iterator[Finding]:
        short = [self._shown(x) for x in self.layout.bulkheads if self._stops_short(x)]
        if short or self.interior.deck.has_hull_above():
            finding = hull_above_finding(self.standard)
            if short:
                finding = finding.adding(f"The bulkheads are assumed watertight above it, at {_listed(short)}.")
            yield finding
        for name, title, reasons in (
            ("points", "Openings and points that must stay dry", self._points()),
            ("inner-bottom", "Double bottom, as flooded", self._inner_bottom()),
            ("stem", "Forward perpendicular and bulb", self._stem()),
        ):
            if reason := " ".join(reasons):
                yield refer(self.vessel, f"{self.standard.section}:{name}", title, reason)

    def _stops_short(self, bulkhead: float) -> bool:
        """Whether the hull rises above the bulkhead deck on either side of a bulkhead, where it may step."""
        layout, edge = self.layout, self.interior.deck.buoyant_edge
        for x in (bulkhead - 10 * layout.noise, bulkhead + 10 * layout.noise):
            at_side = 0.0 if edge is None else self._height(edge, x)
            if max(at_side, self._top(x) - CAMBER * layout.breadth) > self._deck(x) + DRAWING_TOLERANCE * layout.depth:
                return True
        return False

    def _points(self) -> Iterator[str]:
        """What looks wrong in the openings and dry points. Only they end a case in which the deck goes under."""
        points = self.vessel.probabilistic.dry_points
        if not self.interior.openings[0].names:
            yield "No opening is listed that water could enter, not even a vent or an air pipe."
        if not any(point.kind is DryPointKind.ROUTE for point in points):
            yield (
                "No escape route on the bulkhead deck is listed, so a case could count toward the index with that "
                "deck under water."
            )
        camber = CAMBER * self.layout.breadth
        high = [
            f"“{point.name}”"
            for point in points
            if point.kind in ABOVE_THE_DECK
            and point.z - self._deck(point.x) - camber
            > LENGTH.convert(ABOVE_THE_DECK[point.kind], Units.METRIC, self.vessel.units)
        ]
        if high:
            yield f"These points belong on the bulkhead deck, but are placed well above it: {_listed(high)}."

    def _inner_bottom(self) -> Iterator[str]:
        """Where a stated double bottom is missing from the compartments.

        A hole above it is often the worst, and is tried only where the compartments show it.
        """
        layout, stated = self.layout, self.vessel.outfit.double_bottom_depth
        if not stated:
            return
        without = []
        for number, zone in enumerate(layout.zones[1:-1], start=2):
            spaces = layout.within(zone)
            floors = (min(box.z[0] for box in space.boxes) for space in spaces)
            shown = any(1 - DRAWING_TOLERANCE <= floor / stated <= 2 for floor in floors) or any(
                s.is_part for s in spaces
            )
            if not shown and zone[0] < (self.vessel.collision_bulkhead or zone[1]) - layout.noise:
                without.append(str(number))
        if without:
            zones = "zones" if len(without) > 1 else "zone"
            yield (
                f"A double bottom of {self._shown(stated)} is stated, but the compartments do not show it in "
                f"{zones} {_listed(without)}. Damage above it alone may be the worse case."
            )

    def _stem(self) -> Iterator[str]:
        """Whether the hull ends where the LBP and bulb say. The collision bulkhead is measured from there."""
        lbp, bulb = self.layout.lbp, self.vessel.vessel.bulb
        if bulb is None or not self.standard.scope.under_convention.certain:
            return
        vertices = self.interior.geometry.shapes.buoyant.vertices
        wet = float(vertices[vertices[:, 2] <= self._draft, 0].max(initial=-np.inf))
        stated, end = lbp + bulb, wet if bulb else self.interior.ends[1]
        if stated > end + STEM_TOLERANCE * lbp or stated < wet - STEM_TOLERANCE * lbp:
            found = self._shown(end if stated > end else wet)
            yield f"The LBP and the bulb put the bow at {self._shown(stated)}, but the hull has it at {found}."

    def _top(self, x: float) -> float:
        """The highest point of the hull's section."""
        aft, forward = self.interior.ends
        points, _ = self._slicer.at(min(max(x, aft + self.layout.noise), forward - self.layout.noise))
        return float(points[:, 1].max(initial=0.0))

    def _deck(self, x: float) -> float:
        """The bulkhead deck at side, which is no higher than the hull."""
        return min([self._top(x), *(self._height(line, x) for line in (self._own, self._drawn) if line is not None)])

    @staticmethod
    def _height(line: Array, x: float) -> float:
        return float(np.interp(x, line[:, 0], line[:, 2]))

    def _shown(self, length: float) -> str:
        return LENGTH.show(length, self.vessel.units)


def _listed(names: list[str]) -> str:
    return first_few(names, ", ", " ")
