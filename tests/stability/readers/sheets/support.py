"""Short ways to read a sheet."""

from stability.core.units import Units
from stability.vessel.sheets import inspect_sheet, read_sheet


def _bytes(content):
    return content.encode() if isinstance(content, str) else content


def read(content, name="weights", units="us", answers=None):
    return read_sheet(_bytes(content), "sheet.csv", name, Units(units), answers)


def inspect(content, name="weights", units="us", answers=None):
    return inspect_sheet(_bytes(content), name, Units(units), answers)


def asked(content, name="weights", units="us", answers=None):
    """The keys of the questions that stop the reading."""
    reading = inspect(content, name, units, answers)
    assert not reading.entries
    return {option.key for option in reading.options if option.question}


def pounds(content, answers=None):
    return [round(entry["weight"] * 2240, 6) for entry in read(content, answers=answers)]
