"""Gives the shape of a draft's or a revision's hull, for pictures. A worker makes it when it is first asked for."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

from django.db import transaction
from django.utils import timezone

from reviews.models import HullShaping, Organization, Revision, Submission
from reviews.services import allowances
from reviews.services.jobs import Attempt, OverQuota, enqueue
from reviews.storage import files
from stability.assessment.hull_shape import shape_of
from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.hulls import HullChoices
from stability.results.shape import HullShape
from stability.vessel.arrangement import HullFile
from stability.vessel.model import Vessel

# A busy worker can run out of time on a sound file.
RETRY_AFTER = timedelta(hours=1)


@dataclass(frozen=True)
class StoredShape:
    """What there is to draw of a hull. With no shape and none pending, there is no hull, or it cannot be read."""

    shape: HullShape | None = None
    pending: bool = False


def of_draft(submission: Submission, vessel: Vessel) -> StoredShape:
    """The shape of a draft's hull, in the draft's units. `vessel` is the draft as far as it can be read."""
    return _find(submission, vessel.hull, vessel.units, submission.draft.files)


def of_revision(revision: Revision) -> StoredShape:
    """The shape of a revision's hull, in the revision's units."""
    document = revision.document
    hull = HullFile.model_validate(document["hull"]) if document.get("hull") else None
    return _find(revision.submission, hull, Units(document["units"]), revision.files)


def _find(
    submission: Submission, hull: HullFile | None, units: Units, attachments: Sequence[files.Attachment]
) -> StoredShape:
    file = files.hull_among(attachments)
    if hull is None or file is None:
        return StoredShape()
    choices = hull.model_dump(mode="json", include={"file", *HullChoices.model_fields}, exclude_defaults=True)
    wanted = HullShaping(
        organization_id=submission.vessel.organization_id,
        key=hashlib.sha256(json.dumps([file["sha256"], choices, units], sort_keys=True).encode()).hexdigest(),
        sha256=file["sha256"],
        size=file["size"],
        hull=choices,
        units=units,
    )
    job = _existing(wanted) or _request(wanted, submission.vessel.organization_id)
    return StoredShape(_load(job.shape) if job.shape else None, job.pending)


def _existing(wanted: HullShaping) -> HullShaping | None:
    """The organization's job for the same shape, unless it gave none and is due to be tried again."""
    job = HullShaping.objects.filter(organization=wanted.organization_id, key=wanted.key).order_by("pk").last()
    is_due = job and not job.shape and job.finished_at and job.finished_at < timezone.now() - RETRY_AFTER
    return None if is_due else job


def _request(wanted: HullShaping, organization: int) -> HullShaping:
    """Queues the job. If the organization is at its quota, the next request for the shape does."""
    with suppress(OverQuota), transaction.atomic():
        # A page's pictures all ask at once.
        Organization.objects.select_for_update().filter(pk=organization).first()
        return _existing(wanted) or enqueue(wanted)
    return wanted


@lru_cache(maxsize=8)
def _load(sha256: str) -> HullShape:
    return HullShape.model_validate_json(files.read(sha256))


def perform(attempt: Attempt[HullShaping]) -> None:
    """Reads the hull in a limited subprocess, and stores its shape."""
    job = attempt.job
    hull = HullFile.model_validate(job.hull).with_content(files.read(job.sha256), allowances.for_a_hull())
    try:
        shape = shape_of(hull, Units(job.units))
    except InputError as error:
        attempt.finish(error=str(error))
    else:
        attempt.finish(shape=files.store(shape.model_dump_json().encode()))
