"""Builds solids from the parts of a GHS geometry file."""

import numpy as np

from stability.core.units import Units
from stability.readers.hulls.booleans import difference, union
from stability.readers.hulls.bounds import MAX_OFFSETS, MAX_SHELLS
from stability.readers.hulls.choices import MESH_CHOICES, OFFSETS_CHOICES, HullChoices
from stability.readers.hulls.drawing import Body, Drawing
from stability.readers.hulls.formats.ghs_records import Component, Kind, Part, Records, read_records
from stability.readers.hulls.formats.unused_choices import note_unused
from stability.readers.hulls.frame import Frame, frame_of
from stability.readers.hulls.loft import Section, loft_halves, loft_rings, signed_area
from stability.readers.hulls.mesh import mirrored
from stability.readers.hulls.parts import chosen_parts
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.hulls.soundness import require_valid_solid
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError, listed, quote
from stability.readers.tables.measures import unit_named

_AXES = {"forward": "-x", "port": "-y", "up": "+z"}
_ROUNDING = 0.01  # ft


def read_ghs(text: str, units: Units, choices: HullChoices, log: Log) -> Drawing:
    """Reads a GHS geometry file's displacers, tanks and critical points. Raises UnreadableError."""
    for key, axis in _AXES.items():
        if getattr(choices, key) not in {None, axis}:
            cause = f"is a GHS geometry file, in which that direction is {axis}: leave it out"
            raise UnreadableError("", cause, choice=key)
    note_unused((*OFFSETS_CHOICES, *MESH_CHOICES), choices, "a GHS geometry file", log)
    records = read_records(text)
    frame = frame_of(choices.model_copy(update=_AXES), units, log, unit_named("ft"))
    _check_header(records, log)
    components = [component for part in records.parts.values() for component in part.components]
    check_limit(4 * MAX_SHELLS, len(components), "components")
    check_limit(MAX_OFFSETS, sum(len(outline) for each in components for _, outline in each.shape.sections), "points")

    drawing = Drawing([], frame, log)
    chosen = chosen_parts((part.name for part in records.parts.values() if part.kind is Kind.DISPLACER), choices, log)
    for part in records.parts.values():
        if part.name in chosen:
            drawing.bodies += _displacers(part, frame)
        elif part.kind is Kind.TANK:
            drawing.tanks[part.name], drawing.permeabilities[part.name] = _tank(part, frame, log)
    if not drawing.bodies:
        raise UnreadableError("", "has no displacer part, and so no hull")
    if sails := [quote(part.name) for part in records.parts.values() if part.kind is Kind.SAIL]:
        log.note(f"Sail parts are not buoyant, and are left out: {listed(sails)}.")
    for name, point in records.critical_points.items():
        x, y, z = frame.place(point).tolist()
        drawing.critical_points[name] = x, y, z
    return drawing


def _check_header(records: Records, log: Log) -> None:
    header = records.header
    if header.get("N", "").isdecimal() and int(header["N"]) != len(records.parts):
        raise UnreadableError("header", f"declares {header['N']} parts, but the file holds {len(records.parts)}")
    if header.get("P", "").upper() == "M":
        log.note('"P:M" sets meters for display only. Some programs wrongly write meters with it: check the size.')
    if planes := [quote(header[key]) for key in ("OL", "OT", "OV") if header.get(key)]:
        log.note(f"The file describes its origin as {listed(planes)}.")


def _displacers(part: Part, frame: Frame) -> list[Body]:
    """A body for each component, since a part named HULL often includes the deckhouse."""
    for component in part.components:
        if abs(component.effectiveness) != 1:
            cause = f"has an effectiveness of {component.effectiveness:g}; a displacer's must be 1, or -1 to deduct"
            raise UnreadableError(component.place, cause)
        if component.shape.calibrated:
            raise UnreadableError(component.place, "takes its properties from a PROP table, not from its sections")
    added, deductions = _sort(part, frame)
    bodies = []
    for component in added:
        name = part.name if len(added) == 1 else component.name
        solid = difference(_solid(component, frame), deductions)
        if len(solid.faces):
            bodies.append(Body(name, solid, deck_edge=_deck_edge(component, frame)))
    return bodies


def _tank(part: Part, frame: Frame, log: Log) -> tuple[Solid, float]:
    permeability, *others = {abs(component.effectiveness) for component in part.components}
    if others or not 0 < permeability <= 1:
        raise UnreadableError(part.place, "must have one permeability, above 0 and at most 1, in all its components")
    if any(component.shape.calibrated for component in part.components):
        log.note(f"The tank {quote(part.name)} is taken from its sections, not from its PROP table.")
    added, deductions = _sort(part, frame)
    solid = difference(union([_solid(component, frame) for component in added]), deductions)
    if len(part.components) > 1:
        require_valid_solid(solid, frame, part.place)
    return solid, permeability


def _sort(part: Part, frame: Frame) -> tuple[list[Component], list[Solid]]:
    """The components that add to the part, and the solids to deduct from them."""
    added = [component for component in part.components if component.effectiveness > 0]
    if not added:
        raise UnreadableError(part.place, "only deducts: put its components in the part that they deduct from")
    return added, [_solid(component, frame) for component in part.components if component.effectiveness < 0]


def _solid(component: Component, frame: Frame) -> Solid:
    sections = component.shape.sections
    if component.side == 0:
        solid = _both_sides(sections, component.place)
    else:
        solid = loft_rings([(x, _anticlockwise(outline)) for x, outline in sections])
        solid = mirrored(solid) if component.side < 0 else solid
    solid = frame.place_solid(Solid(solid.vertices + component.shift, solid.faces))
    require_valid_solid(solid, frame, component.place)
    # A shift is applied after the mirror. A name that puts the body on the other side shows that was not meant.
    to_port = solid.vertices[:, 1].mean() + frame.origin[1] > 0
    if component.side < 0 and component.shift[1] and component.name.upper().endswith(".S" if to_port else ".P"):
        raise UnreadableError(component.place, "is shifted to the side opposite the one in its name")
    return solid


def _both_sides(sections: list[Section], place: str) -> Solid:
    """Lofts a shape together with its mirror image.

    Each outline is retraced on the other side, so it spans the centerline unless it ends level with its start.
    """
    if any((outline[:, 0] < -_ROUNDING).any() for _, outline in sections):
        raise UnreadableError(place, "is to be mirrored (side factor 0), but its shape already crosses the centerline")
    sections = [(x, np.maximum(outline, (0, -np.inf))) for x, outline in sections]
    if all(outline[0, 1] == outline[-1, 1] and outline[:, 0].all() for _, outline in sections):
        one = loft_rings([(x, _anticlockwise(outline)) for x, outline in sections])
        return union([one, mirrored(one)])
    return loft_halves([(x, _anticlockwise(_to_centerline(outline))) for x, outline in sections])


def _to_centerline(outline: Points) -> Points:
    first, last = outline[:1], outline[-1:]
    return np.vstack([first[first[:, 0] > 0] * (0, 1), outline, last[last[:, 0] > 0] * (0, 1)])


def _anticlockwise(outline: Points) -> Points:
    return outline[::-1] if signed_area(outline) < -(_ROUNDING**2) else outline


def _deck_edge(component: Component, frame: Frame) -> Points | None:
    """The marked deck edge, to port, from aft forward. Of several points on one section, it takes the outermost."""
    if not len(component.shape.deck_edge):
        return None
    marked = np.vstack(
        [component.shape.deck_edge * (1, side, 1) for side in {component.side or 1, component.side or -1}]
    )
    points = frame.place(marked + component.shift)
    points[:, 1] = np.abs(points[:, 1])
    points = points[np.lexsort([points[:, 2], -points[:, 1], points[:, 0]])]
    return points[np.unique(points[:, 0], return_index=True)[1]]
