"""The drawings and tables of a hull, as a run recomputed it or as an upload was read."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass

from django.http import Http404

from reviews.models import CheckRun
from reviews.presenters.results import name_with_side
from reviews.presenters.tables import columns_of
from stability.core.tables import TableKind
from stability.core.units import Units, figure
from stability.results.report import Lines, ReportSummary
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class RecomputedTable:
    label: str
    kind: TableKind
    columns: Mapping[str, object]


def drawings_of(report: ReportSummary) -> list[str]:
    """The names of the drawings that can be made of a run's hull."""
    if report.hull is None:
        return []
    return ["profile", "body-plan", "curves-of-form"] if report.hull.hydrostatics else ["profile", "body-plan"]


def drawing(run: CheckRun, name: str) -> bytes:
    from stability.plots import lines

    report, document = run.result_summary, run.revision.document
    hull, deepest = report.hull, report.deepest_recomputed
    if hull and name == "body-plan":
        return lines.plot_body_plan(hull.lines, report.units, deepest.draft if deepest else None)
    if hull and name == "profile":
        waterline = deepest.waterline(document["vessel"]["lbp"]) if deepest else []
        return lines.plot_profile(hull.lines, report.units, hull, waterline)
    if hull and name == "curves-of-form" and hull.hydrostatics:
        submitted = Vessel.model_validate(document).hydrostatics  # in the vessel's water, as the hull's are
        return lines.plot_curves_of_form(hull.hydrostatics, submitted.columns if submitted else None, report.units)
    raise Http404("The run has no such drawing.")


def drawing_of_upload(reading: Mapping[str, object], units: Units, name: str) -> bytes:
    """The profile or the body plan of an uploaded hull, as it was read or as it was refused."""
    from stability.plots.lines import plot_body_plan, plot_profile

    if not (drawn := reading.get("lines") or reading.get("sketch")):
        raise Http404
    lines = Lines.model_validate(drawn)
    return plot_profile(lines, units) if name == "profile" else plot_body_plan(lines, units)


def tables_of(report: ReportSummary) -> dict[str, RecomputedTable]:
    """Each table that was recomputed from the hull, by its name in an address."""
    tables, hull = {}, report.hull
    if hull and hull.hydrostatics:
        tables["hydrostatics"] = RecomputedTable("Hydrostatics", TableKind.HYDROSTATICS, hull.hydrostatics)
    if hull and hull.cross_curves:
        tables["cross-curves"] = RecomputedTable("Cross curves", TableKind.CROSS_CURVES, hull.cross_curves)
    for number, condition in enumerate(report.conditions, start=1):
        if condition.basis == "recomputed" and condition.has_curve:
            label = f"Righting arms: {name_with_side(condition)}"
            columns = {"angle": list(condition.angle), "gz": list(condition.gz)}
            tables[f"righting-arms-{number}"] = RecomputedTable(label, TableKind.RIGHTING_ARMS, columns)
    return tables


def as_csv(table: RecomputedTable, units: Units) -> bytes:
    columns, text = columns_of(table.kind, table.columns, units), io.StringIO()
    writer = csv.writer(text)
    writer.writerow("{} ({})".format(*heading.rsplit(", ", 1)) for heading in columns)
    writer.writerows([figure(round(value, 6), 7) for value in row] for row in zip(*columns.values(), strict=True))
    # Excel reads ° and ² rightly only after a byte order mark.
    return text.getvalue().encode("utf-8-sig")
