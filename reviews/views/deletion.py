"""Asks before a draft is deleted, and says what goes with it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from reviews.models import Submission
from reviews.services import deletion, drafts
from reviews.views.common import Request, own_draft, page, posted_number, with_submission
from reviews.workflow import Action, require


@page
@with_submission
def delete_draft(request: Request, submission: Submission) -> HttpResponse:
    draft, vessel = own_draft(request, submission), submission.vessel
    drafts.require_editable(request.user, submission)
    require(request.user, submission, Action.DELETE)
    takes_vessel = deletion.takes_vessel(submission)
    if request.method == "POST":
        deletion.delete_draft(request.user, submission, posted_number(request, "version") or 0)
        messages.success(request, f"The draft of {vessel} is deleted.")
        return redirect("home" if takes_vessel else vessel)
    context = {
        "submission": submission,
        "draft": draft,
        "conditions": len(draft.data.get("conditions") or ()),
        "files": list(dict.fromkeys(file["name"] for file in draft.files)),
        "takes_vessel": takes_vessel,
        "shares": vessel.shares.filter(ended_at=None).select_related("organization"),
    }
    return render(request, "reviews/delete_draft.html", context)
