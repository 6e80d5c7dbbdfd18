"""Brings a long list into a draft by spreadsheet: download its template, upload it, and confirm it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from reviews.editor import sheets
from reviews.editor.drafting import DAMAGE_RESULTS, IMPORTS, Document, value_at
from reviews.editor.steps import step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download, file_name
from reviews.forms.fields import as_text
from reviews.forms.intake import OptionsForm, SheetForm, mark_reading_problems
from reviews.models import Submission, Upload
from reviews.services import editing, uploads
from reviews.views.common import Request, page, with_submission
from reviews.views.flooding import required_results
from reviews.views.rereading import is_ticked, read_again
from reviews.views.step_pages import editable_data, step_context
from stability.core.units import LENGTH, WEIGHT, Units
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
        if not (request.FILES or request.POST.get("text")):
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
    form = OptionsForm(upload.reading.get("options", []), upload.answers)
    if request.method == "POST":
        answers = form.changed_answers(request.POST, upload.answers)
        if answers is not None or "again" in request.POST:
            return read_again(request, upload, upload.answers if answers is None else answers)
        uploads.confirm_sheet(request.user, upload, with_lightship="lightship" in request.POST.getlist("facts"))
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(step_url(submission, step_of(upload.target).slug))
    context = {
        "upload": upload,
        "form": form,
        "reading_problems": mark_reading_problems(form, upload.reading),
        "reading": upload.reading,
        "label": label_of(upload.target),
        "excerpt": sheets.excerpt(upload.target, rows, Units(upload.units)) if rows else None,
        "present": len(value_at(data, upload.target) or []),
        "facts": _lightship(request, upload, data),
    }
    return render(
        request,
        "reviews/steps/sheet_reading.html",
        step_context(submission, step_of(upload.target), FieldVisibility(data)) | context,
    )


def _lightship(request: Request, upload: Upload, data: Document) -> list[dict[str, Any]]:
    """The lightship that a sheet of weights lists, which can be taken as the vessel's."""
    if not (figures := upload.reading.get("lightship")):
        return []
    units, present = Units(upload.units), as_text(value_at(data, "lightship.weight"))
    centers = (f"{name.upper()} {LENGTH.show(value, units)}" for name, value in figures.items() if name != "weight")
    shown = ", ".join([WEIGHT.show(figures["weight"], units), *centers])
    ticked = is_ticked(request, "lightship", default=not present)
    return [{"name": "lightship", "label": "lightship", "shown": shown, "present": present, "ticked": ticked}]
