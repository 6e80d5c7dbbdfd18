"""The queue, its export, and the overview."""

import csv
import io

from django.core.paginator import Paginator
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from reviews.desk.queue import QueueFilter, overview, rows_for_export, with_results
from reviews.exports.downloads import download
from reviews.models import Queue, Role
from reviews.permissions import submissions_for
from reviews.views.common import PAGE_SIZE, Request
from reviews.workflow import require_role
from stability.vessel.sheets import FORMULA


def _filtered(request: Request) -> QueueFilter:
    require_role(request.user, Role.REVIEWER)
    asked = request.GET.copy()
    asked.setdefault("queue", request.user.queue)
    return QueueFilter(asked, with_results(submissions_for(request.user).exclude(filing=None), "filing__revision"))


def queue(request: Request) -> HttpResponse:
    filtered = _filtered(request)
    context = {
        "page": Paginator(filtered.qs, PAGE_SIZE).get_page(request.GET.get("page")),
        "form": filtered.form,
        "queues": [("", "Both queues"), *Queue.choices],
        "narrowed": any(request.GET.get(name) for name in ("q", "state", "subject", "verdict", "reviewer")),
    }
    return render(request, "reviews/queue.html", context)


@require_safe
def export(request: Request) -> HttpResponseBase:
    text = io.StringIO()
    for row in rows_for_export(_filtered(request).qs):
        # Quoted throughout, since a spreadsheet set to another separator would start a new cell at a semicolon.
        cells = (FORMULA.sub("'", cell) if isinstance(cell, str) else cell for cell in row)
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerow(cells)
    return download(text.getvalue().encode("utf-8-sig"), f"queue-{timezone.localdate()}.csv", "text/csv")


@require_safe
def figures(request: Request) -> HttpResponse:
    require_role(request.user, Role.REVIEWER)
    return render(request, "reviews/overview.html", overview())
