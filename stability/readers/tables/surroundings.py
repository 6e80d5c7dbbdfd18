"""Gathers the text that may speak for one table: its titles, its footers and the notes beside its rows."""

import re
from bisect import bisect_left

from stability.core.tables import TableKind
from stability.readers.tables.blocks import Block
from stability.readers.tables.grid import Grid, Row, text_of
from stability.readers.tables.labels import KEYS
from stability.readers.tables.remarks import lowered
from stability.readers.tables.sentences import sentences
from stability.readers.tables.stated_heel import stated_heel
from stability.readers.tables.stated_trim import StatedTrim, stated_trim, unclear_trim
from stability.readers.tables.text_rows import LOADS, heads_a_key, heads_a_load, trim_in

_MOMENT = re.compile(r"mom(?:ent|t?\.)", re.IGNORECASE)
_TO_TRIM = re.compile(r"(?:to )?trim(?: (?:1|one) ?(?:in(?:ch)?|cm|deg|[\"°])\.?)?", re.IGNORECASE)
_FURTHEST = 60  # rows beyond the text that adjoins the table


def titles_of(block: Block) -> list[str]:
    """The lines above a table's headings, back to the table before it, and those among its rows."""
    rows = block.grid.rows
    start = _index(rows, block.rows[0])
    headings = {row.number for row in _headings(block)}
    before = _until_a_table(rows, range(start - 1, max(start - len(block.above) - _FURTHEST, 0) - 1, -1))
    own = {row.number: row for row in _without_moments(block, before + block.above)}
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
    elif trim_in(above := _without_moments(block, block.above)):
        # It outranks a list of particulars further up, which may be a condition's.
        lines = sentences(above) + sentences(_unlike_headings(block))
    headings = _without_moments(block, _headings(block))
    # The first line of the headings may be a title that its commas have split.
    phrases = [text for row in headings[:-1][:1] for text in map(text_of, row.cells) if " " in text]
    sheet = block.grid.sheet
    return stated_trim(lines + [row.text for row in headings], sheet) or unclear_trim(lines + phrases, sheet)


def heel_in_titles(block: Block) -> str:
    """The words that put a table at a heel: in its nearest title, a footer that ends the sheet, or the sheet's name."""
    footers = footers_of(block) if _rows_below(block)[-1:] == block.grid.rows[-1:] else []
    # The first line of the headings may be a title that its commas have split.
    split = [row.text for row in _headings(block)[:-1][:1]]
    return stated_heel([*split, *reversed(titles_of(block)), *footers, block.grid.sheet.replace("_", " ")])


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


def _without_moments(block: Block, rows: list[Row]) -> list[Row]:
    """Blanks the heading of the moment to trim, a line of which may read "Trim 1 in"."""
    numbers = {row.number for row in block.heading_rows}
    moments = {i for i in block.numeric if i and any(_MOMENT.match(text_of(row[i])) for row in block.heading_rows)}

    def blanked(row: Row) -> Row:
        cells = ["" if i in moments and _TO_TRIM.fullmatch(text_of(cell)) else cell for i, cell in enumerate(row.cells)]
        return Row(row.number, cells, row.place)

    return [blanked(row) if moments and row.number in numbers else row for row in rows]


def _unlike_headings(block: Block) -> list[Row]:
    """The text among a table's rows, apart from its headings where a new page repeats them."""
    repeats = {tuple(row.cells) for row in _headings(block)}
    return [row for row in block.between if tuple(row.cells) not in repeats]


def _notes_beside(block: Block) -> list[str]:
    """The statements to the right of a table's columns. A word or two there only marks a row, as "FW" does."""
    headings = _headings(block)
    if not headings:
        return []
    headed = [index for index in block.numeric if any(row[index] != "" for row in headings)]
    first = max(headed, default=block.width) + 1
    beside = (Row(row.number, row.cells[first:]) for row in headings + block.rows[:_FURTHEST])
    lines = (row.text for row in beside if len(row.filled) > len(row.numeric))
    return [line for line in lines if len(line.split()) > 2 or any(map(str.isdigit, line))]
