"""Parses a number as it is printed, before it is known whether the decimal mark is a point or a comma."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple

from stability.readers.tables.measures import Unit, unit_after_figure, unit_named

Cell = str | float
Mark = Literal["point", "comma"]
MARKS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‒‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("º˚", "°")
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms of ASCII
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4"}
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
)
_PARTS = re.compile(r"([+-]?) ?([0-9](?:[0-9.,]|[ '](?=[0-9]))*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})? ?(.*)")
_WITH_POINT = re.compile(r"(?:\d+|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+")
_WITH_COMMA = re.compile(r"(?:\d+|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*)(?:,\d+)?|,\d+")
_FEET_AND_INCHES = re.compile(
    r"""(-?) ?(?:(\d+) ?(?:'|ft\.?|feet|foot)[ ,-]*)?(\d+(?:[.,]\d{1,2}|\.\d+)?(?![\d/]))?[ -]?(?:(\d+)/([1-9]\d*))?"""
    r""" ?("|''|in\.?|inch|inches)?""",
    re.IGNORECASE | re.ASCII,
)
_OPENING_NUMBER = re.compile(r" ?\(\d+\)$")
_BRACKETED = re.compile(r"\((\d[\d.,]*[.,]\d+)\)")
_SIDE = re.compile(r"(.*?)[ .]*(?<![a-z])(s|sb|stb|stbd|starb|starboard|p|ps|port|a|aft|f|fwd|forward)\.?")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|∞|1\.#[a-z]+\d*)|#[a-z/0]+[!?]|#n/a|#{2,}|\*{3,}", re.IGNORECASE)
_ABSENT = frozenset({"", "-", "--", "---", "—", "n/a", "na", "n.a.", "null", "none"})


class Figure(NamedTuple):
    """A printed number, with any unit and side letter.

    `point` and `comma` are its values under each decimal mark, None where that mark cannot be meant.
    """

    point: float | None
    comma: float | None
    side: str = ""  # s, p, a or f
    unit: Unit | None = None

    def under(self, mark: Mark) -> float | None:
        """Its value if the decimal mark is `mark`."""
        return self.point if mark == "point" else self.comma

    @property
    def ambiguous(self) -> bool:
        """Whether its value depends on the decimal mark, as that of "1,234" does."""
        return self.point is not None and self.comma is not None and self.point != self.comma

    @property
    def ungrouped(self) -> float:
        """Its value if a lone mark is a decimal one, with port and aft negative."""
        value = min((value for value in (self.point, self.comma) if value is not None), key=abs)
        return -value if self.side in {"p", "a"} else value


def plain(text: str) -> str:
    """Replaces typographic dashes, quotes and spaces with ASCII ones, and collapses white space."""
    return " ".join((text if text.isascii() else text.translate(_LOOKALIKES)).split())


def figure_of(cell: Cell) -> Figure | None:
    """Parses a cell as a number. None if it is not one."""
    if isinstance(cell, str):
        return _parse(cell) if 0 < len(cell) < 60 else None
    return Figure(cell, cell) if math.isfinite(cell) else None


def is_absent(cell: Cell) -> bool:
    """Whether a cell is empty, or holds a placeholder such as a dash or "n/a"."""
    return isinstance(cell, str) and plain(cell).casefold() in _ABSENT


def is_not_finite(cell: Cell) -> bool:
    """Whether a cell holds NaN, infinity or a spreadsheet error such as #DIV/0!."""
    return bool(_NOT_FINITE.fullmatch(cell)) if isinstance(cell, str) else not math.isfinite(cell)


def is_numeric(cell: Cell) -> bool:
    """Whether a cell stands for a number. NaN does, so that its row is refused and not skipped."""
    return figure_of(cell) is not None or is_not_finite(cell)


@lru_cache(maxsize=4096)
def _parse(text: str) -> Figure | None:
    text = plain(text).removeprefix("'")
    if accounting := _BRACKETED.fullmatch(text):
        text = "-" + accounting[1]
    return _decimal(text) or _feet_and_inches(text)


def _decimal(text: str) -> Figure | None:
    if not (parts := _PARTS.fullmatch(text)):
        return None
    sign, digits, exponent, rest = parts.groups("")
    side, unit = "", None
    if rest := _OPENING_NUMBER.sub("", rest):
        if sided := _SIDE.fullmatch(rest.casefold()):
            rest, side = sided[1], sided[2][0]
        unit = unit_after_figure(rest)
        if rest and not unit:
            return None
    point = comma = None
    if _WITH_POINT.fullmatch(digits):
        point = float(sign + re.sub("[, ']", "", digits) + exponent) + 0.0
    if _WITH_COMMA.fullmatch(digits):
        comma = float(sign + re.sub("[. ']", "", digits).replace(",", ".") + exponent) + 0.0
    values = [value for value in (point, comma) if value is not None]
    return Figure(point, comma, side, unit) if values and all(map(math.isfinite, values)) else None


def _feet_and_inches(text: str) -> Figure | None:
    if not (parts := _FEET_AND_INCHES.fullmatch(text)):
        return None
    sign, feet, whole, numerator, denominator, inch_mark = parts.groups("")
    fraction = int(numerator) / int(denominator) if numerator else 0
    inches = float(whole.replace(",", ".") or 0) + fraction
    if not (whole or numerator) or not (feet or inch_mark) or fraction >= 1 or (feet and inches >= 12):
        return None
    value = (int(feet or 0) + inches / 12) * (-1 if sign else 1)
    return Figure(value, value, unit=unit_named("ft"))
