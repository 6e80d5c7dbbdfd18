"""Turns a file's triangles into closed bodies that face outward, or records why one cannot be closed."""

from dataclasses import replace

import numpy as np

from stability.readers.hulls.bounds import MAX_RIM_POINTS
from stability.readers.hulls.cleaning import clean, count_of, tolerance_of
from stability.readers.hulls.drawing import Body
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.mesh import Edges, Mesh, areas, components, fan, solid_of, vector_areas, volume
from stability.readers.hulls.openings import deck_over, is_crack, is_sheer_line, loops_of
from stability.readers.hulls.sections import Slicer, vertical_crossings
from stability.readers.hulls.shapes import Indices, Mask, Points, Solid
from stability.readers.hulls.shells import faces_to_reverse, split
from stability.readers.tables.log import Log, UnreadableError, quote

_HOLE = (
    "has a hole that is not an open deck. Close it in your modeling program, or check which way is up; "
    "a half hull must end on the centerline"
)


def bodies_of(mesh: Mesh, frame: Frame, log: Log) -> list[Body]:
    """Cleans a mesh, splits it into bodies and closes each. One that cannot be closed keeps its error in `fault`."""
    mesh, edges = clean(replace(mesh, vertices=frame.place(mesh.vertices), faces=frame.orient(mesh.faces)), log)
    named = len(np.unique(mesh.groups)) > 1
    tolerance = tolerance_of(mesh)
    bodies = []
    for number, shell in enumerate(split(mesh, edges, frame, log), start=1):
        name = (_name_of(shell) if named else "") or f"shell {number}"
        try:
            body = _closed(name, shell, tolerance, frame)
        except UnreadableError as fault:
            bodies.append(Body(name, solid_of(shell.vertices, shell.faces), fault=fault))
        else:
            bodies += _split_off_deckhouses(body, shell, frame)
    return bodies


def _name_of(shell: Mesh) -> str:
    return shell.names[np.bincount(shell.groups, areas(shell.vertices, shell.faces)).argmax()]


def _closed(name: str, shell: Mesh, tolerance: float, frame: Frame) -> Body:
    """Turns a shell outward and closes its cracks and open deck. Raises UnreadableError for any other hole.

    The faces of the body begin with the shell's own, in their order.
    """
    drawn = solid_of(shell.vertices, shell.faces)
    vertices, faces, edges = drawn.vertices, drawn.faces, Edges(drawn.faces)
    turned = faces_to_reverse(faces, edges)
    if turned is None or (edges.sharing[edges.sharing > 2] % 2).any():
        place = frame.where(vertices[edges.tails[edges.sharing.argmax()]])
        raise UnreadableError(place, "has surfaces that branch or cross, so its inside cannot be determined")
    if turned.any():
        faces = np.where(turned[:, None], faces[:, ::-1], faces)
        edges = Edges(faces)
    loops = loops_of(edges) if edges.open.sum() <= MAX_RIM_POINTS else None
    if loops is None:
        raise UnreadableError(frame.where(_lowest(vertices[edges.tails[edges.open]])), _HOLE)
    if volume(vertices, np.vstack([faces, *map(fan, loops)])) < 0:
        faces, turned, loops = faces[:, ::-1], ~turned, [loop[::-1] for loop in loops]

    cracks = [loop for loop in loops if is_crack(vertices[loop], tolerance)]
    rims = [loop for loop in loops if not is_crack(vertices[loop], tolerance)]
    decks = _decks(Solid(vertices, faces), rims, frame)
    body = Body(name, Solid(vertices, np.vstack([faces, *map(fan, cracks), *decks])))
    if turned.any():
        body.repairs.append(f"Turned {count_of(int(turned.sum()), 'triangle')} to face outward.")
    if cracks:
        body.repairs.append(f"Closed {count_of(len(cracks), 'crack')} of no width between triangles.")
    if rims:
        body.rim = vertices[np.concatenate(rims)]
        lowest = frame.where(_lowest(body.rim))
        body.repairs.append(f"Closed an open deck straight across from edge to edge. Its edge is lowest {lowest}.")
    return body


def _decks(shell: Solid, rims: list[Indices], frame: Frame) -> list[Indices]:
    if not rims:
        return []
    vertices, slicer, decks = shell.vertices, Slicer(shell), []
    depth = float(np.ptp(vertices[:, 2]))
    for rim in sorted(rims, key=lambda rim: float(vertices[rim, 2].min())):
        deck = deck_over(vertices, rim) if is_sheer_line(vertices[rim], depth) else None
        if deck is None or _is_overhung(slicer, vertices[deck[areas(vertices, deck).argmax()]].mean(axis=0)):
            raise UnreadableError(frame.where(_lowest(vertices[rim])), _HOLE)
        decks.append(deck)
    return decks


def _is_overhung(slicer: Slicer, point: Points) -> bool:
    """Whether any surface lies above a point. The top of a bulb or keel faces up, but is not a deck."""
    return bool((vertical_crossings(*slicer.at(point[0]), point[1:2]) > point[2]).any())


def _lowest(points: Points) -> Points:
    return np.asarray(points[points[:, 2].argmin()])


def _split_off_deckhouses(body: Body, shell: Mesh, frame: Frame) -> list[Body]:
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
        loops = loops_of(Edges(faces[~house])) or []
        walls = faces[house]
        if volume(vertices, np.vstack([walls, *(fan(loop[::-1]) for loop in loops)])) <= 0:
            continue  # a cockpit or well
        floors = [floor for loop in loops if (floor := deck_over(vertices, loop)) is not None]
        if not floors or len(floors) < len(loops):
            cause = f"has {quote(name)} in one surface with the hull: draw it as a closed body, or leave it out"
            raise UnreadableError(frame.where(_lowest(vertices[walls.ravel()])), cause)
        floor = np.vstack(floors)
        houses.append(Body(name, solid_of(vertices, np.vstack([walls, floor[:, ::-1]])), deckhouse=True))
        faces = np.vstack([faces[~house], floor])
        groups = np.pad(groups[~house], (0, len(floor)), constant_values=-1)
        body.repairs.append(f"The deck is carried across under {quote(name)}, which was one surface with the hull.")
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
