"""Switches a draft's units, so that switching back restores every entry that has not been changed since."""

from collections.abc import Iterator
from typing import Any

from reviews.editor.drafting import Document
from stability.core.units import Units
from stability.vessel.conversion import convert_document

# The entries, by path, that converting back would not give: text such as "26 in", and a float's last digit.
REMEMBERED = "typed_in_other_units"


def other_units(draft: Document) -> Units:
    return Units.METRIC if draft["units"] == Units.US else Units.US


def switched(draft: Document) -> Document:
    """The draft in the other units. It shares with `draft` whatever has no unit."""
    source, target = Units(draft["units"]), other_units(draft)
    present = {name: value for name, value in draft.items() if name != REMEMBERED}
    values, remembered = _values_of(present), draft.get(REMEMBERED, {})

    # A remembered entry still stands if it converts to what the draft has now.
    again = _values_of(convert_document(_with(convert_document(present, target), remembered), source))
    standing = {path: typed for path, typed in remembered.items() if again.get(path) == values.get(path)}
    converted = _with(convert_document(present, target), standing)

    back = _values_of(convert_document(converted, source))
    lost = {path: value for path, value in values.items() if back[path] != value}
    return {**converted, REMEMBERED: lost} if lost else converted


def has_figures(draft: Document) -> bool:
    """Whether a switch would convert anything."""
    return {**convert_document(draft, other_units(draft)), "units": draft["units"]} != draft


def _values_of(draft: Document) -> dict[str, Any]:
    return {path: holder[name] for path, holder, name in _entries(draft)}


def _with(draft: Document, values: dict[str, Any]) -> Document:
    """Puts the values at those of their paths that the draft still has."""
    for path, holder, name in _entries(draft):
        if path in values:
            holder[name] = values[path]
    return draft


def _entries(holder: Document, prefix: str = "") -> Iterator[tuple[str, Document, str]]:
    """Yields each entry's path, holder and name. A row goes by its key, so that it is found after a move."""
    for name, value in holder.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            for index, row in enumerate(value):
                yield from _entries(row, f"{prefix}{name}.{row.get('key', index)}.")
        else:
            yield prefix + name, holder, name
