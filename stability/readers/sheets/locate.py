"""Finds which rows head the list on a sheet."""

from stability.core.units import Units
from stability.readers.sheets.headings import Headings, find_headings, headings_at
from stability.readers.sheets.layout import Layout
from stability.readers.sheets.sheet import Sheet, SheetLog
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import UnreadableError, shorten

_ROWS_OFFERED = 40


def find_sheet(grid: Grid, layout: Layout, units: Units, log: SheetLog) -> Sheet:
    """The list on a grid, with its headings read."""
    headings = _choose_headings(grid, find_headings(grid, layout), layout, log)
    first, last = headings.rows[0].number, headings.rows[-1].number
    sheet = Sheet(grid, headings, layout, units, log, [row for row in grid.rows if row.number > last])
    sheet.leave_out([row for row in grid.rows if row.number < first], "a title")
    if grid.caution:
        log.note(grid.caution)
    if not sheet.rows:
        raise UnreadableError(grid.place(), "has no row with any values filled in")
    return sheet


def _choose_headings(grid: Grid, found: Headings | None, layout: Layout, log: SheetLog) -> Headings:
    """The headings in the row that the user chose, or those that were recognized, or else the first likely row."""
    rows = grid.rows[:_ROWS_OFFERED]
    offered = {str(row.number): f"{row.number}: {shorten(row.text, 40)}" for row in rows}
    if answer := log.offer("heading_row", "Row of headings", "table", offered):
        found = headings_at(grid, list(offered).index(answer), layout)
    elif found is None:
        likely = [index for index, row in enumerate(rows) if len(row.filled) > 1 and not row.numeric]
        if not likely:
            raise UnreadableError(grid.place(), "has no row of headings: put the template's above the first row")
        found = headings_at(grid, max(likely, key=lambda index: len(rows[index].filled)), layout)
    log.understood["heading_row"] = str(found.rows[0].number)
    return found
