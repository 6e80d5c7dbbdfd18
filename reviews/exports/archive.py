"""A submission's whole record as one zip, which `stability check` reads as it stands. Internal notes are not in it."""

import hashlib
import io
import re
import time
import zipfile
from collections.abc import Iterator
from itertools import chain, islice
from types import GeneratorType
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder

from reviews.desk.items import decisions_of
from reviews.letters import coi
from reviews.models import Approval, CheckRun, Comment, Event, Filing, IssuedBooklet, Note, Reply, Submission
from reviews.services import booklets, reports
from reviews.services.comments import comments_on
from reviews.services.letters import letter_of
from reviews.storage import files
from reviews.workflow import Refused

FORMAT = 1
Member = tuple[str, bytes | Iterator[bytes]]


def archive_of(submission: Submission) -> bytes:
    run = submission.filing.revision.latest_run() if submission.filing else None
    approval = Approval.objects.filter(submission=submission).first()
    run = approval.run if approval else run
    if run is None or not run.done:
        raise Refused("There is a record once a revision has been submitted and its checks have finished.")
    packed, hashes = io.BytesIO(), {}
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in _members(submission, run):
            if name not in hashes:
                hashes[name] = _add(archive, name, content)
        facts = {"format": FORMAT, "submission": submission.pk, "state": submission.state, "run": run.pk}
        facts |= {"subject": submission.subject, "engine": run.result_summary.engine}
        _add(archive, "manifest.json", _json({**facts, "sha256": hashes}))
    return packed.getvalue()


def _add(archive: zipfile.ZipFile, name: str, content: bytes | Iterator[bytes]) -> str:
    """Writes one member, and returns its SHA-256."""
    entry, digest = zipfile.ZipInfo(name, time.localtime()[:6]), hashlib.sha256()
    entry.compress_type = zipfile.ZIP_DEFLATED
    with archive.open(entry, "w") as member:
        for chunk in [content] if isinstance(content, bytes) else content:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()


def comment_data(comment: Comment) -> dict[str, Any]:
    return {
        "number": comment.number,
        "revision": comment.filing.number,
        "about": comment.about,
        "subject": comment.subject,
        "status": comment.status,
        **said(comment),
        "replies": [{"kind": reply.kind, **said(reply)} for reply in comment.thread],
    }


def history_of(submission: Submission) -> list[dict[str, Any]]:
    return [
        {"action": event.action, "revision": event.filing and event.filing.number, **said(event)}
        for event in submission.events.select_related("filing")
    ]


def _members(submission: Submission, run: CheckRun) -> Iterator[Member]:
    # The date is pinned, so that the same law is applied whenever the check is run again.
    document = {**run.revision.document, "assessed_on": run.result_summary.assessed_on}
    if hull := files.hull_among(run.revision.files):
        name = document["hull"]["file"]
        name = name if name not in {".", "..", "vessel.json"} and "\\" not in name else f"hull-{_safe(name)}"
        document["hull"] = {**document["hull"], "file": name}
        yield f"vessel/{name}", files.read(hull["sha256"])
    yield "vessel/vessel.json", _json(document)
    yield "report.json", _json(run.lazy_report)
    if (printing := reports.current(run)) and printing.done:
        yield "report.pdf", files.read(printing.sha256)
        if printing.workbook:
            yield "findings.xlsx", files.read(printing.workbook)
    yield "comments.json", _json([comment_data(comment) for comment in comments_on(submission)])
    yield "decisions.json", _json(decisions_of(run))
    yield "history.json", _json(history_of(submission))
    if letter := letter_of(submission):
        yield f"{letter.approval.paper.short}.pdf", files.read(letter.sha256)
        if letter.approval.paper.is_letter:
            yield "coi.json", _json(coi.entries_of(letter))
    yield from _booklet(run)
    filings = list(submission.filings.select_related("revision"))
    yield "revisions.json", _json([_described(filing) for filing in filings])
    for filing in filings:
        yield f"revisions/revision-{filing.number}.json", filing.revision.content.encode()
        yield from ((_original(file), files.read(file["sha256"])) for file in filing.revision.files)


def _booklet(run: CheckRun) -> Iterator[Member]:
    """The booklet's files if it was printed, and what the approval says of it if there is anything to say."""
    if printed := booklets.printed(run):
        mark = "" if isinstance(printed, IssuedBooklet) else f"-not-{run.paper.approved.lower()}"
        yield f"booklet{mark}.pdf", files.read(printed.sha256)
        if printed.workbook:
            yield f"loading-sheet{mark}.xlsx", files.read(printed.workbook)
    approval = Approval.objects.filter(run=run).first()
    if approval and (approval.booklet_id or approval.booklet_called_for):
        facts = {"with_letter": approval.booklet_id is not None, "called_for": approval.booklet_called_for or None}
        yield "booklet.json", _json(facts)


def _described(filing: Filing) -> dict[str, Any]:
    revision, run = filing.revision, filing.revision.latest_run()
    return {
        "number": filing.number,
        "submitted": filing.created_at,
        "sha256": revision.sha256,
        "verdict": run.verdict if run else None,
        "files": [{"name": file["name"], "label": file["label"], "path": _original(file)} for file in revision.files],
    }


def _original(file: files.Attachment) -> str:
    return f"originals/{file['sha256'][:12]}-{_safe(file['name'])}"


def _safe(name: str) -> str:
    return re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)[-100:]


def said(record: Comment | Reply | Note | Event) -> dict[str, Any]:
    """Who wrote a record, when, and its text."""
    return {"by": record.actor_name, "at": record.created_at, "text": record.text}


class _LazyList(list[Any]):
    """Passes a generator off as a list, which is all that the JSON encoder will write."""

    def __init__(self, entries: Iterator[Any]) -> None:
        super().__init__(islice(entries, 1))  # so that it is empty only if the generator is
        self._rest = entries

    def __iter__(self) -> Iterator[Any]:
        return chain(super().__iter__(), self._rest)


class _Encoder(DjangoJSONEncoder):
    def default(self, o: Any) -> Any:
        return _LazyList(o) if isinstance(o, GeneratorType) else super().default(o)


def _json(value: object) -> Iterator[bytes]:
    pieces = _Encoder(indent=1, ensure_ascii=False).iterencode(value)
    while chunk := list(islice(pieces, 10_000)):
        yield "".join(chunk).encode()
