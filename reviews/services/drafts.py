"""Starts a submission, edits its draft, and takes revisions from it."""

import hashlib
import json
import posixpath
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from reviews.editor.drafting import IMPORTS, as_draft, build, value_at
from reviews.editor.outdated import ResultsBefore
from reviews.editor.references import References
from reviews.editor.targets import targets_in
from reviews.models import CheckRun, Draft, Filing, Revision, Role, State, Subject, Submission, Upload, User, Vessel
from reviews.permissions import belongs_to, works_on
from reviews.services import checks
from reviews.storage import files
from reviews.workflow import DELETED, Action, Refused, locked, record, require_role
from stability.core.errors import Problem
from stability.vessel.fields import label_of
from stability.vessel.model import Method
from stability.vessel.model import Vessel as VesselFile

SUPPORTING = "Supporting document"


class Stale(Refused):
    """The draft was changed by someone else after the user's page was opened."""

    def __init__(self, *changes: str) -> None:
        super().__init__(" ".join(["This draft was changed elsewhere after you opened the page.", *changes]))


@transaction.atomic
def start(
    user: User,
    document: Mapping[str, Any],
    attachments: Sequence[files.Attachment] = (),
    source: Upload | None = None,
    *,
    vessel: Vessel | None = None,
    origin: str = "",
    subject: str = Subject.CALCULATIONS,
    follows: Submission | None = None,
) -> Submission:
    """Starts a submission with a draft of this vessel file. It is for a new vessel, unless one is given."""
    require_role(user, Role.SUBMITTER)
    name = document["vessel"].get("name", "").strip()[:200] or "Unnamed"
    vessel = vessel or Vessel.objects.create(organization=user.organization, name=name)
    if not works_on(user, vessel):
        raise PermissionDenied
    if subject != Subject.CALCULATIONS and document.keys() & {"method", "proof_test"}:
        # A stability test serves calculations, and the editor would hide its fields from a boat with a proof test.
        document = {**document, "method": Method.CALCULATION.value}
    submission = Submission.objects.create(vessel=vessel, source=source, subject=subject, follows=follows)
    Draft.objects.create(submission=submission, data=as_draft(document), files=list(attachments))
    record(submission, Action.CREATE, user, origin)
    return submission


def start_from(
    user: User, file: VesselFile, vessel: Vessel | None = None, subject: str = Subject.CALCULATIONS
) -> Submission:
    """Starts a submission from a vessel file that the library has read, with any hull that came with it."""
    return start(user, *_stored(file), vessel=vessel, subject=subject)


def replace(user: User, submission: Submission, file: VesselFile) -> None:
    """Replaces the whole draft with a vessel file. Supporting documents stay."""
    require_editable(user, submission)
    document, hull = _stored(file)
    with editing(user, submission) as draft:
        draft.data = as_draft(document)
        draft.files = [*(each for each in draft.files if each["label"] == SUPPORTING), *hull]


def _stored(file: VesselFile) -> tuple[dict[str, Any], list[files.Attachment]]:
    if file.hull is None or file.hull.content is None:
        return file.document(), []
    document, hull = store_hull(file.document(), file.hull.content)
    return document, [hull]


def store_hull(document: Mapping[str, Any], content: bytes) -> tuple[dict[str, Any], files.Attachment]:
    """Stores a hull's bytes. Returns the vessel file that names them by their digest, and their attachment."""
    name = posixpath.basename(document["hull"]["file"].replace("\\", "/")) or "hull"
    sha256 = files.store(content)
    attachment = files.Attachment(name=name, sha256=sha256, size=len(content), target=files.HULL_TARGET, label="Hull")
    return {**document, "hull": {**document["hull"], "file": name, "sha256": sha256}}, attachment


def require_editable(user: User, submission: Submission) -> None:
    require_role(user, Role.SUBMITTER)
    if not belongs_to(user, submission):
        raise PermissionDenied
    if submission.deleted_at:
        raise Refused(DELETED)
    if submission.state != State.DRAFT:
        raise Refused(
            "This revision is frozen, and cannot be edited. If the submission is returned, you can revise it."
        )


@contextmanager
def editing(user: User, submission: Submission) -> Iterator[Draft]:
    """Locks the draft for the body to change, and then saves it as a new version if anything did change."""
    with locked(submission):
        require_editable(user, submission)
        draft = Draft.objects.get(submission=submission)
        before = _canonical([draft.data, draft.files])
        references, results = References(draft.data), ResultsBefore(draft.data)
        yield draft
        references.follow(draft.data)
        results.mark(draft.data)
        _forget_unused_files(draft)
        if _canonical([draft.data, draft.files]) != before:
            draft.version += 1
            draft.save()
        submission.draft = draft
        name_vessel_after(draft)


def name_vessel_after(draft: Draft) -> None:
    """Reviewers see the vessel's name, so after a filing it changes only with the next one."""
    vessel = draft.submission.vessel_id
    filed = Filing.objects.filter(submission__vessel=vessel).exists()
    if not filed and (name := draft.data["vessel"].get("name", "").strip()):
        Vessel.objects.filter(pk=vessel).update(name=name[:200])


def attach_document(user: User, submission: Submission, name: str, content: bytes) -> None:
    require_editable(user, submission)
    sha256 = files.store(content)
    with editing(user, submission) as draft:
        document = files.Attachment(name=name, sha256=sha256, size=len(content), target="", label=SUPPORTING)
        if document not in draft.files:
            draft.files.append(document)


def run_checks(user: User, submission: Submission) -> CheckRun:
    """Takes a revision of the draft, and queues its checks."""
    with locked(submission):
        require_editable(user, submission)
        revision = take_revision(submission)
        submission.save()
        return checks.request(revision)


def take_revision(submission: Submission, version: int | None = None) -> Revision:
    """Freezes the draft as a revision, or reuses the last one if nothing has changed.

    Call it with the submission locked, and save the submission afterward.
    """
    draft = Draft.objects.get(submission=submission)
    if version is not None and version != draft.version:
        raise Stale
    built = build(draft.data)
    if built.vessel is None:
        first = built.problems[0]
        example = Problem(label_of(first.place), first.cause)
        raise Refused(f"Some entries have errors. Correct them first ({example}).")
    content = _canonical(built.document)
    revision = submission.revision
    if revision is None or (revision.content, revision.files) != (content, draft.files):
        sha256 = hashlib.sha256(content.encode()).hexdigest()
        revision = Revision.objects.create(submission=submission, content=content, files=draft.files, sha256=sha256)
    submission.revision = revision
    Draft.objects.filter(pk=draft.pk).update(checked_version=draft.version)
    return revision


def _canonical(value: object) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"), allow_nan=False)


def _forget_unused_files(draft: Draft) -> None:
    """Drops each uploaded file whose table is gone, and gives the rest their table's present label."""
    labels = {target.name: target.label for target in targets_in(draft.data) if target.table}
    labels |= {name: label_of(name) for name in (files.HULL_TARGET, *IMPORTS) if value_at(draft.data, name)}
    draft.files = [
        {**file, "label": labels.get(file["target"], file["label"])}
        for file in draft.files
        if not file["target"] or file["target"] in labels
    ]
