"""Rebuilds Rhino's trimmed surfaces in the kernel. rhino3dm cannot mesh them."""

from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int, Array2_double, Array2_gp_Pnt
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.ShapeFix import ShapeFix_Shape
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Vertex, TopoDS_Wire

from stability.readers.hulls.formats.cad.kernel import area_of, compound_of, faces_of
from stability.readers.hulls.shapes import Points

_PRECISION = 1e-7  # of an object's size
_LOOSEST = 1e-3  # of an object's size: the farthest that an edge may lie from its surface


def rebuilt(brep: Any, matrix: Points) -> TopoDS_Shape | None:
    """The faces of a Rhino polysurface, transformed by `matrix`. None if any of them cannot be rebuilt."""
    box = brep.GetBoundingBox()
    size = box.Min.DistanceTo(box.Max) * float(np.linalg.norm(matrix[:3, :3], 2))
    faces = []
    for number in range(len(brep.Faces)):
        face = brep.Faces[number]
        nurbs = face.UnderlyingSurface().ToNurbsSurface()
        if nurbs is None:
            return None
        surface = _surface(nurbs, matrix)
        if (alone := face.DuplicateFace(False)) and alone.IsSurface:
            shape = BRepBuilderAPI_MakeFace(surface, size * _PRECISION).Face()
        elif (shape := _trimmed(brep, face, surface, matrix, size)) is None:
            return None
        faces.append(shape.Reversed() if face.OrientationIsReversed != (np.linalg.det(matrix) < 0) else shape)
    return compound_of(faces) if faces else None


def _trimmed(brep: Any, face: Any, surface: Geom_BSplineSurface, matrix: Points, size: float) -> TopoDS_Shape | None:
    """A surface cut to a face's edges. rhino3dm gives them only in space, so the kernel projects them onto it."""
    builder, shape = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(shape, surface, size * _PRECISION)
    for loop in face.Loops:
        if loop.LoopType.name in {"Outer", "Inner"}:
            builder.Add(shape, _wire(brep, loop, matrix, size))
    repair = ShapeFix_Shape(shape)
    repair.SetPrecision(size * _PRECISION)
    repair.SetMaxTolerance(size * _LOOSEST)
    repair.FixFaceTool().FixAddNaturalBoundMode = 0
    repair.Perform()
    shape = repair.Shape()
    return shape if faces_of(shape) and area_of(shape) > 0 and BRepCheck_Analyzer(shape).IsValid() else None


def _wire(brep: Any, loop: Any, matrix: Points, size: float) -> TopoDS_Wire:
    builder, wire = BRep_Builder(), TopoDS_Wire()
    edges: dict[int, TopoDS_Edge] = {}
    corners: dict[int, TopoDS_Vertex] = {}
    builder.MakeWire(wire)
    for trim in loop.Trims:
        # A trim at a pole has no edge, and a seam's two trims share one.
        if trim.EdgeIndex < 0:
            continue
        if trim.EdgeIndex not in edges:
            curve = _curve(brep.Edges[trim.EdgeIndex].ToNurbsCurve(), matrix)
            ends = [trim.StartVertexIndex, trim.EndVertexIndex][:: -1 if trim.IsReversed else 1]
            for end, point in zip(ends, (curve.StartPoint(), curve.EndPoint()), strict=True):
                corner = corners.setdefault(end, BRepBuilderAPI_MakeVertex(point).Vertex())
                builder.UpdateVertex(corner, 1.01 * BRep_Tool.Pnt_s(corner).Distance(point) + size * _PRECISION)
            span = curve.FirstParameter(), curve.LastParameter()
            edges[trim.EdgeIndex] = BRepBuilderAPI_MakeEdge(curve, *(corners[end] for end in ends), *span).Edge()
        edge = edges[trim.EdgeIndex]
        builder.Add(wire, edge.Reversed() if trim.IsReversed else edge)
    return wire


def _surface(nurbs: Any, matrix: Points) -> Geom_BSplineSurface:
    rows, columns = nurbs.Points.CountU, nurbs.Points.CountV
    poles, weights = Array2_gp_Pnt(1, rows, 1, columns), Array2_double(1, rows, 1, columns)
    for row, column in np.ndindex(rows, columns):
        pole, weight = _pole(nurbs.Points.GetControlPoint(row, column), matrix)
        poles.SetValue(row + 1, column + 1, pole)
        weights.SetValue(row + 1, column + 1, weight)
    (u_knots, u_counts), (v_knots, v_counts) = _knots(nurbs.KnotsU), _knots(nurbs.KnotsV)
    degrees = nurbs.OrderU - 1, nurbs.OrderV - 1
    return Geom_BSplineSurface(poles, weights, u_knots, v_knots, u_counts, v_counts, *degrees)


def _curve(nurbs: Any, matrix: Points) -> Geom_BSplineCurve:
    poles, weights = Array1_gp_Pnt(1, len(nurbs.Points)), Array1_double(1, len(nurbs.Points))
    for number in range(len(nurbs.Points)):
        pole, weight = _pole(nurbs.Points[number], matrix)
        poles.SetValue(number + 1, pole)
        weights.SetValue(number + 1, weight)
    return Geom_BSplineCurve(poles, weights, *_knots(nurbs.Knots), nurbs.Order - 1)


def _pole(point: Any, matrix: Points) -> tuple[gp_Pnt, float]:
    """A control point and its weight. Rhino stores the point multiplied by the weight."""
    x, y, z, weight = (matrix @ (point.X, point.Y, point.Z, point.W)).tolist()
    return gp_Pnt(x / weight, y / weight, z / weight), weight


def _knots(knots: Any) -> tuple[Array1_double, Array1_int]:
    """The distinct knots, and how often each occurs. Rhino leaves out the first and last, which have no effect."""
    listed = [knots[number] for number in range(len(knots))]
    values, counts = np.unique([listed[0], *listed, listed[-1]], return_counts=True)
    distinct, multiplicities = Array1_double(1, len(values)), Array1_int(1, len(values))
    for number, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), start=1):
        distinct.SetValue(number, value)
        multiplicities.SetValue(number, count)
    return distinct, multiplicities
