"""Reads the tables that designers have: bytes, a grid of cells, named columns with units, a checked table."""

from stability.intake.choices import TableChoices, choices_from_answers
from stability.intake.formats.text import decode_text
from stability.intake.limits import MAX_FILE_BYTES
from stability.intake.reader import inspect_table, read_table
from stability.intake.reading import GridColumn, GridRow, Option, Reading
from stability.intake.typed import parse_quantity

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
