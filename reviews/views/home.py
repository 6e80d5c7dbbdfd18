"""The first page of each role, a new vessel, and what the site covers."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from reviews.editor.steps import STEPS, step_url
from reviews.forms.intake import UNITS, FilesForm, NewVesselForm
from reviews.models import Role
from reviews.permissions import submissions_for
from reviews.presenters.vessel_list import describe, matching
from reviews.services import drafts, intake
from reviews.views import desk
from reviews.views.common import PAGE_SIZE, Request, page
from reviews.workflow import require_role
from stability.assessment import coverage as law
from stability.assessment.intake import Answers


@require_safe
def home(request: Request) -> HttpResponse:
    if request.user.is_reviewer:
        return desk.queue(request)
    if request.user.role == Role.ADMIN:
        return redirect("office")
    words = request.GET.get("q", "").replace("\x00", "").strip()
    shown = Paginator(matching(submissions_for(request.user), words), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"page": shown, "rows": [(row, describe(row)) for row in shown], "words": words}
    return render(request, "reviews/vessels.html", context)


@page
def new_vessel(request: Request) -> HttpResponse:
    require_role(request.user, Role.SUBMITTER)
    form, files_form = NewVesselForm(), FilesForm()
    if request.FILES or "read" in request.POST:
        # What was typed beside the files goes with them, whichever button was pressed.
        files_form = FilesForm(request.POST, request.FILES)
        entries = NewVesselForm(request.POST).entries()
        if files_form.is_valid():
            answers = Answers(units=entries["units"] if entries.get("units") in UNITS else None)
            return redirect(intake.receive(request.user, files_form.cleaned_data["files"], answers, entries=entries))
        form.initial.update({name: request.POST[name] for name in form.fields if name in request.POST})
    elif request.method == "POST":
        form = NewVesselForm(request.POST)
        if form.is_valid():
            submission = drafts.start(request.user, form.document, subject=form.cleaned_data["subject"])
            return redirect(step_url(submission, STEPS[0].slug))
    return render(request, "reviews/new_vessel.html", {"form": form, "files_form": files_form})


@require_safe
def coverage(request: Request) -> HttpResponse:
    context = {"legend": law.LEGEND, "headings": law.HEADINGS, "sections": law.coverage()}
    return render(request, "reviews/coverage.html", context)
