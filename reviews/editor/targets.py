"""Finds what a page's address names in a draft: the place of a table, or a row."""

from dataclasses import dataclass
from typing import Any

from django.http import Http404

from reviews.editor.drafting import DAMAGE_RESULTS, Document
from stability.core.schema import ask_of
from stability.core.tables import TableKind
from stability.vessel.fields import fields_along, label_of
from stability.vessel.files import VESSEL_TABLES


@dataclass(frozen=True)
class Target:
    """A place for a table, which is `holder[field]`.

    `name` is a vessel-wide table's field, or the key of the condition or damage result whose curve it is.
    """

    name: str
    kind: TableKind
    label: str
    holder: Document
    field: str
    rows: str = ""  # for a curve, the list that its holder is in

    @property
    def table(self) -> dict[str, Any] | None:
        return self.holder.get(self.field)

    @property
    def help(self) -> str:
        ask = ask_of(fields_along([self.rows, self.field] if self.rows else [self.field])[-1])
        return ask.help if ask else ""

    @property
    def is_curve(self) -> bool:
        return self.kind is TableKind.RIGHTING_ARMS


def targets_in(document: Document) -> list[Target]:
    """Every place in a draft or a revision that can hold a table.

    A revision has no keys, so there a curve goes by its condition's index, and damaged curves are left out.
    """
    targets = [Target(field, kind, label_of(field), document, field) for field, kind in VESSEL_TABLES.items()]
    for index, condition in enumerate(document.get("conditions", [])):
        label = f"Righting arms: {condition.get('name', '')}"
        targets.append(_curve(condition.get("key", str(index)), label, condition, "conditions"))
    for result in document.get(DAMAGE_RESULTS, []):
        if "key" in result:
            label = f"Damaged curve: {result['case']}, {result['condition']}"
            targets.append(_curve(result["key"], label, result, DAMAGE_RESULTS))
    return targets


def _curve(name: str, label: str, holder: Document, rows: str) -> Target:
    return Target(name, TableKind.RIGHTING_ARMS, label, holder, field="righting_arms", rows=rows)


def find_target(document: Document, name: str) -> Target:
    for target in targets_in(document):
        if target.name == name:
            return target
    raise Http404("The submission has no such table or condition.")


def row_index(document: Document, rows: str, key: str) -> int:
    """The index of the row with this key in the list `rows`. Raises Http404 if it has been removed."""
    for index, row in enumerate(document.get(rows, [])):
        if row["key"] == key:
            return index
    raise Http404("This has been removed from the draft.")
