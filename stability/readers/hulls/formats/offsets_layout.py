"""Finds a table of offsets in a sheet, and transposes it if necessary so that its stations run across."""

import re
from dataclasses import dataclass

from stability.core.units import LENGTH
from stability.readers.tables import decode_text
from stability.readers.tables.figures import Cell, Figure, figure_of, is_absent, is_numeric, plain
from stability.readers.tables.formats import read_grids
from stability.readers.tables.formats.workbook import COMPOUND_FILE, ZIP
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.log import UnreadableError, listed, quote
from stability.readers.tables.measures import Unit, find_unit
from stability.readers.tables.remarks import lines_of
from stability.readers.typed.figures import plain_figures, printed_figure

SHEER = re.compile(r"\b(sheer|shear|gunwale|gunnel|deck)")
HEIGHT = re.compile(r"\b(heights?|hts?|z)\b")
BREADTH = re.compile(r"\b(half ?)?(breadths?|widths?|beams?)\b|\b(hb|y)\b")
POSITION = re.compile(r"\b(x|positions?|pos|distances?|dist|locations?|length|longitudinal)\b")
STATION = re.compile(r"\b(stations?|stn|sta|st|frames?|fr|sections?)\b")
WATERLINE = re.compile(r"\b(water ?lines?|wl|z|heights?|drafts?|draughts?)\b")

_EIGHTHS = re.compile(r"(?<![\w.+-])(-?)(\d{1,3})[-–](0?\d|1[01])[-–]([0-7])([+-]?)(?![\w.-])")
_REMARKS = re.compile(r"(remark|note|comment)s?")
_EQUALS = re.compile(r"\b([xz]) ?= ?", re.IGNORECASE)
_NAMED_FIGURE = re.compile(
    r"(?P<before>(?:z|x|y|wl|water ?line|buttock|butt|station|stn|sta|st|frame|fr)\.?[ =:_@]*)?"
    r"(?P<figure>[-+.,\d].*?)(?P<after> ?(?:wl|water ?line|buttock|butt))?"
)
_LABEL_UNIT = re.compile(r"(?:[(\[_]|\bin | (?!in\b))([a-z]+|'|\")(?:[)\]]|$)|\b(ft|feet)\b")


@dataclass(frozen=True)
class Entry:
    """A cell of the table, and its place in the file for error messages."""

    cell: Cell
    place: str


@dataclass
class Line:
    """A row or column of the table: its heading, and an entry for each station."""

    label: str
    place: str
    entries: list[Entry]


@dataclass
class Table:
    """A table of offsets as text, before its cells are read as lengths."""

    stations: Line
    numbered: bool  # its stations may be numbers and not distances
    lines: list[Line]
    by_lines: bool  # heights and half-breadths of chines and sheer, and not only half-breadths on waterlines
    remarks: list[str]
    caution: str
    separator: str


def find_table(data: bytes) -> Table:
    """Finds the one table of offsets in a file. Raises UnreadableError if it has none, or several."""
    if not data.startswith((ZIP, COMPOUND_FILE)):
        # Before the cells are parted, since the separator is found by the numbers that it leaves.
        text = _EIGHTHS.sub(_feet_and_inches, decode_text(data))
        data = _EQUALS.sub(r"\1:", text).encode()  # in a printout, a line with "=" is not taken for headings
    tables = {grid.sheet: table for grid in read_grids(data) if (table := _table(grid))}
    if len(tables) > 1:
        raise UnreadableError("", f"has offsets on the sheets {listed(list(map(quote, tables)))}: keep only one")
    if not tables:
        raise UnreadableError(
            "",
            "is not a CAD, mesh or GHS geometry file, and no table of offsets was found in it. A table needs stations "
            'headed "x", and waterlines such as "z=0.5" or the heights and half-breadths of a line named "sheer"',
        )
    return tables.popitem()[1]


def is_blank(cell: Cell) -> bool:
    return is_absent(cell) or cell in {"x", "X"}


def words_of(cell: Cell) -> str:
    """A cell's text in lower case, without punctuation."""
    return re.sub(r"[\W_]+", " ", plain(text_of(cell)).casefold()).strip()


def heading_figure(cell: Cell) -> Figure | None:
    """The figure in a heading such as "z=0.5", "WL 2 ft" or plain "0.5"."""
    bare = heading_cell(cell)
    return printed_figure(bare) if isinstance(bare, str) else figure_of(bare)


def heading_cell(cell: Cell) -> Cell:
    """A heading without the name beside its figure: "2 ft" for "WL 2 ft"."""
    if not isinstance(cell, str):
        return cell
    match = _NAMED_FIGURE.fullmatch(plain_figures(cell[:80]).casefold())
    return re.sub(r" ?[(\[](\w+)[)\]]$", r" \1", match["figure"]) if match else ""


def label_unit(label: str) -> Unit | None:
    """The unit of length named in a heading such as "Height (ft)", if any."""
    found = (find_unit(match[1] or match[2]) for match in _LABEL_UNIT.finditer(plain(label[:200]).casefold()))
    return next((unit for unit in found if unit and unit.quantity is LENGTH), None)


def _feet_and_inches(match: re.Match[str]) -> str:
    """Rewrites 2-8-6 in a form that the table reader knows. A plus or minus after it is a sixteenth of an inch."""
    sign, feet, inches, eighths, trim = match.groups()
    sixteenths = (int(feet) * 12 + int(inches)) * 16 + int(eighths) * 2 + {"+": 1, "-": -1, "": 0}[trim]
    whole, rest = divmod(max(sixteenths, 0), 12 * 16)
    return f"{sign}{whole}ft{rest / 16:.4f}in"


def _table(grid: Grid) -> Table | None:
    rows = [Row(row.number, [_respelled(cell) for cell in row.cells], row.place, row.fault) for row in grid.rows]
    wide = [index for index, row in enumerate(rows) if len(row.filled) > 2]
    figured = [index for index, row in enumerate(rows) if sum(map(_holds_figure, row.cells)) > 1]
    if not figured:
        return None
    sheer = next((i for i in wide if i <= figured[-1] and any(SHEER.search(words_of(c)) for c in rows[i].cells)), None)
    first = figured[0]
    if sheer is not None and sheer <= first:  # the lines head columns, perhaps under a row that names the two blocks
        first = sheer
        if sheer > 0 and BREADTH.search(words_of(rows[sheer - 1].text)) and rows[sheer - 1].filled[0] > 0:
            first -= 1
    last = max(index for index, row in enumerate(rows) if index == figured[-1] or _is_sparse_line(row))
    body = rows[first : last + 1]
    for row in body:
        if row.fault:
            raise UnreadableError(grid.place(row), row.fault)
    columns = sorted({index for row in body for index in row.filled})
    if sheer is None and _holds_figure(body[0][columns[0]]):  # the stations' column may come after the waterlines'
        columns.sort(key=lambda index: _holds_figure(body[0][index]) or _kind(body[0][index]) != "station")
    entries = [[Entry(row[i], f"{grid.place(row)}, column {letter(i)}") for i in columns] for row in body]

    down = sheer <= figured[0] if sheer is not None else _stations_run_down(entries)
    if down is None or len(body) < 2:
        return None
    if down:
        entries = [list(column) for column in zip(*entries, strict=True)]
    found = _stations(entries, by_lines=sheer is not None)
    if found is None:
        return None
    remarks = lines_of(rows[:first] + rows[last + 1 :])
    return Table(*found, by_lines=sheer is not None, remarks=remarks, caution=grid.caution, separator=grid.separator)


def _respelled(cell: Cell) -> Cell:
    return _EIGHTHS.sub(_feet_and_inches, cell) if isinstance(cell, str) else cell


def _holds_figure(cell: Cell) -> bool:
    return cell != "" and heading_figure(cell) is not None


def _is_sparse_line(row: Row) -> bool:
    """Whether a row belongs to the table though it has only one figure, as that of a line that ends early may."""
    marked = any(is_blank(row[index]) for index in row.filled)
    return _holds_figure(row[row.filled[0]]) or (marked and bool(row.numeric))


def _kind(cell: Cell) -> str:
    """Whether a heading speaks first of stations or of waterlines."""
    words = re.sub(r"\d", " ", words_of(cell))
    patterns = ((POSITION, "station"), (STATION, "station"), (WATERLINE, "waterline"))
    found = [(match.start(), kind) for pattern, kind in patterns if (match := pattern.search(words))]
    return min(found)[1] if found else ""


def _stations_run_down(entries: list[list[Entry]]) -> bool | None:
    """Whether the stations run down the sheet, or None if the headings do not show.

    It goes by the headings across, or else those down the side, or else the corner, which names the column under it.
    """
    across = {_kind(entry.cell) for entry in entries[0] if _holds_figure(entry.cell)} - {""}
    side = {_kind(row[0].cell) for row in entries if _holds_figure(row[0].cell)} - {""}
    if len(across) == 1:
        return across == {"waterline"}
    kinds = side or {_kind(entries[0][0].cell)} - {""}
    return kinds == {"station"} if len(kinds) == 1 else None


def _stations(rows: list[list[Entry]], by_lines: bool) -> tuple[Line, bool, list[Line]] | None:
    """The line that places the stations, whether it may only number them, and the lines of offsets."""
    start = next((index for index, entry in enumerate(rows[0]) if _holds_figure(entry.cell)), 0)
    if not start and len(rows) > 1:  # the first line names its stations, as AP and FP, and the next places them
        start = next((index for index, entry in enumerate(rows[1]) if _holds_figure(entry.cell)), 0)
    while start > 1 and any(is_numeric(row[start - 1].cell) for row in rows):
        start -= 1
    if not start:
        return None
    kept = [index for index in range(start, len(rows[0])) if not _REMARKS.fullmatch(words_of(rows[0][index].cell))]
    lines = [Line(_label(row[:start]), row[start - 1].place, [row[index] for index in kept]) for row in rows]
    lines = [line for line in lines if not _REMARKS.fullmatch(words_of(line.label))]
    if not lines or not kept:
        return None
    first, rest = lines[0], lines[1:]
    if rest and not _holds_figure(rest[0].label) and _places_stations(rest[0].label, by_lines):
        first, rest = (first if POSITION.search(words_of(first.label)) else rest[0]), rest[1:]
    headings = words_of(first.label) + " " + re.sub(r"\d", " ", words_of(first.entries[0].cell))
    return first, not POSITION.search(headings), rest


def _label(entries: list[Entry]) -> str:
    return " ".join(text_of(entry.cell) for entry in entries if not is_absent(entry.cell))


def _places_stations(label: str, by_lines: bool) -> bool:
    words = words_of(label)
    return bool(POSITION.search(words) or STATION.search(words)) and not (by_lines and SHEER.search(words))
