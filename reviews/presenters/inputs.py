"""A revision's inputs as labeled rows, in the order of the steps that asked for them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reviews.editor.drafting import SHEETS, value_at
from reviews.editor.steps import CONDITION_GROUPS, STEPS, step_of
from reviews.presenters.entries import in_words
from stability.core.schema import ask_of
from stability.core.units import Units
from stability.readers.hulls import HullChoices
from stability.vessel.fields import fields_along, model_in
from stability.vessel.points import AXES


@dataclass(frozen=True)
class Section:
    title: str
    rows: list[tuple[str, str]]


def sections_of(document: Mapping[str, Any]) -> list[Section]:
    sections = []
    for step in STEPS:
        paths = [path for path in step.paths if step_of(path) is step]
        if step.slug == "flooding":
            paths += SHEETS
        if step.slug == "hull":
            names = ["file", "weathertight_deck", "buoyant_above_deck", *HullChoices.model_fields]
            paths = [*(f"hull.{name}" for name in names), *paths]
        if rows := [row for path in paths for row in _rows(document, path)]:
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
    if value and path in SHEETS:
        yield ask.label, f"{len(value)} rows, which are in the vessel file"
    elif value and path in AXES:
        yield ask.label, "Given; its points are in the vessel file"
    elif value and isinstance(value, list) and (model := model_in(field)):
        for index in range(len(value)):
            cells = (cell for name in model.model_fields for cell in _rows(document, f"{path}.{index}.{name}"))
            yield f"{ask.label}, {index + 1}", "; ".join(f"{label}: {text}" for label, text in cells)
    else:
        yield ask.label, in_words(value, field, Units(document["units"]))
