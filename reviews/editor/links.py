"""From a place in a vessel file to the field of the draft that supplies it."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from reviews.editor.drafting import ROW_LISTS, SHEETS, Built
from reviews.editor.sheets import key_of
from reviews.editor.steps import step_of, step_url
from reviews.models import Submission
from stability.vessel.fields import label_of
from stability.vessel.points import AXES


def link_to(submission: Submission, path: str, document: Mapping[str, Any]) -> tuple[str, str]:
    """The words and address for the field that supplies a path of `document`, which may be older than the draft."""
    label, (top, *rest) = label_of(path), path.split(".")
    if top == "damage_results" and rest:
        row = document[top][int(rest[0])]
        for result in submission.draft.data.get(top, []):
            if key_of(top, result) == key_of(top, row):
                url = reverse("damage-result", args=[submission.pk, result["key"]])
                return (
                    f"{label} ({row.get('case')}, {row.get('condition')})",
                    f"{url}#id_{rest[1] if rest[1:] else 'fate'}",
                )
    if top != "conditions" or not rest:
        anchor = next((rows for rows in (*ROW_LISTS, *AXES, *SHEETS) if path.startswith(f"{rows}.")), path)
        return label, f"{step_url(submission, step_of(path).slug)}#id_{anchor}"
    name = document["conditions"][int(rest[0])].get("name")
    for condition in submission.draft.data.get("conditions", []):
        if " ".join(condition.get("name", "").split()) == (name or ""):
            url = reverse("condition", args=[submission.pk, condition["key"]])
            return f"{label} ({name})" if name else label, f"{url}#id_{rest[1] if rest[1:] else 'name'}"
    return f"{label} ({name})", step_url(submission, "conditions")


def problem_links(
    submission: Submission, built: Built, within: str | tuple[str, ...] = ""
) -> list[tuple[str, str, str]]:
    problems = (problem for problem in built.problems if problem.place.startswith(within))
    return [(*link_to(submission, problem.place, built.document), problem.cause) for problem in problems]
