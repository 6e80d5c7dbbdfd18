"""Notices by email. A message is stored with the step that causes it, and a worker sends it after the commit."""

from collections.abc import Iterable

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import Q
from django.urls import reverse

from reviews.models import Mail, Role, Submission, User
from reviews.permissions import impartial_reviewers
from reviews.services.jobs import Attempt, enqueue


def post(recipient: str, subject: str, body: str) -> None:
    """Queues one message."""
    # A line break in a name would otherwise start a header of its own.
    enqueue(Mail(recipient=recipient, subject=" ".join(subject.split())[:300], body=body))


def perform(attempt: Attempt[Mail]) -> None:
    """Sends a queued message, and erases its body."""
    job = attempt.job
    # With a fixed id, a message that is sent twice after a crash is shown once.
    name = f"<{job.pk}.{job.created_at:%Y%m%d%H%M%S%f}@{settings.SITE_HOST}>"
    EmailMessage(job.subject, job.body, to=[job.recipient], headers={"Message-ID": name}).send()
    attempt.finish(body="")


def submitted(submission: Submission) -> None:
    """Tells the submitters and the reviewers' queue that a revision was submitted."""
    assert submission.filing is not None
    news = f"{submission.filing} submitted".lower()
    to_submitters(submission, news, f"The review is due by {submission.due_on}.")
    to_queue(submission, news)


def to_submitters(submission: Submission, news: str, text: str = "", page: str = "submission") -> None:
    """Tells the submitters of the vessel's owner, and of each firm that it is shared with."""
    vessel = submission.vessel
    firms = vessel.shares.filter(ended_at=None).values("organization")
    members = User.objects.filter(Q(organization=vessel.organization_id) | Q(organization__in=firms))
    _notify(members.filter(role=Role.SUBMITTER, is_active=True), submission, news, text, page)


def to_queue(submission: Submission, news: str, but: User | None = None) -> None:
    """Tells each reviewer who could take the submission, except `but`."""
    reviewers = impartial_reviewers(submission).filter(queue__in=["", submission.queue])
    _notify((reviewer for reviewer in reviewers if reviewer != but), submission, news, "", "submission")


def to_reviewer(submission: Submission, actor: User, news: str, text: str = "", page: str = "submission") -> None:
    """Tells the reviewer who has the submission, unless they took the step themselves."""
    holder = impartial_reviewers(submission).filter(pk__in=[submission.reviewer_id]).exclude(pk=actor.pk)
    _notify(holder, submission, news, text, page)


def _notify(users: Iterable[User], submission: Submission, news: str, text: str, page: str) -> None:
    link = settings.SITE_URL + reverse(page, args=[submission.pk])
    about = f"{submission.vessel}, {submission.terms.noun}" if submission.terms.is_test else str(submission.vessel)
    body = "\n\n".join(filter(None, [f"{submission}, {about}: {news}.", text.strip(), link]))
    for address in sorted({user.email for user in users if user.email}):
        post(address, f"{about}: {news}", body)
