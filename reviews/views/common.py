"""What every page needs: the signed-in user's own view of the database, and refusals."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods

from reviews.models import CheckRun, Draft, NumberedFinding, State, Status, Submission, User
from reviews.models.papers import LETTER, Paper
from reviews.permissions import belongs_to, notes_for, runs_for, submissions_for
from reviews.presenters.sent_forms import typed_entries
from reviews.services.comments import comments_on
from reviews.services.letters import letter_of
from reviews.workflow import Refused, SubmissionAccess

View = Callable[..., HttpResponseBase]

PAGE_SIZE = 50

page = require_http_methods(["GET", "HEAD", "POST"])


class Request(HttpRequest):
    """A request that has come through the sign-in middleware."""

    user: User


def with_submission(view: View) -> View:
    """Hands the view its submission, which is a 404 unless the user may see it, and explains a refused step."""

    @wraps(view)
    def wrapped(request: Request, pk: int, **kwargs: Any) -> HttpResponseBase:
        submission = get_object_or_404(submissions_for(request.user), pk=pk)
        try:
            return view(request, submission, **kwargs)
        except Refused as reason:
            return refused(request, reason, submission)

    return wrapped


def own_draft(request: Request, submission: Submission) -> Draft:
    """The submission's draft, or a 404. It is its organization's alone, even when reviewers see the submission."""
    if not belongs_to(request.user, submission):
        raise Http404
    return submission.draft


def finished_run(request: Request, pk: int) -> CheckRun:
    return get_object_or_404(runs_for(request.user), pk=pk, status=Status.DONE)


def finished_calculations(request: Request, pk: int) -> CheckRun:
    """A finished run, or a 404 if it is of a test's procedure or report."""
    run = finished_run(request, pk)
    if run.revision.submission.terms.is_test:
        raise Http404
    return run


def finding_at(run: CheckRun, position: int) -> NumberedFinding:
    """One of a run's findings, or a 404."""
    # The database refuses to look for a number that its column cannot hold.
    for finding in run.findings_at([position] if position < 2**31 else []):
        return finding
    raise Http404


def refused(request: Request, reason: Refused, submission: Submission | None) -> HttpResponse:
    context = {"reason": reason, "submission": submission, "typed": typed_entries(request.POST)}
    return render(request, "reviews/refused.html", context, status=reason.status)


def heading(access: SubmissionAccess, tab: str) -> dict[str, Any]:
    """What each of a submission's tabs shows at its top."""
    comments, letter = comments_on(access.submission), letter_of(access.submission)
    return {
        "submission": access.submission,
        "tab": tab,
        "may": access.may,
        "own": access.own,
        "impartial": access.impartial,
        "comments": comments,
        "unclosed": [comment for comment in comments if comment.status != "closed"],
        "unanswered": [comment for comment in comments if comment.status == "open"],
        "note_count": notes_for(access.user, access.submission).count(),
        "letter": letter,
        "paper": letter.approval.paper if letter else _paper_to_come(access),
    }


def _paper_to_come(access: SubmissionAccess) -> Paper:
    filing = access.submission.filing
    is_named = access.may["return"] or access.submission.state == State.APPROVED
    run = filing.revision.latest_run() if filing and is_named else None
    return run.paper if run else LETTER


def is_local(url: str) -> bool:
    """Whether an address that a request gave is a path on this site."""
    return url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)


def waiting_messages(request: HttpRequest) -> list[tuple[int, str]]:
    """The level and text of each message that waits for the next page. They go on waiting."""
    storage: Any = messages.get_messages(request)
    waiting = [(each.level, str(each.message)) for each in storage]
    storage.used = False
    return waiting


def posted_number(request: Request, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else None


# A finished run's plots never change, and are slow to draw each time that its page is opened again.
kept_briefly = cache_control(private=True, max_age=600)


def svg(content: bytes) -> HttpResponse:
    headers = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'", "Cache-Control": "private"}
    return HttpResponse(content, content_type="image/svg+xml", headers=headers)
