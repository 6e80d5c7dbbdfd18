"""One matter of a run, and the decision on it."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from reviews.desk.items import lacks_data, place_of
from reviews.forms.decisions import ReasonForm, RulingForm
from reviews.models import Submission
from reviews.models.submissions import CLAIMED
from reviews.services import rulings
from reviews.views.common import Request, page, with_submission
from reviews.workflow import Refused, SubmissionAccess, require_impartial

MOST_LISTED = 50


@page
@with_submission
def matter(request: Request, submission: Submission, key: str) -> HttpResponse:
    require_impartial(request.user, submission)
    run = rulings.run_under_review(submission)
    found, form = rulings.find(run, key), RulingForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        rulings.decide(request.user, submission, key, **form.cleaned_data)
        return redirect(submission)
    holds, claimed = SubmissionAccess(request.user, submission).may["return"], submission.state in CLAIMED
    findings = ({**run.findings[position], "position": position} for position in found.positions[:MOST_LISTED])
    context = {
        "submission": submission,
        "run": run,
        "matter": found,
        "findings": [{**finding, "place": place_of(finding)} for finding in findings],
        "bar": rulings.MISSING_DATA if lacks_data(run) else "" if holds else "Whoever has the submission decides this.",
        "form": form,
        "may_concur": claimed and found.awaits_second and found.ruling and found.ruling.actor != request.user,
        "retract_form": _retract_form() if claimed and (holds or found.kind == "failure") else None,
    }
    return render(request, "reviews/matter.html", context, status=400 if form.is_bound else 200)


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
