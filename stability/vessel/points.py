"""Parses what is typed into a numeric field of the vessel model, and formats lists and points for such a field."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from stability.core.schema import ask_of
from stability.core.units import NUMBER, Units, figure
from stability.readers.typed import parse_figure, parse_lengths, parse_rows
from stability.vessel.fields import is_number_list, types_in

AXES = {"deck_edge": "xyz", "bulkhead_deck": "xyz", "margin_line": "xyz", "profile": "xz", "sail_profile": "xz"}
SINGLE_LINES = {"deck_edge", "bulkhead_deck", "margin_line"}


def parse_entry(name: str, field: FieldInfo, text: str, units: Units) -> Any:
    """Parses the text of a field that takes a figure, a list of lengths or points. Raises ValueError."""
    if name in AXES:
        return parse_points(name, text, units)
    if is_number_list(field):
        items = next(get_args(each) for each in types_in(field.annotation) if get_origin(each) is tuple)
        return parse_lengths(text, units, None if ... in items else len(items))
    ask = ask_of(field)
    quantity = ask.quantity if ask else None
    # A field with no quantity is a count, or a tonnage.
    return parse_figure(text, quantity or NUMBER, units, is_count=quantity is None)


def parse_points(field: str, text: str, units: Units) -> list[Any]:
    """Parses a field in AXES: a point on each line, with an empty line between outlines. Raises ValueError."""
    lines = dict(enumerate(text.splitlines(), start=1))
    points = parse_rows({number: line for number, line in lines.items() if line.strip()}, AXES[field], units)
    if field in SINGLE_LINES:
        return list(points.values())
    return [[points[number] for number in run] for filled, run in groupby(lines, points.__contains__) if filled]


def points_as_text(points: Sequence[Any]) -> str:
    """Formats lengths, points or outlines as text that the parsers here read back."""
    if points and isinstance(points[0], int | float):
        return ", ".join(figure(each, 9) for each in points)
    if points and points[0] and isinstance(points[0][0], list | tuple):
        return "\n\n".join(map(points_as_text, points))
    return "\n".join(map(points_as_text, points))
