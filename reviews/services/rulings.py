"""Equivalences, and decisions on referrals and discrepancies."""

from collections.abc import Iterable, Mapping
from typing import Any

from reviews.desk.items import ReviewItem, lacks_data, review_items_of
from reviews.models import CheckRun, Concurrence, Retraction, Ruling, Submission, User
from reviews.models.submissions import CLAIMED
from reviews.services import checks, mail
from reviews.workflow import Action, Refused, locked, record, require, require_impartial

NOT_THE_LATEST_RUN = "That is not the latest run of the submitted revision. Read the current results first."
MISSING_DATA = "Data is missing, and no decision can replace it. Return the submission."
FAILED_TEST = "A check fails, and a test takes no equivalence. Return the submission."


def run_under_review(submission: Submission, run_id: int | None = None) -> CheckRun:
    """The submitted revision's last run. Refused if it is not `run_id`, or cannot be relied on today."""
    run = submission.filing.revision.latest_run() if submission.filing else None
    if run is None or run_id not in {None, run.pk}:
        raise Refused(NOT_THE_LATEST_RUN)
    if run.pending:
        raise Refused("The checks have not finished.")
    if reason := checks.outdated(run):
        raise Refused(f"{reason} Run the checks again.")
    return run


def find(run: CheckRun, key: str) -> ReviewItem:
    for item in review_items_of(run):
        if item.key == key:
            return item
    raise Refused(NOT_THE_LATEST_RUN)


def decide(user: User, submission: Submission, key: str, reason: str, authority: str) -> None:
    with locked(submission):
        require(user, submission, Action.RETURN)
        item = find(run := run_under_review(submission), key)
        if lacks_data(run):
            raise Refused(MISSING_DATA)
        if item.kind == "failure" and submission.terms.is_test:
            raise Refused(FAILED_TEST)
        if item.ruling:
            raise Refused(f"{item.ruling.actor_name} has already decided this. Take that decision back first.")
        if not (reason.strip() and authority.strip()):
            raise Refused("A decision needs its reason and its authority.")
        Ruling.objects.create(run=run, key=key, reason=reason.strip(), authority=authority.strip(), actor=user)
        action = Action.EQUIVALENCE if item.kind == "failure" else Action.ACCEPT
        record(submission, action, user, f"{_title_of(item)}: {reason.strip()}\nAuthority: {authority.strip()}")
        if item.kind == "failure":
            mail.to_queue(submission, "needs a second reviewer", but=user)


def concur(user: User, submission: Submission, ruling_id: int) -> None:
    """Confirms an equivalence. It goes by the ruling's id, so that nobody confirms a reason they have not read."""
    with locked(submission):
        item = _item_decided_by(user, submission, ruling_id)
        if not item.awaits_second:
            raise Refused("This decision is not waiting for a second reviewer.")
        if item.ruling and item.ruling.actor == user:
            raise Refused("The second reviewer must be someone else.")
        Concurrence.objects.create(ruling_id=ruling_id, actor=user)
        record(submission, Action.CONCUR, user, _title_of(item))
        mail.to_reviewer(submission, user, "equivalence confirmed", _title_of(item))


def retract(user: User, submission: Submission, ruling_id: int, reason: str) -> None:
    with locked(submission):
        item = _item_decided_by(user, submission, ruling_id)
        if item.kind != "failure":
            require(user, submission, Action.RETURN)
        if not reason.strip():
            raise Refused("Say why the decision is taken back.")
        Retraction.objects.create(ruling_id=ruling_id, reason=reason.strip(), actor=user)
        record(submission, Action.RETRACT, user, f"{_title_of(item)}: {reason.strip()}")
        mail.to_reviewer(submission, user, "decision taken back", f"{_title_of(item)}: {reason}")


def _item_decided_by(user: User, submission: Submission, ruling_id: int) -> ReviewItem:
    user.refresh_from_db()
    require_impartial(user, submission)
    if submission.state not in CLAIMED:
        raise Refused("The submission is not in review.")
    for item in review_items_of(run_under_review(submission)):
        if item.ruling and item.ruling.pk == ruling_id:
            return item
    raise Refused("That decision no longer stands. Read the submission again.")


def _title_of(item: ReviewItem) -> str:
    return f"{item.title} ({item.citation or item.detail})"


def require_reasons(decisions: Iterable[Mapping[str, Any]]) -> None:
    """Raises Refused, naming each decision that has no reason yet."""
    if undecided := [each for each in decisions if not each["reason"]]:
        listed = "; ".join(f"{each['title']} ({each['key']})" for each in undecided)
        raise Refused(f"Each referral and discrepancy needs a recorded decision. Still open: {listed}.")
