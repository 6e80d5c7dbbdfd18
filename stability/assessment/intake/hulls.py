"""Reads a hull that comes before the vessel's particulars, and proposes those from its shape."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from stability.assessment.hull_preview import HullPreview, read_with, refusals_of
from stability.assessment.intake.items import DIMENSIONS, FieldValue, Kind
from stability.core.errors import InputError
from stability.core.units import LENGTH, Units
from stability.readers.hulls import Geometry, HullChoices, Points, Solid, deck_edge_of, size_of
from stability.readers.hulls.deck_edge import Topsides
from stability.readers.hulls.proposal import Dimensions, Proposal, propose, propose_unaided
from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings
from stability.readers.hulls.source import HullSource
from stability.vessel.validation import validate

_LONGEST = 1500  # in feet or meters. A hull with larger figures is in millimeters
_CAMBER = 0.01  # of the depth. A smaller step across the deck is no bulwark
_SHEER = 0.15  # of the depth. A side that falls by more from amidships has a break in it

Lists = dict[Kind, list[dict[str, Any]]]


def read_hull(
    content: bytes, name: str, units: Units, stated: Mapping[str, float], given: Mapping[str, Any]
) -> tuple[dict[str, Any], list[FieldValue], Lists]:
    """The reading of a hull, the particulars that follow from it, and the tanks and openings that its file names."""
    given = {key: value for key, value in given.items() if key in HullChoices.model_fields}
    source = HullSource(content, name, units)
    field_values: list[FieldValue] = []
    lists: Lists = {}
    try:
        proposals = _proposals(source, given, stated)
    except InputError as error:
        found: dict[str, Any] = {"problems": refusals_of(error)}
    else:
        choices = HullChoices.model_validate({key: each.value for key, each in proposals.items()} | given)
        try:
            geometry = source.geometry(choices)
        except InputError:
            geometry = None  # `read_with` says why, with a sketch.
        field_values = list(_particulars(geometry)) if geometry else []
        measured = {each.path.removeprefix("vessel."): each.value for each in field_values}
        particulars: dict[str, Any] = {
            "name": "Hull",
            "service": "other",
            "propulsion": "none",
            "hull_form": "monohull",
        }
        particulars |= {key: value for key, value in {**measured, **stated}.items() if key in DIMENSIONS}
        found = read_with(source, choices, validate({"units": units, "vessel": particulars}, name))
        found["proposed"] = {key: each._asdict() for key, each in proposals.items()}
        if geometry:
            found["notes"], lists = (*found["notes"], _deck_edge(geometry, units)), _lists(geometry)
    preview = HullPreview(**found, file_format=source.file_format or "", all_parts=source.parts)
    return preview.model_dump(mode="json", exclude_none=True), field_values, lists


def _proposals(source: HullSource, given: dict[str, Any], stated: Mapping[str, float]) -> dict[str, Proposal]:
    surface = source.surface(HullChoices.model_validate(given))
    unit = {}
    if not surface.frame.unit_is_named and "unit" not in given:
        unit["unit"] = Proposal(LENGTH.unit(source.units), "the file names no unit, and that is the vessel's")
        if max(size_of(surface.triangles)) > _LONGEST:
            unit["unit"] = Proposal("mm", "the file names no unit, and its figures are too large for feet or meters")
    if stated.keys() >= set(DIMENSIONS):
        return unit | propose(source, given, Dimensions(stated["lbp"], stated["beam"], stated["depth"], False))
    return unit | propose_unaided(source, {key: each.value for key, each in unit.items()} | given)


def _particulars(geometry: Geometry) -> Iterator[FieldValue]:
    hull = geometry.bare or geometry.buoyant
    (aft, _, bottom), (forward, _, _) = hull.bounds.tolist()
    sides, middle = Topsides(hull), float(sample_points(aft, forward, 1)[0])
    if not len(sides.x):
        return
    floor, depth = (float(np.interp(middle, sides.x, heights)) for heights in (sides.floor, sides.rail))
    lengths = [
        ("lbp", _fore_end(hull, depth / 2), "From the aft perpendicular to the stem, at half the depth."),
        ("beam", size_of(hull).breadth, "The hull's greatest breadth."),
        ("depth", depth, "To the top of the side, amidships. If that is a bulwark, enter the deck's height."),
    ]
    if floor < (1 - _CAMBER) * depth:
        how = "Amidships there is a lower deck inside the side: a deck within a bulwark, or a cockpit's sole."
        lengths[2:] = [("depth", floor, how), ("depth", depth, how)]
    elif (lowest := _lowest_side(sides, aft, forward)) < (1 - _SHEER) * depth:
        how = "The side is much higher amidships than elsewhere, as where a forecastle or a house reaches that far."
        lengths[2:] = [("depth", lowest, how), ("depth", depth, how)]
    for name, value, how in lengths:
        if round(value, 2) > 0:
            yield FieldValue(path=f"vessel.{name}", value=round(value, 2), measured=how)
    section, keel = Slicer(hull).at(middle), max(bottom, 0.0)
    below, above = (_runs(section, keel + share * (depth - keel)) for share in (0.3, 0.97))
    if len(below) == 1:
        yield FieldValue(path="vessel.hull_form", value="monohull", measured="There is one hull amidships.")
    elif len(below) > 1:
        # Round tubes under a deck look much like a catamaran's hulls, and other rules apply to them.
        is_joined = len(below) == 2 and len(above) == 1 and not _is_round(section, below[0], keel)
        how = "Two hulls are joined under the deck." if is_joined else f"There are {len(below)} hulls amidships."
        forms = ["catamaran"] if is_joined else ["catamaran", "pontoon"]
        yield from (FieldValue(path="vessel.hull_form", value=form, measured=how) for form in forms)
    if len(below) == 2:
        spacing = round(float(np.ptp(below.mean(axis=1))), 2)
        yield FieldValue(path="vessel.hull_spacing", value=spacing, measured="Between the middles of the two hulls.")


def _lowest_side(sides: Topsides, aft: float, forward: float) -> float:
    """The least height of the side, away from the very ends."""
    return float(np.interp(sample_points(aft, forward, 20)[2:-2], sides.x, sides.rail).min())


def _runs(section: tuple[Points, Points], z: float) -> Points:
    """The two ends of each stretch of a level line that is inside a section."""
    y = vertical_crossings(section[0][:, ::-1], section[1][:, ::-1], np.array([z]))
    y = np.sort(y[~np.isnan(y)])
    return y[: len(y) // 2 * 2].reshape(-1, 2)


def _is_round(section: tuple[Points, Points], run: Points, keel: float) -> bool:
    """Whether one of several hulls narrows again above its widest part, as a tube does."""
    heights = sample_points(keel, float(section[0][:, 1].max()), 24).tolist()
    stretches = (each for z in heights for each in _runs(section, z) if each[0] <= run.mean() <= each[1])
    widths = np.array([high - low for low, high in stretches])
    return bool((widths < 0.8 * np.maximum.accumulate(widths)).any())


def _fore_end(hull: Solid, z: float) -> float:
    """How far forward the waterline at this height reaches."""
    tails = hull.vertices[hull.faces].reshape(-1, 3)
    heads = hull.vertices[np.roll(hull.faces, -1, axis=1)].reshape(-1, 3)
    x = vertical_crossings(tails[:, [2, 0]], heads[:, [2, 0]], np.array([z]))
    return float(np.fmax.reduce(x, axis=None, initial=0.0))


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
