"""Brings a hull into a draft: upload it, see how it was read, and confirm it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from reviews.editor.drafting import Document
from reviews.editor.steps import BY_SLUG, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.hull import HullChoicesForm, HullFileForm
from reviews.forms.intake import mark_reading_problems
from reviews.models import Submission, Upload
from reviews.presenters import hulls
from reviews.services import editing, uploads
from reviews.storage import files
from reviews.views.common import Request, page, with_submission
from reviews.views.rereading import read_again
from reviews.views.step_pages import editable_data, step_context
from stability.core.units import Units


@page
@with_submission
def hull_file(request: Request, submission: Submission) -> HttpResponse:
    """Uploads a hull, reads the present one again, or removes it."""
    data, form = editable_data(request, submission), HullFileForm()
    present = files.hull_among(submission.draft.files)
    if "remove" in request.POST:
        editing.remove_field(request.user, submission, "hull")
        if not request.FILES:
            return redirect(step_url(submission, "hull"))
    if "again" in request.POST and present and not request.FILES:
        choices = {name: value for name, value in data["hull"].items() if name not in {"file", "sha256"}}
        # Nothing is proposed for a hull that is already in place, since the openings are measured from it.
        answers = {"choices": choices, "propose": False}
        return _read(request, submission, data, present["name"], files.read(present["sha256"]), answers)
    if request.method == "POST":
        form = HullFileForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            return _read(request, submission, data, file.name, file.read(), {"choices": {}})
    context = step_context(submission, BY_SLUG["hull"], FieldVisibility(data)) | {"form": form, "present": present}
    return render(request, "reviews/steps/hull_file.html", context)


def _read(
    request: Request, submission: Submission, data: Document, name: str, content: bytes, answers: dict[str, Any]
) -> HttpResponse:
    """Queues the hull to be read, and goes to the page that will show it."""
    answers = {**answers, "vessel": FieldVisibility(data).vessel.document()["vessel"]}
    meant_for = {"kind": Upload.HULL, "units": data["units"], "submission": submission}
    return redirect(uploads.receive(request.user, name, content, answers=answers, **meant_for))


def reading(request: Request, upload: Upload) -> HttpResponse:
    """Shows a hull as it was read, to be confirmed or read again with other choices."""
    if (submission := upload.submission) is None:
        raise Http404
    data, read = editable_data(request, submission), upload.reading
    posted = request.POST if request.POST.keys() - {"confirm", "csrfmiddlewaretoken"} else None
    form = HullChoicesForm(Units(upload.units), upload.answers["choices"], read, posted)
    if "confirm" in request.POST and not (form.is_bound and form.has_changed()):
        uploads.confirm_hull(request.user, upload)
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(step_url(submission, "hull"))
    if form.is_valid():
        return read_again(request, upload, {**upload.answers, "choices": form.choices})
    context = step_context(submission, BY_SLUG["hull"], FieldVisibility(data)) | {
        "upload": upload,
        "reading": read,
        "reading_problems": mark_reading_problems(form, read),
        "form": form,
    }
    return render(request, "reviews/steps/hull_reading.html", context)


def reading_plot(upload: Upload, view: str) -> bytes:
    return hulls.drawing_of_upload(upload.reading, Units(upload.units), view)
