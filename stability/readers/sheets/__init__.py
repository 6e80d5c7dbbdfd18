"""Reads a list, such as weights or damage results, from a sheet that has a row for each entry. Start at `reader.py`.

The cells, units, figures, signs and decimal mark are read by the code in `tables/`.
"""

from stability.readers.sheets.layout import Column, Layout
from stability.readers.sheets.reader import SheetReading, inspect_list

__all__ = ["Column", "Layout", "SheetReading", "inspect_list"]
