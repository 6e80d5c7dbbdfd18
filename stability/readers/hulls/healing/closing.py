"""Turns one shell outward and closes its holes."""

import numpy as np

from stability.core.units import figure
from stability.readers.hulls.bounds import MAX_RIM_POINTS
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.drawing import Body, SurfaceError
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.holes import Filling, filling_of, is_crack, lines_round, loops_of
from stability.readers.hulls.healing.limits import ROUNDING, WIDEST_GAP
from stability.readers.hulls.healing.openings import Lid, Openings
from stability.readers.hulls.healing.orientation import faces_to_reverse
from stability.readers.hulls.mesh import Edges, Mesh, areas, fan, lowest, solid_of, volume
from stability.readers.hulls.shapes import Indices, Points, Repair, RepairKind, Solid
from stability.readers.tables.log import count_of

_MOST_FILLED = 0.25  # of a shell's area. More would be the back of a loose sheet, and not holes in a body


def close(name: str, shell: Mesh, length: float, frame: Frame, choices: HullChoices) -> Body:
    """The shell as a closed body, whose faces begin with the shell's own. If that cannot be done, it has a `fault`."""
    drawn = solid_of(shell.vertices, shell.faces)
    try:
        outward, loops, turned = _turned_outward(drawn, length, frame)
        body = _Holes(outward, loops, length, frame).closed(name, choices)
        if loops and is_empty(body.solid, length):
            raise hole_error(lines_round(drawn.vertices, loops), length, frame)
    except SurfaceError as fault:
        return Body(name, drawn, fault=fault)
    if turned:
        body.repairs.insert(0, Repair(RepairKind.TURNED, f"Turned {count_of(turned, 'triangle')} to face outward."))
    return body


def is_empty(solid: Solid, length: float) -> bool:
    """Whether a closed surface is only the two sides of a sheet."""
    area = areas(solid.vertices, solid.faces).sum()
    return bool(volume(solid.vertices, solid.faces) <= area * ROUNDING * length)


def hole_error(lines: Points, length: float, frame: Frame) -> SurfaceError:
    """The refusal of a hole with these edges."""
    along, across, up = (figure(round(each, 4), 3) for each in np.ptp(lines.reshape(-1, 3), axis=0).tolist())
    cause = (
        f"has a hole too large to heal. Its edges span {along} {frame.unit} fore and aft, {across} across and {up} in "
        f"height, and a gap may be {frame.show(WIDEST_GAP * length)} wide at most. Close it in your modeling program. "
        "If it is the deck or the middle of a half hull, check which way is up and where the centerline is"
    )
    return SurfaceError(frame.where(lowest(lines.reshape(-1, 3))), cause, lines)


def closed_transom(lines: Points, frame: Frame, choices: HullChoices) -> Repair:
    """The record of closing an open transom with these edges. Raises SurfaceError unless the user has confirmed it."""
    place = frame.where(lowest(lines.reshape(-1, 3)))
    if not choices.close_transom:
        cause = "has a hole at its end, which a flat transom would close. Confirm that the vessel has one there"
        raise SurfaceError(place, cause, lines, choice="close_transom")
    return Repair(RepairKind.TRANSOM, f"Closed an open transom with a flat face, as confirmed, {place}.", lines)


def _turned_outward(drawn: Solid, length: float, frame: Frame) -> tuple[Solid, list[Indices], int]:
    """The shell with every face outward, the loop round each of its holes, and how many faces were turned."""
    vertices, faces, edges = drawn.vertices, drawn.faces, Edges(drawn.faces)
    if (turned := faces_to_reverse(faces, edges)) is None:
        turned = np.zeros(len(faces), dtype=bool)  # Each twist then shows as a hole, which may be narrow enough.
    if turned.any():
        faces = np.where(turned[:, None], faces[:, ::-1], faces)
        edges = Edges(faces)
    if len(unmatched := edges.unmatched()) > MAX_RIM_POINTS:
        raise hole_error(vertices[unmatched], length, frame)
    loops = loops_of(edges)
    if volume(vertices, np.vstack([faces, *map(fan, loops)])) < 0:
        faces, turned, loops = faces[:, ::-1], ~turned, [loop[::-1] for loop in loops]
    return Solid(vertices, faces), loops, int(turned.sum())


class _Holes:
    """A shell's holes, sorted by how each is closed. Raises SurfaceError if one cannot be."""

    def __init__(self, shell: Solid, loops: list[Indices], length: float, frame: Frame) -> None:
        self._shell, self._vertices, self._frame = shell, shell.vertices, frame
        self._cracks: list[Indices] = []
        self._filled: list[tuple[Indices, Filling]] = []
        self._lid = Lid()
        holes: list[Indices] = []
        for loop in loops:
            (self._cracks if is_crack(shell.vertices[loop], ROUNDING * length) else holes).append(loop)
        if not holes:
            return
        openings, refused = Openings(shell), []
        for loop in holes:
            filling = filling_of(shell.vertices, loop, length)
            # A small opening in a deck may be a real one, which must stay a way in for water.
            is_flaw = filling and (len(loop) == 3 or filling.width <= WIDEST_GAP * length)
            lid = None if is_flaw else openings.lid(loop)
            if filling and (not lid or lid.transoms):
                self._filled.append((loop, filling))
            elif lid:
                self._lid += lid
            else:
                refused.append(loop)
        if sum(each.area for _, each in self._filled) > _MOST_FILLED * areas(shell.vertices, shell.faces).sum():
            refused = holes
        if refused:
            raise hole_error(lines_round(shell.vertices, refused), length, frame)

    def closed(self, name: str, choices: HullChoices) -> Body:
        vertices, lid = self._vertices, self._lid
        transoms = [closed_transom(self._border([faces]), self._frame, choices) for faces in lid.transoms]
        added = [*map(fan, self._cracks), *(each.faces for _, each in self._filled), *lid.decks, *lid.steps]
        solid = Solid(vertices, np.vstack([self._shell.faces, *added, *lid.transoms]))
        rim = vertices[np.unique(np.vstack(lid.decks + lid.steps))] if lid.decks else None
        return Body(name, solid, rim, repairs=self._repairs(rim) + transoms)

    def _repairs(self, rim: Points | None) -> list[Repair]:
        vertices, lid, where, repairs = self._vertices, self._lid, self._frame.where, []
        if self._cracks:
            note = f"Closed {count_of(len(self._cracks), 'crack')} of no width between triangles."
            repairs.append(Repair(RepairKind.GAP, note, lines_round(vertices, self._cracks)))
        if self._filled:
            loops, fillings = zip(*self._filled, strict=True)
            loop, widest = max(self._filled, key=lambda each: each[1].width)
            note = (
                f"Filled {count_of(len(loops), 'small hole')}, up to {self._frame.show(widest.width)} wide "
                f"{where(vertices[loop].mean(axis=0))}. List any real opening among the vessel's openings."
            )
            error = sum(each.area * each.width for each in fillings)
            repairs.append(Repair(RepairKind.HOLE, note, lines_round(vertices, list(loops)), error))
        if rim is not None:
            steps = f", with {count_of(len(lid.steps), 'step')} in its edge" if lid.steps else ""
            place = where(lowest(rim))
            note = f"Closed an open deck straight across from edge to edge{steps}. It is lowest {place}."
            repairs.append(Repair(RepairKind.DECK, note, self._border(lid.decks + lid.steps)))
        return repairs

    def _border(self, caps: list[Indices]) -> Points:
        return np.concatenate([edges.lines(self._vertices, edges.open) for edges in map(Edges, caps)])
