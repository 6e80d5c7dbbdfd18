"""Reads STEP. Its parts are its products, or else its layers or its named bodies."""

import re
from codecs import BOM_UTF8
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from io import BytesIO

from OCP.collections import Sequence_TCollection_AsciiString, Sequence_TDF_Label
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Check, Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPConstruct import STEPConstruct_ExternRefs
from OCP.STEPControl import STEPControl_Reader
from OCP.StepShape import StepShape_FaceSurface
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from stability.core.units import LENGTH
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.formats.cad.kernel import EXPORT_AGAIN, faces_of, text_of
from stability.readers.hulls.formats.cad.model import MAX_FACES, Item, Model, note_skipped
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError, count_of, listed, quote
from stability.readers.tables.measures import Unit, find_unit, unit_named

_END = re.compile(rb"END-ISO-10303-21\s*;", re.IGNORECASE)
_DAMAGED = f"is damaged. {EXPORT_AGAIN}"
# Programs often write faulty colors, dates and authors. Only a fault in these can change the hull.
_SHAPING = re.compile(
    r"StepGeom_|StepShape_|StepData_|.*(Transform|MappedItem|Assembly|DefinitionShape|Tessellated|Unit)"
)
# The kernel calls a shape that has no name by its kind.
_NAMELESS = {"SOLID", "SHELL", "FACE", "COMPOUND", "ASSEMBLY", "NONE"}


def read_step(data: bytes, choices: HullChoices, log: Log) -> Model:
    if not _END.search(data):
        raise UnreadableError("", "is a STEP file that is cut short. Copy or export it again")
    assemblies = STEPCAFControl_Reader()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    reader = assemblies.ChangeReader()
    if reader.ReadStream("hull", BytesIO(data.removeprefix(BOM_UTF8))) != IFSelect_RetDone:
        raise UnreadableError("", f"is a STEP file that {_DAMAGED}")
    _check_entities(reader)
    # The kernel would open any file that this one names.
    references = STEPConstruct_ExternRefs(reader.WS())
    if references.LoadExternRefs() and references.NbExternRefs():
        raise UnreadableError("", f"is an assembly whose parts are in other files. {EXPORT_AGAIN}, as one file")
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    assemblies.SetGDTMode(False)
    assemblies.SetViewMode(False)
    assemblies.Transfer(document)
    _check_faces(reader)

    tops = Sequence_TDF_Label()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(tops)
    items, hidden, others = [], [], Counter[str]()
    for labels, location in (found for top in tops for found in _products([top], TopLoc_Location())):
        for body, shape in _bodies(labels[-1], XCAFDoc_ShapeTool.GetShape_s(labels[-1]), []):
            layers = [layer for label in (*labels, *body) for layer in _layers_of(label)]
            names = _name_of(labels[-1]), _first_name(reversed(layers)), _first_name(body)
            if not faces_of(shape):
                others["point" if shape.ShapeType() == TopAbs_VERTEX else "curve"] += 1
            elif all(map(XCAFDoc_ColorTool.IsVisible_s, (*labels, *body, *layers))):
                items.append(Item(names, partial(shape.Moved, location)))
            else:
                hidden.append(names[2] or names[1] or names[0])
            check_limit(MAX_FACES, len(items), "bodies")
    note_skipped(log, hidden=hidden, others=others)
    return Model(items, _unit_of(reader, choices, log))


def _check_entities(reader: STEPControl_Reader) -> None:
    """Raises UnreadableError for an entity that could not be parsed. The kernel would go on without it, or crash."""
    model = reader.StepModel()
    for fault in _faults(model.GlobalCheck(True)):
        # Any other fault is in the header, or is reported again by the entity that it affects.
        if "Undefined Parsing" in fault or "SEVERAL TIMES" in fault:
            line = re.search(r"Line (\d+)", fault)
            raise UnreadableError(f"near line {line[1]}" if line else "", _DAMAGED)
    for number in range(1, model.NbEntities() + 1):
        # The kernel reads a missing name as a blank one.
        faults = [fault for fault in _faults(model.Check(number, True)) if "not a quoted String" not in fault]
        if faults and _SHAPING.match(model.Value(number).DynamicType().Name()):
            raise UnreadableError(f"entity {number:,} of the file", _DAMAGED)


def _faults(check: Interface_Check) -> list[str]:
    return [text_of(check.Fail(number)) for number in range(1, check.NbFails() + 1)]


def _check_faces(reader: STEPControl_Reader) -> None:
    """Raises UnreadableError unless every face in the file was converted. The kernel leaves out those that fail."""
    model, process = reader.StepModel(), reader.WS().TransferReader().TransientProcess()
    entities = map(model.Value, range(1, model.NbEntities() + 1))
    faces = {entity for entity in entities if isinstance(entity, StepShape_FaceSurface)}
    done = {process.Mapped(index) for index in range(1, process.NbMapped() + 1) if process.MapItem(index).HasResult()}
    if lost := faces - done:
        cause = f"has {count_of(len(lost), 'face')} that cannot be read, or that no part holds"
        raise UnreadableError("", f"{cause}. {EXPORT_AGAIN}, with only the hull selected")


def _products(path: list[TDF_Label], location: TopLoc_Location) -> Iterator[tuple[list[TDF_Label], TopLoc_Location]]:
    """Each copy of a product under the last label of `path`: the labels that lead to it, and its place."""
    label, original, components = path[-1], TDF_Label(), Sequence_TDF_Label()
    if XCAFDoc_ShapeTool.GetReferredShape_s(label, original):
        yield from _products([*path, original], location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(label)))
    elif XCAFDoc_ShapeTool.GetComponents_s(label, components):
        for component in components:
            yield from _products([*path, component], location)
    else:
        yield path, location


def _bodies(
    product: TDF_Label, shape: TopoDS_Shape, path: list[TDF_Label]
) -> Iterator[tuple[list[TDF_Label], TopoDS_Shape]]:
    """Each solid, shell or curve of a product, with any labels that it has below the product's own."""
    label = TDF_Label()
    if XCAFDoc_DocumentTool.ShapeTool_s(product).FindSubShape(product, shape, label):
        path = [*path, label]
    if shape.ShapeType() != TopAbs_COMPOUND:
        yield path, shape
        return
    children = TopoDS_Iterator(shape)
    while children.More():
        yield from _bodies(product, children.Value(), path)
        children.Next()


def _layers_of(label: TDF_Label) -> list[TDF_Label]:
    layers = Sequence_TDF_Label()
    XCAFDoc_DocumentTool.LayerTool_s(label).GetLayers(label, layers)
    return list(layers)


def _name_of(label: TDF_Label) -> str:
    # The bindings crash when asked for an attribute that is absent.
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    attribute = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name = str(attribute.Get().ToExtString())
    return "" if name in _NAMELESS else name


def _first_name(labels: Iterable[TDF_Label]) -> str:
    return next(filter(None, map(_name_of, labels)), "")


def _unit_of(reader: STEPControl_Reader, choices: HullChoices, log: Log) -> Unit | None:
    """The unit that the file names. Each product may have its own, and the kernel has converted them all."""
    lengths = Sequence_TCollection_AsciiString()
    reader.FileUnits(lengths, Sequence_TCollection_AsciiString(), Sequence_TCollection_AsciiString())
    names = [name.ToCString() for name in lengths]
    found = [find_unit(name) or find_unit(f"{name}s") for name in names]
    units = list(dict.fromkeys(unit if unit and unit.quantity is LENGTH else None for unit in found))
    if not units or (len(units) == 1 and units[0]):
        return units[0] if units else None
    unit = unit_named(choices.unit or "mm")
    log.note(
        f"The file's lengths are in {listed([quote(name) for name in names])}, and are converted to {unit.in_words}."
    )
    return unit
