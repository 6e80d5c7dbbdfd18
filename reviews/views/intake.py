"""Brings several files of any kind into a draft: upload them, see what was read from where, and confirm it all."""

from http import HTTPStatus

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from reviews.editor.drafting import build
from reviews.editor.steps import STEPS, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.intake import FilesForm
from reviews.forms.what_was_read import WhatWasReadForm, dimensions_in
from reviews.models import Role, Submission, Upload
from reviews.presenters.what_was_read import card_of
from reviews.services import intake
from reviews.views.common import Request, page, with_submission
from reviews.views.step_pages import editable_data, step_context
from reviews.workflow import Refused, require_role
from stability.assessment.intake import Answers
from stability.readers.tables.log import listed


@page
@with_submission
def add_files(request: Request, submission: Submission) -> HttpResponse:
    data = editable_data(request, submission)
    form = FilesForm(request.POST, request.FILES) if request.method == "POST" else FilesForm()
    if form.is_valid():
        answers = Answers(units=data["units"], dimensions=dimensions_in(build(data).document))
        return redirect(intake.receive(request.user, form.cleaned_data["files"], answers, submission=submission))
    context = step_context(submission, STEPS[0], FieldVisibility(data)) | {"form": form}
    return render(request, "reviews/steps/files.html", context)


def reading(request: Request, upload: Upload) -> HttpResponse:
    """Shows what was read, to be confirmed, or read again with other choices."""
    require_role(request.user, Role.SUBMITTER)
    draft = editable_data(request, upload.submission) if upload.submission else None
    if "items" not in upload.reading:
        if request.method == "POST":
            raise Refused("These files have not been read.")
        return render(request, "reviews/what_was_read.html", {"upload": upload})
    form = WhatWasReadForm(upload, draft, *((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_bound and not any(each.has_mistyped_choices for each in form.items):
        is_valid = form.is_valid()
        if form.must_be_read_again or "again" in request.POST:
            if "files" not in form.errors:
                return _read_again(request, upload, form)
        elif is_valid:
            return _confirm(request, upload, form)
    context = {"upload": upload, "form": form, "cards": [card_of(form, each) for each in form.items]}
    return render(
        request,
        "reviews/what_was_read.html",
        context,
        status=HTTPStatus.BAD_REQUEST if form.is_bound else HTTPStatus.OK,
    )


def _read_again(request: Request, upload: Upload, form: WhatWasReadForm) -> HttpResponse:
    if "again" not in request.POST:
        messages.info(request, "You changed what is read, so it is read again. Check it, and then use it.")
    same = {"submission": upload.submission, "earlier": upload.reading["files"], "entries": form.entries()}
    return redirect(intake.receive(request.user, form.cleaned_data["files"], form.answers(), **same))


def _confirm(request: Request, upload: Upload, form: WhatWasReadForm) -> HttpResponse:
    submission = intake.confirm(request.user, upload, form.confirmed)
    if form.confirmed.used or form.confirmed.documents:
        messages.success(request, "What you confirmed is in the draft.")
    if unread := [each.source for each in form.confirmed.unread]:
        messages.warning(request, f"Not read, and so not in the draft: {listed(unread)}.")
    return redirect(step_url(submission, "needed"))
