"""Switches a draft's units, and has a worker find out beforehand what that would change."""

import hashlib
import json
from contextlib import suppress

from django.utils import timezone

from reviews.editor.drafting import build
from reviews.editor.unit_switch import switched
from reviews.models import Revision, Status, Subject, Submission, SwitchTrial, User
from reviews.services import checks, drafts
from reviews.services.jobs import Attempt, OverQuota, enqueue
from reviews.workflow import locked
from stability.assessment.check import assess
from stability.assessment.unit_switch import effects_of_switch
from stability.core.errors import InputError
from stability.core.units import Units
from stability.results.report import Report
from stability.version import engine_version
from stability.vessel.model import Vessel


def switch_units(user: User, submission: Submission, target: Units, version: int) -> None:
    """Converts the draft, unless it is in those units. Raises Stale unless it is the version that was previewed."""
    with drafts.editing(user, submission) as draft:
        if draft.data["units"] == target:
            return
        if draft.version != version:
            raise drafts.Stale("Its units were not switched.")
        draft.data = switched(draft.data)
        checked = submission.revision
        if checked and checked.document == build(draft.data).document and checked.files == draft.files:
            # It has been switched back to just what was checked. Saving it raises its version by one.
            draft.checked_version = draft.version + 1


def trial_of(user: User, submission: Submission) -> SwitchTrial | None:
    """The trial of the draft as it stands, which is queued if need be. None while an entry cannot be read.

    If the organization is at its quota, the trial is not saved, and has that for its error.
    """
    drafts.require_editable(user, submission)
    draft = submission.draft
    before, after = build(draft.data), build(switched(draft.data))
    if before.problems or after.problems:
        return None
    documents = [before.document, after.document]
    depends_on = [documents, submission.subject, engine_version(), timezone.localdate().isoformat()]
    wanted = SwitchTrial(
        organization=user.organization,
        key=hashlib.sha256(json.dumps([*depends_on, draft.files], sort_keys=True).encode()).hexdigest(),
        subject=submission.subject,
        documents=documents,
        files=draft.files,
        is_heavy=Revision(content=json.dumps(before.document), files=draft.files).is_heavy,
    )
    with suppress(OverQuota), locked(submission):
        return SwitchTrial.objects.filter(organization=user.organization, key=wanted.key).first() or enqueue(wanted)
    wanted.status, wanted.error = Status.FAILED, "Your organization has too many jobs waiting."
    return wanted


def perform(attempt: Attempt[SwitchTrial]) -> None:
    job, reports = attempt.job, []
    try:
        for document in job.documents:
            vessel = checks.vessel_of(Revision(content=json.dumps(document), files=job.files))
            reports.append(_check(vessel, Subject(job.subject)))
            attempt.show(progress=45 * len(reports))
    except InputError as error:
        attempt.finish(error=str(error))
    else:
        attempt.finish(result=effects_of_switch(*reports).model_dump(mode="json"))


def _check(vessel: Vessel, subject: Subject) -> Report:
    if check := checks.TEST_CHECKS.get(subject):
        return check(vessel, assessed_on=timezone.localdate())
    return assess(vessel, assessed_on=timezone.localdate(), assumptions=False, envelope=True)
