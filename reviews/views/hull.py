"""Bringing a hull into a draft, and what a run made of it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from reviews.editor.drafting import Document
from reviews.editor.steps import BY_SLUG, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.exports.downloads import download, file_name
from reviews.forms.hull import HullChoicesForm, HullFileForm
from reviews.models import CheckRun, Submission, Upload
from reviews.presenters import hulls
from reviews.presenters.results import Outline
from reviews.services import drafts, uploads
from reviews.storage import files
from reviews.views.common import Request, finished_run, page, svg, with_submission
from reviews.views.editor import editable, frame
from stability.core.units import Units


@page
@with_submission
def hull_file(request: Request, submission: Submission) -> HttpResponse:
    data, form, present = editable(request, submission), HullFileForm(), hulls.hull_among(submission.draft.files)
    if "remove" in request.POST:
        with drafts.editing(request.user, submission) as draft:
            draft.data.pop("hull", None)
        return redirect(step_url(submission, "hull"))
    if "again" in request.POST and present:
        choices = {name: value for name, value in data["hull"].items() if name not in {"file", "sha256"}}
        return _read(request, submission, data, present["name"], files.read(present["sha256"]), choices)
    if request.method == "POST":
        form = HullFileForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            return _read(request, submission, data, file.name, file.read(), {"unit": form.cleaned_data["unit"]})
    context = frame(submission, BY_SLUG["hull"], FieldVisibility(data)) | {"form": form, "present": present}
    return render(request, "reviews/steps/hull_file.html", context)


def _read(
    request: Request, submission: Submission, data: Document, name: str, content: bytes, choices: dict[str, Any]
) -> HttpResponse:
    answers = {"choices": choices, "vessel": FieldVisibility(data).vessel.document()["vessel"]}
    meant_for = {"kind": Upload.HULL, "units": data["units"], "submission": submission}
    return redirect(uploads.receive(request.user, name, content, answers=answers, **meant_for))


def reading(request: Request, upload: Upload) -> HttpResponse:
    if (submission := upload.submission) is None:
        raise Http404
    data, read = editable(request, submission), upload.reading
    if "confirm" in request.POST:
        uploads.confirm_hull(request.user, upload)
        messages.success(request, f"{upload.name} is now in the draft.")
        return redirect(step_url(submission, "hull"))
    posted = request.POST if request.method == "POST" else None
    form = HullChoicesForm(
        Units(upload.units), upload.answers["choices"], read.get("parts", []), bool(read.get("open_deck")), posted
    )
    if form.is_valid():
        return redirect(uploads.read_again(request.user, upload, {**upload.answers, "choices": form.choices}))
    context = frame(submission, BY_SLUG["hull"], FieldVisibility(data)) | {
        "upload": upload,
        "reading": read,
        "form": form,
    }
    return render(request, "reviews/steps/hull_reading.html", context)


def reading_plot(upload: Upload, view: str) -> bytes:
    from stability.plots.lines import plot_body_plan, plot_profile

    if "lines" not in upload.reading:
        raise Http404
    return (plot_profile if view == "profile" else plot_body_plan)(upload.reading, Units(upload.units))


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
