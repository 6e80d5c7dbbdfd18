"""The page that asks for whatever the rules still lack."""

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect

from reviews.editor.drafting import Document
from reviews.editor.steps import NEEDED
from reviews.editor.visibility import FieldVisibility
from reviews.forms.needed import NeededForm
from reviews.models import Submission
from reviews.presenters.progress import Progress
from reviews.services import drafts
from reviews.views.common import Request
from reviews.views.editor import Editor


def still_needed(request: Request, submission: Submission) -> HttpResponse:
    """Continuing from this page leads back to it until nothing is needed, and then runs the checks."""

    def form_for(data: Document) -> NeededForm:
        return NeededForm(Progress(submission, FieldVisibility(data)), request.POST)

    response = Editor(request, submission, NEEDED, "reviews/steps/needed.html", form_for, lambda _: {}).respond()
    if request.POST.get("go") != "onward" or not isinstance(response, HttpResponseRedirect):
        return response
    progress = Progress(submission, FieldVisibility(submission.draft.data))
    if progress.needs or progress.problems:
        return redirect(request.path)
    drafts.run_checks(request.user, submission)
    return redirect(submission)
