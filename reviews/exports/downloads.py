"""The files that pages and the API hand out. The caller has checked who may have them."""

import io
import json
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import FileResponse, Http404
from django.utils.text import slugify

from reviews.editor import unfinished
from reviews.editor.drafting import build
from reviews.exports.archive import archive_of
from reviews.models import BookletPrinting, CheckRun, Draft, IssuedBooklet, Letter, Submission
from reviews.services import booklets, reports
from reviews.services.letters import letter_of
from reviews.storage import files
from reviews.workflow import Refused

WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(
    content: bytes, name: str, content_type: str = "application/octet-stream", *, inline: bool = False
) -> FileResponse:
    """A response that holds a file. `inline` is for what the site has drawn itself, and never for an upload."""
    response = FileResponse(io.BytesIO(content), as_attachment=not inline, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    if inline:
        # A browser's PDF viewer is an embedded object, which the site's own policy forbids.
        response["Content-Security-Policy"] = "default-src 'self'; script-src 'none'; style-src 'unsafe-inline'"
    return response


def file_name(vessel: str, ending: str) -> str:
    return f"{slugify(vessel)[:60] or 'vessel'}-{ending}"


def attachment(attachments: Sequence[files.Attachment], sha256: str) -> FileResponse:
    for file in attachments:
        if file["sha256"] == sha256:
            return download(files.read(sha256), file["name"])
    raise Http404


def vessel_file(document: dict[str, Any], attachments: Sequence[files.Attachment]) -> FileResponse:
    """The vessel file. With a hull, the two come as a zip that can be uploaded again."""
    return _packed(document, _hull_of(document, attachments))


def _hull_of(document: dict[str, Any], attachments: Sequence[files.Attachment]) -> dict[str, str]:
    hull = files.hull_among(attachments)
    return {document["hull"]["file"]: hull["sha256"]} if hull else {}


def draft_file(draft: Draft) -> FileResponse:
    """A draft's vessel file, with all its files. While an entry has an error, it is the draft as it was typed."""
    built = build(draft.data)
    if built.problems:
        return _packed(*unfinished.as_file(draft.data, draft.files))
    # A plain vessel file loses nothing if the draft has only its hull, and the file that it was imported from.
    if all(file["target"] == files.HULL_TARGET or file["label"] == files.AS_UPLOADED for file in draft.files):
        return vessel_file(built.document, draft.files)
    typed, members = unfinished.as_file(draft.data, draft.files, _hull_of(built.document, draft.files))
    return _packed(built.document, members, typed)


def _packed(document: dict[str, Any], members: Mapping[str, str], typed: dict[str, Any] | None = None) -> FileResponse:
    """A vessel file, zipped if it has `members`, which are stored files' digests by their paths.

    `typed` is the draft as it was typed, to go into the zip beside it.
    """
    content, name = json.dumps(document, indent=1, ensure_ascii=False).encode(), document["vessel"].get("name", "")
    if not members:
        return download(content, file_name(name, "vessel.json"), "application/json")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("vessel.json", content)
        if typed:
            archive.writestr(unfinished.AS_TYPED, json.dumps(typed, ensure_ascii=False))
        for path, sha256 in members.items():
            archive.writestr(path, files.read(sha256))
    return download(packed.getvalue(), file_name(name, "vessel.zip"), "application/zip")


def issued(submission: Submission) -> Letter:
    """The submission's letter, or a 404."""
    if (found := letter_of(submission)) is None:
        raise Http404("No letter has been issued.")
    return found


def letter(submission: Submission) -> FileResponse:
    found = issued(submission)
    name = file_name(submission.vessel.name, f"stability-{found.approval.paper.short}-{found.approval}.pdf")
    return download(files.read(found.sha256), name, "application/pdf")


def calculations(run: CheckRun) -> FileResponse:
    if (printing := reports.current(run)) is None or not printing.done:
        raise Http404("The report has not been printed yet. If you have asked for it, try again in a moment.")
    name = file_name(run.result_summary.vessel, f"{run.revision.submission.terms.file}-run-{run.pk}.pdf")
    return download(files.read(printing.sha256), name, "application/pdf")


def findings(run: CheckRun) -> FileResponse:
    if (printing := reports.current(run)) is None or not printing.workbook:
        raise Http404("There is no workbook of findings. It is made when a calculation report is printed.")
    name = file_name(run.result_summary.vessel, f"findings-run-{run.pk}.xlsx")
    return download(files.read(printing.workbook), name, WORKBOOK)


def booklet(run: CheckRun) -> FileResponse:
    printed, mark = _printed_booklet(run)
    name = file_name(run.result_summary.vessel, f"stability-booklet-{mark}.pdf")
    return download(files.read(printed.sha256), name, "application/pdf")


def loading_sheet(run: CheckRun) -> FileResponse:
    printed, mark = _printed_booklet(run)
    if not printed.workbook:
        raise Refused(f"This booklet has no loading sheet. {booklets.why_no_sheet(run)}")
    name = file_name(run.result_summary.vessel, f"loading-sheet-{mark}.xlsx")
    return download(files.read(printed.workbook), name, WORKBOOK)


def _printed_booklet(run: CheckRun) -> tuple[IssuedBooklet | BookletPrinting, str]:
    """The copy to hand out, and what its files' names end in."""
    if (printed := booklets.printed(run)) is None:
        raise Http404("The booklet has not been printed yet. If you have asked for it, try again in a moment.")
    if isinstance(printed, IssuedBooklet):
        return printed, str(printed.letter.approval)
    return printed, f"run-{run.pk}-not-{run.paper.approved.lower()}"


def record(submission: Submission) -> FileResponse:
    name = file_name(submission.vessel.name, f"record-{submission.pk}.zip")
    return download(archive_of(submission), name, "application/zip")
