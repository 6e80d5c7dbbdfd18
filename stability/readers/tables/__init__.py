"""Reads designers' tables from text, workbooks, JSON and PDF. Start at `reader.py`."""

from stability.readers.tables.bounds import MAX_FILE_BYTES
from stability.readers.tables.choices import TableChoices, choices_from_answers
from stability.readers.tables.formats.text import decode_text
from stability.readers.tables.reader import inspect_table, read_table
from stability.readers.tables.reading import GridColumn, GridRow, Option, Reading
from stability.readers.tables.typed import parse_quantity

__all__ = [
    "MAX_FILE_BYTES",
    "GridColumn",
    "GridRow",
    "Option",
    "Reading",
    "TableChoices",
    "choices_from_answers",
    "decode_text",
    "inspect_table",
    "parse_quantity",
    "read_table",
]
