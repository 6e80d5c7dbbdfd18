"""The things that were found in a set of uploaded files, each as if it had been uploaded alone."""

import copy
import posixpath
from dataclasses import dataclass
from typing import Any, TypedDict

from django.http import Http404

from reviews.models import Upload
from stability.assessment.intake import Item, Kind
from stability.core.tables import TableKind
from stability.vessel.fields import label_of
from stability.vessel.files import VESSEL_TABLES

_LABELS = {
    Kind.VESSEL: "Vessel file",
    Kind.HULL: "Hull",
    Kind.CURVE: "Righting arms",
    Kind.CONDITION_WEIGHTS: "Weights of one condition",
    Kind.PARTICULARS: "Particulars",
    Kind.DRAWING: "Drawing",
    Kind.OUTLINES: "Outlines (DXF)",
    Kind.DOCUMENT: "Supporting document",
    Kind.NOTHING: "Leave it out",
}
_SINGLY = {Kind.VESSEL: Upload.VESSEL_FILE, Kind.HULL: Upload.HULL, Kind.CURVE: TableKind.RIGHTING_ARMS.value}

# Kinds that an item can be given without being read again.
UNREAD = (Kind.DOCUMENT, Kind.NOTHING)
# Kinds that make loading conditions.
OF_CONDITIONS = (Kind.CURVE, Kind.CONDITIONS, Kind.CONDITION_WEIGHTS)
# Kinds of which a vessel can have any number.
SEVERAL = {*UNREAD, *OF_CONDITIONS, Kind.PARTICULARS, Kind.DRAWING, Kind.OUTLINES}


class StoredFile(TypedDict):
    name: str
    sha256: str
    size: int
    fault: str


def label_of_kind(kind: Kind) -> str:
    return _LABELS.get(kind) or label_of(kind)


@dataclass(frozen=True)
class UploadedItem:
    """One item of an upload of several files."""

    upload: Upload
    item: Item

    @property
    def file(self) -> StoredFile:
        file: StoredFile = self.upload.reading["files"][self.item.file]
        return file

    @property
    def reading(self) -> dict[str, Any]:
        return self.item.reading

    @property
    def source(self) -> str:
        """The file, and the place in it."""
        return ", ".join(filter(None, [self.file["name"], self.item.place]))

    @property
    def choices(self) -> dict[str, Any]:
        """The choices that were set by hand for its reader."""
        return dict(self.upload.answers["asked"].get("choices", {}).get(self.item.key, {}))

    @property
    def is_read(self) -> bool:
        return not self.reading.get("problems")

    @property
    def has_questions(self) -> bool:
        """Whether only an answer is wanted before it can be read."""
        asked = (option["question"] for option in self.reading.get("options", []))
        return any(asked) or (self.item.kind is Kind.HULL and any(p.get("choice") for p in self.reading["problems"]))

    @property
    def table_kind(self) -> TableKind | None:
        return TableKind.RIGHTING_ARMS if self.item.kind is Kind.CURVE else VESSEL_TABLES.get(self.item.kind)

    def as_upload(self, *notes: str) -> Upload:
        """The item as an upload of its own kind, which is never saved. `notes` are added to the reader's."""
        single, kind = copy.copy(self.upload), self.item.kind
        single.kind = _SINGLY.get(kind) or VESSEL_TABLES.get(kind) or Upload.SHEET
        single.name, single.target = posixpath.basename(self.file["name"]), kind.value
        single.sha256, single.size = self.file["sha256"], self.file["size"]
        single.answers = {"choices": self.choices} if kind is Kind.HULL else self.choices
        place = [f"Read from {self.item.place}."] if self.item.place else []
        single.reading = {**self.reading, "notes": [*place, *self.reading.get("notes", []), *notes]}
        return single


def items_in(upload: Upload) -> list[UploadedItem]:
    return [UploadedItem(upload, Item.model_validate(item)) for item in upload.reading.get("items", [])]


def find_item(upload: Upload, key: str) -> UploadedItem:
    for item in upload.reading.get("items", []):
        if item["key"] == key:
            return UploadedItem(upload, Item.model_validate(item))
    raise Http404
