"""The steps in which a submitter fills in a draft."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from reviews.editor import weighing
from reviews.editor.drafting import Document, build, decks_of
from reviews.editor.links import problem_links
from reviews.editor.standard_set import StandardSet
from reviews.editor.steps import BY_SLUG, step_url
from reviews.editor.targets import find_target, row_index, targets_in
from reviews.editor.visibility import FieldVisibility
from reviews.exports import downloads
from reviews.forms.draft import ChecklistForm, ConditionForm, StepForm
from reviews.forms.intake import DocumentForm
from reviews.forms.paging import Paging
from reviews.models import Submission
from reviews.services import drafts, editing
from reviews.storage.drawings import drawings_among
from reviews.storage.files import hull_among
from reviews.views.common import Request, own_draft, page, with_submission
from reviews.views.editor import Editor
from reviews.views.flooding import required_cases
from reviews.views.needed import still_needed
from reviews.views.step_pages import editable_data, step_context

# The steps that show more than their fields, and the template of each.
TEMPLATES = {
    "rules": "rules",
    "plan": "plan",
    "record": "record",
    "lightship": "lightship",
    "procedure": "procedure",
    "inclining": "lightship",
    "hull": "hull",
    "tables": "tables",
    "weights": "weights",
    "capacities": "weights",
    "lifting": "lifting",
    "checklist": "checklist",
    "details": "details",
    "booklet": "booklet",
}


@page
@with_submission
def step(request: Request, submission: Submission, slug: str) -> HttpResponse:
    own_views = {"needed": still_needed, "conditions": _conditions, "flooding": required_cases, "documents": _documents}
    if slug in own_views:
        return own_views[slug](request, submission)
    if slug not in BY_SLUG:
        raise Http404
    template = TEMPLATES.get(slug, "fields")

    def form_for(data: Document) -> StepForm:
        return ChecklistForm(data) if slug == "checklist" else StepForm(data, BY_SLUG[slug], paging=Paging.of(request))

    def context_for(data: Document) -> dict[str, Any]:
        context: dict[str, Any] = {
            "targets": [target for target in targets_in(data) if not target.is_curve],
            "deck_rows": decks_of(data),
            "hull": hull_among(submission.draft.files),
            "drawings": drawings_among(submission.draft.files),
        }
        if template == "lightship":
            context |= weighing.lightship_context(submission, data)
        return context

    return Editor(request, submission, BY_SLUG[slug], f"reviews/steps/{template}.html", form_for, context_for).respond()


@page
@with_submission
def condition(request: Request, submission: Submission, key: str) -> HttpResponse:
    def form_for(data: Document) -> StepForm:
        return ConditionForm(data, row_index(data, "conditions", key), Paging.of(request))

    def context_for(data: Document) -> dict[str, Any]:
        return {
            "target": find_target(data, key),
            "deck_rows": decks_of(data),
            "continue_url": step_url(submission, "conditions"),
            **weighing.condition_context(submission, data, row_index(data, "conditions", key)),
        }

    template = "reviews/steps/condition.html"
    row = ("conditions", key)
    return Editor(request, submission, BY_SLUG["conditions"], template, form_for, context_for, row).respond()


def _conditions(request: Request, submission: Submission) -> HttpResponse:
    """The list of loading conditions."""
    data = editable_data(request, submission)
    if request.method == "POST":
        return _change_conditions(request, submission)
    visibility = FieldVisibility(data)
    summary = weighing.weigh(submission, visibility)
    loads = {load.name: load for load in summary.conditions} if summary else {}
    pairs = zip(data.get("conditions", []), visibility.built.document.get("conditions", []), strict=True)
    context = step_context(submission, BY_SLUG["conditions"], visibility) | {
        "conditions": [(typed, read, loads.get(read.get("name"))) for typed, read in pairs],
        "problems": problem_links(submission, visibility.built, within="conditions"),
        "standard_set": StandardSet(visibility),
    }
    return render(request, "reviews/steps/conditions.html", context)


def _change_conditions(request: Request, submission: Submission) -> HttpResponse:
    if "remove" in request.POST:
        editing.remove_condition(request.user, submission, request.POST["remove"])
        return redirect(request.path)
    if "standard" in request.POST:
        added = editing.add_standard_conditions(request.user, submission)
        differs = StandardSet(FieldVisibility(submission.draft.data)).differs
        if added:
            counted = "1 condition was" if added == 1 else f"{added} conditions were"
            messages.success(request, f"{counted} added, to be built from the weights.")
        elif not differs:
            messages.success(request, "The draft has the standard set already.")
        return redirect(f"{request.path}?standard" if differs else request.path)
    if "update" in request.POST:
        updated = editing.update_standard_conditions(request.user, submission, request.POST.getlist("chosen"))
        messages.success(request, "1 entry was updated." if updated == 1 else f"{updated} entries were updated.")
        return redirect(request.path)
    key = editing.add_condition(request.user, submission, copy_of=request.POST.get("copy"))
    return redirect(reverse("condition", args=[submission.pk, key]))


def _documents(request: Request, submission: Submission) -> HttpResponse:
    """The list of attached files, and the form that adds one."""
    data, form = editable_data(request, submission), DocumentForm()
    if "remove" in request.POST:
        editing.remove_document(request.user, submission, request.POST["remove"])
    # A file that has been chosen is attached whichever button is pressed.
    if request.FILES or (request.method == "POST" and not request.POST.keys() & {"remove", "check"}):
        form = DocumentForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            drafts.attach_document(request.user, submission, file.name, file.read())
    if request.method == "POST" and not form.errors:
        return _run_checks(request, submission) if "check" in request.POST else redirect(request.path)
    context = step_context(submission, BY_SLUG["documents"], FieldVisibility(data))
    return render(request, "reviews/steps/documents.html", {**context, "form": form})


@require_POST
@with_submission
def run_checks(request: Request, submission: Submission) -> HttpResponse:
    return _run_checks(request, submission)


def _run_checks(request: Request, submission: Submission) -> HttpResponse:
    """Queues the checks, unless an entry cannot be read. The submission's page then lists those entries."""
    if not build(editable_data(request, submission)).problems:
        drafts.run_checks(request.user, submission)
    return redirect(submission)


@require_safe
@with_submission
def draft_file(request: Request, submission: Submission) -> HttpResponseBase:
    """Downloads the draft as a vessel file."""
    draft = own_draft(request, submission)
    return downloads.draft_file(draft)


@require_safe
@with_submission
def dock_plan(request: Request, submission: Submission) -> HttpResponse:
    """The plan for a proof test, to print and take to the dock."""
    visibility = FieldVisibility(own_draft(request, submission).data)
    context = {
        "submission": submission,
        "vessel": visibility.vessel,
        "problems": visibility.built.problems,
        "simplified_test": visibility.required.applicability.simplified_test,
        "plan": visibility.required.plan,
        "today": timezone.localdate(),
    }
    return render(request, "reviews/dock_plan.html", context)
