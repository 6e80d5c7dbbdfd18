"""Reads a Rhino model. Its parts are its layers, or else its named objects."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import rhino3dm
from OCP.TopoDS import TopoDS_Shape

from stability.readers.hulls.bounds import MAX_TRIANGLES
from stability.readers.hulls.formats.cad.kernel import area_of
from stability.readers.hulls.formats.cad.model import (
    MAX_FACES,
    Item,
    Model,
    millimeters_in,
    note_skipped,
    unit_of_size,
)
from stability.readers.hulls.formats.cad.rhino_archive import DAMAGED, count_objects
from stability.readers.hulls.formats.cad.rhino_surfaces import rebuilt
from stability.readers.hulls.formats.obj_polygons import split_polygons
from stability.readers.hulls.mesh import areas, side_by_side
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError, quote
from stability.readers.tables.measures import Unit

_MAX_NESTING = 30
_METERS = {"Millimeters": 0.001, "Centimeters": 0.01, "Decimeters": 0.1, "Meters": 1.0, "Kilometers": 1000.0}
_METERS |= {"Microns": 1e-6, "Mils": 2.54e-5, "Inches": 0.0254, "Feet": 0.3048, "Yards": 0.9144}
_WITHOUT_AREA = {
    **dict.fromkeys(("Point", "PointSet"), "point"),
    **dict.fromkeys(("Annotation", "TextDot", "Hatch", "Detail"), "annotation"),
    **dict.fromkeys(("Cage", "MorphControl"), "editing cage"),
    "Curve": "curve",
    "Light": "light",
    "ClipPlane": "clipping plane",
}


@dataclass(frozen=True)
class _Placed:
    geometry: Any
    matrix: Points  # 4 × 4, to millimeters in the model's axes
    layer: str
    name: str
    visible: bool


def read_rhino(data: bytes, log: Log) -> Model:
    expected = count_objects(data)
    model = rhino3dm.File3dm.FromByteArray(data)
    # The model also counts its lights, which the file keeps apart.
    if model is None or sum(not isinstance(each.Geometry, rhino3dm.Light) for each in model.Objects) < expected:
        raise UnreadableError("", DAMAGED)
    unit = _unit_of(model)
    items, hidden, others = [], [], Counter[str]()
    scale = np.diag([*[millimeters_in(unit)] * 3, 1])
    for count, placed in enumerate(_Objects(model).placed(scale), start=1):
        check_limit(10 * MAX_FACES, count, "objects")
        if placed.geometry and (kind := _WITHOUT_AREA.get(placed.geometry.ObjectType.name)):
            others[kind] += 1
        elif placed.visible:
            items.append(Item((placed.layer, placed.name), partial(_built, placed, log)))
        else:
            hidden.append(placed.layer)
    note_skipped(log, hidden=hidden, others=others)
    return Model(items, unit)


def _unit_of(model: Any) -> Unit | None:
    name = model.Settings.ModelUnitSystem.name
    if name in _METERS:
        return unit_of_size(_METERS[name])
    if name not in {"None", "Unset"}:
        raise UnreadableError("", f"has {quote(name)} as its units. Change them in Rhino, to millimeters or feet")
    return None


class _Objects:
    """The objects of a model, with each copy of a block opened out."""

    def __init__(self, model: Any) -> None:
        self.objects = {each.Attributes.Id: each for each in model.Objects}
        self.blocks = {block.Id: block for block in model.InstanceDefinitions}
        self.layers = {layer.Index: layer for layer in model.Layers}
        self.parents = {layer.Id: layer for layer in model.Layers}

    def placed(self, matrix: Points) -> Iterator[_Placed]:
        in_blocks = {member for block in self.blocks.values() for member in block.GetObjectIds()}
        for key, each in self.objects.items():
            attributes = each.Attributes
            on_page = attributes.ActiveSpace.name == "PageSpace"
            if not (key in in_blocks or attributes.IsInstanceDefinitionObject or on_page):
                layer = self.layers.get(attributes.LayerIndex)
                top = _Placed(None, matrix, layer.FullPath if layer else "", "", visible=True)
                yield from self._opened(each, top, 0)

    def _opened(self, each: Any, holder: _Placed, depth: int) -> Iterator[_Placed]:
        geometry, attributes = each.Geometry, each.Attributes
        visible = holder.visible and self._is_visible(attributes)
        placed = _Placed(geometry, holder.matrix, holder.layer, holder.name or attributes.Name, visible)
        block = self.blocks.get(geometry.ParentIdefId) if isinstance(geometry, rhino3dm.InstanceReference) else None
        members = [self.objects.get(member) for member in block.GetObjectIds()] if block else []
        if not block or not members or None in members or depth > _MAX_NESTING:
            yield placed
            return
        matrix = holder.matrix @ np.array([[getattr(geometry.Xform, f"M{i}{j}") for j in range(4)] for i in range(4)])
        copy = _Placed(None, matrix, placed.layer, placed.name or block.Name, visible)
        for member in members:
            yield from self._opened(member, copy, depth + 1)

    def _is_visible(self, attributes: Any) -> bool:
        layer = self.layers.get(attributes.LayerIndex)
        for _ in range(_MAX_NESTING):
            if layer is None or not layer.Visible:
                break
            layer = self.parents.get(layer.ParentLayerId)
        return layer is None and attributes.Visible and attributes.Mode.name != "Hidden"


def _built(placed: _Placed, log: Log) -> TopoDS_Shape | Solid:
    geometry, place = placed.geometry, f"object {quote(placed.name)}" if placed.name else ""
    if not np.allclose(placed.matrix[3], (0, 0, 0, 1)):
        raise UnreadableError(place, "is in a block that is placed in perspective. Explode the block in Rhino")
    if isinstance(geometry, rhino3dm.SubD):
        raise UnreadableError(place, "has a SubD object. Convert it with Rhino's ToNURBS command")
    if isinstance(geometry, rhino3dm.InstanceReference):
        raise UnreadableError(place, "has a block that is empty or linked to another file. Embed it in Rhino")
    if isinstance(geometry, rhino3dm.Mesh):
        return _triangles(geometry, placed.matrix)
    if geometry is None or not geometry.IsValid:
        raise UnreadableError(place, "has an object that is damaged. Rhino's SelBadObjects command finds it")
    if isinstance(geometry, rhino3dm.Extrusion):
        geometry = geometry.ToBrep(True)
    elif isinstance(geometry, rhino3dm.Surface):
        geometry = rhino3dm.Brep.CreateFromSurface(geometry)
    surfaces = _surfaces(geometry, placed, log) if isinstance(geometry, rhino3dm.Brep) else None
    if surfaces is None:
        raise UnreadableError(place, "has an object whose surfaces cannot be rebuilt. Export the hull as STEP")
    return surfaces


def _surfaces(brep: Any, placed: _Placed, log: Log) -> TopoDS_Shape | Solid | None:
    """A polysurface rebuilt, or failing that the mesh that Rhino saved to display it. None if there is neither."""
    meshes = [face.GetMesh(rhino3dm.MeshType.Render) for face in brep.Faces]
    shown = side_by_side([_triangles(mesh, placed.matrix) for mesh in meshes]) if meshes and all(meshes) else None
    shape = rebuilt(brep, placed.matrix)
    if shown is None:
        return shape
    # If the areas differ widely, the rebuilding has kept the wrong side of a trim.
    if shape is not None and math.isclose(area_of(shape), areas(shown.vertices, shown.faces).sum(), rel_tol=0.25):
        return shape
    log.note(
        f"An object on layer {quote(placed.layer)} could not be rebuilt, so the mesh that Rhino displays is used. "
        "Its volume can be 1% low. A STEP file would be more exact."
    )
    return shown


def _triangles(mesh: Any, matrix: Points) -> Solid:
    check_limit(MAX_TRIANGLES, len(mesh.Faces), "triangles")
    points = np.array([(point.X, point.Y, point.Z) for point in mesh.Vertices.ToPoint3dArray()]).reshape(-1, 3)
    corners = np.array([mesh.Faces[number] for number in range(len(mesh.Faces))], dtype=np.int64).reshape(-1, 4)
    if not (len(corners) and np.isfinite(points).all() and ((corners >= 0) & (corners < len(points))).all()):
        raise UnreadableError("", "has a mesh that is empty or damaged")
    # A triangle is stored as four corners, with the last repeated.
    sizes = np.where(corners[:, 2] == corners[:, 3], 3, 4)
    points, faces, _ = split_polygons(points, corners[np.arange(4) < sizes[:, None]], sizes)
    mirrored = np.linalg.det(matrix) < 0
    return Solid(points @ matrix[:3, :3].T + matrix[:3, 3], faces[:, ::-1] if mirrored else faces)
