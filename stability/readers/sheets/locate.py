"""Finds the list in a file: which sheet it is on, and which rows head it."""

from collections.abc import Sequence

from stability.core.units import Units
from stability.readers.sheets.headings import Headings, find_headings, headings_at
from stability.readers.sheets.layout import Layout
from stability.readers.sheets.sheet import Dialogue, Sheet
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import UnreadableError, listed, quote, shorten

_ROWS_OFFERED = 40


def find_sheet(grids: Sequence[Grid], layout: Layout, units: Units, log: Dialogue) -> Sheet:
    """The sheet that holds the list. Raises UnansweredError if the user must say which it is."""
    found = [find_headings(grid, layout) for grid in grids]
    index = _choose_grid(grids, found, log) if len(grids) > 1 else 0
    grid = grids[index]
    headings = _choose_headings(grid, found[index], layout, log)
    first, last = headings.rows[0].number, headings.rows[-1].number
    sheet = Sheet(grid, headings, layout, units, log, [row for row in grid.rows if row.number > last])
    sheet.leave_out([row for row in grid.rows if row.number < first], "a title")
    if grid.caution:
        log.note(grid.caution)
    if not sheet.rows:
        raise UnreadableError(grid.place(), "has no row with any values filled in")
    return sheet


def _choose_grid(grids: Sequence[Grid], found: Sequence[Headings | None], log: Dialogue) -> int:
    names = [grid.sheet or str(number) for number, grid in enumerate(grids, start=1)]
    headed = {i: each for i, each in enumerate(found) if each and each.rows[-1] is not grids[i].rows[-1]}
    likely = [index for index, headings in headed.items() if headings.has_figures] or list(headed)
    if answer := log.offer("sheet", "Sheet", "table", {name: name for name in names}):
        likely = [names.index(answer)]
    elif len(likely) != 1:
        candidates = listed([quote(names[index]) for index in likely])
        cause = f"Sheets {candidates} each have such a list" if likely else "No sheet has the template's headings"
        log.ask("sheet", "", f"{cause}. Which one is to be read?")
        log.stop_if_unanswered()
    (index,) = likely
    log.understood["sheet"] = names[index]
    others = listed([quote(name) for name in names if name != names[index]], limit=30)
    log.note(f"Only sheet {quote(names[index])} was read, and not {others}.")
    return index


def _choose_headings(grid: Grid, found: Headings | None, layout: Layout, log: Dialogue) -> Headings:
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
