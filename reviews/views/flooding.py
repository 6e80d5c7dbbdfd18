"""The damage results of a designer's own program: the cases required, each one's page, and their spreadsheets."""

import re
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from reviews.editor import sheets
from reviews.editor.drafting import DAMAGE_RESULTS, SHEETS, Document
from reviews.editor.links import problem_links
from reviews.editor.outdated import outdated_results
from reviews.editor.steps import BY_SLUG, RESULT_GROUPS, step_url
from reviews.editor.targets import find_target, row_index
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import StepForm
from reviews.models import Submission
from reviews.services import editing
from reviews.views.common import Request, page, with_submission
from reviews.views.editor import Editor
from reviews.views.step_pages import editable_data, step_context
from stability.vessel.fields import label_of


def required_results(visibility: FieldVisibility) -> list[Document]:
    """An empty damage result for each required case, in each condition that must be flooded."""
    results = []
    for case in visibility.required.damage_cases:
        side = {"side": case.side} if case.side else {}
        results += [{"condition": name, "case": case.name, **side} for name in visibility.required.damage_conditions]
    return results


def required_cases(request: Request, submission: Submission) -> HttpResponse:
    """The table of required damage cases against conditions, with the result given for each."""
    data = editable_data(request, submission)
    visibility = FieldVisibility(data)
    required = {sheets.key_of(DAMAGE_RESULTS, row): row for row in required_results(visibility)}
    if "add" in request.POST:
        return _add(request, submission, required)
    if "confirm" in request.POST:
        editing.confirm_damage_results(
            request.user, submission, request.POST.get("version", ""), request.POST["confirm"]
        )
        return redirect(request.path)
    # While an entry cannot be read, the list of cases may be short, and good results would look unused.
    list_is_complete = bool(required) and not visibility.built.problems
    if "tidy" in request.POST and list_is_complete:
        editing.remove_unused_damage_results(request.user, submission, required)
        return redirect(request.path)

    given = {sheets.key_of(DAMAGE_RESULTS, row): row for row in data.get(DAMAGE_RESULTS, [])}
    conditions = visibility.required.damage_conditions
    context = step_context(submission, BY_SLUG["flooding"], visibility) | {
        "cases": [
            (case, [(name, given.get((name, case.name, case.side))) for name in conditions])
            for case in visibility.required.damage_cases
        ],
        "outdated": len(outdated_results(data)),
        "unused": len(given.keys() - required.keys()) if list_is_complete else 0,
        "sheets": [(name, label_of(name), len(data.get(name, []))) for name in SHEETS],
        "problems": problem_links(submission, visibility.built, within=SHEETS),
    }
    return render(request, "reviews/steps/flooding.html", context)


def _add(request: Request, submission: Submission, required: dict[sheets.RowKey, Document]) -> HttpResponse:
    """Opens a new result. The button's value is its condition, case and side, one to a line."""
    wanted = tuple(part or None for part in re.split(r"\r?\n", request.POST["add"]))
    if wanted not in required:
        return redirect(request.path)
    key = editing.add_damage_result(request.user, submission, required[wanted])
    return redirect(reverse("damage-result", args=[submission.pk, key]))


@page
@with_submission
def result(request: Request, submission: Submission, key: str) -> HttpResponse:
    """The page of one damage result."""
    step = BY_SLUG["flooding"]

    def form_for(data: Document) -> StepForm:
        return StepForm(data, step, RESULT_GROUPS, root=f"{DAMAGE_RESULTS}.{row_index(data, DAMAGE_RESULTS, key)}")

    def context_for(data: Document) -> dict[str, Any]:
        return {
            "target": find_target(data, key),
            "result": data[DAMAGE_RESULTS][row_index(data, DAMAGE_RESULTS, key)],
            "continue_url": step_url(submission, "flooding"),
        }

    row = (DAMAGE_RESULTS, key)
    return Editor(request, submission, step, "reviews/steps/result.html", form_for, context_for, row).respond()
