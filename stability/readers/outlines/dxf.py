"""Reads what a DXF draws in its model space, as straight-sided lines on layers."""

import codecs
import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from ezdxf import path, recover
from ezdxf.document import Drawing as Document
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.hatch import Hatch
from ezdxf.entities.insert import Insert
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from numpy.typing import NDArray

from stability.core.errors import InputError
from stability.readers.outlines import BINARY, is_dxf

Array = NDArray[np.float64]

MAX_POINTS = 500_000
MAX_ENTITIES = 200_000
MAX_NESTING = 20
FARTHEST = 1e12
SAG = 1e-4  # of a curve's size: how far its chords may stray from it
FLAT = 1e-6  # of the drawing's size
UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}  # of $INSUNITS; the last is the survey foot
CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE"}
ANNOTATIONS = {
    *("TEXT", "MTEXT", "ATTDEF", "ATTRIB", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "TOLERANCE"),
    *("POINT", "XLINE", "RAY", "VIEWPORT", "WIPEOUT", "ACAD_TABLE"),
}
TOO_DETAILED = "is too detailed. Export the side view by itself"

_END = re.compile(rb"[\r\n\0] *EOF\b")


@dataclass(frozen=True)
class Linework:
    unit: str | None
    layers: dict[str, list[Array]]  # each line's points, across and up
    notes: list[str]


class _UnreadableError(Exception):
    """The message is the cause, for the user."""


def read_linework(content: bytes, name: str) -> Linework:
    """Raises InputError for a file that is no DXF, is damaged or draws nothing."""
    try:
        document = _document(content)
        # For a file with no header, ezdxf makes one up, in meters.
        return _linework(document, UNIT_CODES.get(document.units) if b"$INSUNITS" in content else None)
    except _UnreadableError as cause:
        raise InputError.at(name, "", str(cause)) from None
    # On a damaged file, ezdxf raises Python's own errors as well as its own.
    except (DXFError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError, StopIteration) as error:
        raise InputError.at(name, "", f"is damaged ({str(error).strip(' .')[:200]}). Export it again") from None


def _document(content: bytes) -> Document:
    if content.startswith(b"AC10"):
        raise _UnreadableError("is a DWG file. Save it as DXF")
    if not is_dxf(content):
        raise _UnreadableError("is not a DXF file")
    if not _END.search(content):
        raise _UnreadableError("is cut short: it has no EOF at its end. Export it again")
    if content.startswith(BINARY):
        return Document.load(binary_tags_loader(content))
    content = b"\n".join(line.strip() for line in content.removeprefix(codecs.BOM_UTF8).lstrip().splitlines())
    # `recover.read` would go on to guess at spoiled numbers, and to delete what it cannot mend.
    encoding = recover.detect_encoding(recover.bytes_loader(io.BytesIO(content)))
    return Document.read(io.StringIO(content.decode(encoding, errors="replace")))


def _linework(document: Document, unit: str | None) -> Linework:
    walk, count = _Walk(document), 0
    layers: dict[str, list[Array]] = {}
    for layer, points in walk.lines(document.modelspace()):
        if (count := count + len(points)) > MAX_POINTS:
            raise _UnreadableError(TOO_DETAILED)
        if not (np.abs(points) < FARTHEST).all():
            raise _UnreadableError(f"has a point on layer {layer} that is not a number, or is impossibly far away")
        layers.setdefault(layer, []).append(points)
    notes = walk.notes()
    if not layers:
        raise _UnreadableError(" ".join(["has no lines in its model space.", *notes]))
    _, deep, high = size = np.ptp(np.vstack([line for lines in layers.values() for line in lines]), axis=0)
    axes = [0, 1]
    if deep <= FLAT * size.max() < high:
        axes = [0, 2]
        notes.append("The drawing lies in the plane of X and Z, so its Z is shown as Y.")
    elif high > FLAT * size.max():
        notes.append("The drawing is not flat. It is read as seen along its Z axis.")
    flat = {layer: [line[:, axes] for line in lines] for layer, lines in layers.items()}
    return Linework(unit, flat, notes)


class _Walk:
    """Goes through entities and the blocks that they insert, and keeps count of what it leaves out."""

    def __init__(self, document: Document) -> None:
        self._hidden = {each.dxf.name.casefold() for each in document.layers if each.is_off() or each.is_frozen()}
        self._hidden_with_lines: set[str] = set()
        self._unread: Counter[str] = Counter()
        self._count = 0

    def lines(self, entities: Iterable[DXFGraphic], outer: str = "0", depth: int = 0) -> Iterator[tuple[str, Array]]:
        """Each line's layer and points. In a block, what is on layer 0 takes the layer that the block is put on."""
        for entity in entities:
            self._count_one()
            kind = entity.dxftype()
            if kind in ANNOTATIONS:
                continue
            if not isinstance(entity, DXFGraphic) or _is_mesh(entity) or kind not in {*CURVES, "INSERT", "HATCH"}:
                self._unread[kind] += 1
                continue
            layer = outer if entity.dxf.layer == "0" else entity.dxf.layer
            if layer.casefold() in self._hidden:
                self._hidden_with_lines.add(layer)
            elif entity.dxf.invisible:
                continue
            elif isinstance(entity, Insert):
                yield from self._block(entity, layer, depth + 1)
            else:
                curves = path.from_hatch(entity) if isinstance(entity, Hatch) else [path.make_path(entity)]
                yield from ((layer, _flattened(curve)) for curve in curves if len(curve))

    def _block(self, insert: Insert, layer: str, depth: int) -> Iterator[tuple[str, Array]]:
        if depth > MAX_NESTING:
            raise _UnreadableError(f"has a block, {insert.dxf.name}, that contains itself or is nested too deeply")
        if insert.block() is None or insert.is_xref():
            self._unread["reference to another file"] += 1
            return
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._count_one()
            entities = each.virtual_entities(
                skipped_entity_callback=lambda lost, _: self._unread.update([lost.dxftype()])
            )
            yield from self.lines(entities, layer, depth)

    def _count_one(self) -> None:
        self._count += 1
        if self._count > MAX_ENTITIES:
            raise _UnreadableError(TOO_DETAILED)

    def notes(self) -> list[str]:
        notes = []
        if self._hidden_with_lines:
            notes.append(f"Layers that are off or frozen were left out: {', '.join(sorted(self._hidden_with_lines))}.")
        if self._unread:
            kinds = ", ".join(f"{kind} ({count})" for kind, count in sorted(self._unread.items()))
            notes.append(f"These cannot be read, and were left out: {kinds}. Explode them into lines to use them.")
        return notes


def _is_mesh(entity: DXFGraphic) -> bool:
    return bool(getattr(entity, "is_polygon_mesh", False) or getattr(entity, "is_poly_face_mesh", False))


def _flattened(curve: path.Path) -> Array:
    corners = np.array([vertex.xyz for vertex in curve.control_vertices()])
    size = float(np.ptp(corners, axis=0).max())
    if not (curve.has_curves and size and math.isfinite(size)):
        return corners
    return np.array([vertex.xyz for vertex in curve.flattening(SAG * size)])
