"""A revision's lightship."""

from typing import Any

from reviews.models import CheckRun, Revision


def lightship_of(revision: Revision, run: CheckRun | None) -> dict[str, Any]:
    """The revision's lightship fields. Figures that the run built from a test or from changes replace typed ones."""
    typed: dict[str, Any] = revision.document.get("lightship", {})
    loading = run.result_summary.loading if run and run.done else None
    total = loading.lightship.total if loading and loading.lightship else None
    if total is None:
        return typed.copy()
    return typed | {name: round(value, 2) for name, value in total if isinstance(value, float)}
