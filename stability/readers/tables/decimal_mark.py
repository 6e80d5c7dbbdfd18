"""Settles whether the mark in a figure such as "2.500" or "1,250" is a decimal one, or groups thousands.

A file has one decimal mark. It is taken from the first of these that shows it:

1. The user's choice.
2. A figure that can be read only one way, such as "0.500" or "4,5".
3. The sizes of the figures: no vessel is 3,500 m deep, and 984 is followed by 1,230, not by 1.23.
4. The separator: a file that commas or spaces divide is usually written with decimal points.

If none does, or the figures point both ways, the user must be asked.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from stability.readers.tables.figures import Cell, Figure, Mark, figure_of
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit

UNITS_UNDER_A_THOUSAND = frozenset({"m", "ft", "deg", "rad"})

_ITEM_NUMBER = re.compile(r"[1-9]\d{0,2}\.\d{0,2}")
_PADDED = re.compile(r"\.\d\d0")
_THREE_PLACES = re.compile(r"[.,]\d{3}")
_WHOLE = re.compile(r"[-+]?[1-9]\d*")
# Neighbors within this ratio under one mark are at least 200 times apart under the other.
_NEAR = 5
# A shorter length than this, in millimeters, is not given to three decimals.
_FEW_MILLIMETERS = 100


class Series(NamedTuple):
    """The cells of one quantity, in the file's order: a column of a table or a sheet, or a line of offsets."""

    cells: Sequence[Cell]
    unit: Unit | None = None  # if it is known
    gradual: bool = False  # each value is near the last, as in a table by draft, but not in a list of weights


class Doubt(NamedTuple):
    """A figure that the file does not settle. It is `series[series].cells[position]`."""

    series: int
    position: int
    question: str


def decimal_mark(
    series: Sequence[Series], *, separator: str, others: Iterable[Cell] = (), chosen: Mark | None = None
) -> Mark | Doubt:
    """The decimal mark of a file, or the doubt to put to the user. Read each figure with `Figure.under`.

    `series` are the cells that will be read, and `others` any more from the same rows. `separator` is the grid's.
    """
    if chosen:
        return chosen
    # Among the cells that are not read, "1.2" may be the number of an item.
    unread = (cell for cell in others if isinstance(cell, str) and not _ITEM_NUMBER.fullmatch(cell))
    for cells in (*(each.cells for each in series), unread):
        # If such figures disagree, the first sets the rule, and the caller refuses the one that breaks it.
        if mark := next(filter(None, map(_only_mark, cells)), None):
            return _contradiction(series, mark) or mark
    doubts = (
        Doubt(number, position, _question(cell, figure))
        for number, each in enumerate(series)
        for position, cell, figure in _ambiguous(each)
    )
    if (doubt := next(doubts, None)) is None:
        return "point"
    marks = {mark for each in series for mark in _marks_by_unit(each)}
    marks |= {mark for each in series for mark, _, _ in _marks_by_neighbors(each)}
    if marks:
        return marks.pop() if len(marks) == 1 else doubt
    return "point" if all(_suits_separator(each, separator) for each in series) else doubt


def _only_mark(cell: Cell) -> Mark | None:
    figure = figure_of(cell)
    if figure is None or (figure.point is not None and figure.comma is not None):
        return None
    return "comma" if figure.point is None else "point"


def _ambiguous(series: Series) -> Iterator[tuple[int, str, Figure]]:
    for position, cell in enumerate(series.cells):
        if isinstance(cell, str) and (figure := figure_of(cell)) and figure.ambiguous:
            yield position, cell, figure


def _question(cell: str, figure: Figure) -> str:
    return f"{quote(cell)} could be {figure.comma:g} or {figure.point:g}. Which is the decimal mark?"


def _marks_by_unit(series: Series) -> Iterator[Mark]:
    for _, _, figure in _ambiguous(series):
        if not (unit := figure.unit or series.unit):
            continue
        point_is_smaller = abs(figure.point or 0) < abs(figure.comma or 0)
        if unit.name in UNITS_UNDER_A_THOUSAND:
            yield "point" if point_is_smaller else "comma"
        elif unit.name == "mm" and abs(figure.ungrouped) < _FEW_MILLIMETERS:
            yield "comma" if point_is_smaller else "point"


def _marks_by_neighbors(series: Series) -> Iterator[tuple[Mark, int, int]]:
    """Each mark that brings a doubtful figure near its neighbor, with the position of the one and of the other."""
    if not series.gradual:
        return
    marks: tuple[Mark, ...] = ("point", "comma")
    figures = [(i, figure) for i, figure in enumerate(map(figure_of, series.cells)) if figure and figure.ungrouped]
    for (i, first), (j, second) in pairwise(figures):
        if first.ambiguous != second.ambiguous:
            for mark in marks:
                low, high = sorted(abs(each.under(mark) or each.ungrouped) for each in (first, second))
                if high <= _NEAR * low:
                    yield (mark, i, j) if first.ambiguous else (mark, j, i)


def _contradiction(series: Sequence[Series], mark: Mark) -> Doubt | None:
    """A figure that goes with its neighbor only under the other mark, as "1.230" does with "984" or "984.0"."""
    for number, each in enumerate(series):
        in_threes = [bool(_THREE_PLACES.search(str(cell))) for cell in each.cells]
        for found, position, neighbor in _marks_by_neighbors(each) if len(set(in_threes)) > 1 else ():
            cell = str(each.cells[position])
            if found != mark and not in_threes[neighbor] and (figure := figure_of(cell)):
                return Doubt(number, position, _question(cell, figure))
    return None


def _suits_separator(series: Series, separator: str) -> bool:
    """Whether the separator is reason enough to read these cells with a decimal point."""
    cells = [cell for _, cell, _ in _ambiguous(series)]
    # A vessel is far more likely to displace 12,500 kg than 12.5.
    if cells and series.gradual and series.unit and series.unit.name in {"kg", "lb"}:
        return False
    # A program that writes two and a half as "2.500" does not write "92" in the same column.
    if any(map(_PADDED.search, cells)) and any(_WHOLE.fullmatch(str(cell)) for cell in series.cells):
        return False
    return all(separator == "," or (separator == " " and "," not in cell) for cell in cells)
