"""The steps in which a submitter fills in a draft."""

import copy

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from reviews.editor import weighing
from reviews.editor.drafting import build, decks_of, new_key
from reviews.editor.links import problem_links
from reviews.editor.steps import BY_SLUG, step_url
from reviews.editor.targets import find_target, targets_in
from reviews.editor.visibility import FieldVisibility
from reviews.exports import downloads
from reviews.forms.draft import ChecklistForm, ConditionForm, StepForm
from reviews.forms.intake import DocumentForm
from reviews.models import Submission
from reviews.presenters.hulls import hull_among
from reviews.services import drafts
from reviews.views.common import Request, own_draft, page, svg, with_submission
from reviews.views.editor import Editor, editable, frame, row_index
from reviews.views.flooding import required_cases
from reviews.workflow import Refused
from stability.vessel.model import MAX_CONDITIONS

OWN_TEMPLATES = (
    "rules",
    "plan",
    "record",
    "hull",
    "tables",
    "subdivision",
    "checklist",
    "details",
    "lightship",
    "weights",
)
TEMPLATES = {slug: slug for slug in OWN_TEMPLATES} | {"inclining": "lightship", "capacities": "weights"}


@page
@with_submission
def step(request: Request, submission: Submission, slug: str) -> HttpResponse:
    if slug not in BY_SLUG:
        raise Http404
    if listing := {"conditions": _conditions, "flooding": required_cases, "documents": _documents}.get(slug):
        return listing(request, submission)
    return Editor(
        request,
        submission,
        BY_SLUG[slug],
        f"reviews/steps/{TEMPLATES.get(slug, 'fields')}.html",
        ChecklistForm if slug == "checklist" else lambda data: StepForm(data, BY_SLUG[slug]),
        lambda data: {
            "targets": [t for t in targets_in(data) if not t.is_curve],
            "deck_rows": decks_of(data),
            "hull": hull_among(submission.draft.files),
            **(weighing.lightship_context(submission, data) if TEMPLATES.get(slug) == "lightship" else {}),
        },
    ).respond()


@page
@with_submission
def condition(request: Request, submission: Submission, key: str) -> HttpResponse:
    back = step_url(submission, "conditions")
    return Editor(
        request,
        submission,
        BY_SLUG["conditions"],
        "reviews/steps/condition.html",
        lambda data: ConditionForm(data, row_index(data, "conditions", key)),
        lambda data: {
            "target": find_target(data, key),
            "deck_rows": decks_of(data),
            "onward": back,
            **weighing.condition_context(submission, data, row_index(data, "conditions", key)),
        },
    ).respond()


def _conditions(request: Request, submission: Submission) -> HttpResponse:
    data = editable(request, submission)
    if request.method == "POST":
        with drafts.editing(request.user, submission) as draft:
            conditions = draft.data.setdefault("conditions", [])
            if "remove" in request.POST:
                del conditions[row_index(draft.data, "conditions", request.POST["remove"])]
                return redirect(request.path)
            if "standard" in request.POST:
                added = weighing.add_standard_set(draft.data)
                words = f"{added} condition{' was' if added == 1 else 's were'} added, to be built from the weights."
                messages.success(request, words if added else "The draft has the standard set already.")
                return redirect(request.path)
            if len(conditions) >= MAX_CONDITIONS:
                raise Refused(f"A submission can hold {MAX_CONDITIONS} conditions.")
            source = (
                conditions[row_index(draft.data, "conditions", request.POST["copy"])] if "copy" in request.POST else {}
            )
            names = (f"Condition {number}" for number in range(len(conditions) + 1, 3 * MAX_CONDITIONS))
            name = next(name for name in names if all(each.get("name") != name for each in conditions))
            # A curve belongs to one loading, so a copy starts without it.
            conditions.append({**copy.deepcopy(source), "key": new_key(), "name": name, "righting_arms": None})
        return redirect(reverse("condition", args=[submission.pk, conditions[-1]["key"]]))
    asking = FieldVisibility(data)
    built = asking.built
    summary = weighing.weigh(submission, asking)
    loads = {load.name: load for load in (summary.conditions if summary else ())}
    pairs = zip(data.get("conditions", []), built.document.get("conditions", []), strict=True)
    context = frame(submission, BY_SLUG["conditions"], asking) | {
        "conditions": [(typed, read, loads.get(read.get("name"))) for typed, read in pairs],
        "problems": problem_links(submission, built, "conditions"),
    }
    return render(request, "reviews/steps/conditions.html", context)


def _documents(request: Request, submission: Submission) -> HttpResponse:
    data, form = editable(request, submission), DocumentForm()
    if "remove" in request.POST:
        with drafts.editing(request.user, submission) as draft:
            draft.files = [file for file in draft.files if file["target"] or file["sha256"] != request.POST["remove"]]
        return redirect(request.path)
    if request.method == "POST":
        form = DocumentForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            drafts.attach_document(request.user, submission, file.name, file.read())
            return redirect(request.path)
    context = frame(submission, BY_SLUG["documents"], FieldVisibility(data))
    return render(request, "reviews/steps/documents.html", {**context, "form": form})


@require_POST
@with_submission
def run_checks(request: Request, submission: Submission) -> HttpResponse:
    if not build(editable(request, submission)).problems:
        drafts.run_checks(request.user, submission)
    return redirect(submission)


@require_safe
@with_submission
def draft_file(request: Request, submission: Submission) -> HttpResponseBase:
    draft = own_draft(request, submission)
    return downloads.vessel_file(build(draft.data).document, draft.files)


@require_safe
@with_submission
def dock_plan(request: Request, submission: Submission) -> HttpResponse:
    asking = FieldVisibility(own_draft(request, submission).data)
    context = {"submission": submission, "asking": asking, "plan": asking.questions.plan, "today": timezone.localdate()}
    return render(request, "reviews/dock_plan.html", context)


@require_safe
@with_submission
def arrangement_plot(request: Request, submission: Submission) -> HttpResponse:
    from stability.plots.profile import plot_arrangement

    if not (drawn := plot_arrangement(build(own_draft(request, submission).data).document)):
        raise Http404
    return svg(drawn)
