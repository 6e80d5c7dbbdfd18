"""Fills in what a sheet says once for several rows: in a merged cell, by a blank or a ditto mark, or in a title."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from stability.readers.sheets.layout import CHECK_COLUMNS, Column
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.totals import is_called_a_total
from stability.readers.tables.figures import Cell, plain
from stability.readers.tables.grid import Row, text_of

FROM_LINE, FROM_TAB = "line", "tab"

_DITTO = re.compile(r"""["〃]|''|-? ?(do|ditto)\.? ?-?""")


def fill_merged(sheet: Sheet) -> None:
    """Gives each row of a merged cell its value. A weight is not repeated, since it would count twice."""
    added_up = {"weight", *(column.name for column in CHECK_COLUMNS)}
    indexes = {index for name, index in sheet.indexes.items() if name not in added_up} | {*sheet.switches}
    numbers = [row.number for row in sheet.rows]
    for index, first, last in sheet.grid.merges:
        start = bisect_left(numbers, first)
        if index in indexes and numbers[start : start + 1] == [first]:
            for position in range(start + 1, bisect_right(numbers, last)):
                _put(sheet, position, index, sheet.rows[start][index])


def fill_down(sheet: Sheet, rows: Sequence[Row]) -> None:
    """Repeats the name above for a ditto mark, and for a blank in a column that gives each name only once.

    `rows` include those that were left out, since a tank's name may stand on its empty row.
    """
    positions = {row.number: position for position, row in enumerate(sheet.rows)}
    headings = {row.text for row in sheet.headings.rows}
    for name, column in sheet.columns.items():
        if column.quantity:
            continue
        texts = [sheet.text(row, name) for row in sheet.rows]
        # Where names are repeated on each row, a blank is one that was forgotten.
        heads_groups = column in sheet.layout.groups and not any(one and one == other for one, other in pairwise(texts))
        above, filled = "", []
        for row in rows:
            text = sheet.text(row, name)
            if text and not _DITTO.fullmatch(plain(text).casefold()):
                above = above if row.text in headings else "" if is_called_a_total(text) else text
            elif above and (text or heads_groups) and row.number in positions:
                _put(sheet, positions[row.number], sheet.indexes[name], above)
                filled.append(sheet.rows[positions[row.number]])
        sheet.note_rows(filled, f"{column.label} is taken from the row above")


def _put(sheet: Sheet, position: int, index: int, value: Cell) -> None:
    row = sheet.rows[position]
    cells = [value if each == index else row[each] for each in range(max(len(row.cells), index + 1))]
    sheet.rows[position] = Row(row.number, cells, row.place, row.fault)


def labeled_names(sheet: Sheet, column: Column) -> dict[int, str]:
    """The names in lines such as "Tank: Fuel, port", by the number of their row."""
    label = re.compile(rf"(?:{re.escape(column.label)}|{column.other_headings})(?: name)? ?[:=] *(.+?)(?:  .*)?", re.I)
    return {row.number: found[1] for row in sheet.grid.rows if (found := label.fullmatch(row.text))}


def name_rows(sheet: Sheet, column: Column, source: str) -> None:
    """Gives each row a name for a column that the sheet lacks, from its tab or from the last line that has one."""
    if source == FROM_TAB:
        lines = {0: sheet.grid.sheet}
    else:
        labeled = labeled_names(sheet, column)
        sheet.leave_out([row for row in sheet.rows if row.number in labeled], f"the name of a {column.label.lower()}")
        lines = labeled or dict(_lone_cells(sheet.grid.rows))
    numbers = list(lines)
    for row in sheet.rows:
        if position := bisect_right(numbers, row.number):
            sheet.implied[row.number][column.name] = lines[numbers[position - 1]]
    where = "the sheet's name" if source == FROM_TAB else "the line above its rows"
    sheet.log.note(f"{column.label} is taken from {where}.")


def _lone_cells(rows: Iterable[Row]) -> Iterator[tuple[int, str]]:
    return ((row.number, text_of(row[row.filled[0]])) for row in rows if len(row.filled) == 1 and not row.numeric)
