"""What every page needs: the signed-in user's own view of the database, refusals, and safe downloads."""

import io
import json
import zipfile
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods

from reviews import files
from reviews.hulls import hull_among
from reviews.models import CheckRun, Draft, Status, Submission, User
from reviews.permissions import belongs_to, notes_for, runs_for, submissions_for
from reviews.services.comments import comments_on
from reviews.services.letters import letter_of
from reviews.workflow import Footing, Refused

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
    """A draft is its organization's alone, even when reviewers can see the submission."""
    if not belongs_to(request.user, submission):
        raise Http404
    return submission.draft


def finished_run(request: Request, pk: int) -> CheckRun:
    return get_object_or_404(runs_for(request.user), pk=pk, status=Status.DONE)


def refused(request: Request, reason: Refused, submission: Submission | None) -> HttpResponse:
    context = {"reason": reason, "submission": submission, "typed": typed_in(request)}
    return render(request, "reviews/refused.html", context, status=reason.status)


def typed_in(request: HttpRequest) -> list[tuple[str, str]]:
    """To give back with an error, since the form that it came from may no longer open."""
    hidden = {"csrfmiddlewaretoken", "version", "run", "letter", "seen", "revision", "go", "shown", "shown_units"}
    entered = ((name, ", ".join(texts)) for name, texts in request.POST.lists() if name not in hidden)
    return [(name.replace("_", " ").capitalize(), text) for name, text in entered if text and "password" not in name]


def heading(footing: Footing, tab: str) -> dict[str, Any]:
    """What each of a submission's tabs shows at its top."""
    comments = comments_on(footing.submission)
    return {
        "submission": footing.submission,
        "tab": tab,
        "may": footing.may,
        "own": footing.own,
        "impartial": footing.impartial,
        "comments": comments,
        "unclosed": [comment for comment in comments if comment.status != "closed"],
        "unanswered": [comment for comment in comments if comment.status == "open"],
        "note_count": notes_for(footing.user, footing.submission).count(),
        "letter": letter_of(footing.submission),
    }


def posted_number(request: Request, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else None


def download(
    content: bytes, name: str, content_type: str = "application/octet-stream", *, inline: bool = False
) -> FileResponse:
    """`inline` is for what the site has drawn itself, and never for an upload."""
    response = FileResponse(io.BytesIO(content), as_attachment=not inline, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    if inline:
        # A browser's PDF viewer is an embedded object, which the site's own policy forbids.
        response["Content-Security-Policy"] = "default-src 'self'; script-src 'none'; style-src 'unsafe-inline'"
    return response


def file_name(vessel: str, ending: str) -> str:
    return f"{slugify(vessel)[:60] or 'vessel'}-{ending}"


def vessel_file(document: dict[str, Any], attachments: Sequence[files.Attachment]) -> FileResponse:
    """With a hull, the two come as a zip that can be uploaded again."""
    content, name = json.dumps(document, indent=1, ensure_ascii=False).encode(), document["vessel"].get("name", "")
    if (hull := hull_among(attachments)) is None:
        return download(content, file_name(name, "vessel.json"), "application/json")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("vessel.json", content)
        archive.writestr(document["hull"]["file"], files.read(hull["sha256"]))
    return download(packed.getvalue(), file_name(name, "vessel.zip"), "application/zip")


def svg(content: bytes) -> HttpResponse:
    headers = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'", "Cache-Control": "private"}
    return HttpResponse(content, content_type="image/svg+xml", headers=headers)
