"""Reads xlsx, xls and ods workbooks."""

import io
import re
from collections.abc import Iterator

from stability.readers.tables.archive import Archive, DamagedArchiveError
from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_UNPACKED_BYTES, check_limit
from stability.readers.tables.figures import Cell
from stability.readers.tables.grid import Grid, index_of, rows_of
from stability.readers.tables.log import UnreadableError, quote

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_VALUELESS_CELL = re.compile(rb'</f>(</c>|<v ?/>|<v></v>)|<c [^<>]{0,200}t="e"')
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?![\w-])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""-repeated=["'](\d{1,18})""")
_DAMAGED = "is not a workbook that can be opened: it is damaged, has a password, or is another kind of document"
_VALUELESS = "The workbook has formulas with an error or no saved value. They are read as empty cells."


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        valueless = False
        for part in _parts(data) if data.startswith(ZIP) else ():
            _check_extent(*(_ods_extent(part) if b"<table:table" in part else _xlsx_extent(part)))
            valueless = valueless or bool(_VALUELESS_CELL.search(part))
        return _sheets(data, _VALUELESS if valueless else "")
    except DamagedArchiveError as error:
        raise UnreadableError("", _DAMAGED) from error
    except (UnreadableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        raise UnreadableError("", _DAMAGED) from error


def _parts(data: bytes) -> Iterator[bytes]:
    archive = Archive(data, MAX_UNPACKED_BYTES)
    return map(archive.read, archive.members)


def _xlsx_extent(part: bytes) -> tuple[int, int]:
    letters, height = set(), 0
    for cell in _FILLED_CELL.finditer(part):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    return height, max((index_of(each.decode()) + 1 for each in letters), default=0)


def _ods_extent(part: bytes) -> tuple[int, int]:
    """The furthest row and column with a value, in any sheet. An ods file gives runs of like cells as a count."""
    height = width = row = column = 0
    for tag in _ODS_TAG.finditer(part):
        repeat = _ODS_REPEAT.search(tag[2])
        count = int(repeat[1]) if repeat else 1
        if tag[1] == b"table":
            row = 0
        elif tag[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in tag[2]:
                height, width = max(height, row), max(width, column)
    return height, width


def _check_extent(height: int, width: int, place: str = "") -> None:
    """Refuses a sheet that is too large.

    Calamine allocates a sheet's whole rectangle, so one distant cell must be caught before the sheet is opened.
    """
    check_limit(MAX_LINES, height, "rows", place)
    check_limit(MAX_COLUMNS, width, "columns", place)
    check_limit(MAX_CELLS, height * width, "cells", place)


def _sheets(data: bytes, caution: str) -> list[Grid]:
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
            grids.append(Grid(rows_of(enumerate(records, start=1)), entry.name, caution=caution))
    return grids


def _cell(value: object) -> Cell:
    # A date or a truth value stays as text, to be refused where a number is wanted.
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)
