"""Parses the table of offsets that DELFTship exports. It has no headings, only counts and flags at its top."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, takewhile

from stability.readers.hulls.bounds import MAX_OFFSETS, MAX_SECTION_POINTS
from stability.readers.hulls.formats.offsets_layout import Entry, Line, Table
from stability.readers.tables import decode_text
from stability.readers.tables.bounds import MAX_LINE_LENGTH, MAX_LINES, check_limit
from stability.readers.tables.figures import Cell, figure_of, is_numeric, plain
from stability.readers.tables.formats import read_grids
from stability.readers.tables.formats.workbook import COMPOUND_FILE, ZIP
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import UnreadableError

_HEADER = 10  # lines: two counts, five flags, and the length, beam and draft
_TITLES = 20  # lines that someone may have put above it
_WORD = re.compile(r'(?!,+(?:["\s]|$))[^\s;|"]+')
_WORD_OF_CSV = re.compile(r'(?<=")[^\s",][^"]*(?=")|[^\s,"]+')


@dataclass
class Export:
    """The lines of a DELFTship table. Each is None if its flag is not set."""

    table: Table  # all of them, for their unit and decimal mark
    heights: Line  # of the waterlines
    waterlines: list[Line]
    deck: tuple[Line, Line] | None  # heights and half-breadths
    keel: Line | None
    flat_of_bottom: Line | None
    aft_contour: Line | None
    forward_contour: Line | None


@dataclass
class _Record:
    """One line of the file, without its comment."""

    place: str
    cells: list[Cell]

    def line(self, count: int, what: str) -> Line:
        if len(self.cells) != count:
            raise UnreadableError(self.place, f"has {len(self.cells)} figures, but {what} should have {count}")
        entries = [Entry(cell, f"{self.place}, figure {number}") for number, cell in enumerate(self.cells, start=1)]
        return Line("", self.place, entries)


@dataclass
class _Sheet:
    """A sheet of a workbook, or a text file."""

    records: list[_Record]
    separator: str
    caution: str = ""


def find_export(data: bytes) -> Export | None:
    """Parses a DELFTship table. Returns None if the file is not one, and raises UnreadableError for a faulty one."""
    if not data.startswith((ZIP, COMPOUND_FILE)):
        sheet = _text_sheet(decode_text(data))
        return _export(sheet) if sheet else None
    sheets = [sheet for sheet in _workbook_sheets(data) if _header_of(sheet.records) is not None]
    if len(sheets) > 1:
        raise UnreadableError("", "has offsets on several sheets: keep only one")
    return _export(sheets[0]) if sheets else None


def _workbook_sheets(data: bytes) -> Iterator[_Sheet]:
    for grid in read_grids(data):
        records = []
        for row in grid.rows:
            # Text pasted into a sheet may lie in one cell, or be spread over the row.
            words = [
                _WORD.findall(cell.replace("//", " // ")) if isinstance(cell, str) else [cell] for cell in row.cells
            ]
            if cells := list(takewhile(lambda cell: cell != "//", chain.from_iterable(words))):
                records.append(_Record(grid.place(row), cells))
        yield _Sheet(records, "", grid.caution)


def _text_sheet(text: str) -> _Sheet | None:
    """The text as parted by spaces or by commas, whichever shows a header and then a line of several figures."""
    lines = re.split(r"\r*\n|\r", text.rstrip("\0\x1a"), maxsplit=MAX_LINES)

    def records(word: re.Pattern[str]) -> Iterator[_Record]:
        for number, line in enumerate(lines, start=1):
            check_limit(MAX_LINE_LENGTH, len(line), "characters in a line")
            if cells := word.findall(line.partition("//")[0]):
                yield _Record(f"line {number}", cells)

    for separator, word in ((" ", _WORD), (",", _WORD_OF_CSV)):
        top = list(islice(records(word), _TITLES + _HEADER + 1))
        start = _header_of(top)
        if start is not None and all(sum(map(is_numeric, each.cells)) > 1 for each in top[start + _HEADER :][:1]):
            check_limit(2 * MAX_OFFSETS, sum(1 for _ in word.finditer(text)), "figures")
            return _Sheet(list(records(word)), separator)
    return None


def _header_of(records: list[_Record]) -> int | None:
    """Where the header starts. It is known by its figures, since its comments may be translated or left out."""
    values = [_lone_figure(record) for record in records[: _TITLES + _HEADER]]
    for start in range(len(values) - _HEADER + 1):
        header = values[start : start + _HEADER]
        if None not in header and all(count and count > 1 for count in header[:2]) and set(header[2:7]) <= {0, 1}:
            return start
    return None


def _lone_figure(record: _Record) -> float | None:
    figure = figure_of(record.cells[0])
    return figure.ungrouped if figure and not any(map(is_numeric, record.cells[1:])) else None


def _export(sheet: _Sheet) -> Export:
    start = _header_of(sheet.records) or 0
    header, rest = sheet.records[start : start + _HEADER], sheet.records[start + _HEADER :]
    waterlines, stations, has_deck, has_keel, has_aft, has_forward, has_flat = (
        int(_lone_figure(record) or 0) for record in header[:7]
    )
    check_limit(MAX_SECTION_POINTS, waterlines, "waterlines")
    # The end of each waterline may add a section.
    check_limit(MAX_OFFSETS, waterlines * (stations + waterlines * (has_aft + has_forward)), "offsets")
    body = [record for record in rest if is_numeric(record.cells[0])]
    expected = 1 + has_aft + stations + has_forward
    if len(body) != expected:
        cause = f"has {len(body)} lines of offsets, but its {stations} stations and its flags call for {expected}"
        raise UnreadableError("", cause)

    heights = body[0].line(waterlines, "the waterlines' heights")
    aft = body[1].line(waterlines, "the aft contour") if has_aft else None
    width = 1 + waterlines + 2 * has_deck + has_keel + has_flat
    rows = [record.line(width, "a station").entries for record in body[1 + has_aft :][:stations]]
    forward = body[-1].line(waterlines, "the forward contour") if has_forward else None
    positions, *columns = (Line("", column[0].place, list(column)) for column in zip(*rows, strict=True))
    titles = [*sheet.records[:start], *(record for record in rest if not is_numeric(record.cells[0]))]
    table = Table(
        positions,
        numbered=False,
        lines=[heights, *columns, *filter(None, [aft, forward])],
        by_lines=False,
        remarks=[plain(" ".join(map(text_of, record.cells))).casefold() for record in titles],
        caution=sheet.caution,
        separator=sheet.separator,
    )
    extra = iter(columns[waterlines:])
    deck = (next(extra), next(extra)) if has_deck else None
    keel = next(extra) if has_keel else None
    return Export(table, heights, columns[:waterlines], deck, keel, next(extra, None), aft, forward)
