"""One thing that was read from an uploaded file, laid out for the page that confirms them all."""

from dataclasses import dataclass
from itertools import compress
from typing import Any

from reviews.editor import sheets
from reviews.editor.found import Found, label_of_kind
from reviews.forms.found import FoundForm, ItemForm
from reviews.presenters import tables
from stability.assessment.intake import Kind
from stability.core.schema import ask_of
from stability.core.units import LENGTH, Units
from stability.vessel.conditions import Condition


@dataclass(frozen=True)
class Card:
    form: ItemForm
    title: str
    state: str  # "read", "question" or "unread"
    summary: str
    facts: list[tuple[str, str]]
    excerpt: Any
    replaced: str


def card_of(form: FoundForm, each: ItemForm) -> Card:
    found, kind, units = each.found, each.item.kind, form.units
    title = "Not recognized" if kind is Kind.NOTHING else label_of_kind(kind)
    if not found.is_read:
        return Card(each, title, "question" if found.has_questions else "unread", "", [], None, "")
    excerpt: Any = None
    if found.table_kind:
        excerpt = tables.excerpt(found.table_kind, found.reading["table"], units)
    elif rows := found.reading.get("entries"):
        excerpt = sheets.excerpt(Kind.WEIGHTS if kind is Kind.CONDITION_WEIGHTS else kind, rows, units)
        excerpt = _without_empty_columns(excerpt)
    return Card(
        each, title, "read", _summary(found, excerpt, units), _facts(found, units), excerpt, form.replaced(each)
    )


def _without_empty_columns(excerpt: dict[str, Any]) -> dict[str, Any]:
    filled = [any(column) for column in zip(*excerpt["rows"], strict=True)]
    rows = [list(compress(row, filled)) for row in excerpt["rows"]]
    return excerpt | {"headings": list(compress(excerpt["headings"], filled)), "rows": rows}


def _summary(found: Found, excerpt: Any, units: Units) -> str:
    reading = found.reading
    if excerpt:
        count = excerpt["total"] if isinstance(excerpt, dict) else excerpt.total
        options = (each for each in reading.get("options", []) if each["key"].startswith("units."))
        named = ", ".join(dict.fromkeys(each["understood"] for each in options if each["understood"]))
        return f"{count:,} row{'' if count == 1 else 's'}" + (f", read in {named}" if named else "")
    if "lines" in reading:
        length, breadth, height = (LENGTH.show(each, units) for each in reading["lines"]["size"])
        return f"{length} long, {breadth} wide and {height} high"
    if document := reading.get("document"):
        return f"{document['vessel']['name']}, with {len(document.get('conditions', []))} conditions"
    return "You choose its outlines next" if found.item.kind is Kind.OUTLINES else ""


def _facts(found: Found, units: Units) -> list[tuple[str, str]]:
    """The figures that are printed with a curve, and go into its condition."""
    if found.item.kind is not Kind.CURVE:
        return []
    figures = found.reading["facts"] | {"free_surface_moment": found.reading.get("free_surface_moment")}
    asks = ((ask_of(Condition.model_fields[name]), value) for name, value in figures.items() if value is not None)
    return [(ask.label, ask.quantity.show(value, units)) for ask, value in asks if ask and ask.quantity]
