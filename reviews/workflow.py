"""The steps that a submission can take, who may take each, and the one way that any is taken."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db import transaction

from reviews.models import Event, Role, State, Submission, User
from reviews.permissions import belongs_to

Action = Event.Action


class Refused(Exception):
    """A step that this user could take in other circumstances. The message is for them."""


@dataclass(frozen=True)
class Transition:
    role: Role
    source: State
    target: State


TRANSITIONS = {
    Action.SUBMIT: Transition(Role.SUBMITTER, State.DRAFT, State.SUBMITTED),
    Action.CLAIM: Transition(Role.REVIEWER, State.SUBMITTED, State.IN_REVIEW),
    Action.RETURN: Transition(Role.REVIEWER, State.IN_REVIEW, State.RETURNED),
    Action.APPROVE: Transition(Role.REVIEWER, State.IN_REVIEW, State.APPROVED),
    Action.REVISE: Transition(Role.SUBMITTER, State.RETURNED, State.DRAFT),
}


def require_role(user: User, role: Role) -> None:
    if user.role != role or not user.is_active:
        raise PermissionDenied(f"Only a {role} can do this.")


def refusal(user: User, submission: Submission, action: Action) -> str | None:
    """Why the user cannot take this step now, or None."""
    step = TRANSITIONS[action]
    if user.role != step.role:
        return f"Only a {step.role} can do this."
    if step.role == Role.SUBMITTER and not belongs_to(user, submission):
        return "This is another organization's submission."
    if step.role == Role.REVIEWER and (belongs_to(user, submission) or submission.filings.filter(submitter=user)):
        return "You cannot review your own organization's submission."
    if action == Action.CLAIM and _abandoned(submission):
        return None
    if submission.state != step.source:
        now, needed = submission.get_state_display().lower(), step.source.label.lower()
        return f"This step needs the state “{needed}”, and the submission's state is “{now}”."
    if step.source == State.IN_REVIEW and submission.reviewer_id != user.pk:
        return f"{submission.reviewer} has claimed this submission."
    return None


def _abandoned(submission: Submission) -> bool:
    """Claimed by someone who can no longer decide it."""
    holder = submission.reviewer
    if submission.state != State.IN_REVIEW or holder is None:
        return False
    return not holder.is_active or not holder.is_reviewer or belongs_to(holder, submission)


@contextmanager
def locked(submission: Submission) -> Iterator[Submission]:
    """A transaction in which nobody else changes this submission or its draft."""
    with transaction.atomic():
        submission.refresh_from_db(from_queryset=Submission.objects.select_for_update())
        yield submission


@contextmanager
def transition(user: User, submission: Submission, action: Action, text: str = "") -> Iterator[None]:
    """The body does the step's own work, and may still refuse it. The new state and its event commit with that work."""
    with locked(submission):
        user.refresh_from_db()
        require_role(user, TRANSITIONS[action].role)
        if reason := refusal(user, submission, action):
            raise Refused(reason)
        yield
        submission.state = TRANSITIONS[action].target
        submission.save()
        Event.objects.create(submission=submission, action=action, actor=user, filing=submission.filing, text=text)
