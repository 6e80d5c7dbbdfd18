"""Turns a file's triangles into closed bodies that face outward, or records why one cannot be closed."""

from dataclasses import replace

import numpy as np

from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.deckhouses import sort_bodies
from stability.readers.hulls.drawing import Body, Drawing
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.cleaning import clean, with_other_half
from stability.readers.hulls.healing.closing import close
from stability.readers.hulls.healing.doubles import without_doubles
from stability.readers.hulls.healing.from_sections import rebuild
from stability.readers.hulls.healing.fused_houses import split_off_deckhouses
from stability.readers.hulls.healing.leftovers import sort_leftovers
from stability.readers.hulls.healing.nested import settle_nested
from stability.readers.hulls.healing.shells import split
from stability.readers.hulls.healing.stitching import Seams, stitch
from stability.readers.hulls.mesh import Edges, Mesh, areas, length_of, solid_of
from stability.readers.hulls.shapes import Repair, RepairKind
from stability.readers.hulls.soundness import require_valid_solid
from stability.readers.tables.log import Log, UnreadableError


def heal(mesh: Mesh, frame: Frame, choices: HullChoices, log: Log) -> Drawing:
    """Places a mesh in the vessel's axes, and closes each body. One that cannot be closed has a `fault`."""
    mesh, edges = clean(replace(mesh, vertices=frame.place(mesh.vertices), faces=frame.orient(mesh.faces)), log)
    if choices.from_sections:
        return Drawing([rebuild(with_other_half(mesh, log), frame, choices)], frame, log)
    drawing = _close_shells(mesh, edges, frame, choices)
    if _may_have_gaps(drawing, edges):
        healed = _close_gaps(mesh, frame, choices)
        if not _is_sound(drawing) or (_is_usable(healed) and not _adds_a_bulwark(drawing, healed, mesh)):
            drawing = healed
    for note in drawing.log.notes:
        log.note(note)
    return replace(drawing, bodies=settle_nested(drawing.bodies, length_of(mesh.vertices)), log=log)


def _close_gaps(mesh: Mesh, frame: Frame, choices: HullChoices) -> Drawing:
    log = Log()
    mesh, doubles = without_doubles(with_other_half(mesh, log))
    mesh, seams = stitch(mesh)
    drawing = _close_shells(mesh, Edges(mesh.faces), frame, choices, seams)
    drawing.log.notes[:0] = log.notes
    drawing.repairs[:0] = doubles
    return drawing


def _close_shells(mesh: Mesh, edges: Edges, frame: Frame, choices: HullChoices, seams: Seams | None = None) -> Drawing:
    log, named, length = Log(), len(np.unique(mesh.groups)) > 1, length_of(mesh.vertices)
    bodies: list[Body] = []
    try:
        for number, shell in enumerate(split(mesh, edges, frame, log), start=1):
            name = (_name_of(shell) if named else "") or f"shell {number}"
            body = close(name, shell, length, frame, choices)
            if seams:
                body.repairs[:0] = seams.repairs_of(shell, frame)
            bodies += [body] if body.fault else split_off_deckhouses(body, shell, frame)
    except UnreadableError as fault:
        return Drawing([Body("hull", solid_of(mesh.vertices, mesh.faces), fault=fault)], frame, log)
    dropped: list[Repair] = []
    if seams or any(body.fault for body in bodies):
        bodies, dropped = sort_leftovers(bodies, length, frame)
    return Drawing(bodies, frame, log, repairs=dropped)


def _name_of(shell: Mesh) -> str:
    return shell.names[np.bincount(shell.groups, areas(shell.vertices, shell.faces)).argmax()]


def _may_have_gaps(drawing: Drawing, edges: Edges) -> bool:
    """False for a mesh that is closed as drawn, but for the open deck of its largest body."""
    bodies = drawing.bodies
    return bool(
        edges.sharing.max() > 2
        or drawing.repairs
        or any(body.fault for body in bodies)
        or any(body.rim is not None for body in sorted(bodies, key=lambda body: float(body.extents.prod()))[:-1])
        or _has_filled_holes(bodies)
    )


def _has_filled_holes(bodies: list[Body]) -> bool:
    return any(repair.kind is RepairKind.HOLE for body in bodies for repair in body.repairs)


def _adds_a_bulwark(drawn: Drawing, healed: Drawing, mesh: Mesh) -> bool:
    """Whether joining only raises the edge of an open deck, with loose surfaces that have names of their own."""
    (hull, above), main = sort_bodies(drawn.bodies), sort_bodies(healed.bodies)[0][0]
    loose = {body.name for body in above if body.fault}
    is_named_apart = bool(loose) and loose <= set(mesh.names) - {body.name for body in hull}
    return is_named_apart and main.rim is not None and hull[0].rim is not None


def _is_sound(drawing: Drawing) -> bool:
    """Whether the hull is usable with no hole filled, whatever lies loose above it."""
    return _is_usable(drawing) and not _has_filled_holes(sort_bodies(drawing.bodies)[0])


def _is_usable(drawing: Drawing) -> bool:
    hull, _ = sort_bodies(drawing.bodies)
    if any(body.fault for body in hull):
        return False
    try:
        for body in hull:
            require_valid_solid(body.solid, drawing.frame)
    except UnreadableError:
        return False
    return True
