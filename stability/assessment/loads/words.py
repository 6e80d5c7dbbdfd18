"""Figures in the units that a letter gives them in."""

from dataclasses import dataclass

from stability.core.rounding import Rounding, up
from stability.core.units import SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Printed, Units, figure
from stability.results.envelope import Bound
from stability.rules.marks import FINE, as_marked
from stability.vessel.details import MarkUnits

TONS = Printed("long tons", "t")


@dataclass(frozen=True)
class Words:
    """Writes the lengths and weights of one vessel."""

    units: Units
    marked_in: MarkUnits | None

    def length(self, length: float, rounded: Rounding = round) -> str:
        words = as_marked(abs(length), self.units, self.marked_in, rounded, parts=FINE).removeprefix("0 ft ")
        return f"-{words}" if length < 0 else words

    def excess(self, length: float) -> str:
        """The length by which a limit is broken, rounded up so that it is never nothing."""
        return self.length(length, up)

    def trim(self, trim: float, rounded: Rounding = round) -> str:
        words = self.length(abs(trim), rounded)
        return "level" if words == self.length(0) else f"{words} by the {'bow' if trim > 0 else 'stern'}"

    def height(self, above_deck: float) -> str:
        return f"{self.length(abs(above_deck))} {'below' if above_deck < 0 else 'above'}"

    def weight(self, tons: float, like: Bound | None = None, *, small: bool = False) -> str:
        """A weight in tons, or in lb or kg if `small` or if that is how the limit is worded."""
        unit = SMALL_WEIGHT.unit(self.units)
        if small or (like and like.words.endswith(unit)):
            weight = tons * SMALL_WEIGHTS_PER_TON[self.units]
            return f"{weight:,.0f} {unit}" if weight >= 100 else f"{figure(weight, 3)} {unit}"
        return f"{figure(tons, 5 if tons >= 10 else 3)} {TONS[self.units]}"


def degrees(angle: float) -> str:
    return f"{figure(round(angle, 2))}°"


def heel(angle: float) -> str:
    return f"{degrees(abs(angle))} to {'port' if angle > 0 else 'starboard'}" if round(angle, 2) else "upright"


def percent(fill: float) -> str:
    return f"{figure(fill)}%"


def points(difference: float) -> str:
    """A difference between two fills."""
    words = figure(difference, 3)
    return f"{words} percentage point{'' if words == '1' else 's'}"


def quoted(names: list[str]) -> str:
    *others, last = (f"“{name}”" for name in names)
    return f"{', '.join(others)} and {last}" if others else last


def specific_gravities(water: tuple[float, float]) -> str:
    least, greatest = water
    return f"{least:.3f}" if least == greatest else f"{least:.3f} to {greatest:.3f}"
