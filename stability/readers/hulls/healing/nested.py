"""Tells what a body with an open top means when it reaches into the hull: a cockpit, or a keel open at its root."""

from dataclasses import replace

import numpy as np

from stability.readers.hulls.booleans import Block, difference, union
from stability.readers.hulls.deckhouses import sort_bodies
from stability.readers.hulls.drawing import Body
from stability.readers.hulls.healing.limits import WIDEST_GAP
from stability.readers.hulls.healing.nearness import is_within
from stability.readers.hulls.sections import vertical_crossings
from stability.readers.hulls.shapes import Points, Repair, RepairKind, Solid
from stability.readers.tables.log import quote

_SAMPLES = 60  # points of a rim
_INSIDE = 0.9  # of a cockpit's volume, at least
_LARGEST = 0.98  # of the hull's volume: more is the hull drawn again
_DEEPEST_RIM = 0.25  # of a cockpit's depth: how far under the deck its rim may be


def settle_nested(bodies: list[Body], length: float) -> list[Body]:
    """Cuts each loose cockpit out of the hull, and stops counting a rim that is buried in it as a way in for water."""
    hull, _ = sort_bodies(bodies)
    if any(body.fault for body in hull):
        return bodies
    reach, cockpits = WIDEST_GAP * length, []
    for body in sorted(hull[1:], key=lambda each: float(each.extents.prod())):
        if body.rim is None:
            continue
        rim = body.rim[:: 1 + len(body.rim) // _SAMPLES]
        for other in (each for each in hull if each.extents.prod() > body.extents.prod() and each not in cockpits):
            if (cutter := _cockpit(body, other, rim)) is not None:
                lines = np.concatenate([each.lines for each in body.repairs if each.kind is RepairKind.DECK])
                note = f"{quote(body.name)} is a cockpit or well that is not joined to the deck. It is cut out."
                bodies[bodies.index(other)] = hull[hull.index(other)] = replace(
                    other,
                    solid=difference(other.solid, [cutter]),
                    repairs=[*other.repairs, Repair(RepairKind.DROPPED, note, lines)],
                )
                cockpits.append(body)
                break
            if all(is_within(point, other, reach) for point in rim):
                body.rim, body.repairs = None, [each for each in body.repairs if each.kind is not RepairKind.DECK]
                body.repairs.append(Repair(RepairKind.HOLE, "Closed its open top, which is inside the hull."))
                break
    return [body for body in bodies if body not in cockpits]


def _cockpit(body: Body, hull: Body, rim: Points) -> Solid | None:
    """What to cut from the hull, if a body lies in it with its rim at about the deck."""
    tub, whole = Block.of(body.solid), Block.of(hull.solid)
    if tub.volume > _LARGEST * whole.volume or tub.shared_with(whole).volume < _INSIDE * tub.volume:
        return None
    decks = [
        np.fmax.reduce(vertical_crossings(*hull.slicer.at(x), np.array([y])), axis=None, initial=z) for x, y, z in rim
    ]
    if np.min(decks - rim[:, 2]) > _DEEPEST_RIM * body.extents[2]:
        return None
    # A copy that is raised by most of its depth carries the cut up through any camber.
    raised = Solid(body.solid.vertices + np.array([0, 0, 0.8 * body.extents[2]]), body.solid.faces)
    return union([body.solid, raised])
