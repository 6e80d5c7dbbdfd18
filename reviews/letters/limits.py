"""The limits that a letter carries: a run's own, or tighter ones."""

from collections.abc import Mapping
from typing import Any

from reviews.models import CheckRun
from reviews.workflow import Refused
from stability.assessment.envelope.tightening import Field, tighten, tightenable
from stability.core.errors import InputError


def of_run(run: CheckRun) -> dict[str, Any] | None:
    limits: dict[str, Any] | None = run.summary["limits"] or run.summary.get("limits_if_excused")
    return limits


def fields_of(run: CheckRun) -> list[Field]:
    return tightenable(limits, run.revision.document) if (limits := of_run(run)) else []


def problems_with(run: CheckRun, wishes: Mapping[str, str]) -> dict[str, str]:
    """By the name of each wish that would loosen a limit, or cannot be read."""
    try:
        tighten(of_run(run) or {}, run.revision.document, wishes)
    except InputError as error:
        return {problem.place: problem.cause for problem in error.problems}
    return {}


def tightened(run: CheckRun, wishes: Mapping[str, str]) -> dict[str, Any]:
    if (limits := of_run(run)) is None:
        raise Refused("These checks show no load that a letter could allow.")
    try:
        return tighten(limits, run.revision.document, wishes)
    except InputError as error:
        labels = {field.name: field.label for field in fields_of(run)}
        listed = "; ".join(f"“{labels.get(each.place, each.place)}” {each.cause}" for each in error.problems)
        raise Refused(f"The letter's tightened limits do not fit these checks: {listed}. Edit the letter.") from None
