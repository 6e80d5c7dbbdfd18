"""Brings a long list into a draft by spreadsheet: download its template, upload it, and confirm it."""

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from reviews.editor import sheets
from reviews.editor.drafting import DAMAGE_RESULTS, IMPORTS, value_at
from reviews.editor.steps import step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download, file_name
from reviews.forms.intake import OptionsForm, SheetForm, mark_reading_problems
from reviews.models import Submission, Upload
from reviews.services import editing, uploads
from reviews.views.common import Request, page, with_submission
from reviews.views.editor import editable_data, step_context
from reviews.views.flooding import required_results
from stability.core.units import Units
from stability.vessel.fields import label_of
from stability.vessel.sheets import as_sheet


@page
@with_submission
def sheet(request: Request, submission: Submission, rows: str) -> HttpResponseBase:
    """Gives the template of the list `rows`, takes it back filled in, or empties the list."""
    data, form = editable_data(request, submission), SheetForm()
    if rows not in IMPORTS:
        raise Http404
    visibility = FieldVisibility(data)
    if "template" in request.GET:
        content = _template(visibility, rows)
        return download(content, file_name(submission.vessel.name, f"{rows}.csv"), "text/csv")
    if "remove" in request.POST:
        editing.remove_field(request.user, submission, rows)
        return redirect(step_url(submission, step_of(rows).slug))
    if request.method == "POST":
        form = SheetForm(request.POST, request.FILES)
        if form.is_valid():
            meant_for = {"kind": Upload.SHEET, "units": data["units"], "submission": submission, "target": rows}
            return redirect(uploads.receive(request.user, *form.content(), **meant_for))
    context = {
        "form": form,
        "label": label_of(rows),
        "count": len(value_at(data, rows) or []),
        "guide": list(sheets.column_guide(rows, Units(data["units"]))),
    }
    return render(request, "reviews/steps/sheet.html", step_context(submission, step_of(rows), visibility) | context)


def _template(visibility: FieldVisibility, name: str) -> bytes:
    """A list as CSV: the rows that the draft has, and an empty one for each damage case that it lacks."""
    required = required_results(visibility) if name == DAMAGE_RESULTS else []
    rows = value_at(visibility.built.document, name) or []
    if required:
        rows = list({sheets.key_of(name, row): row for row in [*required, *rows]}.values())
    return as_sheet(name, rows, Units(visibility.draft["units"]))


def reading(request: Request, upload: Upload) -> HttpResponse:
    """Shows a sheet as it was read, to be confirmed, or the questions that must be answered first."""
    if (submission := upload.submission) is None:
        raise Http404
    data, rows = editable_data(request, submission), upload.reading.get("entries", [])
    options = upload.reading.get("options", [])
    if any(option["key"] in request.POST for option in options):
        answers = OptionsForm(options, request.POST).answers()
        if upload.answers.get("sheet") not in {None, answers.get("sheet")}:
            # What was answered about one tab says nothing about another.
            answers = {key: answer for key, answer in answers.items() if key == "sheet"}
        return redirect(uploads.read_again(request.user, upload, answers))
    if request.method == "POST":
        uploads.confirm_sheet(request.user, upload)
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(step_url(submission, step_of(upload.target).slug))
    form = OptionsForm(options, upload.answers)
    context = {
        "upload": upload,
        "form": form,
        "reading_problems": mark_reading_problems(form, upload.reading),
        "reading": upload.reading,
        "label": label_of(upload.target),
        "excerpt": sheets.excerpt(upload.target, rows, Units(upload.units)) if rows else None,
        "present": len(value_at(data, upload.target) or []),
    }
    return render(
        request,
        "reviews/steps/sheet_reading.html",
        step_context(submission, step_of(upload.target), FieldVisibility(data)) | context,
    )
