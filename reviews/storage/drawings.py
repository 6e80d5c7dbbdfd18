"""The designer's drawings for the booklet. Each is a supporting document that has a caption."""

from collections.abc import Sequence
from typing import NamedTuple

from reviews.models import Revision
from reviews.storage import files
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
