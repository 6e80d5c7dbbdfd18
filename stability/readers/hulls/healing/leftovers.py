"""Decides what becomes of the surfaces that could not be closed."""

from dataclasses import replace

import numpy as np

from stability.readers.hulls.deckhouses import sort_bodies
from stability.readers.hulls.drawing import Body, SurfaceError
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.closing import hole_error, is_empty
from stability.readers.hulls.healing.limits import LARGEST_HOLE, WIDEST_GAP
from stability.readers.hulls.healing.nearness import feet_on_lines, is_within, near_pairs
from stability.readers.hulls.mesh import Edges, areas, flattest, vector_areas
from stability.readers.hulls.shapes import Points, Repair, RepairKind
from stability.readers.tables.log import count_of

_SAMPLES = 40  # of the corners of a surface, and as many of its faces
_FORE_AND_AFT = 0.98  # the cosine of a fin's angle to the centerplane
_NEAR_RIM = 0.02  # of the length
_ALONG_RIM = 0.8  # of its points
_DECK, _LOWEST_DECK = 0.2, 0.25  # of the hull's length times its breadth, and of its height
_TOPSIDES = 0.5  # of the depth below them: what is lower may be a bulwark


def sort_leftovers(bodies: list[Body], length: float, frame: Frame) -> tuple[list[Body], list[Repair]]:
    """Drops the open surfaces that could add no buoyancy to the closed hull. The rest keep their faults."""
    hull, houses = sort_bodies(bodies)
    if hull[0].fault:
        return bodies, []
    if _has_loose_topsides(hull[0], [house for house in houses if house.fault], length):
        lines = np.concatenate([repair.lines for repair in hull[0].repairs if repair.kind is RepairKind.DECK])
        broken = replace(hull[0], fault=hole_error(lines, length, frame))
        return [broken if body is hull[0] else body for body in bodies], []
    if deck := next((body for body in hull if _is_loose_deck(body, hull[0])), None):
        cause = "has a deck or sole that is not joined to its sides. Split the sides at the deck, or leave it out"
        deck.fault = SurfaceError(frame.where(deck.bounds.mean(axis=0)), cause, _border(deck))
        return [deck, *(body for body in bodies if body is not deck)], []
    sound = [body for body in hull if not body.fault]
    dropped = [body for body in hull[1:] if _is_scrap(body, length) or _adds_nothing(body, sound, length)]
    dropped += [body for body in houses if _is_scrap(body, length)]
    if not dropped:
        return bodies, []
    note = f"Dropped {count_of(len(dropped), 'loose surface')} with no thickness, or within the hull."
    lines = np.concatenate([_border(body) for body in dropped])
    return [body for body in bodies if body not in dropped], [Repair(RepairKind.DROPPED, note, lines)]


def _border(body: Body) -> Points:
    """The open edges of a surface, or all the edges of a closed scrap."""
    edges = Edges(body.solid.faces)
    return edges.lines(body.solid.vertices, edges.open | (body.fault is None))


def _has_loose_topsides(hull: Body, above: list[Body], length: float) -> bool:
    """Whether what was closed as an open deck is really one edge of a wide gap, with the rest of the hull above it."""
    if hull.rim is None or not above:
        return False
    if max(body.bounds[1, 2] for body in above) - hull.bounds[1, 2] < _TOPSIDES * hull.extents[2]:
        return False
    lines, reach = np.concatenate([_border(body) for body in above]), _NEAR_RIM * length
    point, line = near_pairs(hull.rim, lines, reach)
    gaps = np.linalg.norm(feet_on_lines(hull.rim[point], lines[line])[0] - hull.rim[point], axis=1)
    return len(np.unique(point[gaps <= reach])) >= _ALONG_RIM * len(hull.rim)


def _is_loose_deck(body: Body, hull: Body) -> bool:
    """Whether an open surface spans much of a hull that has no deck of its own, whose top may then be a bulwark."""
    covered = np.abs(vector_areas(body.solid.vertices, body.solid.faces)[:, 2]).sum()
    is_high = body.bounds[0, 2] > hull.bounds[0, 2] + _LOWEST_DECK * hull.extents[2]
    return bool(body.fault and hull.rim is not None and is_high and covered > _DECK * hull.extents[:2].prod())


def _is_scrap(body: Body, length: float) -> bool:
    """Whether a body is no larger than a hole that would be filled, or is closed with nothing inside."""
    is_small = areas(body.solid.vertices, body.solid.faces).sum() <= LARGEST_HOLE * length**2
    return bool(is_small) or (not body.fault and is_empty(body.solid, length))


def _adds_nothing(body: Body, hull: list[Body], length: float) -> bool:
    """Whether a body is an open surface within the hull, or a skeg or rudder drawn as one sheet."""
    if not body.fault:
        return False
    vertices, faces, reach = body.solid.vertices, body.solid.faces, WIDEST_GAP * length
    across, thickness = flattest(vertices)
    if thickness <= reach and abs(across[1]) >= _FORE_AND_AFT:
        return True
    samples = [each[:: 1 + len(each) // _SAMPLES] for each in (vertices, vertices[faces].mean(axis=1))]
    return all(any(is_within(point, each, reach) for each in hull) for point in np.vstack(samples))
