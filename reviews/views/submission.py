"""A submission's own page, and the steps of the review that are taken from it."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from reviews import files
from reviews.damage import damage_of
from reviews.drafting import build
from reviews.forms.decisions import ApprovalForm, ReturnForm
from reviews.links import link_to, problem_links
from reviews.models import Approval, Role, State, Submission, User
from reviews.permissions import belongs_to, revision_shown
from reviews.results import Outline
from reviews.services import checks, letters, reports, review
from reviews.steps import STEPS, step_url
from reviews.views.common import Request, download, file_name, with_submission
from reviews.views.draft import posted_version
from reviews.workflow import TRANSITIONS, Action, Refused, refusal, require_role


def can_edit(user: User, submission: Submission) -> bool:
    return refusal(user, submission, Action.SUBMIT) is None


@require_safe
@with_submission
def detail(request: Request, submission: Submission) -> HttpResponse:
    return _page(request, submission)


def _page(request: Request, submission: Submission, **bound_forms: Any) -> HttpResponse:
    user, revision = request.user, revision_shown(request.user, submission)
    run = revision.latest_run() if revision else None
    outline = Outline(run) if run and run.done else None
    approval = Approval.objects.filter(submission=submission).first()
    events = list(submission.events.select_related("filing"))
    context: dict[str, Any] = {
        "submission": submission,
        "revision": revision,
        "run": run,
        "outline": outline,
        "damage": damage_of(outline),
        "report": reports.current(run) if run else None,
        "outdated": checks.outdated(run) if run and not approval else None,
        "may": {action.value: refusal(user, submission, action) is None for action in TRANSITIONS},
        "own": belongs_to(user, submission),
        "events": events,
        "last_return": next((e for e in events if e.action == Action.RETURN and e.filing == submission.filing), None),
        "approval": approval,
        "letter": letters.letter_of(submission),
        "printing": approval.printings.order_by("pk").last() if approval else None,
    }
    if can_edit(user, submission):
        draft = submission.draft
        context |= {
            "draft": draft,
            "changed": draft.version != draft.checked_version,
            "problems": problem_links(submission, build(draft.data)),
            "missing": [link_to(submission, f["path"], outline.run.revision.document) for f in outline.missing]
            if outline
            else [],
        }
    if user.is_reviewer and submission.state in {State.SUBMITTED, State.IN_REVIEW} and not context["may"]["claim"]:
        context["not_mine"] = refusal(user, submission, Action.CLAIM if submission.reviewer is None else Action.RETURN)
    if run and refusal(user, submission, Action.APPROVE) is None:
        context |= {"bar": review.bar_to_approval(run), "approval_form": ApprovalForm(run), "return_form": ReturnForm()}
    return render(request, "reviews/submission.html", context | bound_forms, status=400 if bound_forms else 200)


def _action(act: Callable[[Request, Submission], str | None]) -> Callable[..., HttpResponseBase]:
    """A button that does one thing and then shows the submission, or the page that the thing names."""
    return require_POST(with_submission(lambda request, submission: redirect(act(request, submission) or submission)))


@_action
def submit(request: Request, submission: Submission) -> None:
    review.submit(request.user, submission, posted_version(request))


@_action
def claim(request: Request, submission: Submission) -> None:
    review.claim(request.user, submission)


@_action
def revise(request: Request, submission: Submission) -> str:
    review.revise(request.user, submission)
    return step_url(submission, STEPS[0].slug)


@_action
def recheck(request: Request, submission: Submission) -> None:
    review.recheck(request.user, submission)


@_action
def reprint(request: Request, submission: Submission) -> None:
    letters.print_again(submission)


def _require(user: User, submission: Submission, action: Action) -> None:
    require_role(user, Role.REVIEWER)
    if reason := refusal(user, submission, action):
        raise Refused(reason)


@require_POST
@with_submission
def send_back(request: Request, submission: Submission) -> HttpResponse:
    _require(request.user, submission, Action.RETURN)
    form = ReturnForm(request.POST)
    if not form.is_valid():
        return _page(request, submission, return_form=form)
    review.send_back(request.user, submission, form.cleaned_data["comment"])
    return redirect(submission)


@require_POST
@with_submission
def approve(request: Request, submission: Submission) -> HttpResponse:
    _require(request.user, submission, Action.APPROVE)
    revision = revision_shown(request.user, submission)
    run = revision.latest_run() if revision else None
    if run is None or request.POST.get("run") != str(run.pk):
        raise Refused(review.NOT_THE_LATEST_RUN)
    if reason := review.bar_to_approval(run):
        raise Refused(reason)
    form = ApprovalForm(run, request.POST)
    if not form.is_valid():
        return _page(request, submission, approval_form=form)
    review.approve(request.user, submission, run.pk, form.cleaned_data)
    return redirect(submission)


@require_safe
@with_submission
def letter(request: Request, submission: Submission) -> HttpResponseBase:
    return letter_download(submission)


def letter_download(submission: Submission) -> HttpResponseBase:
    issued = letters.letter_of(submission)
    if issued is None:
        raise Http404("No letter has been issued.")
    name = file_name(submission.vessel.name, f"stability-letter-{issued.approval}.pdf")
    return download(files.read(issued.sha256), name, "application/pdf")
