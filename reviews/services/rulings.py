"""Equivalences, and decisions on referrals and discrepancies."""

from reviews.desk.items import ReviewItem, lacks_data, matters_in
from reviews.models import CheckRun, Concurrence, Retraction, Ruling, Submission, User
from reviews.models.submissions import CLAIMED
from reviews.services import checks, mail
from reviews.workflow import Action, Refused, locked, record, require, require_impartial

NOT_THE_LATEST_RUN = "That is not the latest run of the frozen revision. Read the current results first."
MISSING_DATA = "Data is missing, and no decision can stand in for it. Return the submission."


def run_under_review(submission: Submission, run_id: int | None = None) -> CheckRun:
    """With no `run_id`, the frozen revision's last run is meant."""
    run = submission.filing.revision.latest_run() if submission.filing else None
    if run is None or run_id not in {None, run.pk}:
        raise Refused(NOT_THE_LATEST_RUN)
    if run.pending:
        raise Refused("The checks have not finished.")
    if reason := checks.outdated(run):
        raise Refused(f"{reason} Run the checks again.")
    return run


def find(run: CheckRun, key: str) -> ReviewItem:
    for matter in matters_in(run):
        if matter.key == key:
            return matter
    raise Refused(NOT_THE_LATEST_RUN)


def decide(user: User, submission: Submission, key: str, reason: str, authority: str) -> None:
    with locked(submission):
        require(user, submission, Action.RETURN)
        matter = find(run := run_under_review(submission), key)
        if lacks_data(run):
            raise Refused(MISSING_DATA)
        if matter.ruling:
            raise Refused(f"{matter.ruling.actor_name} has already decided this. Take that decision back first.")
        if not (reason.strip() and authority.strip()):
            raise Refused("A decision needs its reason and its authority.")
        Ruling.objects.create(run=run, key=key, reason=reason.strip(), authority=authority.strip(), actor=user)
        action = Action.EQUIVALENCE if matter.kind == "failure" else Action.ACCEPT
        record(submission, action, user, f"{_named(matter)}: {reason.strip()}\nAuthority: {authority.strip()}")
        if matter.kind == "failure":
            mail.to_queue(submission, "needs a second reviewer", but=user)


def concur(user: User, submission: Submission, ruling_id: int) -> None:
    """By the ruling's own id, so that nobody confirms a reason other than the one that they read."""
    with locked(submission):
        matter = _standing(user, submission, ruling_id)
        if not matter.awaits_second:
            raise Refused("This decision is not waiting for a second reviewer.")
        if matter.ruling and matter.ruling.actor == user:
            raise Refused("The second reviewer must be someone else.")
        Concurrence.objects.create(ruling_id=ruling_id, actor=user)
        record(submission, Action.CONCUR, user, _named(matter))
        mail.to_reviewer(submission, user, "equivalence confirmed", _named(matter))


def retract(user: User, submission: Submission, ruling_id: int, reason: str) -> None:
    with locked(submission):
        matter = _standing(user, submission, ruling_id)
        if matter.kind != "failure":
            require(user, submission, Action.RETURN)
        if not reason.strip():
            raise Refused("Say why the decision is taken back.")
        Retraction.objects.create(ruling_id=ruling_id, reason=reason.strip(), actor=user)
        record(submission, Action.RETRACT, user, f"{_named(matter)}: {reason.strip()}")
        mail.to_reviewer(submission, user, "decision taken back", f"{_named(matter)}: {reason}")


def _standing(user: User, submission: Submission, ruling_id: int) -> ReviewItem:
    user.refresh_from_db()
    require_impartial(user, submission)
    if submission.state not in CLAIMED:
        raise Refused("The submission is not in review.")
    for matter in matters_in(run_under_review(submission)):
        if matter.ruling and matter.ruling.pk == ruling_id:
            return matter
    raise Refused("That decision no longer stands. Read the submission again.")


def _named(matter: ReviewItem) -> str:
    return f"{matter.title} ({matter.citation or matter.detail})"
