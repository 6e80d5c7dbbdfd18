"""The second step of issuing: printing an approval's letter, once."""

from reviews import files
from reviews.letters.documents import letter_pdf
from reviews.models import Approval, Event, Letter, Printing, Status, Submission
from reviews.services.jobs import Attempt, enqueue
from reviews.workflow import Refused, locked


def letter_of(submission: Submission) -> Letter | None:
    return Letter.objects.filter(approval__submission=submission).select_related("approval").first()


def perform(attempt: Attempt[Printing]) -> None:
    approval = attempt.job.approval
    sha256 = files.store(letter_pdf(approval))
    with attempt.finishing():
        Letter.objects.create(approval=approval, sha256=sha256)
        Event.objects.create(
            submission=approval.submission,
            action=Event.Action.ISSUE,
            actor=approval.reviewer,
            filing=approval.filing,
            text=f"{approval}, SHA-256 {sha256}",
        )


def print_again(submission: Submission) -> None:
    """For an approval whose every printing has failed, as when Pango was missing."""
    with locked(submission):
        approval = Approval.objects.filter(submission=submission).first()
        if approval is None or approval.printings.exclude(status=Status.FAILED).exists():
            raise Refused("No letter is waiting to be printed again.")
        enqueue(Printing(approval=approval))
