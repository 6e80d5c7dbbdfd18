"""Who is told of what. A message is stored with the step that causes it, and a worker sends it after the commit."""

from collections.abc import Iterable

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import Q
from django.urls import reverse

from reviews.models import Mail, Role, Submission, User
from reviews.permissions import impartial_reviewers
from reviews.services.jobs import Attempt, enqueue


def post(recipient: str, subject: str, body: str) -> None:
    # A line break in a name would otherwise start a header of its own.
    enqueue(Mail(recipient=recipient, subject=" ".join(subject.split())[:300], body=body))


def perform(attempt: Attempt[Mail]) -> None:
    job = attempt.job
    # With a fixed id, a message that is sent twice after a crash is shown once.
    name = f"<{job.pk}.{job.created_at:%Y%m%d%H%M%S%f}@{settings.SITE_HOST}>"
    EmailMessage(job.subject, job.body, to=[job.recipient], headers={"Message-ID": name}).send()
    attempt.finish(body="")


def submitted(submission: Submission) -> None:
    assert submission.filing is not None
    news = f"{submission.filing} submitted".lower()
    to_submitters(submission, news, f"The review is due by {submission.due_on}.")
    to_queue(submission, news)


def to_submitters(submission: Submission, news: str, text: str = "", page: str = "submission") -> None:
    vessel = submission.vessel
    firms = vessel.shares.filter(ended_at=None).values("organization")
    members = User.objects.filter(Q(organization=vessel.organization_id) | Q(organization__in=firms))
    _tell(members.filter(role=Role.SUBMITTER, is_active=True), submission, news, text, page)


def to_queue(submission: Submission, news: str, but: User | None = None) -> None:
    reviewers = impartial_reviewers(submission).filter(queue__in=["", submission.queue])
    _tell((reviewer for reviewer in reviewers if reviewer != but), submission, news, "", "submission")


def to_reviewer(submission: Submission, actor: User, news: str, text: str = "", page: str = "submission") -> None:
    holder = impartial_reviewers(submission).filter(pk__in=[submission.reviewer_id]).exclude(pk=actor.pk)
    _tell(holder, submission, news, text, page)


def _tell(users: Iterable[User], submission: Submission, news: str, text: str, page: str) -> None:
    link = settings.SITE_URL + reverse(page, args=[submission.pk])
    body = "\n\n".join(filter(None, [f"{submission}, {submission.vessel}: {news}.", text.strip(), link]))
    for address in sorted({user.email for user in users if user.email}):
        post(address, f"{submission.vessel}: {news}", body)
