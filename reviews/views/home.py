"""The submitter's list of vessels, the reviewer's queue, and what the site covers."""

from django.core.paginator import Paginator
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from reviews.forms.intake import NewVesselForm, VesselFileForm
from reviews.models import CheckRun, Role, State, Submission, Upload
from reviews.permissions import submissions_for
from reviews.services import drafts, uploads
from reviews.steps import STEPS, step_url
from reviews.views.common import Request
from reviews.workflow import require_role
from stability import coverage as law

PAGE_SIZE = 50
OPEN = (State.SUBMITTED, State.IN_REVIEW)


@require_safe
def home(request: Request) -> HttpResponse:
    submissions, decided = submissions_for(request.user), "decided" in request.GET
    if not request.user.is_reviewer:
        template, listed = "reviews/vessels.html", _with_results(submissions, "revision")
    else:
        filed = _with_results(submissions.filter(filing__isnull=False), "filing__revision")
        template = "reviews/queue.html"
        listed = (
            filed.exclude(state__in=OPEN) if decided else filed.filter(state__in=OPEN).order_by("filing__created_at")
        )
    page = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, template, {"page": page, "decided": decided})


def _with_results(submissions: QuerySet[Submission], revision: str) -> QuerySet[Submission]:
    runs = CheckRun.objects.filter(revision=OuterRef(revision)).order_by("-pk")
    columns = ("status", "verdict", "thinnest_margin", "governing")
    return submissions.annotate(**{column: Subquery(runs.values(column)[:1]) for column in columns})


@require_http_methods(["GET", "HEAD", "POST"])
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
            return redirect(step_url(drafts.start(request.user, form.document), STEPS[0].slug))
    return render(request, "reviews/new_vessel.html", {"form": form, "file_form": file_form})


@require_safe
def coverage(request: Request) -> HttpResponse:
    context = {"legend": law.LEGEND, "headings": law.HEADINGS, "sections": law.coverage()}
    return render(request, "reviews/coverage.html", context)
