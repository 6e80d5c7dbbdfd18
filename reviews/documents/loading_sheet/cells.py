"""Writes a worksheet row by row, and gives each cell's address for use in formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from stability.core.rounding import Rounding, down, up

Cell: TypeAlias = "str | Figure | Formula | Entry | None"

YES, NO = "Yes", "NO"
GOOD = {"font_color": "#17613a", "bg_color": "#dff0e4"}
BAD = {"font_color": "#ffffff", "bg_color": "#b3261e", "bold": True}
STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 14},
    "caption": {"bold": True, "font_size": 11},
    "heading": {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"},
    "total": {"bold": True, "top": 1},
    "prose": {"text_wrap": True, "valign": "top"},
    "problem": {"font_color": "#b3261e", "bold": True, "indent": 1},
    "answer": {"align": "right"},
    "entry": {"locked": False, "bg_color": "#fff8dc", "border": 1, "border_color": "#c8bf9a"},
    "verdict": {"font_size": 13, "align": "center", "valign": "vcenter", "text_wrap": True, **BAD},
}
LINE_HEIGHT = 13.5


@dataclass(frozen=True)
class Figure:
    value: float
    decimals: int


@dataclass(frozen=True)
class Formula:
    """Its stored result is empty, so a program that does not calculate shows nothing as kept."""

    text: str
    decimals: int | None = None
    style: str = ""


@dataclass(frozen=True)
class Entry:
    """A cell that the master may change. `choices` is a list of words, or the address of one."""

    decimals: int | None = None
    value: str | float | None = None
    choices: Sequence[str] | str = ()


class Page:
    """One worksheet. `row` is the next to be written, from 0."""

    def __init__(self, book: xlsxwriter.Workbook, name: str, reference: str) -> None:
        self.book, self.sheet, self.name, self.row = book, book.add_worksheet(name), name, 0
        self.format = cache(self._format)
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        # In a footer an ampersand starts a code, and the whole may have 255 characters.
        self.sheet.set_footer(f"&L&8 {reference[:100].replace('&', '&&')}&R&8Printed &D &T. Page &P of &N")

    def _format(self, style: str, decimals: int | None = None, align: str = "") -> Any:
        number = {} if decimals is None else {"num_format": f"#,##0{'.' * bool(decimals)}{'0' * decimals}"}
        return self.book.add_format({"font_size": 10, **STYLES[style], **number, **({"align": align} if align else {})})

    def at(self, column: int, row: int | None = None) -> str:
        """The address of a cell, by default in the next row."""
        return f"'{self.name}'!{xl_rowcol_to_cell(self.row if row is None else row, column, True, True)}"

    def span(self, column: int, rows: range) -> str:
        return f"{self.at(column, rows[0])}:{xl_rowcol_to_cell(rows[-1], column, True, True)}"

    def add(self, *cells: Cell, style: str = "plain") -> None:
        for column, cell in enumerate(cells):
            self.put(column, cell, style=style)
        self.row += 1

    def put(self, column: int, cell: Cell, *, style: str = "plain", row: int | None = None) -> None:
        place = self.row if row is None else row, column
        if isinstance(cell, Formula):
            text = cell.text.replace(f"'{self.name}'!", "")
            self.sheet.write_formula(*place, f"={text}", self.format(cell.style or style, cell.decimals), "")
        elif isinstance(cell, Figure):
            self.sheet.write_number(*place, cell.value, self.format(style, cell.decimals))
        elif isinstance(cell, Entry):
            self._entry(place, cell)
        elif cell:
            self.sheet.write_string(
                *place, cell, self.format(style, None, "right" * (style == "heading" and column > 0))
            )
        elif style != "plain":
            self.sheet.write_blank(*place, None, self.format(style))

    def _entry(self, place: tuple[int, int], entry: Entry) -> None:
        write = self.sheet.write_string if isinstance(entry.value, str) else self.sheet.write
        write(*place, entry.value, self.format("entry", entry.decimals))
        if entry.choices:
            source = f"={entry.choices}" if isinstance(entry.choices, str) else list(entry.choices)
            self.sheet.data_validation(*place, *place, {"validate": "list", "source": source})

    def prose(self, text: str, *, columns: int, characters: int) -> None:
        """A paragraph across some columns, which hold about so many characters to a line."""
        self.sheet.merge_range(self.row, 0, self.row, columns - 1, "", self.format("prose"))
        self.sheet.set_row(self.row, LINE_HEIGHT * sum(up(len(line) / characters) or 1 for line in text.splitlines()))
        self.add(text, style="prose")

    def caption(self, text: str) -> None:
        self.row += bool(self.row)
        self.add(text, style="caption")

    def color(self, cells: str, when: str, style: dict[str, Any]) -> None:
        """Colors some cells of this page while a formula is true of the first."""
        own = f"'{self.name}'!"
        rule = {"type": "formula", "criteria": f"={when.replace(own, '')}", "format": self.book.add_format(style)}
        self.sheet.conditional_format(cells.replace(own, "").replace("$", ""), rule)


def rounded(expression: str, decimals: int, rounding: Rounding | None = None) -> str:
    """Rounds as the booklet does. Rounding up or down first drops floating-point noise."""
    if rounding in {up, down}:
        return f"ROUND{'UP' if rounding is up else 'DOWN'}(ROUND({expression},9),{decimals})"
    return f"ROUND(ROUND({expression},9),{decimals})"


def given(expression: str, *inputs: str) -> str:
    """An expression that is empty unless every input is a number. Programs differ on what text counts as."""
    return f'IF(COUNT({",".join(inputs)})={len(inputs)},IFERROR({expression},""),"")'


def kept(test: str, *inputs: str) -> str:
    """A yes or a no. It is a no unless every input is a number."""
    return f'IF(COUNT({",".join(inputs)})={len(inputs)},IF(IFERROR({test},FALSE),"{YES}","{NO}"),"{NO}")'
