"""Checks every stored file, revision and letter against its hash."""

import hashlib
from collections.abc import Iterator, Mapping

from reviews.models import Approval, Draft, Event, Letter, Office, ReportPrinting, Revision, Upload
from reviews.storage import files


def references() -> Iterator[tuple[str, str]]:
    """Each file that the database names, and what names it."""
    for model in (Letter, ReportPrinting, Upload):
        for pk, sha256 in model.objects.exclude(sha256="").values_list("pk", "sha256").iterator():
            yield sha256, f"{model._meta.verbose_name} {pk}"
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
    for letter in Letter.objects.select_related("approval").iterator():
        count += 1
        issued = Event.objects.filter(submission=letter.approval.submission_id, action=Event.Action.ISSUE)
        if not issued.filter(text__endswith=letter.sha256).exists():
            problems.append(f"{letter} does not have the hash that its history records.")
    return count, problems
