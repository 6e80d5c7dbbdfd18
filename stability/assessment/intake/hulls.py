"""Reads a hull that comes before the vessel's particulars, and proposes those from its shape."""

from collections.abc import Mapping
from typing import Any

from stability.assessment.hull_preview import misfits_of, preview_of
from stability.assessment.intake.hull_particulars import measure
from stability.assessment.intake.items import DIMENSIONS, FieldValue, Kind
from stability.core.units import LENGTH, Units
from stability.readers.hulls import Geometry, HullChoices, deck_edge_of, size_of
from stability.readers.hulls.proposal import Dimensions, Proposal, assumed_unit, propose, propose_unaided
from stability.readers.hulls.source import HullSource
from stability.vessel.validation import validate

_LONGEST = 1500  # in feet or meters. A hull with larger figures is in millimeters
# Only its dimensions are compared with the hull, but a vessel must have these as well.
_ANY_VESSEL = {"name": "Hull", "service": "other", "propulsion": "none", "hull_form": "monohull"}

Lists = dict[Kind, list[dict[str, Any]]]


def read_hull(
    content: bytes, name: str, units: Units, stated: Mapping[str, float], given: Mapping[str, Any]
) -> tuple[dict[str, Any], list[FieldValue], Lists]:
    """The reading of a hull, the particulars that follow from it, and the tanks and openings that its file names."""
    source = HullSource(content, name, units)
    preview, geometry = preview_of(source, given, lambda choices: _proposals(source, choices, stated))
    if geometry is None:
        return preview.model_dump(mode="json", exclude_none=True), [], {}
    field_values = list(measure(geometry))
    measured = {each.path.removeprefix("vessel."): each.value for each in field_values}
    dimensions = {key: value for key, value in {**measured, **stated}.items() if key in DIMENSIONS}
    vessel = validate({"units": units, "vessel": _ANY_VESSEL | dimensions}, name)
    remarks = {"notes": (*preview.notes, _deck_edge(geometry, units)), "misfits": misfits_of(vessel, geometry)}
    return preview.model_copy(update=remarks).model_dump(mode="json", exclude_none=True), field_values, _lists(geometry)


def _proposals(source: HullSource, given: dict[str, Any], stated: Mapping[str, float]) -> dict[str, Proposal]:
    unit = assumed_unit(source, given)
    if unit and max(size_of(source.surface(HullChoices.model_validate(given)).triangles)) > _LONGEST:
        unit = {"unit": Proposal("mm", "the file names no unit, and its figures are too large for feet or meters")}
    if stated.keys() >= set(DIMENSIONS):
        return unit | propose(source, given, Dimensions(stated["lbp"], stated["beam"], stated["depth"], False))
    return unit | propose_unaided(source, {key: each.value for key, each in unit.items()} | given)


def _deck_edge(geometry: Geometry, units: Units) -> str:
    edge = geometry.deck_edge if geometry.deck_edge is not None else deck_edge_of(geometry.bare or geometry.buoyant)
    if edge is None:
        return "No clear deck edge was found on the hull."
    low, high = (LENGTH.show(float(z), units) for z in (edge[:, 2].min(), edge[:, 2].max()))
    heights = low if low == high else f"from {low} to {high}"
    return f"The deck edge is found on the hull, {heights} above the baseline. It is used unless you enter another."


def _lists(geometry: Geometry) -> Lists:
    """The tanks and the critical points of a GHS file. What each holds, and how each closes, is left to be entered."""
    tanks = [{"name": name, "shape": "part", "part": name} for name in geometry.tanks]
    points = geometry.critical_points.items()
    openings = [{"name": name, **dict(zip("xyz", map(float, point), strict=True))} for name, point in points]
    return {kind: rows for kind, rows in ((Kind.TANKS, tanks), (Kind.OPENINGS, openings)) if rows}
