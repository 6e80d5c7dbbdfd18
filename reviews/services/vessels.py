"""A vessel through its life: who may work on it, and the submissions that start from an earlier one."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from reviews.desk.lightship import latest_test
from reviews.editor import copies
from reviews.models import Organization, Revision, Role, Share, State, Subject, Submission, User, Vessel
from reviews.permissions import owns, works_on
from reviews.services import drafts
from reviews.workflow import Action, Refused, locked, record, require_calculations, require_role


def file_under(user: User, submission: Submission, particulars: Mapping[str, Any]) -> None:
    """Names the vessel as it is submitted. A new one that is already among the user's own joins that record.

    Only the owner's own vessels are looked at, so typing a number reaches nobody else's. One that has had a letter
    is renamed only by its next, or a filing that came to nothing would part it from its number.
    """
    vessel = submission.vessel
    name, number = identity_of(particulars)
    is_new = submission.filing is None and vessel.submissions.kept().count() == 1 and not vessel.shares.exists()
    same = user.organization.vessels.filter(official_number=number, name__iexact=name).exclude(pk=vessel.pk)
    if number and is_new and owns(user, vessel) and (known := same.order_by("pk").last()):
        vessel.submissions.update(vessel=known)
        vessel.delete()
        submission.vessel = vessel = known
    Vessel.objects.filter(pk=vessel.pk, letter=None).update(name=name, official_number=number)
    vessel.refresh_from_db()


def identity_of(particulars: Mapping[str, Any]) -> tuple[str, str]:
    """The name and the official number, as a vessel's record has them."""
    return particulars["name"], particulars.get("official_number", "").upper()[:200]


def latest_revision(vessel: Vessel) -> Revision | None:
    """What a copy starts from: the revision behind the last letter, or else the last one checked."""
    if vessel.letter:
        return vessel.letter.approval.filing.revision
    return Revision.objects.filter(submission__vessel=vessel, submission__deleted_at=None).order_by("pk").last()


def alter(user: User, vessel: Vessel, subject: Subject = Subject.CALCULATIONS) -> Submission:
    """Starts another submission of a vessel, from a copy of its latest revision."""
    revision = _revision_to_copy(user, vessel)
    is_alteration = vessel.letter and subject == Subject.CALCULATIONS
    origin = f"An alteration of {vessel}" if is_alteration else f"From a copy of submission {revision.submission_id}"
    document = copies.for_subject(revision, subject)
    return drafts.start(user, document, revision.files, vessel=vessel, origin=origin, subject=subject)


def take_accepted_lightship(user: User, submission: Submission) -> str:
    """Puts the lightship of the vessel's accepted test into a draft of calculations, and says what that changed."""
    with drafts.editing(user, submission) as draft:
        require_calculations(submission)
        if (accepted := latest_test(submission.vessel_id)) is None:
            raise Refused("No test report has been accepted for this vessel.")
        dropped = copies.put_tested_lightship(draft.data, accepted.filing.revision)
    news = f"The draft now has the lightship that was accepted in submission {accepted.submission_id}."
    if dropped:
        news += f" Its earlier list of weight changes ({dropped}) was removed. List again any made since that test."
    return news


def successors_of(submission: Submission) -> QuerySet[Submission]:
    """The submissions that were started from an accepted one, and that have not come to nothing."""
    return Submission.objects.filter(follows=submission).exclude(state__in=(State.WITHDRAWN, State.DISAPPROVED))


def carry_forward(user: User, submission: Submission) -> Submission:
    """Starts the test report from an accepted procedure, or the calculations from an accepted test report.

    A second press of the button finds the submission that the first one started.
    """
    _require_author(user, submission.vessel)
    with locked(submission):
        subject = submission.terms.leads_to
        if subject is None or submission.state != State.ACCEPTED:
            raise Refused("Only a test procedure or a test report that has been accepted can be carried forward.")
        revision = submission.acceptance.filing.revision
        return successors_of(submission).first() or drafts.start(
            user,
            copies.for_subject(revision, subject),
            revision.files,
            vessel=submission.vessel,
            origin=f"From the {submission.terms.noun} accepted in submission {submission.pk}",
            subject=subject,
            follows=submission,
        )


def add_sister(user: User, vessel: Vessel, name: str) -> Submission:
    """Starts a submission for a sister vessel, from a copy of the design."""
    revision = _revision_to_copy(user, vessel)
    kept = [file for file in revision.files if file["target"]]
    return drafts.start(user, copies.for_sister(revision, name), kept, origin=f"A sister of {vessel}")


def _require_author(user: User, vessel: Vessel) -> None:
    require_role(user, Role.SUBMITTER)
    if not works_on(user, vessel):
        raise PermissionDenied


def _revision_to_copy(user: User, vessel: Vessel) -> Revision:
    _require_author(user, vessel)
    if (revision := latest_revision(vessel)) is None:
        raise Refused("Run the checks once first, so that there is something to copy.")
    return revision


def require_owner(user: User, vessel: Vessel) -> None:
    require_role(user, Role.SUBMITTER)
    if not owns(user, vessel):
        raise PermissionDenied("Only the vessel's owner can share it, or stop sharing it.")


@transaction.atomic
def share(user: User, vessel: Vessel, firm: Organization) -> None:
    require_owner(user, vessel)
    if firm == vessel.organization:
        raise Refused("That is your own organization.")
    # Otherwise an owner could choose their reviewers, by making the others partial.
    if firm.members.filter(role=Role.REVIEWER).exists():
        raise Refused("A vessel cannot be shared with an organization that has reviewers.")
    _, created = Share.objects.get_or_create(vessel=vessel, organization=firm, ended_at=None)
    if created:
        _record_share(user, vessel, Action.SHARE, firm)


@transaction.atomic
def unshare(user: User, vessel: Vessel, firm: Organization) -> None:
    require_owner(user, vessel)
    if vessel.shares.filter(organization=firm, ended_at=None).update(ended_at=timezone.now()):
        _record_share(user, vessel, Action.UNSHARE, firm)


def _record_share(user: User, vessel: Vessel, action: Action, firm: Organization) -> None:
    if latest := vessel.submissions.kept().first():
        record(latest, action, user, firm.name)
