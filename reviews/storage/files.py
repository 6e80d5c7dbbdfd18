"""Stored files, each named by the SHA-256 of its bytes. None is ever deleted."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import Any, NotRequired, TypedDict

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

HULL_TARGET = "hull"
AS_UPLOADED = "Vessel file as uploaded"  # the label of the file that a draft was imported from


class Attachment(TypedDict):
    """A file in a draft or a revision. `target` is the table that it was read for; a supporting document has none."""

    name: str
    sha256: str
    size: int
    target: str
    label: str
    notes: NotRequired[list[str]]
    caption: NotRequired[str]  # only for a picture that the booklet prints
    scaling: NotRequired[dict[str, Any]]  # only for the one of those that lies under the profile


def hull_among(attachments: Sequence[Attachment]) -> Attachment | None:
    """The hull's file, if there is one. It is the only way to those bytes: a digest in a vessel file opens nothing."""
    return next((file for file in attachments if file["target"] == HULL_TARGET), None)


class Damaged(OSError):
    """A stored file does not match its hash."""


def store(content: bytes) -> str:
    """Stores the bytes, unless they are there already, and returns their SHA-256."""
    sha256 = hashlib.sha256(content).hexdigest()
    try:
        read(sha256)
    except (FileNotFoundError, Damaged):
        default_storage.save(_path(sha256), ContentFile(content))
    return sha256


def read(sha256: str) -> bytes:
    """The bytes with this SHA-256. Raises Damaged if they have been altered."""
    with default_storage.open(_path(sha256)) as file:
        content: bytes = file.read()
    if hashlib.sha256(content).hexdigest() != sha256:
        raise Damaged(f"The stored file {sha256} no longer matches its name.")
    return content


def stored() -> Iterator[str]:
    """The SHA-256 of every stored file."""
    for folder in default_storage.listdir("")[0] if default_storage.exists("") else ():
        yield from (name for name in default_storage.listdir(folder)[1] if re.fullmatch("[0-9a-f]{64}", name))


def _path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"
