"""Has a worker find the outlines in a DXF, and puts those that the submitter confirms into the draft."""

from collections.abc import Mapping, Sequence

from reviews.models import Submission, Upload, User
from reviews.services import drafts, uploads
from reviews.storage import files
from reviews.workflow import Refused
from stability.core.units import Units
from stability.readers.outlines import Drawing, Placement
from stability.vessel.fields import label_of
from stability.vessel.points import points_as_text


def receive(user: User, submission: Submission, name: str, content: bytes) -> Upload:
    """Queues a DXF to be read. The upload's own page then asks which outlines to use, and where they lie."""
    return uploads.receive(user, name, content, kind=Upload.OUTLINES, submission=submission)


def confirm(
    user: User, upload: Upload, chosen: Mapping[str, Sequence[int]], placement: Placement, *, keep: bool
) -> None:
    """Gives each profile in `chosen` the outlines with those indexes. With `keep`, they join the ones it has."""
    if upload.submission is None or "outlines" not in upload.reading:
        raise Refused("No outlines have been read from this file.")
    drawing = Drawing.model_validate(upload.reading)
    with drafts.editing(user, upload.submission) as draft:
        for field, indexes in chosen.items():
            placed = [placement.place(drawing.outlines[index].points, Units(draft.data["units"])) for index in indexes]
            present = draft.data.get(field) if keep else None
            typed = present if isinstance(present, str) else points_as_text(present or [])
            # A second press of the button must not add them twice.
            texts = dict.fromkeys([*typed.split("\n\n"), *map(points_as_text, placed)])
            draft.data[field] = "\n\n".join(texts).strip()
        original = _original(upload, drawing, chosen, placement)
        draft.files = [*(file for file in draft.files if file["sha256"] != upload.sha256), original]


def _original(
    upload: Upload, drawing: Drawing, chosen: Mapping[str, Sequence[int]], placement: Placement
) -> files.Attachment:
    """The drawing as a supporting document, with notes on what was taken from it."""
    notes = []
    for field, indexes in chosen.items():
        outlines = [drawing.outlines[index] for index in indexes]
        layers = ", ".join(sorted({outline.layer for outline in outlines}))
        notes.append(f"{label_of(field)}: {len(outlines)} of its {len(drawing.outlines)} outlines, from {layers}.")
        notes += [
            f"An open outline on {outline.layer} was closed over {outline.gap:.6g} {placement.unit}."
            for outline in outlines
            if outline.is_open
        ]
    notes.append(
        f"Read in {placement.unit}, with the bow to the {'right' if placement.bow_to_right else 'left'}, the aft "
        f"perpendicular at X = {placement.aft_perpendicular:.9g} and the baseline at Y = {placement.baseline:.9g}."
    )
    notes += drawing.notes
    return files.Attachment(
        name=upload.name, sha256=upload.sha256, size=upload.size, target="", label=drafts.SUPPORTING, notes=notes
    )
