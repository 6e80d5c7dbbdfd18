"""Reads the cells of a table of offsets as lengths in one unit."""

import re

import numpy as np

from stability.core.units import LENGTH, Units
from stability.readers.hulls.bounds import MAX_COORDINATE
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.formats.offsets_layout import (
    Entry,
    Line,
    Table,
    heading_cell,
    heading_figure,
    is_blank,
    label_unit,
)
from stability.readers.hulls.shapes import Points
from stability.readers.tables.decimal_mark import Doubt, Series, decimal_mark
from stability.readers.tables.figures import Cell, Figure, Mark, figure_of
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import Log, UnreadableError, listed, quote
from stability.readers.tables.measures import Unit, base_unit, find_unit, unit_named
from stability.readers.tables.remarks import stated_units

_STATIONS_IN = re.compile(
    r"(?<!and )\bstations?(?: (?:positions?|distances?|locations?))?(?: are)?(?: given)?(?: in | ?[(\[])([a-z]+)\b"
)
_FULL = re.compile(r"\b(full|total|whole)[ -]?(breadths|widths|beams)\b")
# Of length to breadth. Taking inches for feet makes it 12 times too large or too small.
_STUBBIEST, _MOST_SLENDER = 0.5, 25


class Lengths:
    """Converts a table's cells to lengths. A figure is in its own unit, or else its heading's, or else the table's."""

    def __init__(self, table: Table, choices: HullChoices, units: Units) -> None:
        self._table, self._choices = table, choices
        remarks = [_STATIONS_IN.sub("", remark) for remark in table.remarks]
        stated = stated_units(remarks, LENGTH) or _units_in_titles(remarks)
        of_offsets, of_stations = _units_on(table.lines), _units_on([table.stations])
        self._station_unit = _station_unit(table, choices, of_stations)
        self._stations_have_unit = bool(self._station_unit or of_stations)
        self._offsets_have_unit = bool(stated or of_offsets or (choices.station_unit and choices.unit))
        if choices.station_unit and self._offsets_have_unit:
            of_stations = set()
        elif self._station_unit and not choices.station_unit and not self._offsets_have_unit:
            of_stations = {self._station_unit}
        named = stated or of_offsets | of_stations
        self.named_unit: Unit | None = max(named, key=lambda unit: unit.size, default=None)
        self.unit = self.named_unit or (unit_named(choices.unit) if choices.unit else base_unit(LENGTH, units))
        self._why_unit_is_needed = (
            f"the table names {listed(sorted(unit.in_words for unit in named))}" if len(named) > 1 else ""
        )
        # Among feet-inches-eighths, a plain number is often inches.
        if any(_in_feet_and_inches(entry.cell) for line in table.lines for entry in line.entries):
            self._why_unit_is_needed = "others are in feet and inches"
        self._mark = self._decimal_mark()
        self._words = " ".join([*table.remarks, *(line.label for line in table.lines)]).casefold()
        self.are_full_breadths = bool(_FULL.search(self._words)) and "half" not in self._words

    def note_breadths(self, log: Log) -> None:
        """Says how the breadths are taken, if the table does not call them half-breadths."""
        if self.are_full_breadths:
            log.note("The table gives full breadths, which are halved.")
        elif "half" not in self._words:
            log.note("The breadths are read as half-breadths, from the centerline.")

    def positions(self, spacing: float | None, log: Log) -> list[float]:
        """The x of each station. `spacing` is that of numbered stations, in the table's unit."""
        stations, unit = self._table.stations, self._station_unit
        figures = [(entry, heading_figure(entry.cell)) for entry in stations.entries]
        if self._table.numbered and not self._stations_have_unit:
            if not spacing:
                cause = 'may be station numbers, not distances: give the station spacing, or head the distances "x"'
                raise UnreadableError(stations.place, cause, choice="station_spacing")
            return [self._number(entry, figure) * spacing for entry, figure in figures]
        if spacing and self._choices.station_unit:
            raise UnreadableError("", "cannot have both a spacing and a unit for its stations", choice="station_unit")
        if spacing:
            raise UnreadableError("", "gives each station's position, so it needs no spacing", choice="station_spacing")
        if unit and unit is not self.unit:
            log.note(f"The stations' positions are read in {unit.in_words}.")
        return [self._length(entry, figure, unit, choice="station_unit") for entry, figure in figures]

    def of(self, line: Line, unit: Unit | None = None) -> Points:
        """The lengths along a line, with NaN where it has no point."""
        unit = _unit_of_cells(line) or unit
        return np.array(
            [np.nan if is_blank(each.cell) else self._length(each, figure_of(each.cell), unit) for each in line.entries]
        )

    def half_breadths(self, line: Line, unit: Unit | None = None) -> Points:
        breadths = self.of(line, unit)
        if (breadths < 0).any():
            raise UnreadableError(line.entries[(breadths < 0).argmax()].place, "a half-breadth cannot be negative")
        return breadths / 2 if self.are_full_breadths else breadths

    def levels(self, lines: list[Line]) -> list[float]:
        """How far up each waterline lies, or how far out each buttock, from its heading."""
        figures = [heading_figure(line.label) for line in lines]
        levels = [self._length(Entry(line.label, line.place), each) for line, each in zip(lines, figures, strict=True)]
        counted = not any(figure and figure.unit for figure in figures) and (np.diff(sorted(levels)) == 1).all()
        if lines and counted and all(re.search(r"wl|water|butt", line.label.casefold()) for line in lines):
            cause = f'{quote(lines[0].label)} may be a number and not a distance: give its unit, as in "WL 2 ft"'
            raise UnreadableError(lines[0].place, cause)
        if len(set(levels)) < len(levels):
            raise UnreadableError(
                next(line.place for line, z in zip(lines, levels, strict=True) if levels.count(z) > 1), "is repeated"
            )
        return levels

    def check_proportions(self, length: float, breadth: float) -> None:
        """Asks for a unit that is only assumed, if the hull's shape suggests that stations and offsets differ in it."""
        if _STUBBIEST * breadth <= length <= _MOST_SLENDER * breadth or self._choices.station_spacing:
            return
        if self._stations_have_unit and self._offsets_have_unit:
            return
        cause = (
            f"would be {length:.5g} {self.unit.name} long and {breadth:.5g} {self.unit.name} wide: "
            "give both the unit of its stations and the unit of its offsets"
        )
        raise UnreadableError("", cause, choice="unit" if self._choices.station_unit else "station_unit")

    def _length(self, entry: Entry, figure: Figure | None, unit: Unit | None = None, choice: str = "") -> float:
        """A cell's value in the table's unit. Raises UnreadableError if its own unit is not certain."""
        value = self._number(entry, figure)
        unit = (figure.unit if figure else None) or unit
        if value and not unit and self._why_unit_is_needed:
            cause = f"{quote(text_of(entry.cell))} needs its unit, since {self._why_unit_is_needed}"
            raise UnreadableError(entry.place, cause, choice=choice)
        return unit.to(self.unit, value) if unit else value

    def _number(self, entry: Entry, figure: Figure | None) -> float:
        """A cell's value as printed. Raises UnreadableError if it is not a length."""
        shown = quote(text_of(entry.cell))
        if entry.cell == "":
            raise UnreadableError(entry.place, "is empty, but needs a length")
        if figure is None or figure.side or (figure.unit and figure.unit.quantity is not LENGTH):
            dated = shown.count("-") == 2 or shown.count("/") == 2
            hint = ". Feet-inches-eighths run to 11 and 7; if a spreadsheet made it a date, format the cells as text"
            raise UnreadableError(entry.place, f"{shown} is not a length{hint if dated else ''}")
        # A heading such as "z=0.5" is text, which a spreadsheet leaves with the mark that it was typed with.
        value = figure.under(self._mark) if figure_of(entry.cell) or figure.ambiguous else figure.ungrouped
        if value is None:
            if self._choices.decimal:
                raise UnreadableError(entry.place, f"{shown} does not have a decimal {self._mark}", choice="decimal")
            raise UnreadableError(entry.place, f"{shown} does not have the decimal {self._mark} of the other numbers")
        if abs(value) > MAX_COORDINATE:
            raise UnreadableError(entry.place, f"{shown} is too large to be an offset")
        return value

    def _decimal_mark(self) -> Mark:
        table = self._table
        runs = [
            (table.stations.entries, self._station_unit),
            ([Entry(line.label, line.place) for line in table.lines], None),
            *((line.entries, _unit_of_cells(line)) for line in table.lines),
        ]
        series = [
            Series([_as_evidence(entry.cell) for entry in entries], unit or self.unit, gradual=True)
            for entries, unit in runs
        ]
        mark = decimal_mark(series, separator=table.separator, chosen=self._choices.decimal)
        if isinstance(mark, Doubt):
            raise UnreadableError(runs[mark.series][0][mark.position].place, mark.question, choice="decimal")
        return mark


def _as_evidence(cell: Cell) -> Cell:
    """The figure in a cell, if it must have the file's decimal mark. Text that was typed need not have."""
    if _in_feet_and_inches(cell):
        return ""
    figure = heading_figure(cell)
    return heading_cell(cell) if figure and figure.ambiguous else cell


def _unit_of_cells(line: Line) -> Unit | None:
    """The unit that a line's heading gives for its cells. That of "WL 2 ft" is only the waterline's own."""
    return None if heading_figure(line.label) else label_unit(line.label)


def _units_on(lines: list[Line]) -> set[Unit]:
    cells = (cell for line in lines for cell in (line.label, *(entry.cell for entry in line.entries)))
    named = {label_unit(line.label) for line in lines} | {each.unit for each in map(heading_figure, cells) if each}
    return {unit for unit in named if unit and unit.quantity is LENGTH}


def _station_unit(table: Table, choices: HullChoices, named: set[Unit]) -> Unit | None:
    """The unit of the stations' plain figures, from their heading, a title or the user's choice."""
    in_titles = (find_unit(word) for remark in table.remarks for word in _STATIONS_IN.findall(remark))
    own = label_unit(table.stations.label)
    if not (own or table.numbered):  # over station numbers, such a title is about their spacing
        own = next((unit for unit in in_titles if unit and unit.quantity is LENGTH), None)
    if not choices.station_unit:
        return own
    chosen = unit_named(choices.station_unit)
    if others := ({own} if own else named) - {chosen}:
        cause = f"gives the stations in {listed(sorted(unit.in_words for unit in others))}, not in {chosen.in_words}"
        raise UnreadableError(table.stations.place, cause, choice="station_unit")
    return chosen


def _units_in_titles(remarks: list[str]) -> set[Unit]:
    """The units named in titles such as "Offsets in mm" or "Half-breadths (ft)", but not "36 ft launch"."""
    words = (word for remark in remarks for word in re.findall(r"(?:\bin |[(\[])([a-z]+)\b", remark))
    return {unit for word in words if (unit := find_unit(word)) and unit.quantity is LENGTH}


def _in_feet_and_inches(cell: Cell) -> bool:
    return isinstance(cell, str) and "ft" in cell and cell.endswith("in")
