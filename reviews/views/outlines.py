"""Brings outlines from a DXF into a draft: upload it, choose and place them, see them on the vessel, and confirm."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from reviews.editor.steps import BY_SLUG, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.outlines import DxfForm, OutlinesForm
from reviews.models import Submission, Upload
from reviews.presenters.outlines import as_drawn, in_place
from reviews.services import outlines, shapes
from reviews.views.common import Request, page, with_submission
from reviews.views.step_pages import editable_data, step_context
from stability.readers.outlines import Drawing


@page
@with_submission
def dxf_file(request: Request, submission: Submission) -> HttpResponse:
    data = editable_data(request, submission)
    form = DxfForm(request.POST, request.FILES) if request.method == "POST" else DxfForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        return redirect(outlines.receive(request.user, submission, file.name, file.read()))
    context = step_context(submission, BY_SLUG["hull"], FieldVisibility(data)) | {"form": form}
    return render(request, "reviews/steps/outlines_file.html", context)


def reading(request: Request, upload: Upload) -> HttpResponse:
    """Shows a drawing's outlines. They can be confirmed only as they were last shown on the vessel."""
    if (submission := upload.submission) is None:
        raise Http404
    data = editable_data(request, submission)
    visibility = FieldVisibility(data)
    context: dict[str, Any] = {"upload": upload, "reading": upload.reading}
    if "outlines" in upload.reading:
        drawing, vessel = Drawing.model_validate(upload.reading), visibility.vessel
        has_outlines = bool(data.get("profile") or data.get("sail_profile"))
        form = OutlinesForm(drawing, vessel, has_outlines, request.POST if request.method == "POST" else None)
        if form.is_valid():
            if request.POST.get("confirm") == form.digest:
                outlines.confirm(request.user, upload, form.chosen, form.placement, keep=form.keep)
                messages.success(request, f"The outlines from {upload.name} are now in the draft.")
                return redirect(step_url(submission, "hull"))
            shape = shapes.of_draft(submission, vessel).shape
            context["placed"] = in_place(form.placed, form.placed_lines, vessel, shape)
            context["was_changed"] = "confirm" in request.POST
        ticked = {name: request.POST.getlist(name) for name in form.profiles}
        context |= {"form": form, "drawn": as_drawn(drawing, ticked)}
    context |= step_context(submission, BY_SLUG["hull"], visibility)
    return render(request, "reviews/steps/outlines.html", context)
