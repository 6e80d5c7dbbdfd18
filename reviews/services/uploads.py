"""Has a worker read an uploaded table, hull or vessel file, and puts what the submitter confirms into the draft."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from django.db import transaction

from reviews.editor.drafting import IMPORTS, Document, as_draft, holder_of, site_problems, value_at
from reviews.editor.reader import read_in_subprocess
from reviews.editor.targets import find_target
from reviews.models import Draft, Role, Subject, Submission, Upload, User
from reviews.services import allowances, drafts, unfinished
from reviews.services.jobs import enqueue
from reviews.storage import files
from reviews.workflow import Refused, require_role
from stability.core.units import Units, figure
from stability.readers.tables.reading import Reading
from stability.vessel.conversion import convert_document
from stability.vessel.fields import label_of
from stability.vessel.files import unzip
from stability.vessel.validation import validate


def receive(
    user: User,
    name: str,
    content: bytes,
    *,
    kind: str,
    units: str = "",
    submission: Submission | None = None,
    target: str = "",
    answers: Mapping[str, Any] | None = None,
) -> Upload:
    """Stores an uploaded file, and queues it to be read. `answers` are the reader's choices that were set by hand."""
    require_role(user, Role.SUBMITTER)
    if submission:
        drafts.require_editable(user, submission)
    return enqueue(
        Upload(
            organization=user.organization,
            submission=submission,
            target=target,
            kind=kind,
            units=units,
            name=name[-200:],
            sha256=files.store(content),
            size=len(content),
            answers=dict(answers or {}),
        )
    )


def read_again(user: User, upload: Upload, answers: Mapping[str, Any]) -> Upload:
    """Queues the same file as a new upload, with other answers."""
    same = {field: getattr(upload, field) for field in ("kind", "units", "submission", "target")}
    return receive(user, upload.name, files.read(upload.sha256), answers=answers, **same)


def read(upload: Upload) -> dict[str, Any]:
    """Reads an upload of one file in a limited subprocess."""
    request = {
        "name": upload.name,
        "kind": upload.kind,
        "units": upload.units,
        "answers": upload.answers,
        "target": upload.target,
    }
    allowance = allowances.for_a_hull() if upload.kind in {Upload.HULL, Upload.VESSEL_FILE} else allowances.for_a_file()
    content = files.read(upload.sha256)
    reading = read_in_subprocess(content, request, allowance.seconds, allowance.memory)
    if "listed" in reading:
        return unfinished.with_files(reading, content, upload.name)
    if "document" in reading and (problems := site_problems(validate(reading["document"], upload.name))):
        reading = {"problems": [vars(problem) for problem in problems]}
    if hull := reading.get("document", {}).get("hull"):
        _, member = unzip(content, upload.name)
        reading["document"], attachment = drafts.store_hull(
            reading["document"], member(hull["file"].replace("\\", "/"))
        )
        reading["files"] = [{**attachment, "notes": reading["notes"]}]
    return reading


def confirm_vessel_file(user: User, upload: Upload, subject: str = Subject.CALCULATIONS) -> Submission:
    """Starts a submission from a vessel file that has been read, or replaces the draft that it was meant for."""
    if not (document := upload.reading.get("document")):
        raise Refused("This file has not been read.")
    original = _original(upload, "", files.AS_UPLOADED)
    kept = upload.reading.get("files", [])
    if "listed" not in upload.reading:  # Such a file holds the earlier ones, and would double at each download.
        kept = [original, *kept]
    if upload.submission is None:
        with transaction.atomic():
            # A second press of the button waits here, and finds the vessel that the first one made.
            Upload.objects.select_for_update().get(pk=upload.pk)
            started = Submission.objects.filter(source=upload).first()
            return started or drafts.start(user, document, kept, upload, subject=subject)
    with drafts.editing(user, upload.submission) as draft:
        draft.data = as_draft(document)
        draft.files = [file for file in draft.files if not file["target"] and file["label"] != original["label"]]
        draft.files = [file for file in draft.files if file["sha256"] not in {each["sha256"] for each in kept}] + kept
    return upload.submission


def confirm_table(user: User, upload: Upload, facts: Collection[str]) -> None:
    """Puts a table that has been read into the draft.

    `facts` names the figures printed beside a curve that are to fill its condition's fields.
    """
    if upload.submission is None or not upload.reading.get("table"):
        raise Refused("No table has been read from this file.")
    with drafts.editing(user, upload.submission) as draft:
        target = find_target(draft.data, upload.target)
        read: dict[str, Any] = {target.field: Reading.model_validate(upload.reading).annotated}
        if target.is_curve:
            read |= {name: figure(value, 9) for name, value in upload.reading["facts"].items() if name in facts}
        # The draft's units may have been switched since the file was read.
        document = {"units": upload.units, **({"conditions": [read]} if target.is_curve else read)}
        converted = convert_document(document, Units(draft.data["units"]))
        target.holder.update(converted["conditions"][0] if target.is_curve else {target.field: converted[target.field]})
        keep_original(draft, upload, target.name, target.label)


def confirm_hull(user: User, upload: Upload) -> None:
    if upload.submission is None or "lines" not in upload.reading:
        raise Refused("No hull has been read from this file.")
    proposed = {name: each["value"] for name, each in upload.reading.get("proposed", {}).items()}
    read = {"units": upload.units, "hull": {**proposed, **upload.answers["choices"], "file": upload.name}}
    with drafts.editing(user, upload.submission) as draft:
        document, hull = drafts.store_hull(
            convert_document(read, Units(draft.data["units"])), files.read(upload.sha256)
        )
        draft.data["hull"] = document["hull"]
        draft.files = [file for file in draft.files if file["target"] != files.HULL_TARGET]
        draft.files.append({**hull, "notes": upload.reading["notes"]})


def confirm_sheet(user: User, upload: Upload, *, with_lightship: bool = False) -> None:
    """Puts a list that has been read in place of the draft's, and if asked the lightship that it gives as well."""
    entries, lightship = upload.reading.get("entries"), upload.reading.get("lightship") if with_lightship else None
    if upload.submission is None or not (entries or lightship):
        raise Refused("No rows have been read from this file.")
    with drafts.editing(user, upload.submission) as draft:
        read: Document = {"units": upload.units, "lightship": dict(lightship or {})}
        holder, name = holder_of(read, upload.target)
        holder[name] = entries
        converted = as_draft(convert_document(read, Units(draft.data["units"])))
        if lightship:
            # A center that the sheet does not give must not stay from another lightship.
            figures = {key: converted["lightship"].get(key) for key in ("weight", "kg", "lcg", "tcg")}
            draft.data.setdefault("lightship", {}).update(figures)
        if entries:
            rows = _with_keys_of(value_at(converted, upload.target), value_at(draft.data, upload.target) or [])
            holder_of(draft.data, upload.target)[0][name] = rows
        keep_original(
            draft, upload, upload.target if entries and upload.target in IMPORTS else "", label_of(upload.target)
        )


def _with_keys_of(rows: list[Document], earlier: list[Document]) -> list[Document]:
    """Gives each row the key of the earlier one of its name, so that what refers to that, such as a fill, stays."""
    keys = {row["name"]: row["key"] for row in earlier if row.get("name") and "key" in row}
    return [{**row, "key": keys.pop(row["name"])} if row.get("name") in keys else row for row in rows]


def keep_original(draft: Draft, upload: Upload, target: str, label: str) -> None:
    """Attaches the uploaded file, in place of the one that its target was read from before."""
    original = _original(upload, target, label)
    others = (file for file in draft.files if file != original and not (target and file["target"] == target))
    draft.files = [*others, original]


def _original(upload: Upload, target: str, label: str) -> files.Attachment:
    """The uploaded file as an attachment, with notes on how it was read."""
    notes = [*upload.reading.get("notes", []), *_set_by_hand(upload)]
    return files.Attachment(
        name=upload.name, sha256=upload.sha256, size=upload.size, target=target, label=label, notes=notes
    )


def _set_by_hand(upload: Upload) -> Iterator[str]:
    """A note on each of the reader's choices that the submitter made, in the words that the form showed."""
    options = {option["key"]: option for option in upload.reading.get("options", [])}
    for key, answer in upload.answers.items():
        option = options.get(key, {"label": key, "alternatives": []})
        yield f"Set by hand: {option['label']} = {dict(option['alternatives']).get(answer, answer)}"
