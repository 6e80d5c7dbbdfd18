"""Asks for a run's booklet, and hands out its files."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import trigger_client_event

from reviews.exports import downloads
from reviews.services import booklets
from reviews.views.common import Request, finished_run, page
from reviews.workflow import Refused


@page
def links(request: Request, pk: int) -> HttpResponse:
    """The links to the booklet's files, or the state of its printing. A POST has it printed."""
    run, refusal = finished_run(request, pk), None
    is_part = "HX-Request" in request.headers
    if request.method == "POST":
        try:
            booklets.request(run)
        except Refused as reason:
            if not is_part:
                raise
            refusal = reason
    if not is_part:
        return redirect("run", pk)
    response = render(request, "reviews/parts/booklet_links.html", {"run": run, "booklet_refusal": refusal})
    # A reviewer's page shows the links twice, and both must follow the printing.
    return trigger_client_event(response, "booklet-requested") if request.method == "POST" and not refusal else response


@require_safe
def booklet(request: Request, pk: int) -> HttpResponseBase:
    return downloads.booklet(finished_run(request, pk))


@require_safe
def loading_sheet(request: Request, pk: int) -> HttpResponseBase:
    return downloads.loading_sheet(finished_run(request, pk))
