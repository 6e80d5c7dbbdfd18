"""The places in a draft that a table can go."""

from dataclasses import dataclass
from typing import Any

from django.http import Http404

from reviews.editor.drafting import Document
from stability.core.schema import ask_of
from stability.core.tables import TableKind
from stability.vessel.fields import fields_along, label_of
from stability.vessel.files import VESSEL_TABLES


@dataclass(frozen=True)
class Target:
    """`name` is a vessel-wide table's field, or the key of the condition or damage result whose curve it is."""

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
    """A revision has no keys: there a curve goes by its condition's index, and damaged ones are left out."""
    tables = [Target(field, kind, label_of(field), document, field) for field, kind in VESSEL_TABLES.items()]
    curves = [
        Target(
            c.get("key", str(i)),
            TableKind.RIGHTING_ARMS,
            f"Righting arms: {c.get('name', '')}",
            c,
            "righting_arms",
            "conditions",
        )
        for i, c in enumerate(document.get("conditions", []))
    ]
    damaged = [
        Target(
            r["key"],
            TableKind.RIGHTING_ARMS,
            f"Damaged curve: {r['case']}, {r['condition']}",
            r,
            "righting_arms",
            "damage_results",
        )
        for r in document.get("damage_results", [])
        if "key" in r
    ]
    return tables + curves + damaged


def find_target(document: Document, name: str) -> Target:
    for target in targets_in(document):
        if target.name == name:
            return target
    raise Http404("The submission has no such table or condition.")
