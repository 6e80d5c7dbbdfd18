"""One thing that was read from an uploaded file, laid out for the page that confirms them all."""

import re
from dataclasses import dataclass
from itertools import compress
from typing import Any

from reviews.editor import sheets
from reviews.editor.intake.items import UploadedItem, label_of_kind
from reviews.forms.uploaded_item import ItemForm
from reviews.forms.what_was_read import WhatWasReadForm
from reviews.presenters import tables
from stability.assessment.intake import Kind
from stability.core.schema import ask_of
from stability.core.units import LENGTH, Units
from stability.vessel.conditions import Condition

# The words are the table reader's, in its values.py, trims.py and facts.py.
_CAUTION = re.compile(r"names no unit|printed in the file is not used")


@dataclass(frozen=True)
class Card:
    form: ItemForm
    title: str
    state: str  # "read", "question" or "unread"
    summary: str
    facts: list[tuple[str, str]]
    excerpt: Any
    replaced: str

    @property
    def cautions(self) -> list[str]:
        """The reader's notes that say it guessed a unit, or passed over a printed figure."""
        return [note for note in self.form.uploaded.reading.get("notes", []) if _CAUTION.search(note)]

    @property
    def notes(self) -> list[str]:
        return [note for note in self.form.uploaded.reading.get("notes", []) if not _CAUTION.search(note)]


def card_of(form: WhatWasReadForm, each: ItemForm) -> Card:
    uploaded, kind, units = each.uploaded, each.item.kind, form.units
    title = "Not recognized" if kind is Kind.NOTHING else label_of_kind(kind)
    if not uploaded.is_read:
        return Card(each, title, "question" if uploaded.has_questions else "unread", "", [], None, "")
    excerpt: Any = None
    if uploaded.table_kind:
        excerpt = tables.excerpt(uploaded.table_kind, uploaded.reading["table"], units)
    elif rows := uploaded.reading.get("entries"):
        excerpt = sheets.excerpt(Kind.WEIGHTS if kind is Kind.CONDITION_WEIGHTS else kind, rows, units)
        excerpt = _without_empty_columns(excerpt)
    return Card(
        each, title, "read", _summary(uploaded, excerpt, units), _facts(uploaded, units), excerpt, form.replaced(each)
    )


def _without_empty_columns(excerpt: dict[str, Any]) -> dict[str, Any]:
    filled = [any(column) for column in zip(*excerpt["rows"], strict=True)]
    rows = [list(compress(row, filled)) for row in excerpt["rows"]]
    return excerpt | {"headings": list(compress(excerpt["headings"], filled)), "rows": rows}


def _summary(uploaded: UploadedItem, excerpt: Any, units: Units) -> str:
    reading = uploaded.reading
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
    return "You choose its outlines next" if uploaded.item.kind is Kind.OUTLINES else ""


def _facts(uploaded: UploadedItem, units: Units) -> list[tuple[str, str]]:
    """The figures that are printed with a curve, and go into its condition."""
    if uploaded.item.kind is not Kind.CURVE:
        return []
    asks = ((ask_of(Condition.model_fields[name]), value) for name, value in uploaded.reading["facts"].items())
    return [(ask.label, ask.quantity.show(value, units)) for ask, value in asks if ask and ask.quantity]
