"""Reads xlsx, xls and ods workbooks."""

import io
import re
from bisect import bisect_left
from collections.abc import Iterator

from stability.readers.tables.archive import Archive, DamagedArchiveError
from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_UNPACKED_BYTES, check_limit
from stability.readers.tables.figures import Cell
from stability.readers.tables.formats.workbook_layout import WorkbookLayout, ods_tags
from stability.readers.tables.grid import Grid, Merge, Row, index_of, rows_of
from stability.readers.tables.log import UnreadableError, quote

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_VALUELESS_CELL = re.compile(rb'</f>(</c>|<v ?/>|<v></v>)|<c [^<>]{0,200}t="e"')
_DAMAGED = "is not a workbook that can be opened: it is damaged, has a password, or is another kind of document"
_VALUELESS = "The workbook has formulas with an error or no saved value. They are read as empty cells."


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        valueless, layout = False, WorkbookLayout()
        for path, part in _parts(data) if data.startswith(ZIP) else ():
            _check_extent(*(_ods_extent(part) if b"<table:table" in part else _xlsx_extent(part)))
            valueless = valueless or bool(_VALUELESS_CELL.search(part))
            layout.read(path, part)
        return _sheets(data, layout, _VALUELESS if valueless else "")
    except DamagedArchiveError as error:
        raise UnreadableError("", _DAMAGED) from error
    except (UnreadableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        raise UnreadableError("", _DAMAGED) from error


def _parts(data: bytes) -> Iterator[tuple[str, bytes]]:
    archive = Archive(data, MAX_UNPACKED_BYTES)
    return ((member.filename, archive.read(member)) for member in archive.members)


def _xlsx_extent(part: bytes) -> tuple[int, int]:
    letters, height = set(), 0
    for cell in _FILLED_CELL.finditer(part):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    return height, max((index_of(each.decode()) + 1 for each in letters), default=0)


def _ods_extent(part: bytes) -> tuple[int, int]:
    """The furthest row and column with a value, in any sheet."""
    height = width = 0
    for name, attributes, rows, columns in ods_tags(part):
        if name.endswith(b"cell") and b"value" in attributes:
            height, width = max(height, rows.stop - 1), max(width, columns.stop - 1)
    return height, width


def _check_extent(height: int, width: int, place: str = "") -> None:
    """Refuses a sheet that is too large.

    Calamine allocates a sheet's whole rectangle, so one distant cell must be caught before the sheet is opened.
    """
    check_limit(MAX_LINES, height, "rows", place)
    check_limit(MAX_COLUMNS, width, "columns", place)
    check_limit(MAX_CELLS, height * width, "cells", place)


def _sheets(data: bytes, layout: WorkbookLayout, caution: str) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    grids, cells = [], 0
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for entry in workbook.sheets_metadata:
            if entry.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = workbook.get_sheet_by_name(entry.name)
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            _check_extent(height, width, f"sheet {quote(entry.name)}")
            check_limit(MAX_CELLS, cells := cells + height * width, "cells")
            records = ([_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False))
            rows = rows_of(enumerate(records, start=1))
            merges = [Merge(left, top + 1, end + 1) for (top, left), (end, _) in sheet.merged_cell_ranges or ()]
            merges, hidden = merges or layout.merges(entry.name), _numbers_in(rows, layout.hidden_rows(entry.name))
            grids.append(Grid(rows, entry.name, caution=caution, merges=merges, hidden=hidden))
    return grids


def _numbers_in(rows: list[Row], runs: list[range]) -> frozenset[int]:
    """The numbers of the rows that lie in any of the runs, which may go on far past the last row."""
    numbers = [row.number for row in rows]
    ends = ((bisect_left(numbers, run.start), bisect_left(numbers, run.stop)) for run in runs)
    return frozenset(number for start, stop in ends for number in numbers[start:stop])


def _cell(value: object) -> Cell:
    # A date or a truth value stays as text, to be refused where a number is wanted.
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)
