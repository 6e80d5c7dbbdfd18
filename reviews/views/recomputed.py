"""What a run recomputed from the hull: its page, its drawings and its tables."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reviews.exports.downloads import download, file_name
from reviews.models import CheckRun
from reviews.presenters import hulls
from reviews.presenters.results import Outline
from reviews.views.common import Request, finished_run, svg
from stability.core.units import Units


def _recomputed(request: Request, pk: int) -> CheckRun:
    run = finished_run(request, pk)
    if not run.summary.get("hull"):
        raise Http404("This run used no hull.")
    return run


@require_safe
def recomputed(request: Request, pk: int) -> HttpResponse:
    run = _recomputed(request, pk)
    rows = [row for row in Outline(run).rows if row.condition["heeling"]]
    row = next((row for row in rows if str(row.number) == request.GET.get("row")), rows[0] if rows else None)
    hull = run.summary["hull"]
    context = {
        "run": run,
        "submission": run.revision.submission,
        "hull": hull,
        "stated": run.revision.document["vessel"],
        "rows": rows,
        "row": row,
        "section": row and _section(hull, row.condition, run.summary["units"]),
        "tables": [(name, label) for name, (label, *_) in hulls.tables_of(run.summary).items()],
    }
    return render(request, "reviews/hull.html", context)


def _section(hull: dict[str, Any], condition: dict[str, Any], units: str) -> dict[str, Any]:
    """What the page's script draws. It only turns and shifts it."""
    return {
        "sections": hull["lines"]["sections"],
        "openings": [each for each in hull["openings"] if each["closure"] != "watertight"],
        "unit": "ft" if units == Units.US else "m",
        "heeling": condition["heeling"],
    }


@require_safe
def drawing(request: Request, pk: int, view: str) -> HttpResponse:
    return svg(hulls.drawing(_recomputed(request, pk), view))


@require_safe
def table(request: Request, pk: int, name: str) -> HttpResponseBase:
    summary = _recomputed(request, pk).summary
    if (found := hulls.tables_of(summary).get(name)) is None:
        raise Http404
    content = hulls.as_csv(found[1], found[2], Units(summary["units"]))
    return download(content, file_name(summary["vessel"], f"{name}.csv"), "text/csv")
