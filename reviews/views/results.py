"""Stored revisions and runs: inputs, findings, working, plots and the calculation report."""

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from reviews.editor.links import choice_links
from reviews.editor.targets import find_target, targets_in
from reviews.exports import downloads
from reviews.models import Job, NumberedFinding, Printing, Solving, SwitchTrial, WhatIf
from reviews.permissions import revisions_for, runs_for, submissions_for, uploads_for
from reviews.presenters.assumptions import AssumptionList
from reviews.presenters.damage import damage_of
from reviews.presenters.inputs import sections_of
from reviews.presenters.results import Outline
from reviews.presenters.tables import excerpt, table_svg
from reviews.services import reports
from reviews.views.common import Request, finding_at, finished_run, kept_briefly, page, svg
from reviews.workflow import can_edit
from stability.core.units import Units


@require_safe
def revision(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(revisions_for(request.user), pk=pk)
    units = Units(found.document["units"])
    context = {
        "revision": found,
        "submission": found.submission,
        "filing": found.filings.last(),
        "run": found.latest_run(),
        "sections": sections_of(found.document),
        "tables": [(t, excerpt(t.kind, t.table, units)) for t in targets_in(found.document) if t.table],
    }
    return render(request, "reviews/revision.html", context)


@require_safe
def revision_file(request: Request, pk: int) -> HttpResponseBase:
    found = get_object_or_404(revisions_for(request.user), pk=pk)
    return downloads.vessel_file(found.document, found.files)


@require_safe
def revision_plot(request: Request, pk: int, name: str) -> HttpResponse:
    document = get_object_or_404(revisions_for(request.user), pk=pk).document
    target = find_target(document, name)
    return svg(table_svg(target.kind, target.table, document["units"]))


@require_safe
def attachment(request: Request, pk: int, sha256: str) -> HttpResponseBase:
    return downloads.attachment(get_object_or_404(revisions_for(request.user), pk=pk).files, sha256)


def _finding(request: Request, pk: int, position: int) -> tuple[Outline, NumberedFinding]:
    found = finished_run(request, pk)
    return Outline(found), finding_at(found, position)


@require_safe
def run(request: Request, pk: int) -> HttpResponse:
    found = finished_run(request, pk)
    outline = Outline(found)
    context = {
        "run": found,
        "outline": outline,
        "assumptions": AssumptionList(found),
        "damage": damage_of(found),
        "report": reports.current(found),
        "submission": found.revision.submission,
        "filing": found.revision.filings.last(),
    }
    return render(request, "reviews/run.html", context)


@require_safe
def finding(request: Request, pk: int, position: int) -> HttpResponse:
    outline, found = _finding(request, pk, position)
    revision, row = outline.run.revision, outline.row_of(found)
    missing = found.missing if can_edit(request.user, revision.submission) else ()
    context = {
        "run": outline.run,
        "submission": revision.submission,
        "finding": found,
        "row": row,
        "drawing": outline.drawing_of(found),
        "parts": outline.parts_of(found),
        "whole": outline.whole_of(found),
        "missing": [choice_links(revision.submission, field, revision.document) for field in missing],
    }
    return render(request, "reviews/finding.html", context)


@require_safe
@kept_briefly
def finding_plot(request: Request, pk: int, position: int) -> HttpResponse:
    outline, found = _finding(request, pk, position)
    if (drawing := outline.drawing_of(found)) is None:
        raise Http404
    return svg(drawing.plot())


@require_safe
@kept_briefly
def row_plot(request: Request, pk: int, position: int) -> HttpResponse:
    for row in Outline(finished_run(request, pk)).rows:
        if row.number == position and row.has_curve:
            return svg(row.plot([]))
    raise Http404


@require_safe
@kept_briefly
def assumption_plot(request: Request, pk: int, position: int) -> HttpResponse:
    listed = AssumptionList(finished_run(request, pk)).listed
    if position >= len(listed) or (plot := listed[position].plot()) is None:
        raise Http404
    return svg(plot)


@page
def report_link(request: Request, pk: int) -> HttpResponse:
    """The link to the calculation report, or the state of its printing. A POST has it printed."""
    found = finished_run(request, pk)
    if request.method == "POST":
        reports.request(found, with_workbook=True)
    if "HX-Request" not in request.headers:
        return redirect("run", pk)
    return render(request, "reviews/parts/report_link.html", {"run": found, "report": reports.current(found)})


@require_safe
def report(request: Request, pk: int) -> HttpResponseBase:
    return downloads.calculations(finished_run(request, pk))


@require_safe
def workbook(request: Request, pk: int) -> HttpResponseBase:
    return downloads.findings(finished_run(request, pk))


@require_safe
def progress(request: Request, kind: str, pk: int) -> HttpResponse:
    """Polled while a job is pending. When it ends, or has more to show, the page that asked reloads."""
    visible = {
        "checkrun": runs_for(request.user),
        "solving": Solving.objects.filter(run__in=runs_for(request.user)),
        "whatif": WhatIf.objects.filter(run__in=runs_for(request.user), user=request.user),
        "switchtrial": SwitchTrial.objects.filter(organization=request.user.organization_id),
        "upload": uploads_for(request.user),
        "printing": Printing.objects.filter(approval__submission__in=submissions_for(request.user)),
    }
    if kind not in visible:
        raise Http404
    job: Job = get_object_or_404(visible[kind], pk=pk)
    has_more = isinstance(job, Solving) and request.GET.get("shown", "0") != str(job.parts_found)
    if job.pending and not has_more:
        return render(request, "reviews/parts/progress_bar.html", {"job": job})
    return HttpResponseClientRefresh()
