"""Small helpers for Open CASCADE, the geometry kernel."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_GTrsf, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.Message import Message
from OCP.TCollection import TCollection_HAsciiString
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Face, TopoDS_Shape

from stability.readers.hulls.shapes import Points
from stability.readers.tables.log import UnreadableError

EXPORT_AGAIN = "Export it again from your modeling program"


@contextmanager
def guarded() -> Iterator[None]:
    """Stops the kernel from printing, and turns its failures into UnreadableError."""
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    try:
        yield
    except Exception as error:
        # Its exceptions have no common base in Python.
        if not type(error).__module__.startswith("OCP"):
            raise
        raise UnreadableError("", f"has geometry that is damaged. {EXPORT_AGAIN}") from error


def within(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    """Each piece of one kind in a shape, in its place."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def faces_of(shape: TopoDS_Shape) -> list[TopoDS_Face]:
    return [TopoDS.Face(face) for face in within(shape, TopAbs_FACE)]


def compound_of(shapes: Iterable[TopoDS_Shape]) -> TopoDS_Compound:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def area_of(shape: TopoDS_Shape) -> float:
    """The area of a shape's faces. It is negative for a face whose outline runs the wrong way."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape, properties)
    return float(properties.Mass())


def matrix_of(transformation: gp_Trsf | gp_GTrsf) -> Points:
    """A kernel's transformation as three rows of four, with the translation last."""
    return np.array([[transformation.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])


def text_of(text: TCollection_HAsciiString | None) -> str:
    """A string of the file's, which may be absent, and need not be UTF-8."""
    try:
        return str(text.ToCString()).strip() if text else ""
    except UnicodeDecodeError as error:
        return error.object.decode("cp1252", errors="replace").strip()
