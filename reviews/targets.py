"""The places in a draft that a table can go."""

from dataclasses import dataclass
from typing import Any

from django.http import Http404

from reviews.drafting import Document
from stability.schema import ask_of
from stability.tables import TableKind
from stability.vessel.conditions import Condition
from stability.vessel.fields import label_of
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Target:
    """`name` is a vessel-wide table's field, or the key of the condition whose curve it is."""

    name: str
    kind: TableKind
    label: str
    holder: Document
    field: str

    @property
    def table(self) -> dict[str, Any] | None:
        return self.holder.get(self.field)

    @property
    def help(self) -> str:
        ask = ask_of((Condition if self.is_curve else Vessel).model_fields[self.field])
        return ask.help if ask else ""

    @property
    def is_curve(self) -> bool:
        return self.kind is TableKind.RIGHTING_ARMS


def targets_in(document: Document) -> list[Target]:
    """In a revision, whose conditions have no keys, a curve goes by its condition's index."""
    tables = [Target(field, kind, label_of(field), document, field) for field, kind in VESSEL_TABLES.items()]
    curves = [
        Target(c.get("key", str(i)), TableKind.RIGHTING_ARMS, f"Righting arms: {c.get('name', '')}", c, "righting_arms")
        for i, c in enumerate(document.get("conditions", []))
    ]
    return tables + curves


def find_target(document: Document, name: str) -> Target:
    for target in targets_in(document):
        if target.name == name:
            return target
    raise Http404("The submission has no such table or condition.")
