"""Deletes a draft that was never submitted.

Its entries go. Its revisions, runs and history are records, so they stay, and `permissions` shows them to nobody.
A job that is under way therefore ends as it would have.
"""

from django.utils import timezone

from reviews.models import Draft, Submission, User
from reviews.services import drafts
from reviews.workflow import Action, transition


def takes_vessel(submission: Submission) -> bool:
    """Whether the vessel has no other submission, and so goes with this one."""
    return not submission.vessel.submissions.kept().exclude(pk=submission.pk).exists()


def delete_draft(user: User, submission: Submission, version: int | None = None) -> None:
    """`version` is that of the draft when the user was asked, so that nobody's later work goes unseen."""
    with transition(user, submission, Action.DELETE):
        draft = Draft.objects.get(submission=submission)
        if version not in {None, draft.version}:
            raise drafts.Stale("Look at it again before you delete it.")
        draft.delete()
        submission.deleted_at = timezone.now()
        # The file that it began from can then begin another.
        submission.source = None
        if other := Draft.objects.filter(submission__vessel=submission.vessel_id).order_by("pk").last():
            drafts.name_vessel_after(other)
