"""Separates a named deckhouse from a hull that it shares one surface with."""

from dataclasses import replace

import numpy as np

from stability.readers.hulls.drawing import Body
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.holes import lines_round, loops_of
from stability.readers.hulls.healing.openings import deck_over
from stability.readers.hulls.mesh import Edges, Mesh, components, fan, lowest, solid_of, vector_areas, volume
from stability.readers.hulls.shapes import Indices, Mask, Points, Repair, RepairKind
from stability.readers.tables.log import UnreadableError, quote


def split_off_deckhouses(body: Body, shell: Mesh, frame: Frame) -> list[Body]:
    """Splits off each named group that rises from the deck, even when it is one surface with the hull."""
    if not np.ptp(shell.groups):
        return [body]
    vertices, faces = body.solid.vertices, body.solid.faces
    groups = np.pad(shell.groups, (0, len(faces) - len(shell.groups)), constant_values=-1)
    houses = []
    for group in _groups_on_deck(vertices, faces, groups):
        house = _cut_off(vertices, faces, groups == group)
        if not house.any() or house.all():
            continue
        name = shell.names[group] or f"{body.name}, upper part"
        loops = loops_of(Edges(faces[~house]))
        walls = faces[house]
        if volume(vertices, np.vstack([walls, *(fan(loop[::-1]) for loop in loops)])) <= 0:
            continue  # a cockpit or well
        floors = [floor for loop in loops if (floor := deck_over(vertices, loop)) is not None]
        if not floors or len(floors) < len(loops):
            cause = f"has {quote(name)} in one surface with the hull: draw it as a closed body, or leave it out"
            raise UnreadableError(frame.where(lowest(vertices[walls.ravel()])), cause)
        floor = np.vstack(floors)
        houses.append(Body(name, solid_of(vertices, np.vstack([walls, floor[:, ::-1]])), deckhouse=True))
        faces = np.vstack([faces[~house], floor])
        groups = np.pad(groups[~house], (0, len(floor)), constant_values=-1)
        note = f"The deck is carried across under {quote(name)}, which was one surface with the hull."
        body.repairs.append(Repair(RepairKind.DECK, note, lines_round(vertices, loops)))
    return [replace(body, solid=solid_of(vertices, faces)), *houses]


def _groups_on_deck(vertices: Points, faces: Indices, groups: Indices) -> list[int]:
    """The groups with a wall that stands on a deck of another group."""
    normals, edges = vector_areas(vertices, faces), Edges(faces)
    upward = normals[:, 2] > 0.9 * np.linalg.norm(normals, axis=1)
    deck, side = np.concatenate(edges.pairs) // 3, np.concatenate(edges.pairs[::-1])
    wall = side // 3
    apex = vertices[faces[wall, (side + 2) % 3]] - vertices[edges.tails[side]]
    rises = np.einsum("ij,ij->i", apex, normals[deck]) > 0
    standing = upward[deck] & ~upward[wall] & rises & (groups[deck] != groups[wall])
    keel = groups[vertices[faces, 2].sum(axis=1).argmin()]
    found = [group for group in np.unique(groups[wall[standing]]).tolist() if group not in (-1, keel)]
    # What reaches well below the deck that it meets is the hull's own side, at a break in the deck.
    feet = {group: vertices[edges.tails[side[standing & (groups[wall] == group)]], 2].min() for group in found}
    slack = 0.1 * np.ptp(vertices[:, 2])
    return [group for group in found if vertices[faces[groups == group], 2].min() >= feet[group] - slack]


def _cut_off(vertices: Points, faces: Indices, walls: Mask) -> Mask:
    """The walls, and whatever reaches the keel only through them, such as a roof."""
    first, second = (sides // 3 for sides in Edges(faces).pairs)
    linked = ~walls[first] & ~walls[second]
    labels = components(len(faces), first[linked], second[linked])
    return np.asarray(labels != labels[vertices[faces, 2].sum(axis=1).argmin()])
