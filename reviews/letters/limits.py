"""The limits that a letter carries: a run's own, or tighter ones."""

from collections.abc import Mapping
from typing import Any

from reviews.models import CheckRun
from reviews.workflow import Refused
from stability.assessment.envelope.tightening import TightenableLimit, tighten, tightenable
from stability.core.errors import InputError


def of_run(run: CheckRun) -> dict[str, Any] | None:
    """The limits that a run allows or, if it fails, those that it would allow with an equivalence for each failure."""
    limits: dict[str, Any] | None = run.summary["limits"] or run.summary.get("limits_if_excused")
    return limits


def fields_of(run: CheckRun) -> list[TightenableLimit]:
    return tightenable(limits, run.revision.document) if (limits := of_run(run)) else []


def problems_with(run: CheckRun, requested: Mapping[str, str]) -> dict[str, str]:
    """What is wrong with each requested value that would loosen a limit or cannot be read, by the limit's name."""
    try:
        tighten(of_run(run) or {}, run.revision.document, requested)
    except InputError as error:
        return {problem.place: problem.cause for problem in error.problems}
    return {}


def tightened(run: CheckRun, requested: Mapping[str, str]) -> dict[str, Any]:
    """The limits for an approval to store. Raises Refused if the run has none, or a requested value does not fit."""
    if (limits := of_run(run)) is None:
        raise Refused("These checks show no load that a letter could allow.")
    try:
        return tighten(limits, run.revision.document, requested)
    except InputError as error:
        labels = {field.name: field.label for field in fields_of(run)}
        listed = "; ".join(f"“{labels.get(each.place, each.place)}” {each.cause}" for each in error.problems)
        raise Refused(f"The letter's tightened limits do not fit these checks: {listed}. Edit the letter.") from None
