"""Making sure that each row of a table is read whole, refused, or named as left out."""

import re
from collections import Counter

from stability.intake.blocks import Block
from stability.intake.choices import TableChoices
from stability.intake.columns import Mapped
from stability.intake.figures import is_absent
from stability.intake.grid import Row, letter, text_of
from stability.intake.limits import at_most
from stability.intake.log import Log, UnreadableError, listed, quote
from stability.tables import MAX_ROWS

_MISTYPED = re.compile(r"[-+]?[\dOoIl.,]+\S{0,2}")


def data_rows(block: Block, mapped: Mapped, choices: TableChoices, log: Log) -> list[Row]:
    at_most(MAX_ROWS, len(block.rows), "rows", block.grid.place())
    used = sorted(index for indices in mapped.values() for index in indices)
    if block.sequel:
        question = "More figures follow other text here. Which row is the table's last?"
        log.ask("last_row", block.place(block.sequel), question)
    for row in block.rows:
        if row.fault:
            raise UnreadableError(block.place(row), row.fault)
    if block.grid.delimited:
        _check_lengths(block, by_hand=bool(choices.columns))
    _check_text_rows(block, used, choices, log)
    rows = [row for row in block.rows if any(row[index] != "" for index in used)]
    if len(rows) < len(block.rows):
        empty = [str(row.number) for row in block.rows if all(row[index] == "" for index in used)]
        log.note(f"Left out, having nothing in the columns read: row {listed(empty)}.")
    if len(rows) < 2:
        raise UnreadableError(block.place(block.rows[0]), "a table needs at least two rows of figures")
    return rows


def _check_lengths(block: Block, by_hand: bool) -> None:
    """A comma inside a number, or a lost separator, puts every later figure of the row under the wrong heading."""
    usual = Counter(len(row.cells) for row in block.rows).most_common(1)[0][0]
    headed = max((len(row.cells) for row in block.heading_rows), default=0)
    width = headed if headed > 1 and not by_hand else max(usual, headed)
    full = [row for row in block.rows if len(row.cells) >= usual]
    always = all(usual - 1 in row.numeric for row in full)
    for row in block.rows:
        if row.numeric[-1] >= width or (always and 1 < len(row.cells) < usual):
            cause = f"has {len(row.cells)} cells for {min(width, max(usual, headed))} columns: look for a missing value or a comma in a number"
            raise UnreadableError(block.place(row), cause)


def _check_text_rows(block: Block, used: list[int], choices: TableChoices, log: Log) -> None:
    """Text in or beside the table may be a row of figures that was mistyped."""
    headings = {tuple(row.cells) for row in block.heading_rows}
    inside = [row for row in block.between if tuple(row.cells) not in headings]
    before = block.above[-1:] if choices.first_row is None else []
    for row in before + inside + block.below[:1]:
        cells = [text_of(row[index]) for index in used if not is_absent(row[index])]
        is_angles = row in block.heading_rows and any(heading.angle is not None for heading in block.headings)
        mistyped = (
            bool(cells) and all(map(_is_mistyped, " ".join(cells).split())) and any(map(str.isdigit, "".join(cells)))
        )
        unread = [index for index in used if index not in row.numeric]
        among = row in inside[:50] and len(row.filled) > 1 and len(unread) < len(used)
        blank = not cells and len(row.filled) > 1 and row not in before and all(is_absent(cell) for cell in row.cells)
        if unread and not is_angles and (mistyped or among or blank):
            raise UnreadableError(
                block.place(row), f"{quote(row[unread[0]])} in column {letter(unread[0])} is not a number"
            )
    if inside:
        log.note(f"Passed over as text inside the table: row {listed([str(row.number) for row in inside])}.")
    for row in block.below[:3]:
        if any(index in row.numeric for index in used):
            log.note(f"Row {row.number}, {quote(row.text)}, was taken for a remark below the table.")


def _is_mistyped(word: str) -> bool:
    return bool(_MISTYPED.fullmatch(word))
