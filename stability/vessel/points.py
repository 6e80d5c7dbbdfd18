"""Parses what is typed into a numeric field of the vessel model, and formats lists and points for such a field."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from stability.core.schema import ask_of, per_field
from stability.core.units import LENGTH, NUMBER, Units, figure
from stability.readers.typed import Position, parse_figure, parse_lengths, parse_position, parse_positions, parse_rows
from stability.vessel.fields import is_number_list, types_in
from stability.vessel.positions import AXIS_OF, Axis, Datum

_SPACE: tuple[Axis, ...] = ("x", "y", "z")
_SIDE_VIEW: tuple[Axis, ...] = ("x", "z")
SINGLE_LINES = {"deck_edge", "bulkhead_deck", "margin_line"}
AXES = {**dict.fromkeys(sorted(SINGLE_LINES), _SPACE), "profile": _SIDE_VIEW, "sail_profile": _SIDE_VIEW}
NONE = "none"  # typed for a list that has no entries, as opposed to one that is not given yet


def parse_entry(path: str, field: FieldInfo, text: str, units: Units, datum: Datum | None = None) -> Any:
    """Parses the text of a field that takes a figure, a list of lengths or points. Raises ValueError.

    `datum` places a position that is typed by frame or from the designer's own origin.
    """
    datum = datum or Datum(units)
    if path in AXES:
        return parse_points(path, text, units, datum)
    if takes_none(field) and text.strip().lower() == NONE:
        return []
    if axis := axis_of(path, field):
        if is_number_list(field):
            return _locate_list(parse_positions(text, units, _count(field)), axis, datum)
        return datum.locate(parse_position(text, units), axis)
    if is_number_list(field):
        return parse_lengths(text, units, _count(field))
    ask = ask_of(field)
    quantity = ask.quantity if ask else None
    # A field with no quantity is a count, or a tonnage.
    return parse_figure(text, quantity or NUMBER, units, is_count=quantity is None)


def axis_of(path: str, field: FieldInfo) -> Axis | None:
    """The axis of a field that holds a position along or across the vessel, or a list of them."""
    ask = ask_of(field)
    return AXIS_OF.get(path.rpartition(".")[2]) if ask and ask.quantity is LENGTH else None


@per_field
def takes_none(field: FieldInfo) -> bool:
    """Whether a field is a list for which having no entries is an answer, which differs from leaving it out."""
    lists = [get_args(each) for each in types_in(field.annotation) if get_origin(each) is tuple]
    return field.default is None and len(lists) == 1 and ... in lists[0]


def _count(field: FieldInfo) -> int | None:
    """How many lengths a list must have, if that is fixed."""
    items = next(get_args(each) for each in types_in(field.annotation) if get_origin(each) is tuple)
    return None if ... in items else len(items)


def _locate_list(positions: Sequence[Position], axis: Axis, datum: Datum) -> list[float]:
    places = [datum.locate(each, axis) for each in positions]
    plain = [each.length for each in positions if each.is_plain and (each.length or axis == "x")]
    if all(each.is_plain for each in positions):
        return places
    if plain:  # The 18 of "Fr 12, 18" may be meant as a frame.
        needed = "its frame or its letter" if axis == "x" else "its letter"
        raise ValueError(f'"{figure(plain[0], 9)}" is not written as the others are: give each position {needed}')
    # Frames and letters may run either way, so the order of two ends says nothing.
    return sorted(places) if len(places) == 2 else places


def parse_points(field: str, text: str, units: Units, datum: Datum | None = None) -> list[Any]:
    """Parses a field in AXES: a point on each line, with an empty line between outlines. Raises ValueError."""
    datum, points = datum or Datum(units), {}
    for number, row in _rows(field, text, units).items():
        try:
            points[number] = [datum.locate(each, axis) for each, axis in zip(row, AXES[field], strict=True)]
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    return list(points.values()) if field in SINGLE_LINES else _outlines(points)


def _rows(field: str, text: str, units: Units) -> dict[int, list[Position]]:
    """The points by the numbers of their lines. A spreadsheet's heading is left out if it agrees with the field."""
    unit = LENGTH.unit(units)
    heading = re.compile(r"[\s,;]+".join(rf"{axis}(?: ?[(\[]{unit}[)\]])?" for axis in AXES[field]), re.IGNORECASE)
    lines = enumerate(text.splitlines(), start=1)
    filled = {number: line for number, line in lines if line.strip() and not heading.fullmatch(line.strip())}
    return parse_rows(filled, AXES[field], units)


def _outlines(points: dict[int, Any]) -> list[list[Any]]:
    """Groups the points that are on consecutive lines."""
    lines = range(1, max(points, default=0) + 1)
    return [[points[number] for number in run] for filled, run in groupby(lines, points.__contains__) if filled]


def typed_positions(path: str, field: FieldInfo, text: str, units: Units) -> Any:
    """The positions in a field's text, in the shape of its value. None unless one has a frame or a letter."""
    typed: Any = []
    try:
        if path in AXES:
            rows = _rows(path, text, units)
            typed = list(rows.values()) if path in SINGLE_LINES else _outlines(rows)
        elif axis_of(path, field):
            typed = (
                parse_positions(text, units, _count(field)) if is_number_list(field) else parse_position(text, units)
            )
    except ValueError:
        return None
    return None if all(each.is_plain for each in flattened(typed)) else typed


def flattened(value: Any) -> Iterator[Any]:
    """Each item in lists of any depth. Anything but a list is its own one item."""
    if isinstance(value, list):
        for item in value:
            yield from flattened(item)
    else:
        yield value


def restate_positions(path: str, field: FieldInfo, text: str, source: Units, target: Units) -> str | None:
    """A field's text in other units, with its frames and letters kept. None if it has neither."""

    def restated(position: Position) -> str:
        length = LENGTH.convert(position.length, source, target)
        return replace(position, length=length).as_text(LENGTH.unit(target), digits=15)

    typed = typed_positions(path, field, text, source)
    return None if typed is None else _joined(typed, restated)


def points_as_text(points: Sequence[Any]) -> str:
    """Formats lengths, points or outlines as text that the parsers here read back."""
    return _joined(points, lambda length: figure(length, 9))


def _joined(value: Any, write: Callable[[Any], str]) -> str:
    """Puts commas between a point's figures, each point on a line, and an empty line between outlines."""
    if not isinstance(value, list | tuple):
        return write(value)
    return ("\n" * (_depth(value) - 1) or ", ").join(_joined(item, write) for item in value)


def _depth(value: Any) -> int:
    return 1 + _depth(value[0] if value else None) if isinstance(value, list | tuple) else 0
