"""A vessel's page: its particulars, lightship history, submissions, letters, and who works on it."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from reviews.desk.lightship import differences_between, latest_test
from reviews.editor.steps import STEPS, step_url
from reviews.forms.intake import SubjectForm
from reviews.forms.people import ShareForm, SisterForm
from reviews.models import Acceptance, Filing, Organization, Revision, Role, State, Subject, Vessel
from reviews.permissions import owns, revisions_for, submissions_for, vessels_for, works_on
from reviews.presenters.entries import entries_of
from reviews.presenters.lightship import lightship_of
from reviews.services import vessels
from reviews.services.letters import letters
from reviews.views.common import Request
from reviews.workflow import Refused, require_role
from stability.vessel.lightship import SOURCES


def _vessel(request: Request, pk: int) -> Vessel:
    return get_object_or_404(vessels_for(request.user), pk=pk)


@require_safe
def detail(request: Request, pk: int) -> HttpResponse:
    return _page(request, _vessel(request, pk))


def _page(request: Request, vessel: Vessel, **bound_forms: Any) -> HttpResponse:
    user = request.user
    filings = list(
        Filing.objects.filter(submission__vessel=vessel).select_related("revision", "submission").order_by("-pk")
    )
    revision = filings[0].revision if filings else revisions_for(user).filter(submission__vessel=vessel).last()
    context: dict[str, Any] = {
        "vessel": vessel,
        "revision": revision,
        "particulars": [each for each in entries_of(revision.document) if each.key[0] == "vessel"] if revision else [],
        "lightships": [_lightship(filing) for filing in filings if _has_lightship(filing)],
        "submissions": submissions_for(user).filter(vessel=vessel),
        "letters": letters().filter(approval__submission__vessel=vessel),
        "own": works_on(user, vessel),
        "shares": vessel.shares.filter(ended_at=None).select_related("organization"),
        "share_form": ShareForm() if user.is_submitter and owns(user, vessel) else None,
        "sister_form": SisterForm() if user.is_submitter and works_on(user, vessel) and revision else None,
    }
    if context["sister_form"] and (original := vessels.latest_revision(vessel)):
        context |= {"original": original, "test_to_offer": _test_to_offer(vessel, original)}
    return render(request, "reviews/vessel.html", context | bound_forms, status=400 if bound_forms else 200)


def _test_to_offer(vessel: Vessel, original: Revision) -> Acceptance | None:
    """The vessel's accepted test, unless the revision that new calculations would copy has its lightship already."""
    accepted, run = latest_test(vessel.pk), original.latest_run()
    if accepted and run and run.done and not differences_between(accepted.run, run):
        return None
    return accepted


def _has_lightship(filing: Filing) -> bool:
    return "lightship" in filing.revision.document and filing.submission.subject != Subject.PROCEDURE


def _lightship(filing: Filing) -> dict[str, Any]:
    document = filing.revision.document
    lightship = lightship_of(filing.revision, filing.revision.latest_run())
    return {
        **lightship,
        "kg": lightship.get("vcg", lightship.get("kg")),
        "source": SOURCES.get(lightship.get("source", "")),
        "filing": filing,
        "accepted": filing.submission.state == State.ACCEPTED and filing.submission.filing_id == filing.pk,
        "units": document["units"],
    }


@require_POST
def share(request: Request, pk: int) -> HttpResponse:
    vessel, form = _vessel(request, pk), ShareForm(request.POST)
    vessels.require_owner(request.user, vessel)
    if form.is_valid():
        try:
            vessels.share(request.user, vessel, form.cleaned_data["person"])
        except Refused as reason:
            form.add_error("person", str(reason))
        else:
            return redirect(vessel)
    return _page(request, vessel, share_form=form)


@require_POST
def unshare(request: Request, pk: int, firm: int) -> HttpResponse:
    vessel = _vessel(request, pk)
    vessels.unshare(request.user, vessel, get_object_or_404(Organization, pk=firm))
    return redirect(vessel)


@require_POST
def alter(request: Request, pk: int) -> HttpResponse:
    vessel, form = _vessel(request, pk), SubjectForm(request.POST)
    if not form.is_valid():
        raise Refused("A submission is of calculations, a test procedure or a test report.")
    with transaction.atomic():
        submission = vessels.alter(request.user, vessel, form.cleaned_data["subject"])
        if "accepted_lightship" in request.POST and submission.subject == Subject.CALCULATIONS:
            messages.success(request, vessels.take_accepted_lightship(request.user, submission))
    return redirect(step_url(submission, STEPS[0].slug))


@require_POST
def sister(request: Request, pk: int) -> HttpResponse:
    vessel, form = _vessel(request, pk), SisterForm(request.POST)
    require_role(request.user, Role.SUBMITTER)
    if not form.is_valid():
        return _page(request, vessel, sister_form=form)
    return redirect(step_url(vessels.add_sister(request.user, vessel, form.cleaned_data["name"]), STEPS[0].slug))
