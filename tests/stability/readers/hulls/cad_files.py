"""Hulls with a closed form, and makers of IGES, STEP and Rhino files. Every length here is in the file's own unit.

iges({"Hull": Wigley().solid()})
step({"Hull": Wigley().faces()}, unit="INCH")
rhino({"Hull": Wigley().breps()})
"""

import math
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

pytest.importorskip("OCP", reason="needs the cad extra", exc_type=ImportError)
pytest.importorskip("rhino3dm", reason="needs the cad extra", exc_type=ImportError)

import rhino3dm
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_NurbsConvert,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.collections import Array2_gp_Pnt
from OCP.Geom import Geom_BezierSurface
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IGESCAFControl import IGESCAFControl_Writer
from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.ShapeFix import ShapeFix_Solid
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_DocumentTool

METERS = {"MM": 0.001, "CM": 0.01, "M": 1.0, "INCH": 0.0254, "FT": 0.3048, "KM": 1000.0}


@dataclass(frozen=True)
class Wigley:
    """Parabolic waterlines and sections up to `knuckle`, then vertical sides and a flat deck at `depth`.

    It runs from x = 0 to `length`, with its keel at z = 0. With s = z / knuckle, the half-breadth is
    beam / 2 × (1 − (2x / length − 1)²) × (2s − s²).
    """

    length: float = 20_000
    beam: float = 4_000
    knuckle: float = 1_250
    depth: float = 2_500

    def volume(self, draft):
        s, above = min(draft / self.knuckle, 1), max(draft - self.knuckle, 0)
        return 2 / 3 * self.length * self.beam * (self.knuckle * (s**2 - s**3 / 3) + above)

    def km(self, draft):
        s, above = min(draft / self.knuckle, 1), max(draft - self.knuckle, 0)
        moment = self.knuckle**2 * (2 * s**3 / 3 - s**4 / 4) + above * (self.knuckle + above / 2)
        inertia = 4 / 105 * self.length * (self.beam * (2 * s - s**2)) ** 3
        return (2 / 3 * self.length * self.beam * moment + inertia) / self.volume(draft)

    def nets(self, *, deck=True, sides=(1, -1)):
        """The control points of each Bézier patch. A parabola's middle one is twice as far out as its vertex."""
        half, knuckle, depth = self.beam / 2, self.knuckle, self.depth
        bottom, topside = [(0, 0), (half, knuckle / 2), (half, knuckle)], [(half, knuckle), (half, depth)]
        sections = [[(side * y, z) for y, z in section] for side in sides for section in (bottom, topside)]
        sections += [[(-half, depth), (half, depth)]] if deck else []
        stations = (0, 0), (self.length / 2, 2), (self.length, 0)
        return [np.array([[(x, y * out, z) for y, z in section] for x, out in stations]) for section in sections]

    def faces(self, **which):
        """Loose B-spline faces."""
        return compound(map(face, self.nets(**which)))

    def solid(self):
        sewing = BRepBuilderAPI_Sewing(self.length * 1e-8)
        sewing.Add(self.faces())
        sewing.Perform()
        return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(sewing.SewedShape()))

    def breps(self, **which):
        """Loose Rhino surfaces."""
        return [brep(net) for net in self.nets(**which)]


@dataclass(frozen=True)
class Pontoons:
    """Two round tubes with flat ends, whose axes are `offset` to each side."""

    length: float = 8_000
    radius: float = 320
    offset: float = 950

    def volume(self, draft):
        angle = math.acos(1 - draft / self.radius)
        return 2 * self.length * self.radius**2 * (angle - math.sin(2 * angle) / 2)

    def km(self, draft):
        breadth = 2 * math.sqrt(draft * (2 * self.radius - draft))
        # A segment's first moment about the axis, breadth³ / 12, cancels its waterplane's own inertia.
        return self.radius + 2 * self.length * breadth * self.offset**2 / self.volume(draft)

    def solid(self, *, splines=False):
        axes = [gp_Ax2(gp_Pnt(0, y, self.radius), gp_Dir(1, 0, 0)) for y in (self.offset, -self.offset)]
        tubes = compound(BRepPrimAPI_MakeCylinder(axis, self.radius, self.length).Shape() for axis in axes)
        return BRepBuilderAPI_NurbsConvert(tubes).Shape() if splines else tubes

    def breps(self):
        tubes = []
        for y in self.offset, -self.offset:
            tube = rhino3dm.Cylinder(rhino3dm.Circle(self.radius), self.length).ToBrep(True, True)
            tube.Rotate(math.pi / 2, rhino3dm.Vector3d(0, 1, 0), rhino3dm.Point3d(0, 0, 0))
            tube.Translate(rhino3dm.Vector3d(0, y, self.radius))
            tubes.append(tube)
        return tubes


def face(net):
    """An Open CASCADE face, from the control points of a Bézier patch."""
    poles = Array2_gp_Pnt(1, net.shape[0], 1, net.shape[1])
    for i, j in np.ndindex(net.shape[:2]):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*net[i, j]))
    return BRepBuilderAPI_MakeFace(GeomConvert.SurfaceToBSplineSurface_s(Geom_BezierSurface(poles)), 1e-7).Face()


def block(low, high):
    return BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()


def compound(shapes):
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def document(parts, unit="MM"):
    """An Open CASCADE document, with a part for each name."""
    made = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(made, METERS[unit])
    for name, shape in parts.items():
        label = XCAFDoc_DocumentTool.ShapeTool_s(made.Main()).AddShape(shape, False)
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return made


def assembly(name, shape, *, moves, then_turned_and_moved):
    """A document with a copy of a part for each move, in an assembly that another turns by 90° about z, and moves."""
    made = document({name: shape})
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(made.Main())
    part, inner, outer = shapes.FindShape(shape), shapes.NewShape(), shapes.NewShape()
    for holder, held, move, angle in [
        *((inner, part, each, 0) for each in moves),
        (outer, inner, then_turned_and_moved, 90),
    ]:
        placement = gp_Trsf()
        placement.SetRotation(gp.OZ_s(), math.radians(angle))
        placement.SetTranslationPart(gp_Vec(*move))
        shapes.AddComponent(holder, held, TopLoc_Location(placement))
    shapes.UpdateAssemblies()
    return made


def layered(layers, *, hidden):
    """A document with one part, whose bodies are each on a layer."""
    whole = compound(layers.values())
    made = document({"Document": whole})
    shapes, table = XCAFDoc_DocumentTool.ShapeTool_s(made.Main()), XCAFDoc_DocumentTool.LayerTool_s(made.Main())
    for name, shape in layers.items():
        layer = table.AddLayer(TCollection_ExtendedString(name))
        table.SetLayer(shapes.AddSubShape(shapes.FindShape(whole), shape), layer)
        table.SetVisibility(layer, name != hidden)
    return made


def iges(parts, unit="MM", *, solids=False):
    """With `solids`, the file says which faces meet. Without, it has trimmed surfaces, as most programs write."""
    IGESControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.iges.unit", unit)
    Interface_Static.SetIVal_s("write.iges.brep.mode", int(solids))
    return _written(IGESCAFControl_Writer(), parts, unit)


def step(parts, unit="MM"):
    STEPCAFControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.unit", unit)
    return _written(STEPCAFControl_Writer(), parts, unit)


def step_in_several_files(made, folder):
    """The top file of an assembly, whose parts are written beside it."""
    writer = STEPCAFControl_Writer()
    assert writer.Transfer(made, STEPControl_AsIs, "part")
    writer.Write(str(folder / "hull.step"))
    return (folder / "hull.step").read_bytes()


def _written(writer, parts, unit):
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    made = document(parts, unit) if isinstance(parts, dict) else parts
    with TemporaryDirectory() as folder:
        path = Path(folder, "hull")
        assert writer.Perform(made, str(path))
        return path.read_bytes()


def brep(net):
    """A Rhino surface, from the control points of a Bézier patch."""
    rows, columns = net.shape[:2]
    surface = rhino3dm.NurbsSurface.Create(3, False, rows, columns, rows, columns)
    surface.KnotsU.CreateUniformKnots(1)
    surface.KnotsV.CreateUniformKnots(1)
    for i, j in np.ndindex(rows, columns):
        surface.Points[i, j] = rhino3dm.Point4d(*net[i, j], 1)
    return rhino3dm.Brep.CreateFromSurface(surface)


def rhino_block(low, high):
    return rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(*low, *high))


def rhino_model(layers, unit="Millimeters"):
    """A Rhino model, with a layer for each name and its list of objects."""
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino3dm.UnitSystem, unit)
    for name, objects in layers.items():
        attributes = rhino3dm.ObjectAttributes()
        attributes.LayerIndex = model.Layers.AddLayer(name, (0, 0, 0, 255))
        for each in objects:
            model.Objects.Add(each, attributes)
    return model


def rhino(layers, unit="Millimeters", version=8):
    model = rhino_model(layers, unit) if isinstance(layers, dict) else layers
    with TemporaryDirectory() as folder:
        path = Path(folder, "hull.3dm")
        assert model.Write(str(path), version)
        return path.read_bytes()


def upright(triangles, draft):
    """The volume and KM of closed triangles at a draft, by the divergence theorem on what is under water."""
    corners = triangles - (0, 0, draft)
    corners = corners[(corners[:, :, 2] < 0).any(axis=1)]
    whole = (corners[:, :, 2] <= 0).all(axis=1)
    pieces = []
    for triangle in corners[~whole]:
        ring = []
        for a, b in zip(triangle, np.roll(triangle, -1, axis=0), strict=True):
            ring += [a] if a[2] <= 0 else []
            ring += [a + (b - a) * a[2] / (a[2] - b[2])] if a[2] * b[2] < 0 else []
        pieces += [(ring[0], ring[i], ring[i + 1]) for i in range(1, len(ring) - 1)]
    wet = np.concatenate([corners[whole], np.reshape(pieces, (-1, 3, 3))])
    plan = np.cross(wet[:, 1] - wet[:, 0], wet[:, 2] - wet[:, 0])[:, 2] / 2
    # The middles of a triangle's sides integrate a quadratic exactly.
    _, y, z = ((wet + np.roll(wet, 1, axis=1)) / 2).transpose(2, 0, 1)
    volume = plan @ z.mean(axis=1)
    return volume, draft + plan @ (z**2 / 2 - y**2).mean(axis=1) / volume
