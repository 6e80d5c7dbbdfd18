"""A revision's inputs as labeled rows, in the order of the steps that asked for them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reviews.forms.fields import choices_of, value_at
from reviews.steps import CONDITION_GROUPS, STEPS
from stability.schema import ask_of
from stability.units import Units, measure
from stability.vessel.fields import fields_along


@dataclass(frozen=True)
class Section:
    title: str
    rows: list[tuple[str, str]]


def sections_of(document: Mapping[str, Any]) -> list[Section]:
    sections = []
    for step in STEPS:
        rows = [row for paths in step.groups.values() for path in paths for row in _rows(document, path)]
        if step.slug == "route":
            for deck in value_at(document, "details.decks") or []:
                rows.append((deck["name"], f"{deck.get('passengers', 0)} passengers, {deck.get('crew', 0)} crew"))
        if rows:
            sections.append(Section(step.title, rows))
    names = [name for group in CONDITION_GROUPS.values() for name in group if name != "name"]
    for index, condition in enumerate(document.get("conditions", [])):
        rows = [row for name in names for row in _rows(document, f"conditions.{index}.{name}")]
        sections.append(Section(f"Condition: {condition['name']}", rows))
    return sections


def _rows(document: Mapping[str, Any], path: str) -> Iterator[tuple[str, str]]:
    value, field = value_at(document, path), fields_along(path.split("."))[-1]
    ask = ask_of(field)
    if value is None or ask is None:
        return
    if isinstance(value, dict):
        yield from ((f"Persons on {deck}", str(count)) for deck, count in value.items())
    elif isinstance(value, bool):
        yield ask.label, "Yes" if value else "No"
    elif isinstance(value, int | float):
        yield ask.label, measure(value, ask.quantity.unit(Units(document["units"])) if ask.quantity else "", 8)
    else:
        yield ask.label, choices_of(field).get(value, value)
