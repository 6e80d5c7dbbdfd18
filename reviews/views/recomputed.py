"""What a run recomputed from the hull: its page, its drawings and its tables."""

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reviews.exports.downloads import download, file_name
from reviews.models import CheckRun
from reviews.presenters import hulls
from reviews.presenters.results import Outline
from reviews.views.common import Request, finished_run, svg
from stability.core.units import LENGTH, Units
from stability.results.report import ConditionSummary, HullSummary


def _run_with_hull(request: Request, pk: int) -> tuple[CheckRun, HullSummary]:
    run = finished_run(request, pk)
    if run.result_summary.hull is None:
        raise Http404("This run used no hull.")
    return run, run.result_summary.hull


@require_safe
def recomputed(request: Request, pk: int) -> HttpResponse:
    run, hull = _run_with_hull(request, pk)
    rows = [row for row in Outline(run).rows if row.condition.heeling]
    row = next((row for row in rows if str(row.number) == request.GET.get("row")), rows[0] if rows else None)
    context = {
        "run": run,
        "submission": run.revision.submission,
        "hull": hull,
        "stated": run.revision.document["vessel"],
        "rows": rows,
        "row": row,
        "section": _section(hull, row.condition, run.result_summary.units) if row else None,
        "tables": [(name, table.label) for name, table in hulls.tables_of(run.result_summary).items()],
    }
    return render(request, "reviews/hull.html", context)


def _section(hull: HullSummary, condition: ConditionSummary, units: Units) -> dict[str, object]:
    """What the page's script draws, as JSON. The script only turns and shifts it."""
    return {
        "sections": hull.lines.sections,
        "openings": [opening.model_dump() for opening in hull.openings if opening.closure != "watertight"],
        "unit": LENGTH.unit(units),
        "heeling": [attitude.model_dump() for attitude in condition.heeling],
    }


@require_safe
def drawing(request: Request, pk: int, view: str) -> HttpResponse:
    run, _ = _run_with_hull(request, pk)
    return svg(hulls.drawing(run, view))


@require_safe
def table(request: Request, pk: int, name: str) -> HttpResponseBase:
    run, _ = _run_with_hull(request, pk)
    report = run.result_summary
    if (found := hulls.tables_of(report).get(name)) is None:
        raise Http404
    return download(hulls.as_csv(found, report.units), file_name(report.vessel, f"{name}.csv"), "text/csv")
