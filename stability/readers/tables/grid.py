"""A sheet of cells, whatever kind of file it came from."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from stability.readers.tables.figures import Cell, is_numeric
from stability.readers.tables.log import quote


@dataclass(slots=True)
class Row:
    """One row of cells. Indexing past its end gives an empty cell."""

    number: int
    cells: Sequence[Cell]
    place: str = ""  # where it lay in the file, if its number does not say
    fault: str = ""  # why its cells cannot be trusted to be under the right headings
    numeric: tuple[int, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.numeric = tuple(index for index, cell in enumerate(self.cells) if cell != "" and is_numeric(cell))

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        """The indices of the cells that are not empty."""
        return [index for index, cell in enumerate(self.cells) if cell != ""]

    @property
    def is_data(self) -> bool:
        """Whether it looks like a row of a table: it has several numbers, or begins with one."""
        return len(self.numeric) > 1 or (bool(self.numeric) and self.numeric[0] == self.filled[0])

    @property
    def text(self) -> str:
        return "  ".join(text_of(cell) for cell in self.cells if cell != "")


class Merge(NamedTuple):
    """A merged cell: the index of its first column, and the numbers of its first and last rows."""

    column: int
    first: int
    last: int


@dataclass
class Grid:
    """The rows of one sheet. Blank rows are left out; the rest keep their numbers."""

    rows: list[Row]
    sheet: str = ""
    separator: str = ""  # between the cells of text: a space for a printout, and none for a workbook
    delimited: bool = False  # a stray separator would shift its cells
    native: bool = False  # in the product's own JSON, and so with its conventions
    level: bool = True  # false where that JSON says so
    transposed: bool = False
    page_starts: Sequence[int] = ()
    caution: str = ""  # about what the file holds that could not be read
    merges: Sequence[Merge] = ()
    hidden: frozenset[int] = frozenset()  # the numbers of the rows that a workbook hides

    def place(self, row: Row | None = None) -> str:
        """Describes where the sheet or one of its rows is, for a message."""
        parts = [f"sheet {quote(self.sheet)}"] if self.sheet else []
        if row and self.page_starts and not self.transposed:
            parts.append(f"page {bisect_right(self.page_starts, row.number)}")
        if row:
            parts.append(row.place or f"row {row.number}")
        return ", ".join(parts)


def rows_of(records: Iterable[tuple[int, Sequence[Cell]]]) -> list[Row]:
    """Builds rows from numbered records, leaving out those that are blank or only ruled lines."""
    return [
        Row(number, [cell.strip() if isinstance(cell, str) else cell for cell in cells])
        for number, cells in records
        if any(not isinstance(cell, str) or cell.strip(" \t\u00a0-=_+:|") for cell in cells)
    ]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def letter(index: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    rest, last = divmod(index, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def index_of(letters: str) -> int:
    """The index of a spreadsheet column: 0 for A, 26 for AA."""
    return sum((ord(character) - ord("A") + 1) * 26**power for power, character in enumerate(letters.upper()[::-1])) - 1
