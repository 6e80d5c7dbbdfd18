"""Links from a place in a vessel file to the field of the draft that supplies it."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from reviews.editor.drafting import DAMAGE_RESULTS, ROW_LISTS, SHEETS, Built, single_spaced
from reviews.editor.sheets import key_of
from reviews.editor.steps import step_of, step_url
from reviews.models import Submission
from stability.results.findings import Missing
from stability.vessel.fields import label_of
from stability.vessel.points import AXES

Link = tuple[str, str]  # the label and the address


def link_to(submission: Submission, path: str, document: Mapping[str, Any]) -> Link:
    """The label and address of the field that supplies a path of `document`, which may be older than the draft."""
    label = label_of(path)
    top, *rest = path.split(".")
    if top in {"conditions", DAMAGE_RESULTS} and rest:
        row = document[top][int(rest[0])]
        field = rest[1] if len(rest) > 1 else None
        if top == "conditions":
            return _to_condition(submission, row, label, field or "name")
        if link := _to_damage_result(submission, row, label, field or "fate"):
            return link
    # A row's key is not in the document, so the link leads to its whole list.
    anchor = next((rows for rows in (*ROW_LISTS, *AXES, *SHEETS) if path.startswith(f"{rows}.")), path)
    return label, f"{step_url(submission, step_of(path).slug)}#id_{anchor}"


def choice_links(submission: Submission, missing: Missing, document: Mapping[str, Any]) -> list[Link]:
    """The links to a missing field, and to each that would do instead."""
    return [link_to(submission, choice.path, document) for choice in missing.choices]


def _to_condition(submission: Submission, wanted: Mapping[str, Any], label: str, field: str) -> Link:
    """Leads to the condition of that name or, if the draft has none, to the list of conditions."""
    name = wanted.get("name")
    for condition in submission.draft.data.get("conditions", []):
        if single_spaced(condition.get("name", "")) == (name or ""):
            url = reverse("condition", args=[submission.pk, condition["key"]])
            return f"{label} ({name})" if name else label, f"{url}#id_{field}"
    return f"{label} ({name})", step_url(submission, "conditions")


def _to_damage_result(submission: Submission, wanted: Mapping[str, Any], label: str, field: str) -> Link | None:
    for result in submission.draft.data.get(DAMAGE_RESULTS, []):
        if key_of(DAMAGE_RESULTS, result) == key_of(DAMAGE_RESULTS, wanted):
            url = reverse("damage-result", args=[submission.pk, result["key"]])
            return f"{label} ({wanted.get('case')}, {wanted.get('condition')})", f"{url}#id_{field}"
    return None


def problem_links(
    submission: Submission, built: Built, within: str | tuple[str, ...] = ""
) -> list[tuple[str, str, str]]:
    """The label, address and cause of each entry that cannot be read, among the paths that start with `within`."""
    problems = (problem for problem in built.problems if problem.place.startswith(within))
    return [(*link_to(submission, problem.place, built.document), problem.cause) for problem in problems]
