"""Adds, captions, orders, scales and removes a draft's drawings."""

from collections.abc import Mapping
from functools import partial
from pathlib import PurePosixPath

from reviews.models import Submission, User
from reviews.services import allowances, drafts
from reviews.storage import files
from reviews.storage.drawings import as_stored, drawings_among, scaled_among
from reviews.workflow import Refused
from stability.core.child import ChildError, call_in_child
from stability.core.errors import InputError
from stability.plots.scaling import Scaling
from stability.readers.drawings import media_type_of, read_drawing

MAX_DRAWINGS = 12


def add(user: User, submission: Submission, name: str, content: bytes, caption: str, page: int | None = None) -> str:
    """Puts a drawing last, as the picture that will be printed, and returns that picture's SHA-256.

    Raises InputError for a file that cannot be read.
    """
    drafts.require_editable(user, submission)
    picture = picture_of(content, name, page)
    stem = PurePosixPath(name).stem[:150] + (f"-page-{page}" if page else "")
    drawing = files.Attachment(
        name=f"{stem}.{media_type_of(picture).removeprefix('image/')}",
        sha256=files.store(picture),
        size=len(picture),
        target="",
        label=drafts.SUPPORTING,
    )
    with drafts.editing(user, submission) as draft:
        if (scaled := scaled_among(draft.files)) and scaled["sha256"] == drawing["sha256"]:
            drawing["scaling"] = scaled["scaling"]
        draft.files = [file for file in draft.files if file["sha256"] != drawing["sha256"]]
        if len(drawings_among(draft.files)) >= MAX_DRAWINGS:
            raise Refused(f"A booklet can have up to {MAX_DRAWINGS} drawings of your own. Remove one first.")
        draft.files.append(captioned(drawing, caption))
    return drawing["sha256"]


def scale(user: User, submission: Submission, sha256: str, scaling: Scaling | None) -> None:
    """Lays a drawing under the profile in place of any other or, with no scaling, takes it from there."""
    with drafts.editing(user, submission) as draft:
        drawings = {file["sha256"]: file for file in drawings_among(draft.files)}
        if sha256 not in drawings:
            raise Refused("This drawing was removed after you opened the page.")
        for file in drawings.values() if scaling else [drawings[sha256]]:
            file.pop("scaling", None)
        if scaling:
            drawings[sha256]["scaling"] = as_stored(scaling)


def picture_of(content: bytes, name: str, page: int | None) -> bytes:
    try:
        return call_in_child(partial(read_drawing, content, name, page), allowances.for_a_file())
    except ChildError as error:
        raise InputError.at(name, "", f"was not read: the reader {error}. Export it as a smaller PNG") from None


def captioned(file: files.Attachment, caption: str) -> files.Attachment:
    return {**file, "caption": caption, "notes": [f"Printed in the booklet, with the caption “{caption}”."]}


def rearrange(
    user: User, submission: Submission, captions: Mapping[str, str], *, move_up: str = "", remove: str = ""
) -> None:
    """Saves new captions, and then moves or removes one drawing. Each is named by its SHA-256."""
    with drafts.editing(user, submission) as draft:
        drawings = [
            captioned(file, captions.get(file["sha256"], file["caption"]))
            for file in drawings_among(draft.files)
            if file["sha256"] != remove
        ]
        for index in range(1, len(drawings)):
            if drawings[index]["sha256"] == move_up:
                drawings[index - 1], drawings[index] = drawings[index], drawings[index - 1]
        draft.files = [*(file for file in draft.files if "caption" not in file), *drawings]
