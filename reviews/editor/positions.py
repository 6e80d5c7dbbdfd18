"""The entries of a draft that are typed by frame or from the designer's own origin, and where each of them lies.

Such an entry stays as it was typed, so it moves with the frames and the origin.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic.fields import FieldInfo

from reviews.editor.drafting import Document, single_spaced
from stability.core.schema import Model, ask_of
from stability.core.units import LENGTH
from stability.vessel.fields import model_in
from stability.vessel.model import Vessel
from stability.vessel.points import AXES, axis_of, flattened, parse_entry, points_as_text, typed_positions
from stability.vessel.positions import Datum


@dataclass(frozen=True)
class Anchored:
    """An entry that depends on the frames or the origin."""

    label: str
    name: str
    field: FieldInfo
    text: str

    def place(self, datum: Datum) -> str:
        return resolved(self.name, self.field, self.text, datum)


def resolved(name: str, field: FieldInfo, text: str, datum: Datum) -> str:
    """An entry as plain figures with their unit, on one line. It is empty if the entry cannot be read."""
    try:
        value = parse_entry(name, field, text, datum.units, datum)
    except ValueError:
        return ""
    figures = points_as_text(value if isinstance(value, list) else [value])
    return f"{'; '.join(filter(None, figures.splitlines()))} {LENGTH.unit(datum.units)}"


def note_on(name: str, field: FieldInfo, text: str, datum: Datum) -> str | None:
    """What to show beside an entry: its position in the ways that it was not typed. None if it is not a position."""
    axis = axis_of(name, field)
    if not axis and name not in AXES:
        return None
    if typed_positions(name, field, text, datum.units):
        return f"= {place}" if (place := resolved(name, field, text, datum)) else ""
    try:
        value = parse_entry(name, field, text, datum.units, datum)
    except ValueError:
        return ""
    ways = [datum.describe(each, axis) for each in flattened(value)] if axis else []
    if len(ways) == 1:
        return " · ".join(ways[0])
    return ", ".join(each[0] for each in ways) if all(ways) else ""


def anchored_entries(draft: Document) -> list[Anchored]:
    """Every entry that would move with the frames or the origin."""
    datum = Datum.of(draft)
    return [
        entry
        for entry in _typed_entries(draft, Vessel, "")
        if any(
            each.frame is not None or each.letter in {"a", "f"}
            for each in flattened(typed_positions(entry.name, entry.field, entry.text, datum.units) or [])
        )
    ]


def count_moved(draft: Document, before: Datum) -> int:
    """How many entries lie elsewhere than they did by an earlier datum."""
    datum = Datum.of(draft)
    if datum == before or datum.units is not before.units:
        return 0
    return sum(entry.place(datum) not in {"", entry.place(before)} for entry in anchored_entries(draft))


def _typed_entries(values: Mapping[str, Any], model: type[Model], within: str) -> Iterator[Anchored]:
    for name, field in model.model_fields.items():
        value, nested, ask = values.get(name), model_in(field), ask_of(field)
        label = within + (ask.label if ask else name.capitalize())
        if nested and isinstance(value, list):
            for number, row in enumerate(value, start=1):
                yield from _typed_entries(row, nested, f"{label}, {single_spaced(row.get('name') or '') or number}: ")
        elif nested and value:
            yield from _typed_entries(value, nested, within)
        elif isinstance(value, str):
            yield Anchored(label, name, field, value)
