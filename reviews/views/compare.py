"""Two revisions of one vessel, side by side."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from reviews.models import Filing, Revision, Submission
from reviews.permissions import revision_shown, revisions_for
from reviews.presenters.comparison import Comparison, filing_before
from reviews.views.common import Request, heading, svg, with_submission
from reviews.workflow import SubmissionAccess

MAX_SHOWN = 300


@require_safe
@with_submission
def compare(request: Request, submission: Submission) -> HttpResponse:
    context = heading(SubmissionAccess(request.user, submission), "compare")
    latest = revision_shown(request.user, submission)
    choices = _revisions_to_choose(submission, latest)
    if latest and len(choices) > 1:
        earlier = filing_before(submission, latest)
        before = request.GET.get("before", str(earlier.pk) if earlier else next(iter(choices)))
        after = request.GET.get("after", "draft" if "draft" in choices else str(submission.filing_id))
        if not {before, after} <= choices.keys():
            raise Http404
        context |= {
            "choices": [(key, label) for key, (label, _) in choices.items()],
            "chosen": [("before", "Earlier", before), ("after", "Later", after)],
            "names": [choices[before][0], choices[after][0]],
            "comparison": Comparison(choices[before][1], choices[after][1]),
            "most": MAX_SHOWN,
        }
    return render(request, "reviews/compare.html", context)


def _revisions_to_choose(submission: Submission, latest: Revision | None) -> dict[str, tuple[str, Revision]]:
    """Each filed revision of the vessel, and the draft if it is later, with its label and by its key in the form."""
    choices = {}
    filings = Filing.objects.filter(submission__vessel=submission.vessel_id).select_related("revision")
    for filing in filings.order_by("pk"):
        of = "" if filing.submission_id == submission.pk else f" of submission {filing.submission_id}"
        choices[str(filing.pk)] = f"{filing}{of}", filing.revision
    if latest and (submission.filing is None or submission.filing.revision != latest):
        choices["draft"] = "The draft, as last checked", latest
    return choices


@require_safe
def overlay(request: Request, before: int, after: int, position: int) -> HttpResponse:
    comparison = Comparison(*(get_object_or_404(revisions_for(request.user), pk=pk) for pk in (before, after)))
    if position >= len(comparison.curves):
        raise Http404
    return svg(comparison.plot(position))
