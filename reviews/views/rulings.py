"""One review item of a run, and the decision on it."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from reviews.desk.items import lacks_data, positions_of
from reviews.forms.decisions import ReasonForm, RulingForm
from reviews.models import CheckRun, Submission
from reviews.models.submissions import CLAIMED
from reviews.services import rulings
from reviews.views.common import PAGE_SIZE, Request, page, with_submission
from reviews.workflow import Refused, SubmissionAccess, require_impartial


@page
@with_submission
def matter(request: Request, submission: Submission, key: str) -> HttpResponse:
    """A review item's page, where its decision is recorded, confirmed or taken back."""
    require_impartial(request.user, submission)
    run = rulings.run_under_review(submission)
    item, form = rulings.find(run, key), RulingForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        rulings.decide(request.user, submission, key, **form.cleaned_data)
        return redirect(submission)
    is_assigned = SubmissionAccess(request.user, submission).may["return"]
    claimed = submission.state in CLAIMED
    positions = Paginator(positions_of(run, item), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "submission": submission,
        "run": run,
        "item": item,
        "findings": run.findings_at(positions),
        "page": positions,
        "refusal": _why_it_cannot_be_decided(run, is_assigned=is_assigned),
        "form": form,
        "may_concur": claimed and item.awaits_second and item.ruling and item.ruling.actor != request.user,
        "retract_form": _retract_form() if claimed and (is_assigned or item.kind == "failure") else None,
    }
    return render(request, "reviews/review_item.html", context, status=400 if form.is_bound else 200)


def _why_it_cannot_be_decided(run: CheckRun, *, is_assigned: bool) -> str:
    if lacks_data(run):
        return rulings.MISSING_DATA
    return "" if is_assigned else "Only the assigned reviewer can decide this."


def _retract_form(data: object = None) -> ReasonForm:
    return ReasonForm("retract", "Why it should not stand", data)


@require_POST
@with_submission
def concur(request: Request, submission: Submission, ruling: int) -> HttpResponse:
    rulings.concur(request.user, submission, ruling)
    return redirect(submission)


@require_POST
@with_submission
def retract(request: Request, submission: Submission, ruling: int) -> HttpResponse:
    require_impartial(request.user, submission)
    form = _retract_form(request.POST)
    if not form.is_valid():
        raise Refused(f"Say why the decision is taken back. {form.errors['reason'][0]}")
    rulings.retract(request.user, submission, ruling, form.cleaned_data["reason"])
    return redirect(submission)
