"""A run's maximum loading, the remedies for a failure, and what-ifs."""

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from reviews.forms.what_if import WhatIfForm
from reviews.models import WhatIf
from reviews.services import limits
from reviews.views.common import Request, finished_calculations, page, refused, svg
from reviews.workflow import Refused, can_edit


@page
def solved(request: Request, pk: int) -> HttpResponse:
    run = finished_calculations(request, pk)
    if request.method == "POST":
        limits.request(run, all_waters="all_waters" in request.POST)
        return redirect("limits", pk)
    submission = run.revision.submission
    editable = can_edit(request.user, submission)
    context = {
        "run": run,
        "submission": submission,
        "solving": limits.solving_of(run),
        "approval": getattr(run, "approval", None),
        "editable": editable,
        "refusal": limits.why_cures_are_stale(run) if editable else None,
    }
    return render(request, "reviews/limits.html", context)


@require_safe
def plot(request: Request, pk: int) -> HttpResponse:
    from stability.plots.limits import plot_limits

    solving = limits.solving_of(finished_calculations(request, pk))
    if solving is None or solving.found is None:
        raise Http404
    return svg(plot_limits(solving.found))


@require_POST
def take_cure(request: Request, pk: int, number: int) -> HttpResponse:
    run = finished_calculations(request, pk)
    try:
        limits.take_cure(request.user, run, number)
    except Refused as reason:
        return refused(request, reason, run.revision.submission)
    return redirect(run.revision.submission)


@page
def what_if(request: Request, pk: int) -> HttpResponse:
    """Shows the user's last what-if on this run, under the form for the next."""
    run = finished_calculations(request, pk)
    last = WhatIf.objects.filter(run=run, user=request.user).order_by("pk").last()
    form = WhatIfForm(run, request.POST if request.method == "POST" else None, last)
    if form.is_valid():
        try:
            limits.request_what_if(
                request.user, run, form.alteration, intact_only=bool(form.cleaned_data.get("intact_only"))
            )
        except Refused as reason:
            form.add_error(None, str(reason))
        else:
            return redirect("what-if", pk)
    context = {
        "run": run,
        "submission": run.revision.submission,
        "form": form,
        "tried": None if form.is_bound else last,
    }
    return render(request, "reviews/what_if.html", context, status=400 if form.is_bound else 200)
