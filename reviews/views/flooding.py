"""The damage results of a designer's own program: the cases required, each one's page, and their spreadsheets."""

import re
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from reviews.editor import sheets
from reviews.editor.drafting import SHEETS, Document, new_key
from reviews.editor.links import problem_links
from reviews.editor.steps import BY_SLUG, RESULT_GROUPS, step_url
from reviews.editor.targets import find_target
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import StepForm
from reviews.models import Submission
from reviews.services import drafts
from reviews.views.common import Request, page, with_submission
from reviews.views.editor import Editor, editable, frame, row_index
from stability.vessel.fields import label_of

RESULTS = "damage_results"


def required_results(asking: FieldVisibility) -> list[Document]:
    questions = asking.questions
    return [
        {"condition": condition, "case": case.name, **({"side": case.side} if case.side else {})}
        for case in questions.damage_cases
        for condition in questions.damage_conditions
    ]


def required_cases(request: Request, submission: Submission) -> HttpResponse:
    data = editable(request, submission)
    asking = FieldVisibility(data)
    required = {sheets.key_of(RESULTS, row): row for row in required_results(asking)}
    if "add" in request.POST:
        return _add(request, submission, required)
    # While an entry cannot be read, the list of cases may be short, and good results would look unused.
    settled = bool(required) and not asking.built.problems
    if "tidy" in request.POST and settled:
        with drafts.editing(request.user, submission) as draft:
            draft.data[RESULTS] = [
                row for row in draft.data.get(RESULTS, []) if sheets.key_of(RESULTS, row) in required
            ]
        return redirect(request.path)

    given = {sheets.key_of(RESULTS, row): row for row in data.get(RESULTS, [])}
    conditions = asking.questions.damage_conditions
    context = frame(submission, BY_SLUG["flooding"], asking) | {
        "cases": [
            (case, [(name, given.get((name, case.name, case.side))) for name in conditions])
            for case in asking.questions.damage_cases
        ],
        "unused": len(given.keys() - required.keys()) if settled else 0,
        "sheets": [(name, label_of(name), len(data.get(name, []))) for name in SHEETS],
        "problems": problem_links(submission, asking.built, tuple(SHEETS)),
    }
    return render(request, "reviews/steps/flooding.html", context)


def _add(request: Request, submission: Submission, required: dict[tuple[Any, ...], Document]) -> HttpResponse:
    wanted = tuple(part or None for part in re.split(r"\r?\n", request.POST["add"]))
    if wanted not in required:
        return redirect(request.path)
    with drafts.editing(request.user, submission) as draft:
        results = draft.data.setdefault(RESULTS, [])
        if (row := next((row for row in results if sheets.key_of(RESULTS, row) == wanted), None)) is None:
            results.append(row := {**required[wanted], "key": new_key()})
    return redirect(reverse("damage-result", args=[submission.pk, row["key"]]))


@page
@with_submission
def result(request: Request, submission: Submission, key: str) -> HttpResponse:
    def context(data: Document) -> dict[str, Any]:
        onward = step_url(submission, "flooding")
        return {
            "target": find_target(data, key),
            "result": data[RESULTS][row_index(data, RESULTS, key)],
            "onward": onward,
        }

    step = BY_SLUG["flooding"]
    return Editor(
        request,
        submission,
        step,
        "reviews/steps/result.html",
        lambda data: StepForm(data, step, RESULT_GROUPS, f"{RESULTS}.{row_index(data, RESULTS, key)}"),
        context,
    ).respond()
