"""Parses and formats typed coordinates: one point on each line, with an empty line between outlines."""

import re
from collections.abc import Sequence
from typing import Any

from stability.core.units import LENGTH, Units, figure
from stability.readers.tables import parse_quantity

AXES = {"deck_edge": "xyz", "bulkhead_deck": "xyz", "margin_line": "xyz", "profile": "xz", "sail_profile": "xz"}
SINGLE_LINES = {"deck_edge", "bulkhead_deck", "margin_line"}


def parse_points(field: str, text: str, units: Units) -> list[Any]:
    """Parses typed text into the value of a field in AXES. Raises ValueError with the line and the cause."""
    outlines: list[list[list[float]]] = [[]]
    for number, line in enumerate(map(str.strip, text.splitlines()), start=1):
        if not line:
            outlines.append([])
            continue
        cells = _cells(line)
        if len(cells) != len(AXES[field]):
            raise ValueError(f"line {number} has {len(cells)} values, and needs {', '.join(AXES[field])}")
        try:
            outlines[-1].append([parse_quantity(cell, LENGTH, units) for cell in cells])
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    if field in SINGLE_LINES:
        return [point for outline in outlines for point in outline]
    return [outline for outline in outlines if outline]


def parse_lengths(text: str, units: Units) -> list[float]:
    """Parses a typed list of lengths, such as the positions of the bulkheads. Raises ValueError."""
    return [parse_quantity(cell, LENGTH, units) for cell in _cells(text.strip())]


def _cells(text: str) -> list[str]:
    # A comma separates the numbers only if nothing else does, since it may be a decimal mark.
    separator = next((each for each in (r"\s*[\t;\n]\s*", r",\s+", r"\s+") if re.search(each, text)), ",")
    return re.split(separator, text.removesuffix(";"))


def points_as_text(points: Sequence[Any]) -> str:
    """Formats lengths, points or outlines as text that the parsers here read back."""
    if points and isinstance(points[0], int | float):
        return ", ".join(figure(each, 9) for each in points)
    if points and points[0] and isinstance(points[0][0], list | tuple):
        return "\n\n".join(map(points_as_text, points))
    return "\n".join(map(points_as_text, points))
