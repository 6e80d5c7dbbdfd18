"""A vessel through its life: who may work on it, and the submissions that start from an earlier one."""

import copy
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from reviews.models import Organization, Revision, Role, Share, Submission, User, Vessel
from reviews.permissions import owns, works_on
from reviews.services import drafts
from reviews.workflow import Action, Refused, record, require_role

# What was seen on the day of a proof test is true of one boat only.
TEST_RECORD = (
    *("date", "witness", "fuel_and_water", "sewage", "weight_aboard", "upper_deck_weight", "weight_height"),
    *("freeboard", "draft", "shifts", "applied_moment", "immersion", "heel", "end_freeboard"),
)


def file_under(user: User, submission: Submission, particulars: Mapping[str, Any]) -> None:
    """Names the vessel as it is submitted. A new one that is already among the user's own joins that record.

    Only the owner's own vessels are looked at, so typing a number reaches nobody else's. One that has had a letter
    is renamed only by its next, or a filing that came to nothing would part it from its number.
    """
    vessel = submission.vessel
    name, number = identity_of(particulars)
    is_new = submission.filing is None and vessel.submissions.count() == 1 and not vessel.shares.exists()
    same = user.organization.vessels.filter(official_number=number, name__iexact=name).exclude(pk=vessel.pk)
    if number and is_new and owns(user, vessel) and (known := same.order_by("pk").last()):
        Submission.objects.filter(pk=submission.pk).update(vessel=known)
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
    return Revision.objects.filter(submission__vessel=vessel).order_by("pk").last()


def alter(user: User, vessel: Vessel) -> Submission:
    """Starts a submission for an alteration, from a copy of the vessel's latest revision."""
    revision = _revision_to_copy(user, vessel)
    return drafts.start(user, revision.document, revision.files, vessel=vessel, origin=f"An alteration of {vessel}")


def add_sister(user: User, vessel: Vessel, name: str) -> Submission:
    """Starts a submission for a sister vessel, from a copy of the design.

    The official number, the proof test's measurements and the attestations are not copied.
    """
    revision = _revision_to_copy(user, vessel)
    document = copy.deepcopy(revision.document)
    number = document["vessel"].pop("official_number", "")
    tested = document["vessel"]["name"]
    document["vessel"]["name"] = name
    document["vessel"].pop("built", None)
    document.pop("attested", None)
    lightship = document.get("lightship", {})
    if lightship.get("source") in {"inclining", "survey"}:
        lightship |= {"source": "sister", "sister": ", ".join(filter(None, [tested, number]))[:200]}
    for field in TEST_RECORD:
        document.get("proof_test", {}).pop(field, None)
    kept = [file for file in revision.files if file["target"]]
    return drafts.start(user, document, kept, origin=f"A sister of {vessel}")


def _revision_to_copy(user: User, vessel: Vessel) -> Revision:
    require_role(user, Role.SUBMITTER)
    if not works_on(user, vessel):
        raise PermissionDenied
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
    if latest := vessel.submissions.first():
        record(latest, action, user, firm.name)
