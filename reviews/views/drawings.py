"""The page on which a designer adds drawings to the booklet."""

from http import HTTPStatus

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from reviews.editor.steps import BY_SLUG
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download
from reviews.forms.drawings import CaptionsForm, DrawingForm
from reviews.models import Submission
from reviews.services import drawings
from reviews.storage.drawings import drawings_among, read
from reviews.views.common import Request, own_draft, page, with_submission
from reviews.views.editor import editable_data, step_context
from stability.core.errors import InputError


@page
@with_submission
def listing(request: Request, submission: Submission) -> HttpResponse:
    """One form holds the captions and the new drawing, so that no button drops what was typed in either."""
    data, posted = editable_data(request, submission), request.POST if request.method == "POST" else None
    captions = CaptionsForm(drawings_among(submission.draft.files), posted)
    is_adding = bool(request.FILES or "add" in request.POST or request.POST.get("caption"))
    form = DrawingForm(posted if is_adding else None, request.FILES or None, use_required_attribute=False)
    if captions.is_valid():
        order = {name: request.POST.get(name, "") for name in ("move_up", "remove")}
        drawings.rearrange(request.user, submission, captions.changes(), **order)
        if not is_adding or _added(request, submission, form):
            messages.success(request, "The drawings are saved.")
            return redirect(request.path)
        captions = CaptionsForm(drawings_among(submission.draft.files))
    context = step_context(submission, BY_SLUG["booklet"], FieldVisibility(data)) | {"form": form, "captions": captions}
    status = HTTPStatus.OK if posted is None else HTTPStatus.BAD_REQUEST
    return render(request, "reviews/steps/drawings.html", context, status=status)


def _added(request: Request, submission: Submission, form: DrawingForm) -> bool:
    """Adds the form's drawing, or else marks on the form why it cannot be."""
    if form.is_valid():
        file, caption, number = (form.cleaned_data[name] for name in ("file", "caption", "page"))
        try:
            drawings.add(request.user, submission, file.name, file.read(), caption, number)
        except InputError as error:
            form.add_error("file", f"“{error.source}” {error.problems[0].cause}.")
    return form.is_valid()


@require_safe
@with_submission
def picture(request: Request, submission: Submission, sha256: str) -> HttpResponseBase:
    for file in drawings_among(own_draft(request, submission).files):
        if file["sha256"] == sha256:
            drawing = read(file)
            return download(drawing.content, file["name"], drawing.media_type, inline=True)
    raise Http404
