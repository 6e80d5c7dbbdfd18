"""A submission's own page, and the steps of the review that are taken from it."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from reviews.desk.items import decisions_of
from reviews.desk.lightship import accepted_test_of
from reviews.desk.overview import ReviewOverview
from reviews.editor.drafting import build
from reviews.editor.links import choice_links, problem_links
from reviews.editor.steps import STEPS, step_url
from reviews.exports import downloads
from reviews.forms.decisions import ApprovalForm, AssignForm, DecisionsForm, ReasonForm, ReturnForm
from reviews.letters import limits
from reviews.models import Acceptance, Approval, CheckRun, Event, State, Submission
from reviews.models.subjects import TERMS
from reviews.permissions import revision_shown, submissions_for
from reviews.presenters.assumptions import AssumptionList
from reviews.presenters.damage import damage_of
from reviews.presenters.results import Outline
from reviews.services import acceptance, accounts, approval, checks, letters, reports, review, vessels
from reviews.views.common import Request, heading, posted_number, with_submission
from reviews.workflow import Action, Refused, SubmissionAccess, require, require_impartial
from stability.results.findings import Outcome

REASONS = {
    "hold": "What it waits for",
    "disapprove": "Why it is disapproved",
    "withdraw": "Why it is withdrawn (optional)",
}


@require_safe
@with_submission
def detail(request: Request, submission: Submission) -> HttpResponse:
    return _page(request, submission)


def _reason_form(step: str, data: Any = None) -> ReasonForm:
    return ReasonForm(step, REASONS[step], data, required=step != "withdraw")


def _page(request: Request, submission: Submission, **bound_forms: Any) -> HttpResponse:
    access, revision = SubmissionAccess(request.user, submission), revision_shown(request.user, submission)
    run = revision.latest_run() if revision else None
    outline = Outline(run) if run and run.done else None
    approved = Approval.objects.filter(submission=submission).first()
    accepted = Acceptance.objects.filter(submission=submission).first()
    events = list(submission.events.select_related("filing"))
    context: dict[str, Any] = {
        **heading(access, "review"),
        "revision": revision,
        "run": run,
        "outline": outline,
        "damage": damage_of(run),
        "report": reports.current(run) if run else None,
        "outdated": checks.outdated(run) if run and not (approved or accepted) else None,
        "events": events,
        "notice": _notice(submission, events),
        "approval": approved,
        "printing": approved.printings.order_by("pk").last() if approved else None,
        **{f"{step}_form": _reason_form(step) for step in REASONS},
    }
    if accepted:
        context |= _accepted_context(access, accepted)
    if outline and not submission.terms.is_test:
        context["accepted_test"] = accepted_test_of(outline.run)
        context["assumptions"] = AssumptionList(outline.run, submission if access.may["submit"] else None)
    if access.may["submit"]:
        context |= _draft_context(submission, outline)
    if request.user.is_reviewer and submission.at_the_desk:
        context |= _desk_context(access, run)
    if outline and "overview" not in context:
        context["decisions"] = decisions_of(outline.run)
    return render(request, "reviews/submission.html", context | bound_forms, status=400 if bound_forms else 200)


def _notice(submission: Submission, events: list[Event]) -> Event | None:
    """The step whose text heads the page: the last return, disapproval, revocation or hold of this revision."""
    actions = {Action.RETURN, Action.DISAPPROVE, Action.REVOKE}
    if submission.state == State.ON_HOLD:
        actions.add(Action.HOLD)
    return next(
        (each for each in reversed(events) if each.filing == submission.filing and each.action in actions), None
    )


def _accepted_context(access: SubmissionAccess, accepted: Acceptance) -> dict[str, Any]:
    """An accepted test, and the submission that was started from it or that can be."""
    submission, user = access.submission, access.user
    leads_to = submission.terms.leads_to
    return {
        "acceptance": accepted,
        "successor": submissions_for(user).filter(pk__in=vessels.successors_of(submission)).first(),
        "next_terms": TERMS[leads_to] if leads_to and access.own and user.is_submitter else None,
    }


def _draft_context(submission: Submission, outline: Outline | None) -> dict[str, Any]:
    """What the submitter must still do before submitting."""
    draft, missing = submission.draft, []
    if outline:
        missing = [choice_links(submission, field, outline.run.revision.document) for field in outline.missing]
    return {
        "draft": draft,
        "changed": draft.version != draft.checked_version,
        "problems": problem_links(submission, build(draft.data)),
        "missing": missing,
        "falls_short": outline is not None and outline.run.verdict in {Outcome.FAIL, Outcome.INCOMPLETE},
    }


def _desk_context(access: SubmissionAccess, run: CheckRun | None) -> dict[str, Any]:
    """What a reviewer needs to decide on the submission."""
    submission = access.submission
    if not access.impartial:
        return {"conflict_of_interest": access.refusal(Action.CLAIM)}
    context: dict[str, Any] = {"assign_form": AssignForm(submission), "return_form": ReturnForm()}
    if run and run.done:
        context["overview"] = ReviewOverview(submission, run)
    if run and access.may["accept_test"]:
        context |= {"refusal": acceptance.why_not_acceptable(submission), "acceptance_form": DecisionsForm(run)}
    if run and access.may["approve"]:
        letter, refusal = approval.letter_draft(submission), approval.why_not_approvable(submission)
        if not refusal:
            context["tightened"] = limits.changes_made(run, letter.tightened)
            context["tightening_warning"] = limits.warning_about(run, letter.tightened)
        context |= {
            "refusal": refusal,
            "approval_form": ApprovalForm(run, letter.version, signing_name=access.user.signing_name),
            "edits": letter,
            "temporary": letter.days or approval.must_be_temporary(run),
        }
    return context


def _action(act: Callable[[Request, Submission], str | None]) -> Callable[..., HttpResponseBase]:
    """A button that does one thing and then shows the submission, or the page that the thing names."""
    return require_POST(with_submission(lambda request, submission: redirect(act(request, submission) or submission)))


@_action
def submit(request: Request, submission: Submission) -> None:
    review.submit(request.user, submission, posted_number(request, "version") or 0)


@_action
def claim(request: Request, submission: Submission) -> None:
    review.claim(request.user, submission)


@_action
def resume(request: Request, submission: Submission) -> None:
    review.resume(request.user, submission)


@_action
def revise(request: Request, submission: Submission) -> str:
    review.revise(request.user, submission)
    return step_url(submission, STEPS[0].slug)


@_action
def carry_forward(request: Request, submission: Submission) -> str:
    return step_url(vessels.carry_forward(request.user, submission), STEPS[0].slug)


@_action
def take_lightship(request: Request, submission: Submission) -> None:
    messages.success(request, vessels.take_accepted_lightship(request.user, submission))


@_action
def recheck(request: Request, submission: Submission) -> None:
    review.recheck(request.user, submission)


@_action
def reprint(request: Request, submission: Submission) -> None:
    letters.print_again(submission)


@require_POST
@with_submission
def with_reason(request: Request, submission: Submission, step: str) -> HttpResponse:
    require(request.user, submission, Action(step))
    form = _reason_form(step, request.POST)
    if not form.is_valid():
        return _page(request, submission, **{f"{step}_form": form})
    take = {"hold": review.hold, "disapprove": review.disapprove, "withdraw": review.withdraw}[step]
    take(request.user, submission, form.cleaned_data["reason"], posted_number(request, "seen"))
    return redirect(submission)


@require_POST
@with_submission
def assign(request: Request, submission: Submission) -> HttpResponse:
    require_impartial(request.user, submission)
    form, seen = AssignForm(submission, request.POST), posted_number(request, "seen")
    if not form.is_valid():
        if seen != submission.steps:
            raise Refused(SubmissionAccess(request.user, submission).last_step)
        return _page(request, submission, assign_form=form)
    review.assign(request.user, submission, form.cleaned_data["reviewer"], seen)
    return redirect(submission)


@require_POST
@with_submission
def send_back(request: Request, submission: Submission) -> HttpResponse:
    require(request.user, submission, Action.RETURN)
    form = ReturnForm(request.POST)
    if form.is_valid():
        try:
            review.send_back(request.user, submission, **form.cleaned_data, seen=posted_number(request, "seen"))
        except review.NeedsText as reason:
            form.add_error("comment", str(reason))
        else:
            return redirect(submission)
    return _page(request, submission, return_form=form)


@require_POST
@with_submission
def approve(request: Request, submission: Submission) -> HttpResponse:
    require(request.user, submission, Action.APPROVE)
    run = approval.approvable(submission, posted_number(request, "run") or 0)
    form = ApprovalForm(run, 0, request.POST)
    if not form.is_valid():
        return _page(request, submission, approval_form=form)
    if "signing_name" in request.POST:
        accounts.sign_as(request.user, form.cleaned_data["signing_name"])
    entered = form.cleaned_data
    approval.approve(request.user, submission, run.pk, entered, entered["letter"], with_booklet=entered["booklet"])
    return redirect(submission)


@require_POST
@with_submission
def accept(request: Request, submission: Submission) -> HttpResponse:
    require(request.user, submission, Action.ACCEPT_TEST)
    run = acceptance.acceptable(submission, posted_number(request, "run") or 0)
    form = DecisionsForm(run, request.POST)
    if not form.is_valid():
        return _page(request, submission, acceptance_form=form)
    acceptance.accept(request.user, submission, run.pk, form.cleaned_data)
    return redirect(submission)


@require_safe
@with_submission
def record(request: Request, submission: Submission) -> HttpResponseBase:
    return downloads.record(submission)
