"""The first page of each role, a new vessel, and what the site covers."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from reviews.desk.listing import describe, listed
from reviews.editor.steps import STEPS, step_url
from reviews.forms.intake import NewVesselForm, VesselFileForm
from reviews.models import Role, Upload
from reviews.permissions import submissions_for
from reviews.services import drafts, uploads
from reviews.views import desk
from reviews.views.common import PAGE_SIZE, Request, page
from reviews.workflow import require_role
from stability.assessment import coverage as law


@require_safe
def home(request: Request) -> HttpResponse:
    if request.user.is_reviewer:
        return desk.queue(request)
    if request.user.role == Role.ADMIN:
        return redirect("office")
    words = request.GET.get("q", "").replace("\x00", "").strip()
    shown = Paginator(listed(submissions_for(request.user), words), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"page": shown, "rows": [(row, describe(row)) for row in shown], "words": words}
    return render(request, "reviews/vessels.html", context)


@page
def new_vessel(request: Request) -> HttpResponse:
    require_role(request.user, Role.SUBMITTER)
    form, file_form = NewVesselForm(), VesselFileForm()
    if "from_file" in request.POST:
        file_form = VesselFileForm(request.POST, request.FILES)
        if file_form.is_valid():
            file = file_form.cleaned_data["file"]
            return redirect(uploads.receive(request.user, file.name, file.read(), kind=Upload.VESSEL_FILE))
    elif request.method == "POST":
        form = NewVesselForm(request.POST)
        if form.is_valid():
            submission = drafts.start(request.user, form.document, subject=form.cleaned_data["subject"])
            return redirect(step_url(submission, STEPS[0].slug))
    return render(request, "reviews/new_vessel.html", {"form": form, "file_form": file_form})


@require_safe
def coverage(request: Request) -> HttpResponse:
    context = {"legend": law.LEGEND, "headings": law.HEADINGS, "sections": law.coverage()}
    return render(request, "reviews/coverage.html", context)
