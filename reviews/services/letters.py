"""A letter's life after approval: printed once, and later superseded or revoked."""

from collections.abc import Iterator

from django.db.models import QuerySet

from reviews.letters import signing
from reviews.letters.documents import letter_pdf
from reviews.models import (
    Approval,
    Ending,
    GeneratedCertificate,
    IssuedBooklet,
    Letter,
    Printing,
    Status,
    Submission,
    User,
    Vessel,
)
from reviews.services import booklets, mail
from reviews.services.jobs import Attempt, enqueue
from reviews.services.vessels import identity_of
from reviews.storage import files
from reviews.workflow import Action, Refused, locked, record, require_impartial


def letters() -> QuerySet[Letter]:
    """Every letter, the latest first, with what its standing depends on."""
    return Letter.objects.select_related("approval", "booklet", "ending__successor__approval").order_by(
        "-approval__serial"
    )


def letter_of(submission: Submission) -> Letter | None:
    return letters().filter(approval__submission=submission).first()


def perform(attempt: Attempt[Printing]) -> None:
    """Prints, signs and issues an approval's letter, which supersedes the vessel's letter in force.

    A booklet that it names is printed first, and is issued in the same transaction or not at all.
    """
    approval = attempt.job.approval
    _generate_certificate_if_needed()
    booklet = booklets.print_approved(approval)
    sha256 = files.store(signing.signer().sign(letter_pdf(approval)))
    with attempt.finishing():
        vessel = _locked_vessel(approval.submission)
        letter = Letter.objects.create(approval=approval, sha256=sha256)
        if booklet:
            booklet.letter = letter
            booklet.save()
        record(approval.submission, Action.ISSUE, approval.reviewer, "\n".join(_history_of(letter, booklet)))
        if vessel.letter and vessel.letter.approval.serial > approval.serial:
            # Its printing was overtaken by that of a later approval.
            _supersede(letter, vessel.letter)
            return
        replaced = ""
        if vessel.letter and vessel.letter.in_force:
            replaced = f" It supersedes {vessel.letter.approval}."
            _supersede(vessel.letter, letter)
        name, number = identity_of(approval.filing.revision.document["vessel"])
        Vessel.objects.filter(pk=vessel.pk).update(letter=letter, name=name, official_number=number)
        unsigned = "" if approval.paper.is_letter else " It counts only once the qualified individual has signed it."
        news = f"{letter} is ready to download{', with its booklet' if booklet else ''}.{replaced}{unsigned}"
        mail.to_submitters(approval.submission, approval.paper.ready, news)


def _history_of(letter: Letter, booklet: IssuedBooklet | None) -> Iterator[str]:
    """The lines that record an issue. `metacenter verify` looks for each hash among them."""
    yield f"{letter.approval}, SHA-256 {letter.sha256}"
    if booklet:
        yield f"Its booklet, SHA-256 {booklet.sha256}"
        if booklet.workbook:
            yield f"Its loading sheet, SHA-256 {booklet.workbook}"
    elif letter.approval.booklet_called_for:
        yield f"No booklet was approved, though the rules call for one. {letter.approval.booklet_called_for}"


def _generate_certificate_if_needed() -> None:
    if signing.is_generated() and not GeneratedCertificate.objects.exists():
        # The key takes a moment to make, so it is made before any row is written.
        GeneratedCertificate.objects.get_or_create(pk=1, defaults={"pkcs12": signing.self_signed()})


def _locked_vessel(submission: Submission) -> Vessel:
    return Vessel.objects.select_for_update(no_key=True).get(pk=submission.vessel_id)


def _supersede(letter: Letter, successor: Letter) -> None:
    reviewer = successor.approval.reviewer
    Ending.objects.create(letter=letter, successor=successor, actor=reviewer)
    record(letter.approval.submission, Action.SUPERSEDE, reviewer, f"{letter.approval}, by {successor.approval}")


def revoke(user: User, submission: Submission, reason: str) -> None:
    with locked(submission):
        require_impartial(user, submission)
        _locked_vessel(submission)
        letter = letter_of(submission)
        if letter is None or not letter.in_force:
            raise Refused(f"{letter} is already {letter.standing}." if letter else "No letter has been issued.")
        if not reason.strip():
            raise Refused("A revocation needs its reason.")
        Ending.objects.create(letter=letter, actor=user)
        record(submission, Action.REVOKE, user, reason.strip())
        news = f"{letter.approval.paper.short} revoked"
        mail.to_submitters(submission, news, f"{letter} is no longer in force.\n\n{reason}")


def print_again(submission: Submission) -> None:
    """Queues the letter again if every printing of it has failed, as when Pango was missing."""
    with locked(submission):
        approval = Approval.objects.filter(submission=submission).first()
        if approval is None or approval.printings.exclude(status=Status.FAILED).exists():
            raise Refused("No letter is waiting to be printed again.")
        enqueue(Printing(approval=approval))
