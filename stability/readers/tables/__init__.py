"""Reads designers' tables from text, workbooks, JSON and PDF. Start at `reader.py`."""

from stability.readers.tables.bounds import MAX_FILE_BYTES
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.formats.text import decode_text
from stability.readers.tables.reader import inspect_table, read_table
from stability.readers.tables.reading import GridColumn, GridRow, Option, Reading

__all__ = [
    "MAX_FILE_BYTES",
    "GridColumn",
    "GridRow",
    "Option",
    "Reading",
    "TableChoices",
    "decode_text",
    "inspect_table",
    "read_table",
]
