"""Places what is typed by frame, or from the designer's own origin, on the vessel's axes.

A vessel file holds every position as x forward of the aft perpendicular and y to port. So does a plain typed figure.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic import TypeAdapter

from stability.core.units import CONVERSION_NOISE, LENGTH, NUMBER, Units, figure
from stability.readers.typed import Position, parse_figure, parse_position
from stability.vessel.frames import Frames, every_frame

Axis = Literal["x", "y", "z"]

_ALONG = (
    *("x", "forward_x", "ends", "aft", "forward", "aft_end", "forward_end", "well_aft"),
    *("lcg", "to_lcg", "surveyed_lcg", "weights_lcg", "cargo_lcg", "machinery_aft", "machinery_forward"),
    *("bulkhead", "bulkheads", "collision_bulkhead", "aft_collision_bulkhead", "aft_peak_bulkhead"),
)
# The fields that hold a position, by the name that each has wherever it is in the vessel file.
AXIS_OF: dict[str, Axis] = {**dict.fromkeys(_ALONG, "x"), **dict.fromkeys(("y", "tcg", "to_tcg"), "y")}
_FRAMES = TypeAdapter[Frames](Frames)
_DECIMALS = 3  # of a position that is shown back


@dataclass(frozen=True)
class Datum:
    """What a position may be measured from: the place of each frame by its number, and the designer's own origin."""

    units: Units
    frames: Mapping[int, float] = field(default_factory=dict)
    origin: float | None = None

    @classmethod
    def of(cls, document: Mapping[str, Any]) -> "Datum":
        """The datum of a vessel file or of a draft. It lacks an origin or frames that cannot be read."""
        units = Units(document["units"])
        try:
            typed = document.get("own_origin")
            origin = parse_figure(typed, LENGTH, units) if isinstance(typed, str) else typed
        except ValueError:
            origin = None
        unframed = cls(units, origin=origin)
        try:
            rows = [unframed._read_frame(row.get("number"), row.get("x")) for row in document.get("frames") or ()]
            return cls(units, every_frame(_FRAMES.validate_python(rows)), origin)
        except ValueError:
            return unframed

    def _read_frame(self, number: Any, x: Any) -> dict[str, Any]:
        if isinstance(number, str):
            number = parse_figure(number, NUMBER, self.units, is_count=True)
            number = int(number) if number.is_integer() else number
        return {"number": number, "x": self.locate(parse_position(x, self.units), "x") if isinstance(x, str) else x}

    @property
    def is_numbered_from_the_bow(self) -> bool:
        return bool(self.frames) and self.frames[min(self.frames)] > self.frames[max(self.frames)]

    def locate(self, position: Position, axis: Axis) -> float:
        """A position's coordinate on an axis. Raises ValueError, which says what to give."""
        if position.is_plain:
            return position.length
        text = f'"{position.as_text(LENGTH.unit(self.units))}"'
        if axis == "z":
            raise ValueError(f"{text} is not a height: give a plain figure")
        is_across = position.letter in {"p", "s"}
        if axis == "y" and (not is_across or position.frame is not None):
            raise ValueError(f"{text} is not a position across the vessel: use p or s")
        if axis == "x" and is_across:
            raise ValueError(f"{text} is not a position along the vessel: use a, f or a frame")
        distance = -position.length if position.letter in {"a", "s"} else position.length
        if axis == "y":
            return distance + 0.0  # not -0.0
        start = self._origin_for(text) if position.frame is None else self._frame_for(position, position.frame, text)
        # Without the rounding, two ways to type one bulkhead could differ in the last binary digit.
        return round(start + distance, 12) + 0.0

    def _origin_for(self, text: str) -> float:
        if self.origin is None:
            raise ValueError(f"{text} is measured from your own origin: say where that is, under Your origin")
        return self.origin

    def _frame_for(self, position: Position, number: float, text: str) -> float:
        """The place of the frame that a position starts from, if its distance from there is beyond doubt."""
        if not self.frames:
            raise ValueError(f"{text} needs the frames: give at least the first and the last, under Frames")
        first, last = min(self.frames), max(self.frames)
        if not first <= number <= last:
            raise ValueError(f"{text} is not among the frames given, which are {first} to {last}")
        if position.length and not position.letter and self.is_numbered_from_the_bow:
            raise ValueError(f"{text} could be either side of the frame: write + and the distance, then a or f")
        low = min(int(number // 1), last - 1)
        if not position.has_unit and abs(position.length) > self._widest_bay(low) * (1 + CONVERSION_NOISE):
            raise ValueError(f"{text} is more than a frame space from its frame: give the distance its unit")
        return self.frames[low] + (number - low) * (self.frames[low + 1] - self.frames[low])

    def _widest_bay(self, number: int) -> float:
        """The greater frame spacing of the two beside a frame."""
        beside = (self.frames[each] for each in (number - 1, number + 1) if each in self.frames)
        return max(abs(x - self.frames[number]) for x in beside)

    def describe(self, value: float, axis: Axis) -> list[str]:
        """The ways to type a coordinate by frame and by letter, rounded for display. A vessel may have neither."""
        if axis == "y" and value and (self.frames or self.origin is not None):
            return [_lettered(value, "ps")]
        ways = []
        if axis == "x" and (by_frame := self._by_frame(value)):
            ways.append(by_frame)
        if axis == "x" and self.origin is not None:
            ways.append(_lettered(value - self.origin, "fa"))
        return ways

    def _by_frame(self, x: float) -> str | None:
        """The last frame by number before a place, and the distance on from it. None beyond the frames."""
        onward, letter = (-1, "a") if self.is_numbered_from_the_bow else (1, "")
        past = {number: round((x - place) * onward, _DECIMALS) for number, place in self.frames.items()}
        number = max((number for number, distance in past.items() if distance >= 0), default=None)
        if number is None or (past[number] and number + 1 not in self.frames):
            return None
        return Position(past[number], number, letter).as_text("")


def _lettered(distance: float, letters: str) -> str:
    """A distance with the first letter if it is positive, and the second if it is negative."""
    return figure(round(abs(distance), _DECIMALS), 9) + letters[distance < 0]
