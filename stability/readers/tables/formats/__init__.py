"""Reads a table file's bytes into grids. The format is detected from the content, as files are often misnamed."""

import re

from stability.readers.tables.bounds import MAX_FILE_BYTES
from stability.readers.tables.formats.json_columns import json_grids
from stability.readers.tables.formats.pdf import pdf_grid
from stability.readers.tables.formats.text import decode_text, text_grid
from stability.readers.tables.formats.workbook import COMPOUND_FILE, ZIP, workbook_grids
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import UnreadableError

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*")
_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{])')
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|\{\\rtf)", re.IGNORECASE)


def read_grids(data: bytes) -> list[Grid]:
    """Reads every sheet of a file that holds anything. Raises UnreadableError if none does."""
    if len(data) > MAX_FILE_BYTES:
        raise UnreadableError("", f"is larger than {MAX_FILE_BYTES // 2**20} MB, which is the limit")
    grids = [grid for grid in _by_format(data) if grid.rows]
    if not grids:
        raise UnreadableError("", "is empty")
    return grids


def _by_format(data: bytes) -> list[Grid]:
    if data.startswith((ZIP, COMPOUND_FILE)):
        return workbook_grids(data)
    if b"%PDF-" in data[:1024]:
        return [pdf_grid(data)]
    if data.startswith(_PICTURES):
        raise UnreadableError("", "is a picture: export the table as text or as a workbook")
    text = decode_text(data).rstrip("\0\x1a")
    if "\0" in text:
        raise UnreadableError("", "is not text, a workbook or a PDF")
    if _MARKUP.match(text):
        raise UnreadableError("", "is HTML, XML or RTF: save it as xlsx or CSV, or paste the table")
    return json_grids(text) if _JSON.match(text) else [text_grid(text)]
