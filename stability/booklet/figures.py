"""Rounds figures as the booklet prints them, and makes tables of them."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from stability.core.rounding import Rounding, down, up
from stability.core.units import Printed, Units
from stability.results.booklet import Decimals, FigureColumn, FigureTable

T = TypeVar("T")

MOST_ROWS = 25
LENGTH_DECIMALS = Printed(2, 3)
FINEST_HEIGHT = 4  # decimals
WEIGHT_DIGITS = 5  # in the displacement


def nearest(value: float) -> int:
    """Rounds a half away from zero, as a person and a spreadsheet do."""
    return down(value + 0.5) if value >= 0 else up(value - 0.5)


def rounded(value: float, decimals: int, rounding: Rounding = nearest) -> float:
    return float(rounding(value * 10**decimals) / 10**decimals)


def decimals_for(value: float, digits: int) -> int:
    """The decimals that show a figure of this size to so many significant digits."""
    return max(digits - 1 - math.floor(math.log10(value)), 0) if value > 0 else 0


def sheet_decimals(units: Units, displacement: float, more: int) -> Decimals:
    """Heights have so many `more` than usual, for a vessel whose margin the usual rounding would use up."""
    weight, length = min(decimals_for(displacement, WEIGHT_DIGITS), 3), LENGTH_DECIMALS[units]
    return Decimals(weight=weight, height=length + more, length=length, moment=max(weight - 1, 0) + more)


class Series(NamedTuple):
    """A column with its values, before they are rounded."""

    key: str
    heading: str
    unit: str
    decimals: int
    values: Sequence[float | None]
    rounding: Rounding = nearest


def table_of(series: Iterable[Series], *, trim: float | None = None, note: str = "") -> FigureTable:
    """A table of the columns that have any value."""
    kept = [each for each in series if any(value is not None for value in each.values)]
    cells = ([None if x is None else rounded(x, each.decimals, each.rounding) for x in each.values] for each in kept)
    columns = (FigureColumn(key=x.key, heading=x.heading, unit=x.unit, decimals=x.decimals) for x in kept)
    return FigureTable(columns=tuple(columns), rows=tuple(zip(*cells, strict=True)), trim=trim, note=note)


def thinned(items: Sequence[T], most: int = MOST_ROWS) -> list[T]:
    """No more than so many, evenly spread, with the first and the last."""
    stride = max(up((len(items) - 1) / (most - 1)), 1)
    return [*items[:-1:stride], *items[-1:]]
