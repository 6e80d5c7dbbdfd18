"""Chooses the bodies that are buoyant and makes one solid of them."""

import math
from dataclasses import replace

import numpy as np

from stability.readers.hulls.booleans import overlap, union
from stability.readers.hulls.bounds import MAX_ERROR
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.deck_edge import top_above_deck
from stability.readers.hulls.deckhouses import sort_bodies
from stability.readers.hulls.drawing import Body, Drawing, SurfaceError
from stability.readers.hulls.mesh import lowest, volume
from stability.readers.hulls.recesses import recesses_of
from stability.readers.hulls.shapes import Geometry, Points, Repair, Solid
from stability.readers.hulls.soundness import require_valid_solid
from stability.readers.tables.log import Log, UnreadableError, listed, quote

_OFF_CENTER = 0.05  # of the breadth


def assemble(drawing: Drawing, choices: HullChoices) -> Geometry:
    """Joins the hull, its appendages and the deckhouses declared buoyant into one solid. Raises UnreadableError."""
    log = drawing.log
    hull, houses = sort_bodies(drawing.bodies)
    declared = _declared(houses, hull, choices, log)
    used = hull + declared
    for body in used:
        if body.fault:
            raise body.fault
    repairs = list(drawing.repairs)
    for body in used:
        subject = quote(body.name) if len(drawing.bodies) > 1 else ""
        require_valid_solid(body.solid, drawing.frame, subject)
        repairs += [replace(each, note=f"{subject}: {each.note}") if subject else each for each in body.repairs]
    for repair in repairs:
        log.note(repair.note)

    solids = [body.solid for body in used]
    buoyant = union(solids)
    if overlap(solids):
        require_valid_solid(buoyant, drawing.frame)
    _bound_the_error(repairs, buoyant, drawing)
    if len(used) > 1:
        log.note(f"Buoyancy is that of {_names(used)} together. Any volume that they share counts once.")
    _note_if_off_center(buoyant, log)
    if adrift := [body for body in hull[1:] if _is_adrift(body, hull)]:
        log.note(f"Not touching the hull, but counted as buoyant unless left out: {_names(adrift)}.")
    if (top := top_above_deck(hull[0].solid)) is not None:
        log.note(
            f"The hull's own surface rises well above its deck edge {drawing.frame.where(top)}. A check counts "
            "what is above the deck as buoyant only if that is claimed."
        )
    recesses = recesses_of(buoyant)
    for recess in recesses:
        log.note(f"There is a recess that would hold water, {drawing.frame.where(recess.plug.bounds.mean(axis=0))}.")
    rims = [body.rim for body in used if body.rim is not None]
    return Geometry(
        buoyant,
        notes=tuple(log.notes),
        closed_rim=np.vstack(rims) if rims else None,
        deck_edge=_deck_edge(hull),
        critical_points=drawing.critical_points,
        tanks=drawing.tanks,
        parts=tuple(dict.fromkeys(body.name for body in houses)),
        permeabilities=drawing.permeabilities,
        houses=tuple(body.solid for body in declared),
        bare=union([body.solid for body in hull]) if declared else None,
        recesses=recesses,
        repairs=tuple(repairs),
    )


def _bound_the_error(repairs: list[Repair], buoyant: Solid, drawing: Drawing) -> None:
    """Notes how wrong the repairs can have made the volume. Raises SurfaceError if that is too much."""
    if not (doubtful := [repair for repair in repairs if repair.error]):
        return
    share = sum(repair.error for repair in doubtful) / volume(buoyant.vertices, buoyant.faces)
    shown = f"{math.ceil(share * 1e5) / 1e3:g}%"
    if share > MAX_ERROR:
        worst = max(doubtful, key=lambda repair: repair.error)
        cause = (
            f"has gaps or holes that leave its volume in doubt by {shown}, and the limit is {MAX_ERROR:.1%}. "
            "Join its surfaces in your modeling program, or export it with a finer mesh"
        )
        place = drawing.frame.where(lowest(worst.lines.reshape(-1, 3))) if len(worst.lines) else ""
        raise SurfaceError(place, cause, worst.lines)
    drawing.log.note(f"These repairs can have changed the volume by at most {shown}.")


def _declared(houses: list[Body], hull: list[Body], choices: HullChoices, log: Log) -> list[Body]:
    """The deckhouses that the user declared buoyant. Notes which are counted and which are left out."""
    known = {body.name.casefold() for body in hull + houses}
    for name in choices.buoyant_parts:
        if name.casefold() not in known:
            offered = f"it has {_names(houses)}" if houses else "it has none"
            raise UnreadableError("buoyant_parts", f"{quote(name)} is not a deckhouse in the file: {offered}")
    wanted = {name.casefold() for name in choices.buoyant_parts}
    declared = [body for body in houses if body.name.casefold() in wanted]
    if declared:
        log.note(f"Above the deck, and counted as buoyant as declared: {_names(declared)}.")
    if others := [body for body in houses if body not in declared]:
        log.note(f"Above the deck, and left out unless declared buoyant: {_names(others)}.")
    return declared


def _deck_edge(hull: list[Body]) -> Points | None:
    """The outermost deck edge that the file marks, unless it is so short that it would mislead."""
    lines = [body.deck_edge for body in hull if body.deck_edge is not None]
    if not lines:
        return None
    outermost = max(lines, key=lambda line: float(line[:, 1].max()))
    length = np.ptp(np.vstack([body.bounds for body in hull])[:, 0])
    return outermost if np.ptp(outermost[:, 0]) >= 0.75 * length else None


def _is_adrift(body: Body, hull: list[Body]) -> bool:
    """Whether a body touches no other, and is too short to be a second hull."""
    touches = any(overlap([body.solid, other.solid]) for other in hull if other is not body)
    return bool(not touches and body.extents[0] < hull[0].extents[0] / 2)


def _note_if_off_center(solid: Solid, log: Log) -> None:
    starboard, port = solid.vertices[:, 1].min(), solid.vertices[:, 1].max()
    if abs(port + starboard) > _OFF_CENTER * (port - starboard):
        log.note(
            f"The hull is not centered: it runs from y = {starboard:.5g} to {port:.5g}. "
            "Check where the centerline lies, and that the file holds both sides."
        )


def _names(bodies: list[Body]) -> str:
    return listed([quote(name) for name in dict.fromkeys(body.name for body in bodies)])
