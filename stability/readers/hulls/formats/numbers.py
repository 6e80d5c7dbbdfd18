"""Parses the numbers in a text geometry file."""

import math

from stability.readers.hulls.bounds import MAX_COORDINATE
from stability.readers.tables.log import UnreadableError, quote


def number(word: str, line: int) -> float:
    """Parses a coordinate, with a point or a comma as its decimal mark. Raises UnreadableError."""
    try:
        value = math.nan if "_" in word else float(word.replace(",", "."))
    except ValueError:
        value = math.nan
    if not abs(value) <= MAX_COORDINATE:
        raise UnreadableError(f"line {line}", f"{quote(word, 30)} is not a finite number of a vessel's size")
    return value
