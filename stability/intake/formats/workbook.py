"""xlsx, xls and ods workbooks."""

import io
import re
import zipfile

from stability.intake.figures import Cell
from stability.intake.grid import Grid, index_of, rows_of
from stability.intake.limits import MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_UNPACKED_BYTES, at_most
from stability.intake.log import UnreadableError, quote

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]*(?<!/)>""")


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        if data.startswith(ZIP):
            _check_archive(data)
        return _sheets(data)
    except (UnreadableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is not an Exception
        cause = "is not a workbook that can be opened: it is damaged, has a password, or is another kind of document"
        raise UnreadableError("", cause) from error


def _check_archive(data: bytes) -> None:
    """Calamine allots a sheet's whole rectangle, so one far-flung cell must be caught before it is opened."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UnreadableError("", f"unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB, which is the limit")
        for member in archive.infolist():
            # A bounded read stops at the size declared, and a false size then fails its checksum.
            with archive.open(member) as part:
                content = part.read(member.file_size + 1)
            letters, height = set(), 0
            for cell in _FILLED_CELL.finditer(content):
                letters.add(cell[1])
                height = max(height, int(cell[2]))
            _check_extent(height, max((index_of(each.decode()) + 1 for each in letters), default=0))


def _check_extent(height: int, width: int, place: str = "") -> None:
    at_most(MAX_LINES, height, "rows", place)
    at_most(MAX_COLUMNS, width, "columns", place)
    at_most(MAX_CELLS, height * width, "cells", place)


def _sheets(data: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    grids, cells = [], 0
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for entry in workbook.sheets_metadata:
            if entry.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = workbook.get_sheet_by_name(entry.name)
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            _check_extent(height, width, f"sheet {quote(entry.name)}")
            at_most(MAX_CELLS, cells := cells + height * width, "cells")
            records = ([_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False))
            grids.append(Grid(rows_of(enumerate(records, start=1)), entry.name))
    return grids


def _cell(value: object) -> Cell:
    # A date or a truth value stays as text, to be refused where a number is wanted.
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)
