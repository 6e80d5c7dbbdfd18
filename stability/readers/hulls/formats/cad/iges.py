"""Reads IGES. Its parts are its levels, or else its named groups and surfaces."""

import math
from collections import Counter
from collections.abc import Collection, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESAppli import IGESAppli_LevelFunction
from OCP.IGESBasic import IGESBasic_Group, IGESBasic_SingularSubfigure, IGESBasic_SubfigureDef
from OCP.IGESControl import IGESControl_Reader
from OCP.IGESData import IGESData_IGESEntity, IGESData_IGESModel
from OCP.TopoDS import TopoDS_Shape
from OCP.Transfer import Transfer_Binder

from stability.core.units import LENGTH, figure
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.formats.cad.iges_records import whole_records
from stability.readers.hulls.formats.cad.kernel import EXPORT_AGAIN, faces_of, matrix_of, text_of
from stability.readers.hulls.formats.cad.model import MAX_FACES, Item, Model, note_skipped, unit_of_size
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError
from stability.readers.tables.measures import Unit, find_unit, unit_named

# The size in meters that each unit flag stands for. Flag 3 leaves it to the unit's name.
_UNITS = {1: 0.0254, 2: 0.001, 4: 0.3048, 5: 1609.344, 6: 1.0, 7: 1000.0, 8: 2.54e-5, 9: 1e-6, 10: 0.01, 11: 2.54e-8}
_MAX_NESTING = 50

# Entity types
_PLANE, _ASSOCIATION = 108, 402
_SURFACES = {114, 118, 120, 122, 128, 140, 143, 144, 186, 510, 514}
_CURVES = {100, 102, 104, 106, 110, 112, 126, 130, 141, 142}
_ANNOTATIONS = range(200, 300)
# Programs often write faulty notes, fonts, colors, drawings, properties and views. None can change the hull.
_DECORATION = {*_ANNOTATIONS, 304, 310, 312, 314, 404, 406, 410}
_UNSUPPORTED = {
    **dict.fromkeys((150, 152, 154, 156, 158, 160, 162, 164, 168, 180, 184, 430), "a solid made of primitives"),
    **dict.fromkeys((412, 414), "an array of copies"),
    416: "a reference to another file",
}


def read_iges(data: bytes, choices: HullChoices, log: Log) -> Model:
    reader = IGESControl_Reader()
    with TemporaryDirectory() as folder:
        path = Path(folder, "hull.igs")
        path.write_bytes(whole_records(data))
        if reader.ReadFile(str(path)) != IFSelect_RetDone:
            raise UnreadableError("", f"is an IGES file that is damaged. {EXPORT_AGAIN}")
    model = reader.IGESModel()
    unit = _settle_unit(model, choices, log)
    # The bindings cannot look an entity up, so its number is kept here. The dictionary also keeps its identity alive.
    entities = {model.Entity(number): number for number in range(1, model.NbEntities() + 1)}
    for entity, number in entities.items():
        if model.IsErrorEntity(number) and entity.TypeNumber() not in _DECORATION:
            raise UnreadableError(_place(model, entity), f"is damaged. {EXPORT_AGAIN}")
    levels = {
        each.FuncDescriptionCode(): text_of(each.FuncDescription())
        for each in entities
        if isinstance(each, IGESAppli_LevelFunction)
    }
    items, hidden, others = [], [], Counter[str]()
    for entity, name, blanked in _drawn(reader, entities):
        level = levels.get(entity.Level()) or (f"Level {entity.Level()}" if entity.Level() > 0 else "")
        if not any(map(_has_area, _contents(entity))):
            if kind := _kind_of(entity):
                others[kind] += 1
        elif blanked:
            hidden.append(level or name)
        else:
            items.append(Item((level, name), partial(_shape_of, reader, entity, entities[entity])))
    note_skipped(log, hidden=hidden, others=others)
    return Model(items, unit)


def _settle_unit(model: IGESData_IGESModel, choices: HullChoices, log: Log) -> Unit | None:
    """The file's unit, or the user's answer where it is in doubt. The kernel is told to convert by that alone."""
    header = model.GlobalSection()
    flagged = unit_of_size(_UNITS[header.UnitFlag()]) if header.UnitFlag() in _UNITS else None
    named = find_unit(text_of(header.UnitName()))
    named = named if named and named.quantity is LENGTH else None
    unit, doubt = flagged or named, ""
    if flagged and named and flagged != named:
        doubt = f"gives its unit both as {flagged.name} and as {named.name}"
    elif header.Scale() not in (0, 1):
        doubt = f"has a model scale of {figure(header.Scale())}, which programs apply in different ways"
    if doubt and not choices.unit:
        raise UnreadableError("", f"{doubt}. Choose the unit that its coordinates are in", choice="unit")
    if doubt and choices.unit:
        unit = unit_named(choices.unit)
        log.note(f"The file {doubt}. Its coordinates are taken as they stand, in {unit.in_words}.")
    header.SetScale(1.0)
    header.SetUnitFlag(next(flag for flag, size in _UNITS.items() if math.isclose(size, unit.size if unit else 0.001)))
    model.SetGlobalSection(header)
    return unit


def _drawn(
    reader: IGESControl_Reader, entities: Collection[IGESData_IGESEntity]
) -> Iterator[tuple[IGESData_IGESEntity, str, bool]]:
    """Each entity that stands by itself or in a group, once, with its name and whether it is hidden."""
    roots = {reader.RootForTransfer(number) for number in range(1, reader.NbRootsForTransfer() + 1)}
    # The kernel's roots leave out what it cannot convert, which must be refused or noted.
    held = {member for entity in entities for member in _members(entity)}
    free = (each for each in entities if each not in held and each.SubordinateStatus() == 0)
    roots |= {each for each in free if each.TypeNumber() in _UNSUPPORTED or each.TypeNumber() in _ANNOTATIONS}
    pending, seen = [(entity, "", False) for entity in entities if entity in roots][::-1], set()
    while pending:
        entity, name, blanked = pending.pop()
        if entity in seen or isinstance(entity, IGESBasic_SubfigureDef):
            continue
        seen.add(entity)
        name, blanked = name or _name_of(entity), blanked or entity.BlankStatus() == 1
        if isinstance(entity, IGESBasic_Group) and not entity.HasTransf():
            pending += [(member, name, blanked) for member in reversed(_members(entity))]
        else:
            yield entity, name, blanked


def _name_of(entity: IGESData_IGESEntity) -> str:
    if isinstance(entity, IGESBasic_SingularSubfigure):
        return text_of(entity.Subfigure().Name())
    return text_of(entity.NameValue())


def _members(entity: IGESData_IGESEntity) -> list[IGESData_IGESEntity]:
    """What a group holds, or a copy of a subfigure."""
    if isinstance(entity, IGESBasic_Group):
        members = [entity.Entity(number) for number in range(1, entity.NbEntities() + 1)]
    elif isinstance(entity, IGESBasic_SingularSubfigure):
        original = entity.Subfigure()
        members = [original.AssociatedEntity(number) for number in range(1, original.NbEntities() + 1)]
    else:
        members = []
    return [member for member in members if member is not None]


def _contents(entity: IGESData_IGESEntity) -> list[IGESData_IGESEntity]:
    """An entity, and all that it holds at any depth."""
    found, layer = [], [entity]
    for _ in range(_MAX_NESTING):
        found += layer
        check_limit(10 * MAX_FACES, len(found), "entities in one group")
        if not (layer := [member for each in layer for member in _members(each)]):
            return found
    raise UnreadableError("", f"has a group that holds itself. {EXPORT_AGAIN}")


def _has_area(entity: IGESData_IGESEntity) -> bool:
    kind = entity.TypeNumber()
    is_bounded_plane = (kind, entity.FormNumber()) in {(_PLANE, 1), (_ASSOCIATION, 9)}
    return kind in _SURFACES or kind in _UNSUPPORTED or is_bounded_plane


def _kind_of(entity: IGESData_IGESEntity) -> str | None:
    """What to call an entity that has no area. None for one that is not drawn, such as a color."""
    kind = entity.TypeNumber()
    if kind in _CURVES or _members(entity):
        return "curve"
    return "annotation" if kind in _ANNOTATIONS else {116: "point", _PLANE: "unbounded plane"}.get(kind)


def _shape_of(reader: IGESControl_Reader, entity: IGESData_IGESEntity, number: int) -> TopoDS_Shape:
    """Converts an entity. Raises UnreadableError if any of its surfaces is lost, or cannot be placed or trimmed."""
    model = reader.IGESModel()
    for each in _contents(entity):
        if kind := _UNSUPPORTED.get(each.TypeNumber()):
            raise UnreadableError(_place(model, each), f"is {kind}. {EXPORT_AGAIN}, as trimmed surfaces or as STEP")
        if each.HasTransf() and not _keeps_shape(each):
            raise UnreadableError(_place(model, each), f"is placed with a stretch or a shear. {EXPORT_AGAIN}, as STEP")
    process = reader.WS().TransferReader().TransientProcess()
    start = process.NbMapped() if process else 0
    reader.ClearShapes()
    reader.TransferOne(number)
    process = reader.WS().TransferReader().TransientProcess()
    for index in range(start + 1, process.NbMapped() + 1):
        each, result = process.Mapped(index), process.MapItem(index)
        if isinstance(each, IGESData_IGESEntity) and (result.Check().HasFailed() or _is_lost(each, result)):
            raise UnreadableError(_place(model, each), f"cannot be made into a surface. {EXPORT_AGAIN}, as STEP")
    if not reader.NbShapes() or not faces_of(reader.OneShape()):
        raise UnreadableError(_place(model, entity), f"cannot be made into a surface. {EXPORT_AGAIN}, as STEP")
    return reader.OneShape()


def _is_lost(entity: IGESData_IGESEntity, result: Transfer_Binder) -> bool:
    return _has_area(entity) and not result.HasResult()


def _keeps_shape(entity: IGESData_IGESEntity) -> bool:
    """Whether an entity's matrix only moves, turns, mirrors and scales it. The kernel ignores any other."""
    matrix = matrix_of(entity.Location())[:, :3]
    products = matrix @ matrix.T
    return bool(products[0, 0] > 0 and np.allclose(products / products[0, 0], np.eye(3), atol=1e-4))


def _place(model: IGESData_IGESModel, entity: IGESData_IGESEntity) -> str:
    return f"entity D{model.DNum(entity)}"
