"""Gathers the text that may speak for one table: its titles, its footers and the notes beside its rows."""

from bisect import bisect_left

from stability.core.tables import TableKind
from stability.readers.tables.blocks import Block
from stability.readers.tables.grid import Grid, Row
from stability.readers.tables.labels import KEYS
from stability.readers.tables.remarks import lowered
from stability.readers.tables.sentences import sentences
from stability.readers.tables.stated_trim import StatedTrim, stated_trim, unclear_trim
from stability.readers.tables.text_rows import LOADS, heads_a_key, heads_a_load

_FURTHEST = 60  # rows beyond the text that adjoins the table


def titles_of(block: Block) -> list[str]:
    """The lines above a table's headings, back to the table before it, and those among its rows."""
    rows = block.grid.rows
    start = _index(rows, block.rows[0])
    headings = {row.number for row in _headings(block)}
    before = _until_a_table(rows, range(start - 1, max(start - len(block.above) - _FURTHEST, 0) - 1, -1))
    own = {row.number: row for row in before + block.above}
    titles = [own[number] for number in sorted(own.keys() - headings)]
    return sentences(titles) + sentences(_unlike_headings(block)) + _notes_beside(block)


def footers_of(block: Block) -> list[str]:
    """The lines below a table, up to the next table."""
    return sentences(_rows_below(block))


def cover_text(grids: list[Grid]) -> list[str]:
    """The lines of the sheets that have no table, such as a title page or a sheet of notes, in lower case."""
    covers = (grid.rows for grid in grids if not any(_is_in_a_table(grid.rows, i) for i in range(len(grid.rows))))
    return lowered(line for rows in covers for line in sentences(rows))


def trim_in_titles(block: Block, peers: list[Block]) -> StatedTrim | None:
    """The trim that the text around a table, or the name of its sheet, gives. `peers` are the tables of its kind."""
    same_sheet = [each for each in peers if each.grid is block.grid] or [block]
    first = min(same_sheet, key=lambda each: each.rows[0].number)
    last = max(same_sheet, key=lambda each: each.rows[0].number)
    # Text between two tables is the title of the second, unless the sheet ends with a trim and begins with none.
    ends_the_sheet = _rows_below(last)[-1:] == last.grid.rows[-1:]
    in_footers = ends_the_sheet and _any_trim(footers_of(last)) and not _any_trim(titles_of(first))
    lines = titles_of(block)
    if in_footers:
        lines = sentences(_unlike_headings(block)) + footers_of(block)
    in_headings = [row.text for row in _headings(block)]
    return stated_trim(lines + in_headings, block.grid.sheet) or unclear_trim(lines, block.grid.sheet)


def _any_trim(lines: list[str]) -> bool:
    return bool(stated_trim(lines) or unclear_trim(lines))


def _index(rows: list[Row], row: Row) -> int:
    return bisect_left(rows, row.number, key=lambda each: each.number)


def _rows_below(block: Block) -> list[Row]:
    rows = block.grid.rows
    start = _index(rows, block.rows[-1]) + 1
    after = _until_a_table(rows, range(start, min(start + len(block.below) + _FURTHEST, len(rows))))
    return max(after, block.below, key=len)


def _until_a_table(rows: list[Row], indices: range) -> list[Row]:
    """The rows at `indices`, as far as the first that belongs to a table. A list of particulars is no table."""
    found = []
    for index in indices:
        if _is_in_a_table(rows, index):
            break
        found.append(rows[index])
    return found


def _is_in_a_table(rows: list[Row], index: int) -> bool:
    row = rows[index]
    if not row.is_data:
        return False
    if not _opens_with_figure(row):
        return any({i + 1, i + 2} <= set(row.numeric) for i in row.numeric[:3])
    above, below = rows[max(index - 1, 0) : index], rows[index + 1 : index + 2]
    return any(map(_opens_with_figure, above + below)) or any(map(heads_a_load, rows[max(index - 2, 0) : index]))


def _opens_with_figure(row: Row) -> bool:
    return len(row.numeric) > 1 and row.numeric[0] == row.filled[0]


def _headings(block: Block) -> list[Row]:
    """The rows that head the columns, without the titles that lie just above them."""
    rows = [row for row in block.heading_rows if len(row.filled) > 1]
    keys = KEYS if block.kind is TableKind.RIGHTING_ARMS else LOADS
    key = next((index for index, row in enumerate(rows) if heads_a_key(row, keys)), len(rows) - 1)
    is_upper_line = key > 0 and len(rows[key - 1].filled) > 2 and not rows[key - 1].numeric
    return rows[key - 1 if is_upper_line else key :]


def _unlike_headings(block: Block) -> list[Row]:
    """The text among a table's rows, apart from its headings where a new page repeats them."""
    repeats = {tuple(row.cells) for row in _headings(block)}
    return [row for row in block.between if tuple(row.cells) not in repeats]


def _notes_beside(block: Block) -> list[str]:
    """What stands to the right of a table's last heading, in or among its headings and rows."""
    headings = _headings(block)
    if not headings:
        return []
    first = max((index for index in block.rows[0].numeric if any(row[index] != "" for row in headings)), default=0) + 1
    named = [index for index, heading in enumerate(block.headings) if heading.name or heading.words.startswith("note")]
    first = max([first, *(index + 1 for index in named)])
    beside = (Row(row.number, row.cells[first:]) for row in headings + block.rows[:_FURTHEST])
    return [line for row in beside if len(row.filled) > len(row.numeric) for line in sentences([row])]
