"""Stores the files that came in the zip of a draft."""

from typing import Any

from reviews.editor.unfinished import ListedFile
from reviews.services import drafts, drawings
from reviews.storage import files
from reviews.storage.drawings import as_stored
from stability.core.errors import InputError
from stability.readers.drawings import size_of
from stability.vessel.files import no_files, unzip

# A reviewer must not take the file's own notes for the site's.
IMPORTED = "It came with a downloaded draft, as did any notes above. It was not read again."


def with_files(reading: dict[str, Any], content: bytes, name: str) -> dict[str, Any]:
    """The reading of a draft as it was typed, with its files as attachments; or else its problems."""
    listed = [ListedFile.model_validate(each) for each in reading["listed"]]
    document, attachments = reading["document"], []
    try:
        if sum(file.caption is not None for file in listed) > drawings.MAX_DRAWINGS:
            raise InputError.at(name, "", f"has more than {drawings.MAX_DRAWINGS} drawings, which is the limit")
        member = unzip(content, name)[1] if listed else no_files
        for file in listed:
            if file.target == files.HULL_TARGET:
                document, hull = drafts.store_hull(document, member(file.path))
                attachments.append(_with_notes(hull, file))
            else:
                attachments.append(_stored(file, member(file.path)))
    except InputError as error:
        return {"problems": [{"place": error.source, "cause": problem.cause} for problem in error.problems]}
    return {**reading, "document": document, "files": attachments}


def _stored(file: ListedFile, content: bytes) -> files.Attachment:
    if file.caption is not None:
        content = drawings.picture_of(content, file.path, None)
    label = file.label or drafts.SUPPORTING
    stored = files.Attachment(
        name=file.name, sha256=files.store(content), size=len(content), target=file.target, label=label
    )
    if file.caption is None:
        return _with_notes(stored, file)
    if scaling := file.scaling:
        if (scaling.width, scaling.height) != size_of(content) or scaling.fault():
            raise InputError.at(file.path, "", "its scaling does not fit it; remove that key")
        stored["scaling"] = as_stored(scaling)
    return drawings.captioned(stored, file.caption)


def _with_notes(stored: files.Attachment, file: ListedFile) -> files.Attachment:
    if not (file.target or file.notes):
        return stored
    return {**stored, "notes": [*(note for note in file.notes if note != IMPORTED), IMPORTED]}
