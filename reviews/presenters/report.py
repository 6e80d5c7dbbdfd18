"""What the printed calculation report shows of a run."""

import base64

from reviews.desk.items import decisions_of
from reviews.models import Approval, CheckRun, Filing
from reviews.presenters import hulls
from reviews.presenters.damage import damage_of
from reviews.presenters.inputs import sections_of
from reviews.presenters.results import Outline
from reviews.presenters.tables import excerpt
from stability.core.tables import TableKind
from stability.core.units import Units

# The calculation of every damage case would run to hundreds of pages. The rest are tabulated, and shown on the site.
CASES_IN_FULL = 3
# Likewise for the conditions that pass, of which a vessel may have dozens.
CONDITIONS_IN_FULL = 8


def report_context(run: CheckRun, filing: Filing | None, approval: Approval | None) -> dict[str, object]:
    """The context of `print/report.html`."""
    outline, table = Outline(run), run.revision.document.get("hydrostatics")
    rows = [row for number, row in enumerate(outline.rows) if number < CONDITIONS_IN_FULL or row.outcome != "pass"]
    damage = damage_of(outline)
    worst = [cell for cell, _ in damage.rows[:CASES_IN_FULL]] if damage else []
    return {
        "run": run,
        "summary": run.summary,
        "outline": outline,
        "rows": [(row, _embedded(row.plot(row.findings)) if row.has_curve else "") for row in rows],
        "sections": sections_of(run.revision.document),
        "hydrostatics": excerpt(TableKind.HYDROSTATICS, table, Units(run.summary["units"])) if table else None,
        "drawings": [_embedded(hulls.drawing(run, name)) for name in hulls.drawings_of(run.summary)],
        "damage": damage,
        "diagrams": [_embedded(damage.diagram(number)) for number in range(len(damage.diagrams))] if damage else [],
        "worked": [(cell, [_embedded(svg) for svg in map(cell.plot, ("flooded", "curve")) if svg]) for cell in worst],
        "filing": filing,
        "approval": approval,
        "decisions": decisions_of(run),
    }


def _embedded(picture: bytes) -> str:
    return base64.b64encode(picture).decode()
