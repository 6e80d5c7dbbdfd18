"""Brings a table or a vessel file into a draft: upload it, see how it was read, correct that, and confirm it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from reviews.editor.intake.items import find_item
from reviews.editor.steps import STEPS, step_of, step_url
from reviews.editor.targets import Target, find_target
from reviews.editor.visibility import FieldVisibility
from reviews.exports import downloads
from reviews.forms.fields import as_text
from reviews.forms.intake import OptionsForm, SubjectForm, TableForm, VesselFileForm, mark_reading_problems
from reviews.models import Submission, Upload
from reviews.permissions import uploads_for
from reviews.presenters.tables import excerpt, table_svg
from reviews.services import drafts, editing, uploads
from reviews.storage import files
from reviews.views import hull, intake, outlines, sheets
from reviews.views.common import Request, own_draft, page, refused, svg, with_submission
from reviews.views.rereading import is_ticked, read_again
from reviews.views.step_pages import editable_data, step_context
from reviews.workflow import Refused
from stability.core.schema import ask_of
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.drawings import media_type_of
from stability.vessel.fields import fields_along


def _page_of(submission: Submission, target: Target) -> str:
    """The address of the page that a table belongs on."""
    route = {"conditions": "condition", "damage_results": "damage-result"}.get(target.rows)
    return reverse(route, args=[submission.pk, target.name]) if route else step_url(submission, "tables")


@page
@with_submission
def table(request: Request, submission: Submission, name: str) -> HttpResponse:
    """Uploads a table or a curve, or removes the present one."""
    data, form = editable_data(request, submission), TableForm()
    target = find_target(data, name)
    if "remove" in request.POST:
        editing.remove_table(request.user, submission, name)
        if not (request.FILES or request.POST.get("text")):
            return redirect(_page_of(submission, target))
    if request.method == "POST":
        form = TableForm(request.POST, request.FILES)
        if form.is_valid():
            meant_for = {"kind": target.kind.value, "units": data["units"], "submission": submission, "target": name}
            return redirect(uploads.receive(request.user, *form.content(), **meant_for))
    context = step_context(submission, step_of(target.rows or target.field), FieldVisibility(data)) | {
        "form": form,
        "target": target,
        "back_url": _page_of(submission, target),
        "blank_template": f"templates/{target.kind}-{data['units']}.csv",
    }
    return render(request, "reviews/steps/table.html", context)


@page
@with_submission
def replace_from_file(request: Request, submission: Submission) -> HttpResponse:
    data = editable_data(request, submission)
    form = VesselFileForm(request.POST, request.FILES) if request.method == "POST" else VesselFileForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        return redirect(
            uploads.receive(request.user, file.name, file.read(), kind=Upload.VESSEL_FILE, submission=submission)
        )
    return render(
        request,
        "reviews/steps/vessel_file.html",
        {**step_context(submission, STEPS[0], FieldVisibility(data)), "form": form},
    )


@page
def upload(request: Request, pk: int) -> HttpResponse:
    """Shows how an upload of any kind was read."""
    found = get_object_or_404(uploads_for(request.user), pk=pk)
    views = {
        Upload.FILES: intake.reading,
        Upload.VESSEL_FILE: _vessel_file,
        Upload.HULL: hull.reading,
        Upload.SHEET: sheets.reading,
        Upload.OUTLINES: outlines.reading,
    }
    view = views.get(found.kind, _table)
    try:
        return view(request, found)
    except Refused as reason:
        return refused(request, reason, found.submission)


def _vessel_file(request: Request, upload: Upload) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form = SubjectForm(posted, initial={"subject": upload.reading.get("subject")})
    if form.is_valid():
        submission = uploads.confirm_vessel_file(request.user, upload, form.cleaned_data["subject"])
        if not upload.reading.get("unfinished"):
            drafts.run_checks(request.user, submission)
        return redirect(submission)
    context = {"upload": upload, "reading": upload.reading, "form": form}
    return render(request, "reviews/upload_vessel.html", context, status=400 if form.is_bound else 200)


def _table(request: Request, upload: Upload) -> HttpResponse:
    if upload.submission is None:
        raise Http404
    submission, reading = upload.submission, upload.reading
    data = editable_data(request, submission)
    target = find_target(data, upload.target)
    form = OptionsForm(reading.get("options", []), upload.answers)
    if request.method == "POST":
        answers = form.changed_answers(request.POST, upload.answers)
        if answers is not None or "confirm" not in request.POST:
            return read_again(request, upload, upload.answers if answers is None else answers)
        uploads.confirm_table(request.user, upload, request.POST.getlist("facts"))
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(_page_of(submission, target))
    context = step_context(submission, step_of(target.rows or target.field), FieldVisibility(data)) | {
        "upload": upload,
        "reading": reading,
        "target": target,
        "form": form,
        "reading_problems": mark_reading_problems(form, reading),
        "facts": _facts(request, upload, target) if target.is_curve else [],
        "excerpt": excerpt(target.kind, reading["table"], Units(upload.units)) if reading.get("table") else None,
    }
    return render(request, "reviews/steps/reading.html", context)


def _facts(request: Request, upload: Upload, target: Target) -> list[dict[str, Any]]:
    """The figures that the file prints beside a curve, each of which can also be taken into its condition."""
    asks = {name: ask_of(fields_along([target.rows, name])[-1]) for name in upload.reading.get("facts", {})}
    return [
        {
            "name": name,
            "label": ask.label,
            "shown": ask.quantity.show(upload.reading["facts"][name], Units(upload.units)),
            "present": (present := as_text(target.holder.get(name))),
            "ticked": is_ticked(request, name, default=not present),
        }
        for name, ask in asks.items()
        if ask and ask.quantity
    ]


@require_safe
def upload_plot(request: Request, pk: int) -> HttpResponseBase:
    found = get_object_or_404(uploads_for(request.user), pk=pk)
    if found.kind == Upload.FILES:
        item = find_item(found, request.GET.get("item", ""))
        if sha256 := item.reading.get("picture"):
            picture = files.read(sha256)
            return downloads.download(picture, "drawing", media_type_of(picture), inline=True)
        found = item.as_upload()
    if found.kind == Upload.HULL:
        return svg(hull.reading_plot(found, request.GET.get("view", "")))
    if found.kind not in list(TableKind):
        raise Http404
    return svg(table_svg(found.kind, found.reading.get("table"), found.units))


@require_safe
@with_submission
def draft_plot(request: Request, submission: Submission, name: str) -> HttpResponse:
    data = own_draft(request, submission).data
    target = find_target(data, name)
    return svg(table_svg(target.kind, target.table, data["units"]))


@require_safe
@with_submission
def draft_attachment(request: Request, submission: Submission, sha256: str) -> HttpResponseBase:
    return downloads.attachment(own_draft(request, submission).files, sha256)
