"""The steps of a review, from submitting up to the decision. Approval is in `approval`."""

from collections.abc import Collection
from datetime import date, timedelta

from django.utils import timezone

from reviews.models import Filing, Ground, Office, Queue, ReturnGround, State, Subject, Submission, User
from reviews.permissions import impartial_reviewers
from reviews.services import approval, checks, comments, drafts, mail, vessels
from reviews.workflow import Action, Refused, locked, record, transition
from stability.assessment.preview import inputs_required
from stability.vessel.model import Vessel
from stability.vessel.validation import validate


class NeedsText(Refused):
    """A step was taken without the reason or comment that it needs."""


def submit(user: User, submission: Submission, version: int | None = None) -> None:
    with transition(user, submission, Action.SUBMIT):
        if unanswered := comments.numbers(submission, "open"):
            raise Refused(f"Answer each comment before you submit again. Unanswered: {unanswered}.")
        revision, today = drafts.take_revision(submission, version), timezone.localdate()
        vessels.file_under(user, submission, revision.document["vessel"])
        approval.pin_decks(submission)
        number = submission.filings.count() + 1
        submission.filing = Filing.objects.create(
            submission=submission, revision=revision, number=number, submitter=user
        )
        vessel = validate(revision.document, str(revision))
        office = inputs_required(vessel, today).applicability.office
        submission.queue = Queue.LOCAL if "OCMI" in office else Queue.CENTRAL
        submission.due_on = _due_date(submission, vessel, today)
        submission.reviewer = None
        checks.request(revision)
        mail.submitted(submission)


def _due_date(submission: Submission, vessel: Vessel, today: date) -> date:
    """The office's target. An answer on a procedure is of no use after the test, so that may be due sooner."""
    target = today + timedelta(days=Office.current().target_days)
    planned = vessel.test_procedure.date if vessel.test_procedure else None
    if submission.subject == Subject.PROCEDURE and planned and planned > today:
        return min(target, planned - timedelta(days=1))
    return target


def revise(user: User, submission: Submission) -> None:
    with transition(user, submission, Action.REVISE):
        pass  # The draft has been frozen since it was submitted, so it is already a copy of the revision.


def withdraw(user: User, submission: Submission, reason: str = "", seen: int | None = None) -> None:
    with transition(user, submission, Action.WITHDRAW, reason.strip(), seen):
        if submission.at_the_desk:
            mail.to_reviewer(submission, user, "withdrawn", reason)


def claim(user: User, submission: Submission) -> None:
    with transition(user, submission, Action.CLAIM):
        submission.reviewer = user


def assign(user: User, submission: Submission, reviewer: User, seen: int | None = None) -> None:
    action = Action.ASSIGN if submission.state == State.SUBMITTED else Action.REASSIGN
    with transition(user, submission, action, f"To {reviewer}", seen):
        if reviewer not in impartial_reviewers(submission):
            raise Refused(f"{reviewer} cannot review this submission.")
        if reviewer == submission.reviewer:
            raise Refused(f"{reviewer} already has this submission.")
        submission.reviewer = reviewer
        mail.to_reviewer(submission, user, "assigned to you")


def hold(user: User, submission: Submission, reason: str, seen: int | None = None) -> None:
    with transition(user, submission, Action.HOLD, reason.strip(), seen):
        _need(reason, "A hold needs a reason that says what it waits for.")
        mail.to_submitters(submission, "put on hold", reason)


def resume(user: User, submission: Submission) -> None:
    with transition(user, submission, Action.RESUME):
        held = submission.events.filter(action=Action.HOLD).latest("pk")
        assert submission.due_on is not None
        submission.due_on += timezone.localdate() - timezone.localdate(held.created_at)


def send_back(
    user: User, submission: Submission, comment: str, grounds: Collection[str] = (), seen: int | None = None
) -> None:
    with transition(user, submission, Action.RETURN, comment.strip(), seen):
        unclosed = comments.numbers(submission, "open", "answered")
        _need(comment or unclosed, "A return needs a comment that tells the submitter what to change.")
        assert submission.filing is not None
        for ground in set(grounds) or {Ground.OTHER}:
            ReturnGround.objects.create(filing=submission.filing, ground=ground)
        listed = f"Comments still open: {unclosed}." if unclosed else ""
        mail.to_submitters(submission, "returned for revision", f"{comment}\n\n{listed}")


def disapprove(user: User, submission: Submission, reason: str, seen: int | None = None) -> None:
    with transition(user, submission, Action.DISAPPROVE, reason.strip(), seen):
        _need(reason, "A disapproval needs its reason.")
        mail.to_submitters(submission, "disapproved", reason)


def recheck(user: User, submission: Submission) -> None:
    """Run the frozen revision again, as approval requires after a change of engine or of law."""
    with locked(submission):
        if submission.filing is None or not submission.at_the_desk:
            raise Refused("Only a submission that is waiting or in review can be checked again.")
        before = submission.filing.revision.latest_run()
        # Decisions belong to a run, so one that is still good is not set aside.
        if before and before.done and not checks.outdated(before):
            return
        if checks.request(submission.filing.revision) != before:
            record(submission, Action.RECHECK, user)


def _need(text: str, refusal: str) -> None:
    if not text.strip():
        raise NeedsText(refusal)
