"""Sews the chosen surfaces of a CAD model together, and meshes them to tolerances that suit the hull's size."""

from dataclasses import dataclass

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape

from stability.core.units import figure
from stability.readers.hulls.bounds import MAX_COORDINATE, MAX_TRIANGLES
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.formats.cad.facets import facets_of, has_surface
from stability.readers.hulls.formats.cad.kernel import EXPORT_AGAIN, area_of, compound_of, faces_of, within
from stability.readers.hulls.formats.cad.model import MAX_FACES, Model, millimeters_in
from stability.readers.hulls.mesh import Mesh, areas, has_three_corners, side_by_side, weld
from stability.readers.hulls.parts import chosen_parts
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError, count_of, quote

_ANGLE = 0.5  # radians that an edge may turn from one triangle to the next
_MANY_TRIANGLES = 150_000  # every check integrates them all
_AREA_SLACK = 0.05  # the share by which a face's triangles may miss its area


@dataclass(frozen=True)
class _Tolerances:
    """Distances in millimeters."""

    gap: float  # between edges that are sewn
    edge: float  # between an edge and its chords
    surface: float  # between a surface and its triangles


@dataclass(frozen=True)
class _Face:
    part: str
    shape: TopoDS_Face
    loose: bool  # not in a closed shell


def mesh_of(model: Model, choices: HullChoices, log: Log) -> Mesh:
    """The triangles of the chosen parts, in the file's unit."""
    if not model.items:
        raise UnreadableError("", " ".join(["holds no visible surface, solid or mesh.", *log.notes]).rstrip("."))
    names = model.names()
    chosen = chosen_parts(names, choices, log)
    pieces: list[tuple[str, Solid]] = []
    faces: list[_Face] = []
    for name, item in zip(names, model.items, strict=True):
        if name not in chosen:
            continue
        try:
            built = item.build()
        except UnreadableError as error:
            raise _fault_in(name, error.problem.cause, error.problem.place) from None
        if isinstance(built, Solid):
            pieces.append((name, built))
        else:
            faces += _faces_in(name, built)
        check_limit(MAX_FACES, len(faces), "faces")
    if faces:
        pieces += _meshed(faces, model, log)
    return _joined(pieces, millimeters_in(model.unit))


def _fault_in(part: str, cause: str, place: str = "") -> UnreadableError:
    return UnreadableError(", ".join(filter(None, [part and f"part {quote(part)}", place])), cause)


def _faces_in(part: str, shape: TopoDS_Shape) -> list[_Face]:
    shells = [shell for shell in within(shape, TopAbs_SHELL) if BRep_Tool.IsClosed_s(shell)]
    closed = {hash(face) for shell in shells for face in faces_of(shell)}
    return [_Face(part, face, has_surface(face) and hash(face) not in closed) for face in faces_of(shape)]


def _meshed(faces: list[_Face], model: Model, log: Log) -> list[tuple[str, Solid]]:
    def shown(length: float) -> str:
        return f"{figure(length / millimeters_in(model.unit), 2)} {model.unit.name if model.unit else 'units'}"

    tolerances = _tolerances_for(faces)
    faces, seams = _sewn(faces, tolerances.gap)
    if seams:
        log.note(f"Sewed loose surfaces together along {count_of(seams, 'edge')}, within {shown(tolerances.gap)}.")
    coarseness = 1.0
    count = _triangulate(faces, tolerances, 16.0)
    # The count goes as the inverse of the tolerance at most, so a rough mesh foretells a fine one.
    if count * 16 > _MANY_TRIANGLES:
        count = _triangulate(faces, tolerances, 4.0)
        coarseness = float(np.clip(count * 3 / _MANY_TRIANGLES, 1, 4))
    _triangulate(faces, tolerances, coarseness)
    deflection = tolerances.surface * coarseness
    pieces = [(face.part, facets) for face in faces if (facets := _checked(face, deflection, model))]
    triangles = count_of(sum(len(facets.faces) for _, facets in pieces), "triangle")
    log.note(f"Meshed {count_of(len(faces), 'surface')} as {triangles}, to a tolerance of {shown(deflection)}.")
    if coarseness > 1:
        log.note("The model has so much detail that it is meshed less finely. Choose only the hull's parts if you can.")
    return pieces


def _tolerances_for(faces: list[_Face]) -> _Tolerances:
    """A share of the hull's depth or beam, whichever is less, since that is what an error in volume is relative to."""
    boxes = np.array([_box_of(face) for face in faces])
    weights = np.array([abs(area_of(face.shape)) if has_surface(face.shape) else 0.0 for face in faces])
    # The hull is the greatest area that no empty slab of space divides. A stray object then changes nothing.
    for axis in range(3):
        order = np.argsort(boxes[:, 0, axis])
        boxes, weights = boxes[order], weights[order]
        reach = np.maximum.accumulate(boxes[:, 1, axis])
        apart = boxes[1:, 0, axis] - reach[:-1] > 0.01 * np.ptp(boxes, axis=1).max()
        runs = np.concatenate([[0], np.cumsum(apart)])
        main = runs == np.bincount(runs, weights).argmax()
        boxes, weights = boxes[main], weights[main]
    extents = np.ptp(boxes.reshape(-1, 3), axis=0)
    length = float(extents.max())
    size = max(float(extents.min()), length / 100)
    # A prismatic hull, such as a pontoon, is meshed by its edges alone. Fine edges cost few triangles.
    return _Tolerances(gap=min(length / 10_000, size / 1000), edge=size / 20_000, surface=size / 1500)


def _box_of(face: _Face) -> Points:
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(face.shape, box, not has_surface(face.shape), False)
    if not box.IsVoid():
        corners = np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
        if (np.abs(corners) <= MAX_COORDINATE).all():
            return corners
    raise _fault_in(face.part, "has a surface with no bounds, or too large to be a vessel's")


def _sewn(faces: list[_Face], gap: float) -> tuple[list[_Face], int]:
    """Joins loose faces, so that neighbors are meshed with the same points. Returns all faces, and the seams made."""
    loose = [face for face in faces if face.loose]
    if not loose:
        return faces, 0
    sewing = BRepBuilderAPI_Sewing(gap)
    for face in loose:
        sewing.Add(face.shape)
    sewing.Perform()
    # A face narrower than the gap is sewn shut, and has no successor. The others are turned to agree.
    turned = {hash(shape): shape for shape in faces_of(sewing.SewedShape())}
    sewn = [face for face in faces if not face.loose]
    for face in loose:
        successors = faces_of(sewing.Modified(face.shape))
        sewn += [_Face(face.part, turned.get(hash(shape), shape), loose=True) for shape in successors]
    return sewn, sewing.NbContigousEdges()


def _triangulate(faces: list[_Face], tolerances: _Tolerances, coarseness: float) -> int:
    """Meshes the faces in place, and counts the triangles."""
    whole = compound_of(face.shape for face in faces if has_surface(face.shape))
    BRepTools.Clean_s(whole)
    parameters = IMeshTools_Parameters()
    parameters.Deflection = tolerances.edge * coarseness
    parameters.DeflectionInterior = tolerances.surface * coarseness
    parameters.Angle, parameters.AngleInterior = _ANGLE, 2 * _ANGLE
    BRepMesh_IncrementalMesh(whole, parameters)
    meshes = (BRep_Tool.Triangulation_s(face.shape, TopLoc_Location()) for face in faces)
    count = sum(mesh.NbTriangles() for mesh in meshes if mesh)
    check_limit(MAX_TRIANGLES, count, "triangles")
    return count


def _checked(face: _Face, deflection: float, model: Model) -> Solid | None:
    """A face's triangles, or None for a sliver that has none. Raises UnreadableError unless they cover the face."""
    facets = facets_of(face.shape, deflection)
    if not has_surface(face.shape):
        return facets
    area, box = abs(area_of(face.shape)), _box_of(face)
    meshed = float(areas(facets.vertices, facets.faces).sum()) if facets else 0.0
    if abs(meshed - area) > _AREA_SLACK * area + deflection * float(np.linalg.norm(box[1] - box[0])):
        x, y, z = (figure(round(value, 4)) for value in (box.mean(axis=0) / millimeters_in(model.unit)).tolist())
        cause = f"has a surface that cannot be meshed. {EXPORT_AGAIN}, as STEP or as a mesh"
        raise _fault_in(face.part, cause, f"near x = {x}, y = {y}, z = {z} in the file")
    return facets


def _joined(pieces: list[tuple[str, Solid]], millimeters: float) -> Mesh:
    counts = [len(piece.faces) for _, piece in pieces]
    if not sum(counts):
        raise UnreadableError("", "has no surface with any area")
    check_limit(MAX_TRIANGLES, sum(counts), "triangles")
    numbers = {name: number for number, name in enumerate(dict.fromkeys(name for name, _ in pieces))}
    whole = side_by_side([piece for _, piece in pieces])
    vertices, faces = weld(whole.vertices / millimeters, whole.faces)
    groups = np.repeat([numbers[name] for name, _ in pieces], counts)
    return Mesh(vertices, faces, groups, tuple(numbers)).only(has_three_corners(faces))
