"""The limits that a letter carries: a run's own, or tighter ones."""

from collections.abc import Mapping
from typing import Any

from django.utils.text import capfirst

from reviews.models import CheckRun
from reviews.workflow import Refused
from stability.assessment.envelope.tightening import TightenableLimit, hard_to_keep, tighten, tightenable
from stability.core.errors import InputError


def of_run(run: CheckRun) -> dict[str, Any] | None:
    """The limits that a run allows or, if it fails, those that it would allow with an equivalence for each failure."""
    limits: dict[str, Any] | None = run.summary["limits"] or run.summary.get("limits_if_excused")
    return limits


def fields_of(run: CheckRun) -> list[TightenableLimit]:
    return tightenable(limits, run.revision.document, run.abridged) if (limits := of_run(run)) else []


def problems_with(run: CheckRun, requested: Mapping[str, str]) -> dict[str, str]:
    """What is wrong with each requested value that is looser, or cannot be read or met, by the limit's name."""
    try:
        tighten(of_run(run) or {}, run.revision.document, requested, run.abridged)
    except InputError as error:
        return {problem.place: problem.cause for problem in error.problems}
    return {}


def tightened(run: CheckRun, requested: Mapping[str, str]) -> dict[str, Any]:
    """The limits for an approval to store: the run's, with the requested values in them.

    Raises Refused if there are none, or a requested value does not fit.
    """
    if (limits := of_run(run)) is None:
        raise Refused("These checks show no load that a letter could allow.")
    try:
        return tighten(limits, run.revision.document, requested, run.abridged)
    except InputError as error:
        labels = {field.name: field.label for field in fields_of(run)}
        named = ((labels.get(each.place) or capfirst(each.place.replace("_", " ")), each) for each in error.problems)
        listed = "; ".join(f"“{label}” {each.cause}" for label, each in named)
        raise Refused(f"The letter's tightened limits do not fit these checks: {listed}. Edit the letter.") from None


def changes_made(run: CheckRun, requested: Mapping[str, str]) -> list[str]:
    """Each limit that the request changes, with the value that the letter will have and the one that was checked."""
    if not requested:
        return []
    now = {each.name: each.shown for each in tightenable(tightened(run, requested), run.revision.document)}
    changes = []
    for limit in fields_of(run):
        # A limit that is no longer offered was given up whole, unless it was a choice.
        chosen = (limit.choices or {}).get(requested.get(limit.name, ""))
        shown = chosen or now.get(limit.name, "None")
        if shown != limit.shown:
            changes.append(f"{limit.label}: {shown} (as checked: {limit.shown})")
    return changes


def warning_about(run: CheckRun, requested: Mapping[str, str]) -> str | None:
    """Why the persons allowed could not keep the requested limits, if they could not."""
    if not requested:
        return None
    return hard_to_keep(of_run(run) or {}, tightened(run, requested), run.revision.document, run.abridged)
