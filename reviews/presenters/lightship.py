"""The empty vessel as a revision has it."""

from typing import Any

from reviews.models import CheckRun, Revision


def lightship_of(revision: Revision, run: CheckRun | None) -> dict[str, Any]:
    """Where the run worked it out from an inclining test or from changes, those figures stand in for the typed ones."""
    built = ((run.summary.get("loading") if run else None) or {}).get("lightship") or {}
    total = {name: round(value, 2) for name, value in (built.get("total") or {}).items() if isinstance(value, float)}
    return {**revision.document.get("lightship", {}), **total}
