"""The page that says what a switch of units would change, and makes the switch."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from reviews.editor.drafting import Document
from reviews.editor.steps import step_url
from reviews.editor.unit_switch import has_figures, other_units
from reviews.models import Submission
from reviews.services import drafts, unit_switch
from reviews.views.common import Request, is_local, own_draft, page, posted_number, with_submission
from stability.core.units import Units

NAMES = {Units.US: "US", Units.METRIC: "metric"}
MAX_SHOWN = 60  # rows of each table


def begin(request: Request, submission: Submission) -> HttpResponse:
    """Answers a step's button, once its entries are saved. A draft with no figures has nothing to confirm."""
    draft, here = submission.draft, request.get_full_path()
    if request.POST["switch_units"] != other_units(draft.data):
        return redirect(here)
    if not has_figures(draft.data):
        unit_switch.switch_units(request.user, submission, other_units(draft.data), draft.version)
        return redirect(here)
    return redirect(f"{reverse('switch-units', args=[submission.pk])}?{urlencode({'back': here})}")


@page
@with_submission
def switch_units(request: Request, submission: Submission) -> HttpResponse:
    draft = own_draft(request, submission)
    drafts.require_editable(request.user, submission)
    back = _back_url(request, submission)
    if request.POST.get("units") in list(Units):
        target = Units(request.POST["units"])
        try:
            unit_switch.switch_units(request.user, submission, target, posted_number(request, "version") or 0)
        except drafts.Stale as stale:
            messages.error(request, str(stale))
            return redirect(request.get_full_path())
        messages.success(request, f"The draft is in {NAMES[target]} units.")
        return redirect(back)
    context = {
        "submission": submission,
        "draft": draft,
        "trial": unit_switch.trial_of(request.user, submission),
        "back_url": back,
        "most": MAX_SHOWN,
        **_systems(draft.data),
    }
    return render(request, "reviews/switch_units.html", context)


def _systems(data: Document) -> dict[str, str]:
    target = other_units(data)
    return {"source_name": NAMES[Units(data["units"])], "target": target, "target_name": NAMES[target]}


def _back_url(request: Request, submission: Submission) -> str:
    url = request.GET.get("back", "")
    return url if is_local(url) else step_url(submission, "vessel")
