"""Parses a hull file's bytes. The format is detected from the content, as files are often misnamed."""

import re
from pathlib import PurePath
from typing import Literal

import numpy as np

from stability.core.units import Units
from stability.readers.hulls.bounds import MAX_HULL_BYTES
from stability.readers.hulls.choices import KINDS, HullChoices
from stability.readers.hulls.drawing import Drawing
from stability.readers.hulls.formats.cad import cad_format, read_cad
from stability.readers.hulls.formats.ghs import read_ghs
from stability.readers.hulls.formats.obj import read_obj
from stability.readers.hulls.formats.offsets import read_offsets
from stability.readers.hulls.formats.stl import is_binary_stl, read_binary_stl, read_text_stl
from stability.readers.hulls.mesh import Mesh, solid_of
from stability.readers.hulls.parts import chosen_parts
from stability.readers.tables import decode_text
from stability.readers.tables.formats.workbook import COMPOUND_FILE, ZIP
from stability.readers.tables.log import Log, UnreadableError
from stability.readers.tables.measures import Unit

Format = Literal["binary stl", "text stl", "obj", "cad", "ghs", "offsets"]
FROM_SECTIONS = ("ghs", "offsets")

_HEAD = 2**16
_OTHER_KINDS = {
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"AC10": "an AutoCAD drawing",
    b"ply": "a PLY mesh",
    b"\x1f\x8b": "compressed",
}
_CAD_SUFFIXES = {
    ".igs": "an IGES file",
    ".iges": "an IGES file",
    ".stp": "a STEP file",
    ".step": "a STEP file",
    ".3dm": "a Rhino model",
}
_STL = re.compile(r"\s*solid\b.*^[ \t]*(facet|endsolid)\b", re.IGNORECASE | re.DOTALL | re.MULTILINE)
_OBJ = re.compile(r"^[ \t]*v[ \t]+\S+[ \t]+\S+[ \t]+\S", re.MULTILINE)
_GHS = re.compile(r"^[ \t]*\*[ \t]*\n\s*\S+\s*\n[ \t]*\d+[ \t]*\n", re.MULTILINE)


def read_sections(data: bytes, file_format: Format, units: Units, choices: HullChoices, log: Log) -> Drawing:
    """Lofts a file in one of the formats of `FROM_SECTIONS`. Raises UnreadableError."""
    if file_format == "ghs":
        return read_ghs(_text(data), units, choices, log)
    return read_offsets(data, units, choices, log)


def read_mesh(data: bytes, file_format: Format, choices: HullChoices, log: Log) -> tuple[Mesh, Unit | None]:
    """The triangles of the chosen parts of any other file, and the unit that it names. Raises UnreadableError."""
    if file_format == "cad":
        return read_cad(data, choices, log)
    if file_format == "binary stl":
        mesh = read_binary_stl(data)
    elif file_format == "text stl":
        mesh = read_text_stl(_text(data))
    else:
        mesh = read_obj(_text(data))
    chosen = chosen_parts([mesh.names[group] for group in np.unique(mesh.groups).tolist()], choices, log)
    if not choices.parts:
        return mesh, None
    mesh = mesh.only(np.isin(mesh.groups, [group for group, name in enumerate(mesh.names) if name in chosen]))
    used = solid_of(mesh.vertices, mesh.faces)
    return Mesh(used.vertices, used.faces, mesh.groups, mesh.names), None


def format_of(data: bytes, name: str) -> Format:
    """Raises UnreadableError if it is no format of hull, or the file is too large."""
    if len(data) > MAX_HULL_BYTES:
        raise UnreadableError("", f"is larger than {MAX_HULL_BYTES // 2**20} MB, which is the limit")
    suffix = PurePath(name).suffix.casefold()
    if is_binary_stl(data):
        return "binary stl"
    if cad_format(data):
        return "cad"
    if data.startswith((ZIP, COMPOUND_FILE)):
        return "offsets"
    for signature, kind in _OTHER_KINDS.items():
        if data.startswith(signature):
            raise UnreadableError("", f"is {kind}: give the hull as {KINDS}")
    head = _text(data[:_HEAD])
    if not head.strip():
        raise UnreadableError("", "is empty")
    if suffix in _CAD_SUFFIXES and not (_STL.match(head) or _OBJ.search(head)):
        raise UnreadableError("", f"is named as {_CAD_SUFFIXES[suffix]}, but does not begin as one: it may be damaged")
    if "\0" not in head:
        return _text_format_of(head, suffix)
    if suffix == ".stl":
        return "binary stl"  # whose reader says what is wrong with its length
    raise UnreadableError("", f"is not {KINDS}")


def _text_format_of(head: str, suffix: str) -> Format:
    if _STL.match(head):
        return "text stl"
    if _OBJ.search(head):
        return "obj"
    if _GHS.search(head) or suffix in {".gf", ".gf1"}:
        return "ghs"
    if suffix in {".stl", ".obj"}:
        raise UnreadableError("", f"is named as {suffix[1:].upper()}, but holds no triangles")
    return "offsets"


def _text(data: bytes) -> str:
    return decode_text(data).rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")
