"""Reads a sheet in stages: from bytes to a grid, to named columns, to figures with units, to validated entries."""

from collections.abc import Mapping
from typing import Any

from stability.core.units import Units
from stability.readers.sheets.columns import map_columns
from stability.readers.sheets.entries import Entry, read_entries
from stability.readers.sheets.layout import CHECK_COLUMNS, Layout
from stability.readers.sheets.locate import find_sheet
from stability.readers.sheets.moments import apply_quantities, check_products
from stability.readers.sheets.rows import sort_rows
from stability.readers.sheets.sheet import Dialogue, Sheet
from stability.readers.sheets.totals import without_totals
from stability.readers.sheets.values import DECIMAL, read_figures
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import letter, text_of
from stability.readers.tables.log import UnansweredError, UnreadableError, shorten
from stability.readers.tables.reading import GridColumn, GridRow, Reading

MAX_FAULTS = 50

_FIRST_ROWS, _LAST_ROWS, _WIDEST = 40, 10, 60


class SheetReading(Reading):
    """The entries that were read from a sheet, or the problems that stopped it. It never has a `table`."""

    entries: list[dict[str, Any]] = []


def inspect_list(data: bytes, layout: Layout, units: Units, answers: Mapping[str, str]) -> SheetReading:
    """Reads as far as the file allows, and puts all its questions at once. Bad input never raises.

    `answers` are the user's choices, by the keys of an earlier reading's options.
    """
    reading, log = SheetReading(), Dialogue(answers=answers)
    sheet: Sheet | None = None
    try:
        sheet = find_sheet(read_grids(data), layout, units, log)
        entries = _entries(sheet)
        reading.entries = [] if log.questions or log.faults else entries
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
    if sheet:
        reading.columns, reading.rows = _excerpt(sheet)
    return reading


def _entries(sheet: Sheet) -> list[Entry]:
    log, layout = sheet.log, sheet.layout
    map_columns(sheet)
    sort_rows(sheet)
    records, measurements = read_figures(sheet)
    apply_quantities(sheet, records)
    faults = len(log.faults)
    records = without_totals(sheet, records)
    check_products(sheet, records, measurements)
    if any(key in {DECIMAL, "weight_of"} or key.startswith(("rows.", "units.", "columns.")) for key in log.questions):
        del log.faults[faults:]  # Sums and products prove nothing while their figures are in doubt.
    if len(records) > layout.limit:
        raise UnreadableError(sheet.place(records[layout.limit].row), f"is one row too many. {layout.over_limit}")
    if not (records or log.faults or log.questions):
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
