"""Has a worker read several files of any kind, and puts all that the submitter confirms into a draft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.db import transaction

from reviews.editor.drafting import Document, condition_as_draft, holder_of, site_problems
from reviews.editor.intake.candidates import condition_key
from reviews.editor.intake.items import OF_CONDITIONS, StoredFile, UploadedItem, label_of_kind
from reviews.editor.intake.reading import read_each, unpack_each
from reviews.models import Role, Submission, Upload, User
from reviews.services import allowances, drafts, drawings, outlines, uploads
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from reviews.workflow import Refused, require_role
from stability.assessment.intake import Answers, File, Item, Kind
from stability.core.units import Units
from stability.readers.tables.log import listed
from stability.vessel.conversion import convert_document
from stability.vessel.fields import label_of
from stability.vessel.validation import validate


@dataclass(frozen=True)
class Confirmed:
    """What the submitter confirmed, in the upload's units."""

    used: Sequence[UploadedItem]
    documents: Sequence[UploadedItem]  # to be attached, and no more
    unread: Sequence[UploadedItem]
    particulars: Mapping[str, str]  # as typed, by path
    measured: Sequence[str]  # the paths of those that are just as they were measured on the hull
    conditions: Sequence[Document]
    curves: Mapping[str, str]  # the name of each curve's condition, by the item's key
    subject: str

    def of_kind(self, kind: Kind) -> list[UploadedItem]:
        return [each for each in self.used if each.item.kind is kind]


def receive(
    user: User,
    contents: Sequence[tuple[str, bytes]],
    answers: Answers,
    *,
    submission: Submission | None = None,
    earlier: Sequence[StoredFile] = (),
    entries: Mapping[str, str] | None = None,
) -> Upload:
    """Stores files, each a name and its bytes, and queues them to be read after those of an `earlier` reading.

    `entries` are what the page that confirms them is to open with.
    """
    require_role(user, Role.SUBMITTER)
    if submission:
        drafts.require_editable(user, submission)
    added = [_stored(File(*each)) for each in contents]
    every = [*earlier, *added]
    return enqueue(
        Upload(
            organization=user.organization,
            submission=submission,
            kind=Upload.FILES,
            name=every[0]["name"],
            sha256=every[0]["sha256"],
            size=sum(each["size"] for each in every),
            answers={
                "earlier": list(earlier),
                "added": added,
                "asked": answers.model_dump(mode="json"),
                "entries": dict(entries or {}),
            },
        )
    )


def _stored(file: File) -> StoredFile:
    return StoredFile(name=file.name, sha256=files.store(file.content), size=len(file.content), fault=file.fault)


def perform(attempt: Attempt[Upload]) -> None:
    """Reads an upload of any kind in a limited subprocess, and stores the reading."""
    upload = attempt.job
    if upload.kind != Upload.FILES:
        attempt.finish(reading=uploads.read(upload))
        return
    earlier, added = (
        [File(each["name"], files.read(each["sha256"]), each["fault"]) for each in upload.answers[name]]
        for name in ("earlier", "added")
    )
    allowance = allowances.for_a_hull()
    unpacked, is_vessel_file = unpack_each(added, earlier, allowance)
    if is_vessel_file:
        subject = upload.answers["entries"].get("subject")
        upload.kind, upload.answers = Upload.VESSEL_FILE, {}
        attempt.finish(reading=uploads.read(upload) | {"subject": subject}, kind=upload.kind, answers={})
        return
    every = [*earlier, *unpacked]
    intake = read_each(every, Answers.model_validate(upload.answers["asked"]), allowance)
    for item in intake.items:
        _store_files_of(item, every)
    stored = [*upload.answers["earlier"], *map(_stored, unpacked)]
    attempt.finish(reading=intake.model_dump(mode="json") | {"files": stored}, units=intake.units.value)


def _store_files_of(item: Item, every: Sequence[File]) -> None:
    """Stores a drawing's picture or a vessel file's hull, and names it in the item's reading."""
    reading = item.reading
    if item.picture:
        reading["picture"] = files.store(item.picture)
    if "document" in reading and (problems := site_problems(validate(reading["document"], ""))):
        item.reading = {"problems": [vars(problem) for problem in problems]}
    elif "hull_file" in reading:
        reading["document"], hull = drafts.store_hull(reading["document"], every[reading["hull_file"]].content)
        reading["files"] = [{**hull, "notes": reading["notes"]}]


def confirm(user: User, upload: Upload, confirmed: Confirmed) -> Submission:
    """Starts a draft from the files, or adds them to the one that they were meant for.

    Each DXF gets an upload, since its outlines are chosen on a page of their own.
    """
    with transaction.atomic():
        # A second press of the button waits here, and finds the vessel that the first one made.
        Upload.objects.select_for_update().get(pk=upload.pk)
        if upload.submission is None and (started := Submission.objects.filter(source=upload).first()):
            return started
        submission = _started(user, upload, confirmed)
        keys = _enter_figures(user, submission, Units(upload.units), confirmed)
        for each in confirmed.used:
            _enter(user, submission, each, confirmed, keys)
    # These take a while, so they wait until the draft is unlocked.
    documents = [*confirmed.documents, *confirmed.of_kind(Kind.PARTICULARS), *confirmed.of_kind(Kind.OUTLINES)]
    documents += [each for each in confirmed.of_kind(Kind.DRAWING) if not _add_drawing(user, submission, each)]
    for each in documents:
        drafts.attach_document(user, submission, *_content(each))
    for each in confirmed.of_kind(Kind.OUTLINES):
        outlines.receive(user, submission, *_content(each))
    return submission


def _content(uploaded: UploadedItem) -> tuple[str, bytes]:
    return PurePosixPath(uploaded.file["name"]).name, files.read(uploaded.file["sha256"])


def _started(user: User, upload: Upload, confirmed: Confirmed) -> Submission:
    for vessel_file in confirmed.of_kind(Kind.VESSEL):
        return uploads.confirm_vessel_file(user, vessel_file.as_upload(), confirmed.subject)
    if upload.submission:
        return upload.submission
    document = {"units": upload.units, "vessel": {"name": confirmed.particulars["vessel.name"]}}
    return drafts.start(user, document, source=upload, subject=confirmed.subject)


def _enter_figures(user: User, submission: Submission, units: Units, confirmed: Confirmed) -> dict[str, str]:
    """Enters the particulars and the conditions. Returns the key of each condition, by its `condition_key`."""
    read: Document = {"units": units, "conditions": list(confirmed.conditions)}
    for path, text in confirmed.particulars.items():
        holder, name = holder_of(read, path)
        holder[name] = text
    with drafts.editing(user, submission) as draft:
        converted = convert_document(read, Units(draft.data["units"]))
        for part in converted.keys() & {"vessel", "lightship"}:
            draft.data.setdefault(part, {}).update(converted[part])
        present = {condition_key(each.get("name", "")): each for each in draft.data.get("conditions", [])}
        for condition in converted["conditions"]:
            keyed = condition_as_draft(condition, draft.data)
            if (name := condition_key(condition["name"])) in present:
                present[name].update(keyed, name=present[name]["name"], key=present[name]["key"])
            else:
                present[name] = keyed
                draft.data.setdefault("conditions", []).append(keyed)
    return {name: condition["key"] for name, condition in present.items()}


def _enter(
    user: User, submission: Submission, uploaded: UploadedItem, confirmed: Confirmed, keys: Mapping[str, str]
) -> None:
    """Enters a hull, a table or a list, just as if it had been uploaded alone."""
    kind = uploaded.item.kind
    single = uploaded.as_upload(*(_note_on_measured(confirmed.measured) if kind is Kind.HULL else ()))
    single.submission = submission
    if kind is Kind.HULL:
        uploads.confirm_hull(user, single)
    elif uploaded.table_kind:
        single.target = keys[condition_key(confirmed.curves[uploaded.item.key])] if kind is Kind.CURVE else kind.value
        uploads.confirm_table(user, single, facts=())
    elif uploaded.reading.get("entries") and kind not in OF_CONDITIONS:
        uploads.confirm_sheet(user, single)
    elif "entries" in uploaded.reading:
        with drafts.editing(user, submission) as draft:
            uploads.keep_original(draft, single, "", label_of_kind(kind))


def _note_on_measured(paths: Sequence[str]) -> list[str]:
    """Tells the reviewer which particulars came from the hull, since those would otherwise seem to bear it out."""
    labels = listed([label_of(path) for path in paths])
    return [f"Proposed from this file's shape, and so no check on it: {labels}."] if paths else []


def _add_drawing(user: User, submission: Submission, uploaded: UploadedItem) -> bool:
    """Adds a drawing, unless the draft has as many as it can."""
    name, page = PurePosixPath(uploaded.file["name"]), uploaded.reading["page"]
    caption = " ".join(name.stem.replace("_", " ").split())[:150] + (f", page {page}" if page else "")
    try:
        drawings.add(user, submission, name.name, files.read(uploaded.reading["picture"]), caption or "Drawing")
    except Refused:
        return False
    return True
