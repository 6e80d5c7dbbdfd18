"""Finds on a hull the deck that the letter names, and takes off the bulwarks and houses that stand above it.

A lidded bulwark looks just like a higher deck. So the deck's height amidships comes from the vessel file, and only its
sheer and camber come from the hull.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from stability.core.curves import Array
from stability.core.units import LENGTH, VOLUME, Units
from stability.readers.hulls import Geometry, Points
from stability.readers.hulls.booleans import Block, union
from stability.readers.hulls.deck_edge import Topsides
from stability.readers.hulls.recesses import recesses_of
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType

# Heights are those of one deck if they differ by no more than this many feet, plus this share of the depth.
PLATING, FAIRING = 1.5 / 12, 0.005
# A line that climbs faster than this is not sheer but a break: along the midbody, and within `END` of a perpendicular.
STEEPEST_SHEER, STEEPEST_AT_ENDS = 0.2, 0.5
END = 0.1  # of the length
LONGEST_FORECASTLE = 0.4  # of the length
WHOLE_DECK = 0.75  # of the hull's length and breadth: an opening in the mesh that spans less is a hatch


def weather_deck(vessel: Vessel) -> "WeatherDeck":
    """The deck of a vessel that has a hull, found once for all the copies of the vessel that state the same deck."""
    assert vessel.hull is not None
    particulars, reading = vessel.vessel, vessel.hull.model_dump_json(exclude={"buoyant_above_deck"})
    stated = (particulars.lbp, particulars.depth, vessel.details.marks.deck_height, vessel.deck_type)
    key = repr(("deck", vessel.units, reading, stated, vessel.deck_edge, vessel.bulkhead_deck))
    if key not in vessel.hull.results_cache:
        vessel.hull.results_cache[key] = WeatherDeck(vessel, vessel.hull.geometry(vessel.units))
    deck: WeatherDeck = vessel.hull.results_cache[key]
    return deck


class WeatherDeck:
    """The deck that the letter's freeboard is measured from, at each station of a hull."""

    def __init__(self, vessel: Vessel, drawn: Geometry) -> None:
        particulars = vessel.vessel
        assert particulars.lbp is not None and particulars.depth is not None and vessel.hull is not None
        self._drawn, self._lbp, self._type = drawn, particulars.lbp, vessel.deck_type
        self._units = vessel.units
        self._lines = [_side_view(line) for line in (vessel.deck_edge, vessel.bulkhead_deck) if line]
        self.height = min(particulars.depth, vessel.details.marks.deck_height or particulars.depth)
        self.tolerance = LENGTH.convert(PLATING, Units.US, vessel.units) + FAIRING * particulars.depth
        self._topsides = Topsides(drawn.bare or drawn.buoyant)
        if drawn.bare and self.is_above(self._amidships(self._topsides.x, self._topsides.rail)):
            # The deck is on a part that is declared buoyant, such as a catamaran's cross structure.
            self._topsides = Topsides(drawn.buoyant)
        self._x, self._as_drawn = self._topsides.x, self._without_soles()
        self._level, self._forecastle_height = self._without_erections()
        if vessel.hull.is_cut_level:
            self._level, self._forecastle_height = np.minimum(self._level, self.height), np.zeros_like(self._x)

    def is_above(self, z: float) -> bool:
        """Whether the deck amidships is clearly higher than `z`."""
        return z < self.height - self.tolerance

    @cached_property
    def drawn_edge(self) -> Points | None:
        """The deck edge as the hull file shows it, along the top of any lidded bulwark or house."""
        return self._topsides.edge(self._as_drawn) if self._marked_edge is None else self._marked_edge

    @property
    def drawn_height(self) -> float | None:
        """The height of `drawn_edge` amidships."""
        return None if self.drawn_edge is None else self._amidships(*_side_view(self.drawn_edge))

    @cached_property
    def edge(self) -> Points | None:
        """The edge of the deck, if the hull file shows one."""
        if self._marked_edge is None:
            return self._topsides.edge(np.minimum(self._level, self._as_drawn))
        return _no_higher(self._marked_edge, self._x, np.where(self._level < self._as_drawn, self._level, self._sky))

    @property
    def gunwale(self) -> Points:
        """The top of the side, to port. Unlike `edge`, it is known where the side rounds into the top."""
        return np.column_stack([self._x, self._topsides.y, np.minimum(self._level, self._topsides.rail)])

    @cached_property
    def shapes(self) -> Geometry:
        """The hull with nothing above the deck but the parts that are declared buoyant by name."""
        drawn, ceiling = self._drawn, self._ceiling()
        if ceiling is None:
            return drawn
        hull = Block.of(drawn.bare or drawn.buoyant).below(np.column_stack([self._x, ceiling]))
        buoyant = union([hull.solid, *drawn.houses])
        rim = None if drawn.closed_rim is None else _no_higher(drawn.closed_rim, self._x, ceiling)
        return replace(drawn, buoyant=buoyant, closed_rim=rim, recesses=recesses_of(buoyant))

    def notes(self, *, claimed: bool) -> list[str]:
        """What stands above the deck and how it is counted, for the report."""
        notes = []
        if self.shapes is not self._drawn:
            volume = Block.of(self._drawn.buoyant).volume - Block.of(self.shapes.buoyant).volume
            counted = "is claimed as buoyant" if claimed else "is not claimed, so it earns no buoyancy"
            notes.append(
                f"The hull's own surface encloses {VOLUME.show(volume, self._units)} above the deck, which is "
                f"{LENGTH.show(self.height, self._units)} above the baseline amidships. That volume {counted}."
            )
        if self.forecastle is not None:
            notes.append(
                f"The hull steps up {LENGTH.show(self.forecastle, self._units)} forward of the aft perpendicular. "
                "That is taken as a weathertight forecastle, and not as a bulwark."
            )
        return notes

    @property
    def forecastle(self) -> float | None:
        """The x at which a forecastle begins, if the hull has one."""
        raised = np.flatnonzero(self._forecastle_height > self.tolerance)
        return float(self._x[raised[0]]) if len(raised) else None

    @property
    def rises(self) -> bool:
        """Whether anything higher than the deck amidships counts as hull: sheer, a forecastle or a raised deck."""
        return bool((np.minimum(self._level, self._as_drawn) > self.height + self.tolerance).any())

    @property
    def steps_up(self) -> bool:
        """Whether a forecastle or a raised deck counts as hull."""
        return bool((np.minimum(self._level, self._as_drawn) > self._sheer_line + self.tolerance).any())

    @property
    def _sky(self) -> float:
        """A height that is clear of the whole hull."""
        return float(self._drawn.buoyant.bounds[1, 2] + self.height)

    @cached_property
    def _marked_edge(self) -> Points | None:
        """The deck edge that the hull file marks, or else the edge of the deck that it leaves open."""
        drawn, rim = self._drawn, self._drawn.closed_rim
        if drawn.deck_edge is not None or rim is None:
            return drawn.deck_edge
        is_whole = (np.ptp(rim, axis=0) >= WHOLE_DECK * np.ptp(drawn.buoyant.bounds, axis=0))[:2].all()
        return rim if is_whole or self._topsides.edge(self._as_drawn) is None else None

    def _without_soles(self) -> Array:
        """The deck at side as drawn. A floor close inside the rail is the deck, unless it is a cockpit's or well's."""
        rail, floor = self._topsides.rail, self._topsides.floor
        if self._type is DeckType.OPEN:
            return rail
        if self._type in {DeckType.COCKPIT, DeckType.WELL}:
            return np.where((rail + floor) / 2 < self.height, rail, floor)
        return np.where(floor < self.height / 2, rail, floor)

    def _without_erections(self) -> tuple[Array, Array]:
        """The deck's height at each station, and how much of that is a forecastle.

        It is the stated height amidships, carried to the ends by the hull's sheer.
        """
        x, drawn, middle = self._x, self._as_drawn, self._lbp / 2
        raised = drawn - self._sheer_line
        lidded = raised[np.abs(x - middle) <= (0.5 - END) * self._lbp].min(initial=raised.max())
        forecastle = self._forecastle(raised - max(lidded, 0.0))
        raised -= forecastle
        level = np.where(np.abs(raised) > self.tolerance, drawn - raised, drawn)
        for line in self._lines:
            # A line that is right amidships shows the deck under an erection, or that a break is a raised deck.
            if abs(self._amidships(*line) - self.height) <= self.tolerance:
                stated = np.interp(x, *line)
                is_deck = (np.abs(stated - drawn) <= self.tolerance) & (lidded <= self.tolerance)
                level = np.where(is_deck | (level >= drawn), np.maximum(level, drawn), np.minimum(level, stated))
        return level, forecastle

    @cached_property
    def _sheer_line(self) -> Array:
        """The drawn deck with its breaks taken out, set at the stated height amidships."""
        sheer = self._as_drawn - self._steps
        line: Array = sheer - np.interp(self._lbp / 2, self._x, sheer) + self.height
        return line

    @cached_property
    def _steps(self) -> Array:
        """The sum of the breaks in the drawn deck, from aft up to each station."""
        rise, run = np.diff(self._as_drawn), np.diff(self._x)
        at_ends = np.abs(self._x[1:] - run / 2 - self._lbp / 2) > (0.5 - END) * self._lbp
        slope = np.sign(rise) * (np.abs(rise) > STEEPEST_SHEER * run)
        stretch = np.cumsum(np.diff(slope, prepend=slope[0]) != 0)
        too_steep = np.abs(rise) > np.where(at_ends, STEEPEST_AT_ENDS, STEEPEST_SHEER) * run
        is_break = (np.bincount(stretch, too_steep) > 0) & (np.abs(np.bincount(stretch, rise)) > self.tolerance)
        return np.concatenate([[0.0], np.cumsum(rise * is_break[stretch])])

    def _forecastle(self, raised: Array) -> Array:
        """How much of what is `raised` is a forecastle: it begins well forward, and runs on to the bow."""
        x = self._x
        is_forward = x > (1 - LONGEST_FORECASTLE) * self._lbp
        past_a_break = np.logical_or.accumulate(is_forward & (np.diff(self._steps, prepend=0.0) != 0))
        # A step up from the top of a longer erection does not make that a forecastle.
        first = int(past_a_break.argmax())
        if raised[first] > raised[first - 1] > 0:
            raised = raised - raised[first - 1]
        # Close to the stem the top may fall away to a bulb, or rise to a bulwark.
        short_of_stem = np.interp(np.minimum(x, (1 - END / 2) * self._lbp), x, raised)
        onward = np.minimum.accumulate(short_of_stem[::-1])[::-1]
        return np.where(past_a_break, np.maximum(np.minimum(onward, raised), 0.0), 0.0)

    def _ceiling(self) -> Array | None:
        """The height at each station above which nothing is hull. None if the hull has nothing above its deck."""
        top, crown = self._topsides.top, self._level.copy()
        for station in np.flatnonzero(top > crown + self.tolerance):
            crown[station] = self._topsides.crown(self._x[station], crown[station], self.tolerance)
        over = top > crown + self.tolerance
        if not over.any():
            return None
        beside = np.convolve(over, np.ones(3))[1:-1] > 0
        return np.where(over, crown, np.where(beside, top, self._sky))

    def _amidships(self, x: Array, z: Array) -> float:
        """A line's height amidships. At a break just there, it is the lower side's."""
        return float(np.interp(self._lbp * np.array([0.5 - 1e-6, 0.5 + 1e-6]), x, z).min())


def _side_view(line: Points | tuple[tuple[float, float, float], ...]) -> tuple[Array, Array]:
    """The x and z of a line's points, from aft."""
    x, _, z = np.array(line).T
    order = np.argsort(x, kind="stable")
    return x[order], z[order]


def _no_higher(points: Points, x: Array, ceiling: Array) -> Points:
    return np.column_stack([points[:, :2], np.minimum(points[:, 2], np.interp(points[:, 0], x, ceiling))])
