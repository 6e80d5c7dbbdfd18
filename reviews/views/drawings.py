"""The pages on which a designer adds drawings, and scales one to lie under the profile."""

from collections.abc import Sequence
from http import HTTPStatus

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from reviews.editor.steps import BY_SLUG, Step, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download
from reviews.forms.drawings import CaptionsForm, DrawingForm
from reviews.forms.scaling import ScalingForm
from reviews.models import Submission
from reviews.permissions import revisions_for
from reviews.services import drawings
from reviews.storage.drawings import drawings_among, read, scaled_among
from reviews.storage.files import Attachment
from reviews.views.common import Request, own_draft, page, with_submission
from reviews.views.step_pages import editable_data, step_context
from stability.core.errors import InputError

KEPT_SECONDS = 3600


@page
@with_submission
def listing(request: Request, submission: Submission) -> HttpResponse:
    """One form holds the captions and the new drawing, so that no button drops what was typed in either."""
    data, posted = editable_data(request, submission), request.POST if request.method == "POST" else None
    step = _step_left(request, "booklet")
    captions = CaptionsForm(drawings_among(submission.draft.files), posted)
    is_adding = bool(request.FILES or "add" in request.POST or request.POST.get("caption"))
    form = DrawingForm(posted if is_adding else None, request.FILES or None, use_required_attribute=False)
    if captions.is_valid():
        order = {name: request.POST.get(name, "") for name in ("move_up", "remove")}
        drawings.rearrange(request.user, submission, captions.changes(), **order)
        added = _add(request, submission, form) if is_adding else None
        if added and step.slug != "booklet":
            return redirect(f"{reverse('scale-drawing', args=[submission.pk, added])}?step={step.slug}")
        if added or not is_adding:
            messages.success(request, "The drawings are saved.")
            return redirect(request.get_full_path())
        captions = CaptionsForm(drawings_among(submission.draft.files))
    context = step_context(submission, step, FieldVisibility(data)) | {"form": form, "captions": captions}
    status = HTTPStatus.OK if posted is None else HTTPStatus.BAD_REQUEST
    return render(request, "reviews/steps/drawings.html", context, status=status)


def _step_left(request: Request, default: str) -> Step:
    """The step that the designer came from, and goes back to."""
    return BY_SLUG.get(request.GET.get("step", ""), BY_SLUG[default])


def _add(request: Request, submission: Submission, form: DrawingForm) -> str | None:
    """Adds the form's drawing and gives its SHA-256, or else marks on the form why it cannot be."""
    if form.is_valid():
        file, caption, number = (form.cleaned_data[name] for name in ("file", "caption", "page"))
        try:
            return drawings.add(request.user, submission, file.name, file.read(), caption, number)
        except InputError as error:
            form.add_error("file", f"“{error.source}” {error.problems[0].cause}.")
    return None


@page
@with_submission
def scale(request: Request, submission: Submission, sha256: str) -> HttpResponse:
    """Takes the two points by which a drawing is laid under the profile."""
    data, step = editable_data(request, submission), _step_left(request, "hull")
    file = _find(submission.draft.files, sha256)
    form = ScalingForm(file, data, request.POST if request.method == "POST" else None)
    if "lift" in request.POST or form.is_valid():
        drawings.scale(request.user, submission, sha256, None if "lift" in request.POST else form.scaling)
        return redirect(step_url(submission, step.slug))
    context = step_context(submission, step, FieldVisibility(data))
    context |= {"form": form, "drawing": file, "scaled": scaled_among(submission.draft.files)}
    status = HTTPStatus.BAD_REQUEST if form.is_bound else HTTPStatus.OK
    return render(request, "reviews/sketch/scale.html", context, status=status)


@require_safe
@with_submission
def picture(request: Request, submission: Submission, sha256: str) -> HttpResponseBase:
    return _picture(_find(own_draft(request, submission).files, sha256))


@require_safe
def revision_picture(request: Request, pk: int, sha256: str) -> HttpResponseBase:
    return _picture(_find(get_object_or_404(revisions_for(request.user), pk=pk).files, sha256))


def _find(attachments: Sequence[Attachment], sha256: str) -> Attachment:
    for file in drawings_among(attachments):
        if file["sha256"] == sha256:
            return file
    raise Http404


def _picture(file: Attachment) -> HttpResponseBase:
    drawing = read(file)
    response = download(drawing.content, file["name"], drawing.media_type, inline=True)
    # The profile is redrawn over it after each save, and would blink each time that it was fetched again.
    response["Cache-Control"] = f"private, max-age={KEPT_SECONDS}"
    return response
