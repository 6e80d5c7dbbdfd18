"""The steps that a submission can take, who may take each, and the one way that any is taken."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from reviews.models import Event, Role, State, Subject, Submission, User
from reviews.models.submissions import AT_THE_DESK, CLAIMED
from reviews.permissions import belongs_to, is_impartial

Action = Event.Action


class Refused(Exception):
    """A step that this user could take in other circumstances. The message is for them."""

    status = 409


@dataclass(frozen=True)
class Transition:
    role: Role
    sources: tuple[State, ...]
    target: State | None  # None leaves the state as it is
    holder_only: bool = False  # for the reviewer who has the submission
    unfiled_only: bool = False  # for one that was never submitted
    subjects: tuple[Subject, ...] = tuple(Subject)


TRANSITIONS = {
    Action.SUBMIT: Transition(Role.SUBMITTER, (State.DRAFT,), State.SUBMITTED),
    Action.REVISE: Transition(Role.SUBMITTER, (State.RETURNED,), State.DRAFT),
    Action.WITHDRAW: Transition(Role.SUBMITTER, (State.DRAFT, *AT_THE_DESK, State.RETURNED), State.WITHDRAWN),
    Action.DELETE: Transition(Role.SUBMITTER, (State.DRAFT,), State.WITHDRAWN, unfiled_only=True),
    Action.CLAIM: Transition(Role.REVIEWER, (State.SUBMITTED,), State.IN_REVIEW),
    Action.ASSIGN: Transition(Role.REVIEWER, (State.SUBMITTED,), State.IN_REVIEW),
    Action.REASSIGN: Transition(Role.REVIEWER, CLAIMED, None),
    Action.HOLD: Transition(Role.REVIEWER, (State.IN_REVIEW,), State.ON_HOLD, holder_only=True),
    Action.RESUME: Transition(Role.REVIEWER, (State.ON_HOLD,), State.IN_REVIEW, holder_only=True),
    Action.RETURN: Transition(Role.REVIEWER, CLAIMED, State.RETURNED, holder_only=True),
    Action.DISAPPROVE: Transition(Role.REVIEWER, CLAIMED, State.DISAPPROVED, holder_only=True),
    Action.APPROVE: Transition(
        Role.REVIEWER, (State.IN_REVIEW,), State.APPROVED, holder_only=True, subjects=(Subject.CALCULATIONS,)
    ),
    Action.ACCEPT_TEST: Transition(
        Role.REVIEWER,
        (State.IN_REVIEW,),
        State.ACCEPTED,
        holder_only=True,
        subjects=(Subject.PROCEDURE, Subject.TEST_REPORT),
    ),
}
PARTIAL = "You cannot review your own organization's submission."
DELETED = "This draft has been deleted."


def require_role(user: User, role: Role) -> None:
    if user.role != role or not user.is_active:
        article = "an" if role == Role.ADMIN else "a"
        raise PermissionDenied(f"Only {article} {role} can do this.")


def require_impartial(user: User, submission: Submission) -> None:
    require_role(user, Role.REVIEWER)
    if not is_impartial(user, submission):
        raise Refused(PARTIAL)


def require_calculations(submission: Submission) -> None:
    """Raises Refused for a test's procedure or report, from which nothing about loading the vessel may follow."""
    if submission.terms.is_test:
        raise Refused(_how_it_ends(submission))


def _how_it_ends(submission: Submission) -> str:
    if submission.terms.is_test:
        return f"A {submission.terms.noun} can only be accepted. It gives no approval, letter, booklet or limits."
    return "Calculations are approved. Only a test procedure or a test report is accepted."


def require(user: User, submission: Submission, action: Action) -> None:
    """Raises PermissionDenied or Refused unless the user can take this step now."""
    require_role(user, TRANSITIONS[action].role)
    if reason := SubmissionAccess(user, submission).refusal(action):
        raise Refused(reason)


class SubmissionAccess:
    """What one user may do with one submission. It caches its queries, for asking about many steps at once."""

    def __init__(self, user: User, submission: Submission) -> None:
        self.user, self.submission = user, submission

    @cached_property
    def own(self) -> bool:
        """Whether the user's organization owns the vessel, or has it shared with it."""
        return belongs_to(self.user, self.submission)

    @cached_property
    def impartial(self) -> bool:
        return is_impartial(self.user, self.submission)

    @cached_property
    def may(self) -> dict[str, bool]:
        """Whether the user can take each step now, by the step's name."""
        return {action.value: self.refusal(action) is None for action in TRANSITIONS}

    def refusal(self, action: Action) -> str | None:
        """Why the user cannot take this step now, or None."""
        step, submission = TRANSITIONS[action], self.submission
        if self.user.role != step.role:
            return f"Only a {step.role} can do this."
        if step.role == Role.SUBMITTER and not self.own:
            return "This is another organization's submission."
        if step.role == Role.REVIEWER and not self.impartial:
            return PARTIAL
        if submission.deleted_at:
            return DELETED
        if step.unfiled_only and submission.filing_id:
            return "This has been submitted, so it stays on record. Until it is decided, it can be withdrawn."
        if submission.state not in step.sources:
            return f"{self.last_step} That cannot be done while it is {submission.get_state_display().lower()}."
        if step.holder_only and submission.reviewer_id != self.user.pk:
            return f"{submission.reviewer} has this submission."
        if submission.subject not in step.subjects:
            return _how_it_ends(submission)
        return None

    @cached_property
    def last_step(self) -> str:
        """A sentence that says who took the last step, and when."""
        event = self.submission.events.filter(action__in=list(TRANSITIONS)).last()
        if event is None:
            return "The submission has not been submitted."
        when = timezone.localtime(event.created_at)
        return f"Its last step was “{event}”, by {event.actor_name} on {when:%b} {when.day} at {when:%H:%M %Z}."


def can_edit(user: User, submission: Submission) -> bool:
    return SubmissionAccess(user, submission).refusal(Action.SUBMIT) is None


@contextmanager
def locked(submission: Submission) -> Iterator[Submission]:
    """A transaction in which nobody else changes this submission or its draft."""
    with transaction.atomic():
        # A full lock would block another's new history line, and deadlock a revocation with the next letter's issue.
        submission.refresh_from_db(from_queryset=Submission.objects.select_for_update(no_key=True))
        yield submission


def record(submission: Submission, action: Action, actor: User, text: str = "") -> Event:
    """Adds an event to the submission's history. Only services call it."""
    return Event.objects.create(submission=submission, action=action, actor=actor, filing=submission.filing, text=text)


@contextmanager
def transition(
    user: User, submission: Submission, action: Action, text: str = "", seen: int | None = None
) -> Iterator[None]:
    """Takes one step of the workflow. Only services call it.

    The body does the step's own work, and may still refuse it. The new state and its event commit with that work.
    `seen` is the number of steps that the user knew of, so that nobody acts on a page that another has outdated.
    """
    with locked(submission):
        user.refresh_from_db()
        require(user, submission, action)
        if seen not in {None, submission.steps}:
            raise Refused(f"{SubmissionAccess(user, submission).last_step} Look at it again before you act.")
        yield
        submission.state = TRANSITIONS[action].target or submission.state
        submission.steps += 1
        submission.save()
        record(submission, action, user, text)
