"""Numbered comments and their answers, and the reviewers' internal notes."""

from django.core.exceptions import PermissionDenied

from reviews.desk.anchors import Anchors
from reviews.models import Comment, Note, Reply, State, Submission, User
from reviews.models.submissions import AT_THE_DESK
from reviews.permissions import belongs_to
from reviews.services import mail
from reviews.workflow import Refused, locked, require_impartial

UNDECIDED = (*AT_THE_DESK, State.RETURNED, State.DRAFT)


def comments_on(submission: Submission) -> list[Comment]:
    return list(submission.comments.select_related("filing").prefetch_related("replies"))


def numbers(submission: Submission, *statuses: str) -> str:
    """The numbers of the comments that have one of the statuses, as a list in words."""
    return ", ".join(str(comment.number) for comment in comments_on(submission) if comment.status in statuses)


def add(user: User, submission: Submission, text: str, about: str = "", revision: int | None = None) -> Comment:
    """Adds the next numbered comment. `revision` is the number of the one that `about` was chosen from."""
    with locked(submission):
        require_impartial(user, submission)
        if submission.filing is None or not submission.at_the_desk:
            raise Refused("Comments are made while a revision is waiting or in review.")
        if revision not in {None, submission.filing.number}:
            raise Refused(f"{submission.filing} has been submitted since you opened the page.")
        if (anchor := Anchors(submission.filing.revision).find(about)) is None:
            raise Refused(f"The revision has no finding, field or document “{about}”.")
        comment = Comment.objects.create(
            submission=submission,
            filing=submission.filing,
            number=submission.comments.count() + 1,
            about=about,
            subject=anchor.label,
            link=anchor.link,
            text=text,
            actor=user,
        )
        mail.to_submitters(submission, f"comment {comment.number}", f"{anchor.label}\n\n{text}", "comments")
    return comment


def reply(user: User, submission: Submission, number: int, text: str, *, close: bool = False) -> None:
    """A submitter's reply is an answer. A reviewer's asks for another, unless it closes the comment."""
    with locked(submission):
        if close or not user.is_submitter:
            require_impartial(user, submission)
        elif not belongs_to(user, submission):
            raise PermissionDenied
        comment = submission.comments.get(number=number)
        if submission.state not in UNDECIDED:
            raise Refused(f"The submission is {submission.get_state_display().lower()}, so its comments are final.")
        if comment.status == "closed" and (close or user.is_submitter):
            raise Refused(f"{comment.thread[-1].actor_name} has closed this comment.")
        if not (close or text.strip()):
            raise Refused("A reply needs some text.")
        kind = Reply.Kind.CLOSE if close else Reply.Kind.ANSWER if user.is_submitter else Reply.Kind.FOLLOW_UP
        Reply.objects.create(comment=comment, kind=kind, text=text.strip(), actor=user)
        if user.is_submitter:
            mail.to_reviewer(submission, user, f"comment {number} answered", text, "comments")
        elif not close:
            mail.to_submitters(submission, f"comment {number} followed up", text, "comments")


def add_note(user: User, submission: Submission, text: str) -> Note:
    require_impartial(user, submission)
    return Note.objects.create(submission=submission, text=text, actor=user)
