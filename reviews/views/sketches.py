"""A revision's profile over its designer's drawing, and a draft's profile as a file."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from reviews.editor.visibility import FieldVisibility
from reviews.models import Submission
from reviews.permissions import revisions_for
from reviews.presenters import sketches
from reviews.storage.drawings import scaled_among
from reviews.views.common import Request, own_draft, svg, with_submission


@require_safe
def of_revision(request: Request, pk: int) -> HttpResponse:
    revision = get_object_or_404(revisions_for(request.user), pk=pk)
    drawn = sketches.over_drawing(revision)
    context = sketches.parts_of(drawn) | {
        "revision": revision,
        "submission": revision.submission,
        "filing": revision.filings.last(),
        "drawing": scaled_among(revision.files),
        "scaling": drawn.underlay.scaling if drawn.underlay else None,
        "openings": revision.document.get("openings"),
    }
    return render(request, "reviews/sketch/revision.html", context)


@require_safe
@with_submission
def of_draft(request: Request, submission: Submission) -> HttpResponse:
    visibility = FieldVisibility(own_draft(request, submission).data)
    if not (drawn := sketches.of_draft(submission, visibility, None, ()).file("profile")):
        raise Http404
    return svg(drawn)
