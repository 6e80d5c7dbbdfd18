"""Tells apart the rows of text around a table: its names, its units, and statements that only look like headings."""

from stability.core.tables import TableKind
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.headings import read_heading
from stability.readers.tables.labels import KEYS, is_known_label
from stability.readers.tables.measures import find_unit, unit_in_cell
from stability.readers.tables.remarks import lines_of
from stability.readers.tables.signs import stated_positive
from stability.readers.tables.stated_trim import StatedTrim, stated_trim

LOADS = ("draft", "displacement")

_CELLS_IN_A_SUBTITLE = 4
_WORDS_IN_A_SENTENCE = 4


def is_row_of_names(row: Row) -> bool:
    """Whether a row of headings gives the columns' names, and not their units."""
    cells = [text_of(row[index]) for index in row.filled]
    names = sum(is_known_label(cell) and not find_unit(cell) for cell in cells)
    return names > 0 and 2 * sum(bool(unit_in_cell(cell)) for cell in cells) <= len(cells)


def trim_in(rows: list[Row]) -> StatedTrim | None:
    """The one trim that some rows of text give, if any."""
    return stated_trim(row.text for row in rows)


def states_only_a_trim(row: Row) -> bool:
    """Whether a row is a subtitle such as "Trim = 0.5 m", which may lie in several cells."""
    is_short = len(row.filled) <= _CELLS_IN_A_SUBTITLE and (not row.is_data or row.text.casefold().startswith("trim"))
    if not is_short or trim_in([row]) is None or heads_a_key(row):
        return False
    return sum(bool(unit_in_cell(text_of(cell))) for cell in row.cells) < 2  # else it is the row of units


def states_a_sign(row: Row) -> bool:
    """Whether a row is a sentence such as "Trim by the stern is negative", which its commas may have split."""
    lines = lines_of([row])
    if len(row.text.split()) < _WORDS_IN_A_SENTENCE or not any(
        stated_positive(lines, name) for name in ("trim", "lcb")
    ):
        return False
    return not heads_a_key(row) and not any(unit_in_cell(text_of(cell)) for cell in row.cells)


def heads_a_key(row: Row, keys: tuple[str, ...] = KEYS) -> bool:
    """Whether any of its cells is the heading for heel, draft or displacement, and is not followed by its value."""
    cells = [text_of(row[index]) for index in row.filled if index + 1 not in row.numeric or len(row.numeric) > 2]
    kinds = (TableKind.RIGHTING_ARMS, TableKind.HYDROSTATICS)
    return any(read_heading((cell,), kind).name in keys for cell in cells for kind in kinds)


def heads_a_load(row: Row) -> bool:
    """Whether any of its cells is the heading for draft or displacement."""
    return heads_a_key(row, LOADS)
