"""A long list of a draft by spreadsheet: its template, sending it, and confirming how it was read."""

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from reviews.editor import sheets
from reviews.editor.drafting import IMPORTS
from reviews.editor.steps import step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download, file_name
from reviews.forms.intake import SheetForm
from reviews.models import Submission, Upload
from reviews.services import drafts, uploads
from reviews.views.common import Request, page, with_submission
from reviews.views.editor import editable, frame
from reviews.views.flooding import RESULTS, required_results
from stability.core.units import Units
from stability.vessel.fields import label_of


@page
@with_submission
def sheet(request: Request, submission: Submission, rows: str) -> HttpResponseBase:
    data, form = editable(request, submission), SheetForm()
    if rows not in IMPORTS:
        raise Http404
    asking = FieldVisibility(data)
    if "template" in request.GET:
        listed = [*(required_results(asking) if rows == RESULTS else ()), *asking.built.document.get(rows, [])]
        content = sheets.as_sheet(
            rows, list({sheets.key_of(rows, r): r for r in listed}.values()), Units(data["units"])
        )
        return download(content, file_name(submission.vessel.name, f"{rows}.csv"), "text/csv")
    if "remove" in request.POST:
        with drafts.editing(request.user, submission) as draft:
            draft.data.pop(rows, None)
        return redirect(step_url(submission, step_of(rows).slug))
    if request.method == "POST":
        form = SheetForm(request.POST, request.FILES)
        if form.is_valid():
            meant_for = {"kind": Upload.SHEET, "units": data["units"], "submission": submission, "target": rows}
            return redirect(uploads.receive(request.user, *form.content(), **meant_for))
    context = {"form": form, "label": label_of(rows), "count": len(data.get(rows, []))}
    return render(request, "reviews/steps/sheet.html", frame(submission, step_of(rows), asking) | context)


def reading(request: Request, upload: Upload) -> HttpResponse:
    if (submission := upload.submission) is None:
        raise Http404
    data, rows = editable(request, submission), upload.reading.get("entries", [])
    if request.method == "POST":
        uploads.confirm_sheet(request.user, upload)
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(step_url(submission, step_of(upload.target).slug))
    context = {
        "upload": upload,
        "reading": upload.reading,
        "label": label_of(upload.target),
        "excerpt": sheets.excerpt(upload.target, rows, Units(upload.units)) if rows else None,
        "present": len(data.get(upload.target, [])),
    }
    return render(
        request,
        "reviews/steps/sheet_reading.html",
        frame(submission, step_of(upload.target), FieldVisibility(data)) | context,
    )
