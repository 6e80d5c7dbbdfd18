"""Reads a sheet in stages: from bytes to a grid, to named columns, to figures with units, to validated entries."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from stability.core.units import WEIGHT, Units, figure
from stability.readers.sheets.columns import map_columns
from stability.readers.sheets.entries import Line, read_entries, tell_apart
from stability.readers.sheets.exclusions import without_excluded
from stability.readers.sheets.gauges import ask_about_draft_marks
from stability.readers.sheets.headings import find_headings
from stability.readers.sheets.inertia import derive_inertia
from stability.readers.sheets.layout import CHECK_COLUMNS, Layout
from stability.readers.sheets.lightship import only_lightship, without_lightship, without_parts_of_lightship
from stability.readers.sheets.locate import find_sheet
from stability.readers.sheets.moments import apply_quantities, check_products
from stability.readers.sheets.outcomes import read_outcomes
from stability.readers.sheets.rows import sort_rows
from stability.readers.sheets.sheet import Sheet, SheetLog
from stability.readers.sheets.spans import fill_down, fill_merged, name_rows
from stability.readers.sheets.tabs import TabLog, ask_about_summaries, choose_tabs, conventions_of
from stability.readers.sheets.totals import without_totals
from stability.readers.sheets.values import DECIMAL, read_figures
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid, letter, text_of
from stability.readers.tables.log import UnansweredError, UnreadableError, shorten
from stability.readers.tables.reading import GridColumn, GridRow, Reading
from stability.readers.tables.surroundings import cover_text

MAX_FAULTS = 50

_FIRST_ROWS, _LAST_ROWS, _WIDEST = 40, 10, 60


class SheetReading(Reading):
    """The entries that were read from a sheet, or the problems that stopped it. It never has a `table`."""

    entries: list[dict[str, Any]] = []
    lightship: dict[str, float] | None = None  # from a sheet of weights, and never among its entries


def inspect_list(data: bytes, layout: Layout, units: Units, answers: Mapping[str, str]) -> SheetReading:
    """Reads as far as the file allows, and puts all its questions at once. Bad input never raises.

    `answers` are the user's choices, by the keys of an earlier reading's options.
    """
    try:
        grids = read_grids(data)
    except UnreadableError as error:
        return SheetReading(problems=[error.problem])
    return inspect_tabs(grids, layout, units, answers)


def inspect_tabs(grids: Sequence[Grid], layout: Layout, units: Units, answers: Mapping[str, str]) -> SheetReading:
    """`inspect_list` for a file that is open."""
    reading, log = SheetReading(), SheetLog(answers=answers)
    sheets: list[Sheet] = []
    try:
        chosen = choose_tabs(grids, layout, log)
        unread = (grid for grid in grids if not any(grid is each for each in chosen))
        cover = cover_text([grid for grid in unread if not find_headings(grid, layout)])
        lines = _File(layout, units, cover, sheets).read(chosen, log)
        lightship = only_lightship(sheets, log)
        if not (log.questions or log.faults):
            reading.entries, reading.lightship = [line.entry for line in lines], lightship
    except UnreadableError as error:
        log.faults.append(error.problem)
    except UnansweredError:
        pass  # the question is in the log
    reading.problems = [*log.questions.values(), *log.faults[:MAX_FAULTS]]
    reading.notes, reading.options = log.notes, list(log.options.values())
    for option in reading.options:
        if option.key in log.questions:
            option.question = log.questions[option.key].cause
        else:
            option.understood = log.understood.get(option.key, "")
    if sheets:
        troubled = (sheet for sheet in sheets if sheet.log.questions or sheet.log.faults)
        reading.columns, reading.rows = _excerpt(next(troubled, sheets[0]))
    return reading


@dataclass
class _File:
    """What the tabs of one file have in common, and each of them as far as it has been read."""

    layout: Layout
    units: Units
    cover: Sequence[str]
    sheets: list[Sheet]

    def read(self, grids: Sequence[Grid], log: SheetLog) -> list[Line]:
        """Reads tabs as one list."""
        alike = self._alike(grids) if grids[1:] else {}
        tabs = [TabLog(log, name, names, of=len(grids)) for name, names in alike.items()]
        lines: list[Line] = []
        logs: list[SheetLog] = [*tabs] or [log]
        for grid, each in zip(grids, logs, strict=True):
            try:
                self.sheets.append(self._find(grid, each))
                lines += _lines(self.sheets[-1], len(lines))
            except UnreadableError as error:
                each.faults.append(error.problem)
        tell_apart(lines, self.layout)
        for tab in tabs:
            tab.report()
        if tabs and self.layout.is_weights:
            weights: dict[str, float] = {}
            for sheet, _, entry in lines:
                weights[sheet.grid.sheet] = weights.get(sheet.grid.sheet, 0.0) + entry["weight"]
            ask_about_summaries(weights, log)
        if self.layout.is_weights and lines[1:] and not (log.questions or log.faults):
            total = figure(sum(line.entry["weight"] for line in lines), 6)
            log.note(f"The {len(lines)} weights add up to {total} {WEIGHT.unit(self.units)}.")
        return lines

    def _find(self, grid: Grid, log: SheetLog) -> Sheet:
        sheet = find_sheet(grid, self.layout, self.units, log)
        sheet.cover = self.cover
        return sheet

    def _alike(self, grids: Sequence[Grid]) -> dict[str, list[str]]:
        """For each tab, those that read in the same way before any question is answered."""
        groups: dict[object, list[str]] = {}
        alike = {}
        for grid in grids:
            conventions: object = grid.sheet
            with suppress(UnreadableError):
                _lines(sheet := self._find(grid, SheetLog()), 0)
                conventions = conventions_of(sheet)
            alike[grid.sheet] = groups.setdefault(conventions, [])
            alike[grid.sheet].append(grid.sheet)
        return alike


def _lines(sheet: Sheet, earlier: int) -> list[Line]:
    """The entries of one tab, which follow `earlier` others."""
    log, layout = sheet.log, sheet.layout
    map_columns(sheet)
    fill_merged(sheet)
    for column in layout.titled:
        if column.name in sheet.named_by:
            name_rows(sheet, column, sheet.named_by[column.name])
    read_outcomes(sheet)
    rows = sheet.rows
    sort_rows(sheet)
    ask_about_draft_marks(sheet)
    fill_down(sheet, rows)
    records, measurements = read_figures(sheet)
    records = without_excluded(sheet, records)
    apply_quantities(sheet, records)
    faults = len(log.faults)
    records = without_totals(sheet, without_parts_of_lightship(sheet, records), measurements)
    check_products(sheet, records, measurements)
    records = without_lightship(sheet, records, measurements)
    derive_inertia(sheet, records, measurements)
    if any(key in {DECIMAL, "weight_of"} or key.startswith(("rows.", "units.", "columns.")) for key in log.questions):
        del log.faults[faults:]  # Sums and products prove nothing while their figures are in doubt.
    if len(records) > (room := layout.limit - earlier):
        raise UnreadableError(sheet.place(records[room].row), f"is one row too many. {layout.over_limit}")
    if not (records or sheet.lightships or log.faults or log.questions):
        raise UnreadableError(sheet.grid.place(), "has no row with any values filled in")
    return read_entries(sheet, records, measurements)


def _excerpt(sheet: Sheet) -> tuple[list[GridColumn], list[GridRow]]:
    """The first and last rows of the file, and the meaning of each column."""
    meanings = {}
    for name, column in sheet.columns.items():
        unit = sheet.log.understood.get(f"units.{name.partition('.')[0]}")
        words = [column.label, "as a check" if column in CHECK_COLUMNS else unit]
        meanings[sheet.indexes[name]] = ", ".join(filter(None, words))
    width = min(sheet.width, _WIDEST)
    headings, left_out = {row.number for row in sheet.headings.rows}, sheet.left_out
    rows = [
        GridRow(
            number=row.number,
            role="heading" if row.number in headings else "other" if row.number in left_out else "data",
            cells=[shorten(text_of(row[index]), 100) for index in range(width)],
        )
        for row in sheet.grid.rows[:_FIRST_ROWS] + sheet.grid.rows[_FIRST_ROWS:][-_LAST_ROWS:]
    ]
    return [GridColumn(letter=letter(index), meaning=meanings.get(index, "")) for index in range(width)], rows
