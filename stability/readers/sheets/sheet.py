"""A sheet while it is read: its rows and columns, the user's answers, and all that must be said about it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from stability.core.errors import Problem
from stability.core.units import Units
from stability.readers.sheets.headings import Headings
from stability.readers.sheets.layout import Column, Layout
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.log import Log, listed, quote, shorten
from stability.readers.tables.reading import Option

Group = Literal["table", "columns", "units", "conventions"]

_ROWS_QUOTED = 12


@dataclass
class SheetLog(Log):
    """A log that also holds the user's answers, and each choice that was open to them."""

    answers: Mapping[str, str] = field(default_factory=dict)
    options: dict[str, Option] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)  # problems that only a change to the file can solve

    def offer(self, key: str, label: str, group: Group, alternatives: Mapping[str, str] | None = None) -> str:
        """Offers a choice, which is typed if it has no `alternatives`. Returns the user's answer, or nothing."""
        self.options[key] = Option(key=key, label=label, group=group, alternatives=list((alternatives or {}).items()))
        answer = self.answers.get(key, "").strip()
        return answer if not alternatives or answer in alternatives else ""


@dataclass
class Sheet:
    """A grid whose headings have been found. Each stage of the reading fills in more of it."""

    grid: Grid
    headings: Headings
    layout: Layout
    units: Units
    log: SheetLog
    rows: list[Row]  # below the headings; rows that are left out are removed
    cover: Sequence[str] = ()  # the lines of the workbook's tabs of notes
    columns: dict[str, Column] = field(default_factory=dict)  # those that the sheet has, by name
    indexes: dict[str, int] = field(default_factory=dict)  # where each of them is
    constants: dict[str, str] = field(default_factory=dict)  # the word given for a column that the sheet lacks
    marks: dict[str, list[int]] = field(default_factory=dict)  # where a column's sides or units are, if apart from it
    switches: Sequence[int] = ()  # the columns, such as "Include?", that say which rows count
    named_by: dict[str, str] = field(default_factory=dict)  # where the names are, for a column that the sheet lacks
    # What each row has for a column from elsewhere than its cell, and the cells that said it, by row and column.
    implied: defaultdict[int, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    explained: set[tuple[int, int]] = field(default_factory=set)
    left_out: set[int] = field(default_factory=set)  # the numbers of the rows that are not entries
    totals: set[int] = field(default_factory=set)  # the numbers of those that add up others
    lightships: list[tuple[Row, dict[str, float]]] = field(default_factory=list)  # in a sheet of weights

    @cached_property
    def width(self) -> int:
        return max(row.filled[-1] for row in (*self.headings.rows, *self.rows)) + 1

    def text(self, row: Row, name: str) -> str:
        """A row's cell in a named column, or whatever stands in for a column that the sheet lacks."""
        text = text_of(row[self.indexes[name]]) if name in self.indexes else self.implied[row.number].get(name, "")
        return " ".join(text.split())

    def describe(self, index: int) -> str:
        """A column's letter and its own heading."""
        text = self.headings[index].text
        return f"{letter(index)}, {quote(text, 40)}" if text else letter(index)

    def place(self, row: Row | None = None, name: str = "") -> str:
        """Where a row is, or its cell in a named column. Without a row, it is the row of headings."""
        place = self.grid.place(row or self.headings.rows[0])
        return f"{place}, column {self.describe(self.indexes[name])}" if name in self.indexes else place

    def fault(self, row: Row, name: str, cause: str) -> None:
        self.log.faults.append(Problem(self.place(row, name), cause))

    def leave_out(self, rows: Sequence[Row], reason: str) -> None:
        """Removes rows, with a note that names them."""
        self.left_out |= {row.number for row in rows}
        self.rows = [row for row in self.rows if row.number not in self.left_out]
        self.note_rows(rows, f"Left out as {reason}")

    def note_rows(self, rows: Sequence[Row], remark: str) -> None:
        """Notes something about rows. A few are quoted, and more are given by number."""
        if len(rows) > _ROWS_QUOTED:
            self.log.note(f"{remark}: rows {_runs([row.number for row in rows])}.")
        elif rows:
            named = [f"{row.number} ({shorten(row.text, 40)})" for row in rows]
            self.log.note(f"{remark}: {'rows' if rows[1:] else 'row'} {listed(named, limit=_ROWS_QUOTED)}.")


def _runs(numbers: Sequence[int]) -> str:
    """Rising numbers, as in "2 to 9, 12 and 14"."""
    present = set(numbers)
    starts = [number for number in numbers if number - 1 not in present]
    ends = [number for number in numbers if number + 1 not in present]
    runs = [f"{start} to {end}" if end > start else str(start) for start, end in zip(starts, ends, strict=True)]
    return listed(runs, limit=100)
