"""Short ways to read a sheet."""

import io

import openpyxl

from stability.core.errors import InputError
from stability.core.units import Units
from stability.vessel.sheets import inspect_sheet


def _bytes(content):
    return content.encode() if isinstance(content, str) else content


def workbook(merged=(), **tabs):
    """An xlsx file, from each tab's lines of comma-separated cells. The first tab has the `merged` ranges."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in tabs.items():
        tab = book.create_sheet(name)
        for line in text.splitlines():
            tab.append([float(cell) if cell.replace(".", "").isdecimal() else cell or None for cell in line.split(",")])
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def read(content, name="weights", units="us", answers=None):
    """The entries. Raises InputError if anything is wrong or in doubt."""
    reading = inspect(content, name, units, answers)
    if reading.problems:
        raise InputError("sheet.csv", reading.problems)
    return reading.entries


def inspect(content, name="weights", units="us", answers=None):
    return inspect_sheet(_bytes(content), name, Units(units), answers)


def asked(content, name="weights", units="us", answers=None):
    """The keys of the questions that stop the reading."""
    reading = inspect(content, name, units, answers)
    assert not reading.entries
    return {option.key for option in reading.options if option.question}


def pounds(content, answers=None):
    return [round(entry["weight"] * 2240, 6) for entry in read(content, answers=answers)]
