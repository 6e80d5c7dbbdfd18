"""Reads a position that is typed by frame, as "Fr 12+0.5", or with a letter for its direction, as "12.5a" or "3 s"."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from stability.core.units import LENGTH, Units, figure
from stability.readers.tables.figures import Mark
from stability.readers.tables.log import quote
from stability.readers.typed.figures import parse_figure, plain_figures, printed_figure

_FRAME = re.compile(r"(?:frame|frm?)\.? ?(-?\d{1,4}(?:\.\d{1,3}| 1/2)?)(?:(?:([+-]) ?| ([+-]) )(.+))?", re.IGNORECASE)
_DIRECTION = re.compile(r"(.*[^a-z ]|.*[a-z](?= )) ?(a|aft|f|fwd|forward|p|port|s|stbd|starboard)\.?", re.IGNORECASE)


class Parts(NamedTuple):
    """A position's text, taken apart. A plain figure has only its `length`."""

    frame: str
    sign: str  # of the distance from the frame
    length: str
    letter: str


@dataclass(frozen=True)
class Position:
    """A length as it was typed, with the frame that it starts from and the letter of its direction, if it has them."""

    length: float
    frame: float | None = None
    letter: str = ""  # a, f, p or s
    has_unit: bool = False

    @property
    def is_plain(self) -> bool:
        return self.frame is None and not self.letter

    def as_text(self, unit: str, digits: int = 9) -> str:
        """Text that reads back as this position. `unit` is that of its length."""
        if self.frame is None:
            return figure(self.length, digits) + self.letter
        frame = f"Fr {figure(self.frame, 7)}"
        if not self.length:
            return frame
        rest = f" {unit} {self.letter}".rstrip() if self.has_unit else self.letter
        return f"{frame}{'-' if self.length < 0 else '+'}{figure(abs(self.length), digits)}{rest}"


def parts_of(text: str) -> Parts:
    """Takes a position's text apart. A sign with a space only before it starts another figure, as in "Fr 12 -3"."""
    frame, sign, length, letter = "", "", plain_figures(text), ""
    if by_frame := _FRAME.fullmatch(length):
        frame, sign, length = by_frame[1], by_frame[2] or by_frame[3] or "", by_frame[4] or ""
    if (directed := _DIRECTION.fullmatch(length)) and printed_figure(directed[1]):
        length, letter = directed[1], directed[2][0].lower()
    return Parts(frame, sign, length, letter)


def parse_position(text: str, units: Units, mark: Mark | None = None) -> Position:
    """Parses a position, or a plain length. Raises ValueError with a cause that is fit to show beside the field."""
    parts = parts_of(text)
    frame = float(parts.frame.replace(" 1/2", ".5")) if parts.frame else None
    if frame is not None and not parts.length:
        return Position(0.0, frame)
    has_own_sign = parts.length.startswith(("+", "-"))
    if (has_own_sign and (parts.letter or parts.frame)) or (parts.letter and parts.sign == "-"):
        raise ValueError(f"{quote(text.strip(), 30)} gives its direction twice: use a sign or a letter")
    length = parse_figure(parts.length, LENGTH, units, mark=mark)
    found = printed_figure(parts.length)
    return Position(-length if parts.sign == "-" else length, frame, parts.letter, bool(found and found.unit))
