"""The designer's drawings, for the booklet and for tracing. Each is a supporting document that has a caption."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from reviews.models import Revision
from reviews.storage import files
from stability.core.units import Units
from stability.plots.scaling import Landmark, Scaling
from stability.readers.drawings import media_type_of


class Drawing(NamedTuple):
    caption: str
    media_type: str
    content: bytes


def drawings_among(attachments: Sequence[files.Attachment]) -> list[files.Attachment]:
    return [file for file in attachments if "caption" in file]


def read(file: files.Attachment) -> Drawing:
    content = files.read(file["sha256"])
    return Drawing(file["caption"], media_type_of(content), content)


def drawings_of(revision: Revision) -> list[Drawing]:
    """A revision's drawings, in the designer's order."""
    return [read(file) for file in drawings_among(revision.files)]


def scaled_among(attachments: Sequence[files.Attachment]) -> files.Attachment | None:
    """The drawing that lies under the profile, if one does."""
    return next((file for file in attachments if "scaling" in file), None)


def as_stored(scaling: Scaling) -> dict[str, Any]:
    """A scaling as JSON. It keeps the units that it was entered in, so that switching a draft's cannot change it."""
    points = {"first": scaling.first._asdict(), "second": scaling.second._asdict()}
    return asdict(scaling) | points | {"units": scaling.units.value}


def scaling_of(file: files.Attachment, units: Units) -> Scaling:
    stored = file["scaling"]
    first, second = Landmark(**stored["first"]), Landmark(**stored["second"])
    return Scaling(stored["width"], stored["height"], Units(stored["units"]), first, second).in_units(units)
