"""Settles whether the mark in a figure such as "2.500" or "1,250" is a decimal one, or groups thousands.

A file has one decimal mark. It is taken from the first of these that shows it:

1. The user's choice.
2. A figure that can be read only one way, such as "0.500" or "4,5".
3. The sizes of the figures: no vessel is 3,500 m deep, and 984 is followed by 1,230, not by 1.23.
4. The separator: a file that commas or spaces divide is usually written with decimal points.

If none does, or the figures point both ways, the user must be asked. A list that was typed by hand may mix its marks,
so its pounds, kilograms and the like are also checked against the way that people write them.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from stability.core.units import Units
from stability.readers.tables.figures import Cell, Figure, Mark, figure_of, plain
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit

# Nobody measures a vessel to a thousandth of one of these, so three digits after a mark suggest thousands.
FINE_UNITS = frozenset({"lb", "kg", "mm", "gal", "liters", "cm²", "ft-lb", "in-lb", "kg-m", "N-m"})

_UNITS_UNDER_A_THOUSAND = frozenset({"m", "ft", "deg", "rad"})
_ITEM_NUMBER = re.compile(r"[1-9]\d{0,2}\.\d{0,2}")
_MARKED = re.compile(r"\d[.,]|[.,]\d")
_PADDED = re.compile(r"[.,]\d\d0")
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
    parsed: Sequence[Figure | None] = ()  # each cell's figure, from a caller that reads more forms than `figure_of`

    def figures(self) -> Iterable[Figure | None]:
        return self.parsed or map(figure_of, self.cells)


class Doubt(NamedTuple):
    """A figure that the file does not settle. It is `series[series].cells[position]`."""

    series: int
    position: int
    question: str


class _Ambiguous(NamedTuple):
    """A cell whose value depends on the mark."""

    position: int
    cell: str
    figure: Figure
    unit: Unit | None

    @property
    def is_fine(self) -> bool:
        return self.unit is not None and self.unit.name in FINE_UNITS

    def has_decimals(self, mark: Mark) -> bool:
        """Whether `mark` makes a figure such as 2.500 two and a half."""
        return abs(self.figure.under(mark) or 0) == abs(self.figure.ungrouped)


def decimal_mark(
    series: Sequence[Series],
    *,
    separator: str,
    others: Iterable[Cell] = (),
    chosen: Mark | None = None,
    by_hand: bool = False,
) -> Mark | Doubt:
    """The decimal mark of a file, or the doubt to put to the user. Read each figure with `Figure.under`.

    `series` are the cells that will be read, and `others` any more from the same rows. `separator` is the grid's.
    `by_hand` is for a list that someone typed, where a figure that can be read only one way may have either mark.
    """
    if chosen:
        return chosen
    found = _by_the_figures(series, separator, others)
    return _as_people_write(series, separator, found) if by_hand else found


def marks_shown(series: Sequence[Series]) -> set[Mark]:
    """The marks of the figures that can be read only one way."""
    return {mark for each in series for mark in _only_marks(each)}


def too_large(figure: Figure, mark: Mark, unit: Unit | None) -> str:
    """What to say of a figure that the file's mark makes thousands of meters, feet or degrees. Empty for any other."""
    value = figure.under(mark) or 0.0
    if figure.ambiguous and abs(value) >= 1000 and unit and unit.name in _UNITS_UNDER_A_THOUSAND:
        return f"would be {value:g} {unit.name} with the decimal {mark} that the file is read with"
    return ""


def _by_the_figures(series: Sequence[Series], separator: str, others: Iterable[Cell]) -> Mark | Doubt:
    # If such figures disagree, the first sets the rule, and the caller refuses the one that breaks it.
    shown = next((mark for each in series for mark in _only_marks(each)), None)
    if not shown:
        # Among the cells that are not read, "1.2" may be the number of an item.
        unread = [cell for cell in others if isinstance(cell, str) and not _ITEM_NUMBER.fullmatch(cell)]
        shown = next(_only_marks(Series(unread)), None)
    if shown:
        return _contradiction(series, shown) or shown
    if (doubt := _first_doubt(map(_ambiguous, series))) is None:
        return "point"
    marks = {mark for each in series for mark in _marks_by_unit(each)}
    marks |= {mark for each in series for mark, _, _ in _marks_by_neighbors(each)}
    if marks:
        return marks.pop() if len(marks) == 1 else doubt
    return "point" if all(_suits_separator(each, separator) for each in series) else doubt


def _as_people_write(series: Sequence[Series], separator: str, found: Mark | Doubt) -> Mark | Doubt:
    """Corrects the mark `found` for a typed list, in which pounds and kilograms seldom have three decimals."""
    if (doubt := _first_doubt(map(_ambiguous, series))) is None:
        return found
    cells, shown = [cell for each in series for cell in _ambiguous(each)], marks_shown(series)
    if len(shown) > 1:
        return doubt
    if not shown and all(each.is_fine for each in cells):
        is_in_us_units = all(each.unit and each.unit.system is Units.US for each in cells)
        if all("," in each.cell for each in cells) and (separator != ";" or is_in_us_units):
            return "point"
        if not isinstance(found, Doubt) and any(each.has_decimals(found) for each in cells):
            return doubt
    if isinstance(found, Doubt):
        return found
    return _first_doubt([cell for cell in _padded(each, found) if cell.is_fine] for each in series) or found


def _only_marks(series: Series) -> Iterator[Mark]:
    for cell, figure in zip(series.cells, series.figures(), strict=True):
        # A fraction such as "3 1/2" has no mark to show.
        if figure and None in (figure.point, figure.comma) and _MARKED.search(plain(text_of(cell))):
            yield "comma" if figure.point is None else "point"


def _ambiguous(series: Series) -> Iterator[_Ambiguous]:
    for position, (cell, figure) in enumerate(zip(series.cells, series.figures(), strict=True)):
        if isinstance(cell, str) and figure and figure.ambiguous:
            yield _Ambiguous(position, cell, figure, figure.unit or series.unit)


def _first_doubt(by_series: Iterable[Iterable[_Ambiguous]]) -> Doubt | None:
    cells = ((number, each) for number, cells in enumerate(by_series) for each in cells)
    return next((Doubt(number, each.position, _question(each.cell, each.figure)) for number, each in cells), None)


def _question(cell: str, figure: Figure) -> str:
    return f"{quote(cell)} could be {figure.comma:g} or {figure.point:g}. Which is the decimal mark?"


def _padded(series: Series, mark: Mark) -> list[_Ambiguous]:
    """The cells that `mark` reads as two and a half written "2.500", if the series also has figures such as "92"."""
    padded = [each for each in _ambiguous(series) if _PADDED.search(each.cell) and each.has_decimals(mark)]
    return padded if padded and any(_WHOLE.fullmatch(text_of(cell)) for cell in series.cells) else []


def _marks_by_unit(series: Series) -> Iterator[Mark]:
    for _, _, figure, unit in _ambiguous(series):
        if not unit:
            continue
        point_is_smaller = abs(figure.point or 0) < abs(figure.comma or 0)
        if unit.name in _UNITS_UNDER_A_THOUSAND:
            yield "point" if point_is_smaller else "comma"
        elif unit.name == "mm" and abs(figure.ungrouped) < _FEW_MILLIMETERS:
            yield "comma" if point_is_smaller else "point"


def _marks_by_neighbors(series: Series) -> Iterator[tuple[Mark, int, int]]:
    """Each mark that brings a doubtful figure near its neighbor, with the position of the one and of the other."""
    if not series.gradual:
        return
    marks: tuple[Mark, ...] = ("point", "comma")
    figures = [(i, figure) for i, figure in enumerate(series.figures()) if figure and figure.ungrouped]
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
    cells = [each.cell for each in _ambiguous(series)]
    # A vessel is far more likely to displace 12,500 kg than 12.5.
    if cells and series.gradual and series.unit and series.unit.name in {"kg", "lb"}:
        return False
    # A program that writes two and a half as "2.500" does not write "92" in the same column.
    if _padded(series, "point"):
        return False
    return all(separator == "," or (separator == " " and "," not in cell) for cell in cells)
