"""Reads the cells of a table of offsets as lengths in one unit."""

import re

from stability.core.units import LENGTH
from stability.readers.hulls.bounds import MAX_COORDINATE
from stability.readers.hulls.formats.offsets_layout import Entry, Line, Table, heading_figure, label_unit
from stability.readers.tables.figures import Cell, Figure, Mark, figure_of, is_absent
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import UnreadableError, listed, quote
from stability.readers.tables.measures import Unit, find_unit
from stability.readers.tables.remarks import stated_units


class Lengths:
    """Converts a table's cells to lengths. A figure is in its own unit, or else its heading's, or else the table's."""

    def __init__(self, table: Table) -> None:
        lines = [table.stations, *table.lines]
        entries = [entry for line in lines for entry in (Entry(line.label, line.place), *line.entries)]
        figures = [(entry, figure) for entry in entries if (figure := heading_figure(entry.cell))]
        self._mark = _decimal_mark([(entry, figure) for entry, figure in figures if figure_of(entry.cell)])
        stated = stated_units(table.remarks, LENGTH) or _units_in_titles(table.remarks)
        named = {label_unit(line.label) for line in lines} | {figure.unit for _, figure in figures}
        units = stated or {unit for unit in named if unit and unit.quantity is LENGTH}
        self.unit: Unit | None = max(units, key=lambda unit: unit.size, default=None)
        self._why_unit_is_needed = (
            f"the table names {listed(sorted(unit.name for unit in units))}" if len(units) > 1 else ""
        )
        # Among feet-inches-eighths, a plain number is often inches.
        if any(_in_feet_and_inches(entry.cell) for line in table.lines for entry in line.entries):
            self._why_unit_is_needed = "others are in feet and inches"

    def of(self, line: Line, unit: Unit | None = None) -> list[float | None]:
        """The lengths along a line, with None where it has no point."""
        unit = (None if heading_figure(line.label) else label_unit(line.label)) or unit
        return [None if is_blank(each.cell) else self.length(each, figure_of(each.cell), unit) for each in line.entries]

    def length(self, entry: Entry, figure: Figure | None, unit: Unit | None = None) -> float:
        """A cell's value in the table's unit. Raises UnreadableError if its own unit is not certain."""
        value = self.number(entry, figure)
        unit = (figure.unit if figure else None) or unit
        if value and not unit and self._why_unit_is_needed:
            raise UnreadableError(
                entry.place, f"{quote(text_of(entry.cell))} needs its unit, since {self._why_unit_is_needed}"
            )
        return unit.to(self.unit, value) if unit and self.unit else value

    def number(self, entry: Entry, figure: Figure | None) -> float:
        """A cell's value as printed. Raises UnreadableError if it is not a length."""
        shown = quote(text_of(entry.cell))
        if figure is None or figure.side or (figure.unit and figure.unit.quantity is not LENGTH):
            dated = shown.count("-") == 2 or shown.count("/") == 2
            hint = ". Feet-inches-eighths run to 11 and 7; if a spreadsheet made it a date, format the cells as text"
            raise UnreadableError(entry.place, f"{shown} is not a length{hint if dated else ''}")
        # A heading such as "z=0.5" is text, which a spreadsheet leaves with the mark that it was typed with.
        value = figure.under(self._mark) if figure_of(entry.cell) or figure.ambiguous else figure.ungrouped
        if value is None:
            raise UnreadableError(entry.place, f"{shown} does not have the decimal {self._mark} of the other numbers")
        if abs(value) > MAX_COORDINATE:
            raise UnreadableError(entry.place, f"{shown} is too large to be an offset")
        return value


def is_blank(cell: Cell) -> bool:
    return is_absent(cell) or cell in {"x", "X"}


def _units_in_titles(remarks: list[str]) -> set[Unit]:
    """The units named in titles such as "Offsets in mm" or "Half-breadths (ft)", but not "36 ft launch"."""
    words = (word for remark in remarks for word in re.findall(r"(?:\bin |[(\[])([a-z]+)\b", remark))
    return {unit for word in words if (unit := find_unit(word)) and unit.quantity is LENGTH}


def _in_feet_and_inches(cell: Cell) -> bool:
    return isinstance(cell, str) and "ft" in cell and cell.endswith("in")


def _decimal_mark(figures: list[tuple[Entry, Figure]]) -> Mark:
    for _, figure in figures:
        if figure.point is None or figure.comma is None:
            return "comma" if figure.point is None else "point"
    for entry, figure in figures:
        if figure.ambiguous and "," in text_of(entry.cell):
            cause = f"{quote(entry.cell)} could be {figure.comma:g} or {figure.point:g}: write it as one of those"
            raise UnreadableError(entry.place, cause)
    return "point"
