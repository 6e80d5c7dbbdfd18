"""Checks every stored file, revision, letter and booklet against its hash."""

import hashlib
from collections.abc import Iterator, Mapping

from django.db.models import Model

from reviews.models import (
    Approval,
    BookletPrinting,
    Draft,
    Event,
    HullShaping,
    IssuedBooklet,
    Letter,
    Office,
    ReportPrinting,
    Revision,
    Upload,
)
from reviews.storage import files

FILE_FIELDS: dict[type[Model], tuple[str, ...]] = {
    Letter: ("sha256",),
    IssuedBooklet: ("sha256", "workbook"),
    BookletPrinting: ("data", "sha256", "workbook"),
    ReportPrinting: ("sha256", "workbook"),
    Upload: ("sha256",),
    HullShaping: ("sha256", "shape"),
}


def references() -> Iterator[tuple[str, str]]:
    """Each file that the database names, and what names it."""
    for model, fields in FILE_FIELDS.items():
        for pk, *named in model._default_manager.values_list("pk", *fields).iterator():
            yield from ((sha256, f"{model._meta.verbose_name} {pk}") for sha256 in named if sha256)
    for holder in (Revision, Draft):
        for submission, attachments in holder.objects.values_list("submission", "files").iterator():
            yield from ((file["sha256"], f"{file['name']!r} of submission {submission}") for file in attachments)
    logos = set(Office.objects.values_list("logo", flat=True))
    logos |= {issuer["logo"] for issuer in Approval.objects.values_list("issuer", flat=True)}
    yield from ((logo, "a logo") for logo in logos if logo)


def file_problem(sha256: str, named: Mapping[str, str], error: OSError) -> str:
    """A sentence on a stored file that could not be read."""
    cause = "has been altered" if isinstance(error, files.Damaged) else "is missing or cannot be read"
    return f"File {sha256} ({named.get(sha256, 'not in use')}) {cause}."


def verify() -> tuple[int, list[str]]:
    """How many hashes were checked, and what is wrong."""
    named, problems = dict(references()), []
    for sha256 in sorted(everything := named.keys() | set(files.stored())):
        try:
            files.read(sha256)
        except OSError as error:
            problems.append(file_problem(sha256, named, error))
    count = len(everything)
    for pk, content, sha256 in Revision.objects.values_list("pk", "content", "sha256").iterator():
        count += 1
        if hashlib.sha256(content.encode()).hexdigest() != sha256:
            problems.append(f"Revision {pk} no longer matches its hash.")
    for letter in Letter.objects.select_related("approval", "booklet").iterator():
        issued = Event.objects.filter(submission=letter.approval.submission_id, action=Event.Action.ISSUE)
        recorded = " ".join(issued.values_list("text", flat=True)).split()
        for name, claimed in _issued_with(letter):
            count += 1
            if claimed not in recorded:
                problems.append(f"{name} does not have the hash that its history records.")
    return count, problems


def _issued_with(letter: Letter) -> Iterator[tuple[str, str | None]]:
    """The name and hash of the letter and of each file that came with it. A booklet whose row is gone has no hash."""
    yield str(letter), letter.sha256
    booklet = getattr(letter, "booklet", None)
    if booklet or letter.approval.booklet_id:
        yield f"The booklet of {letter.approval}", booklet and booklet.sha256
    if booklet and booklet.workbook:
        yield f"The loading sheet of {letter.approval}", booklet.workbook
