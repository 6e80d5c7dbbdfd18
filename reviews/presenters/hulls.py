"""A hull's file among a submission's files, and a run's drawings and tables of it."""

import csv
import io
import posixpath
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import Http404

from reviews.models import CheckRun
from reviews.presenters.tables import columns_of
from reviews.storage import files
from stability.core.tables import TableKind
from stability.core.units import Units, figure

TARGET = "hull"


def stored(document: Mapping[str, Any], content: bytes) -> tuple[dict[str, Any], files.Attachment]:
    """Keeps the bytes, and gives the vessel file that names them by their digest."""
    name, sha256 = posixpath.basename(document["hull"]["file"].replace("\\", "/")) or "hull", files.store(content)
    attachment = files.Attachment(name=name, sha256=sha256, size=len(content), target=TARGET, label="Hull")
    return {**document, "hull": {**document["hull"], "file": name, "sha256": sha256}}, attachment


def hull_among(attachments: Sequence[files.Attachment]) -> files.Attachment | None:
    """The only way to a hull's bytes: a digest in a vessel file opens nothing."""
    return next((file for file in attachments if file["target"] == TARGET), None)


def drawings_of(summary: Mapping[str, Any]) -> list[str]:
    hull = summary.get("hull")
    return ["profile", "body-plan", *["curves-of-form"] * bool(hull["hydrostatics"])] if hull else []


def drawing(run: CheckRun, name: str) -> bytes:
    from stability.plots import lines

    hull, units, document = run.summary["hull"], Units(run.summary["units"]), run.revision.document
    afloat = [c for c in run.summary["conditions"] if c["basis"] == "recomputed" and c["draft"] is not None]
    deepest = max(afloat, key=lambda condition: condition["draft"], default=None)
    if name not in drawings_of(run.summary):
        raise Http404("The run has no such drawing.")
    if name == "body-plan":
        return lines.plot_body_plan(hull, units, deepest and deepest["draft"])
    if name == "profile":
        ends = ((0.0, -0.5), (document["vessel"]["lbp"], 0.5)) if deepest else ()
        waterline = [(x, deepest["draft"] + share * deepest["trim"]) for x, share in ends if deepest]
        return lines.plot_profile(hull, units, waterline)
    return lines.plot_curves_of_form(hull["hydrostatics"], document.get("hydrostatics"), units)


def drawing_of_upload(reading: Mapping[str, Any], units: Units, name: str) -> bytes:
    """The profile or the body plan of a hull that has been read, and is not yet in a draft."""
    from stability.plots.lines import plot_body_plan, plot_profile

    if "lines" not in reading:
        raise Http404
    return (plot_profile if name == "profile" else plot_body_plan)(reading, units)


def tables_of(summary: Mapping[str, Any]) -> dict[str, tuple[str, TableKind, Mapping[str, Any]]]:
    """Each recomputed table's label, kind and columns, by its name in an address."""
    hull = summary.get("hull") or {}
    tables = {
        kind.value: (label, kind, hull[field])
        for field, label, kind in (
            ("hydrostatics", "Hydrostatics", TableKind.HYDROSTATICS),
            ("cross_curves", "Cross curves", TableKind.CROSS_CURVES),
        )
        if hull.get(field)
    }
    for index, condition in enumerate(summary["conditions"], start=1):
        if condition["basis"] == "recomputed" and condition["angle"]:
            label = f"Righting arms: {condition['name']}" + (f", to {condition['side']}" if condition["side"] else "")
            tables[f"righting-arms-{index}"] = label, TableKind.RIGHTING_ARMS, condition
    return tables


def as_csv(kind: TableKind, table: Mapping[str, Any], units: Units) -> bytes:
    columns, text = columns_of(kind, table, units), io.StringIO()
    writer = csv.writer(text)
    writer.writerow("{} ({})".format(*heading.rsplit(", ", 1)) for heading in columns)
    writer.writerows([figure(round(value, 6), 7) for value in row] for row in zip(*columns.values(), strict=True))
    # Excel reads ° and ² rightly only after a byte order mark.
    return text.getvalue().encode("utf-8-sig")
