"""Makes sure that each row of a table is read whole, refused, or noted as left out."""

import re
from collections import Counter
from itertools import pairwise

from stability.core.tables import MAX_ROWS
from stability.readers.tables.blocks import Block
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.columns import Mapped
from stability.readers.tables.figures import figure_of, is_absent, is_numeric
from stability.readers.tables.grid import Row, letter
from stability.readers.tables.log import Log, UnreadableError, listed, quote
from stability.readers.tables.text_rows import states_only_a_trim

_MISTYPED = re.compile(r"[-+]?[\dOoIl.,]+\S{0,2}")
_OPENING_FIGURE = re.compile(r"-?\d+([.,]\d+)?[sp°]?  ")


def data_rows(block: Block, mapped: Mapped, choices: TableChoices, log: Log) -> list[Row]:
    """The rows of a table to read. Raises UnreadableError for one that may be mistyped or misaligned."""
    check_limit(MAX_ROWS, len(block.rows), "rows", block.grid.place())
    used = sorted(index for indices in mapped.values() for index in indices)
    if block.continuation:
        question = "More numbers follow this text. Which is the last row of the table?"
        log.ask("last_row", block.place(block.continuation), question)
    for row in block.rows:
        if row.fault:
            raise UnreadableError(block.place(row), row.fault)
    if block.grid.delimited:
        _check_lengths(block, columns_chosen=bool(choices.columns))
    _check_text_rows(block, used, choices, log)
    rows = [row for row in block.rows if any(row[index] != "" for index in used)]
    if len(rows) < len(block.rows):
        empty = [str(row.number) for row in block.rows if all(row[index] == "" for index in used)]
        log.note(f"Skipped as empty in the columns read: row {listed(empty)}.")
    if len(rows) < 2:
        raise UnreadableError(block.place(block.rows[0]), "a table needs at least two rows of numbers")
    return _with_trims_filled(rows, mapped, log)


def _with_trims_filled(rows: list[Row], mapped: Mapped, log: Log) -> list[Row]:
    """Repeats a trim that is given only in the first row of each run of drafts, as a merged cell gives it."""
    keys = mapped.get("draft") or mapped.get("displacement")
    if "trim" not in mapped or not keys or all(row[mapped["trim"][0]] != "" for row in rows):
        return rows
    index = mapped["trim"][0]
    loads = [figure.ungrouped for row in rows if (figure := figure_of(row[keys[0]]))]
    starts = [True, *(second <= first for first, second in pairwise(loads))]
    if starts != [row[index] != "" for row in rows]:
        return rows
    log.note("Each trim is taken to hold for the rows below it, down to the next.")
    filled: list[Row] = []
    for row in rows:
        trim = filled[-1][index] if row[index] == "" else row[index]
        filled.append(Row(row.number, [*(row[i] for i in range(index)), trim, *row.cells[index + 1 :]], row.place))
    return filled


def _check_lengths(block: Block, *, columns_chosen: bool) -> None:
    """Refuses a row with the wrong number of cells.

    A comma inside a number, or a lost separator, puts every later figure of the row under the wrong heading.
    """
    usual = Counter(len(row.cells) for row in block.rows).most_common(1)[0][0]
    headed = max((len(row.cells) for row in block.heading_rows if len(row.filled) > 1), default=0)
    width = headed if headed and not columns_chosen else max(usual, headed)
    ends_in_figure = all(usual - 1 in row.numeric for row in block.rows if len(row.cells) >= usual)
    for row in block.rows:
        count = len(row.cells)
        past_headings = row.numeric[-1] >= width
        among_remarks = count > max(width, usual) and not ends_in_figure and usual - 1 in row.numeric
        short = ends_in_figure and 1 < count < usual
        if past_headings or among_remarks or short:
            cause = f"has {count} cells for {width} columns: look for a missing value, or a comma in a number"
            raise UnreadableError(block.place(row), cause)


def _check_text_rows(block: Block, used: list[int], choices: TableChoices, log: Log) -> None:
    """Refuses or notes text in or beside the table, which may be a row of numbers that was mistyped."""
    repeats = {tuple(row.cells) for row in block.heading_rows}
    subtitles = [row for row in block.above if row.number > block.heading_rows[-1].number] if repeats else []
    inside = [row for row in block.between if tuple(row.cells) not in repeats]
    if choices.first_row is None and any(row in block.above for row in block.heading_rows):
        inside = subtitles + inside
    inside = [row for row in inside if not states_only_a_trim(row)]
    for row in inside + (block.below[:1] if block.continuation else []):
        if _is_mistyped(row) or _has_figures(row, used):
            _refuse(block, row, used)
    for row in block.below[:1]:
        if _is_mistyped(row) or all(map(is_absent, row.cells)):
            _refuse(block, row, used)
    if inside:
        log.note(f"Skipped as text inside the table: row {listed([str(row.number) for row in inside])}.")
    for row in block.below[:3]:
        if (_has_figures(row, used) or _is_like_a_row(row, block)) and not states_only_a_trim(row):
            log.note(f"Row {row.number}, {quote(row.text)}, was read as a remark below the table.")


def _has_figures(row: Row, used: list[int]) -> bool:
    """Whether it has a figure in a column that is read, or is a line of words that begins with one."""
    return any(index in row.numeric for index in used) or bool(_OPENING_FIGURE.match(row.text))


def _is_like_a_row(row: Row, block: Block) -> bool:
    """Whether a line has a number, lies straight below the table and has no more words than its rows."""
    words = row.text.split()
    return row.number == block.rows[-1].number + 1 and len(words) <= block.width + 1 and any(map(is_numeric, words))


def _refuse(block: Block, row: Row, used: list[int]) -> None:
    index = next((index for index in used if index not in row.numeric), used[0])
    raise UnreadableError(block.place(row), f"{quote(row[index])} in column {letter(index)} is not a number")


def _is_mistyped(row: Row) -> bool:
    """Whether every word of it is nearly a number, as "3O" is."""
    words = row.text.split()
    return all(map(_MISTYPED.fullmatch, words)) and any(map(str.isdigit, row.text))
