"""Reads a hull file's bytes into a Drawing. The format is detected from the content, as files are often misnamed."""

import re
from pathlib import PurePath
from typing import Literal

from stability.core.units import Units
from stability.readers.hulls.bounds import MAX_HULL_BYTES
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.drawing import Drawing
from stability.readers.hulls.formats.ghs import read_ghs
from stability.readers.hulls.formats.obj import read_obj
from stability.readers.hulls.formats.offsets import read_offsets
from stability.readers.hulls.formats.stl import is_binary_stl, read_binary_stl, read_text_stl
from stability.readers.hulls.frame import frame_of
from stability.readers.hulls.healing import heal
from stability.readers.tables import decode_text
from stability.readers.tables.formats.workbook import COMPOUND_FILE, ZIP
from stability.readers.tables.log import Log, UnreadableError

_Format = Literal["binary stl", "text stl", "obj", "ghs", "offsets"]

_HEAD = 2**16
_KINDS = "STL, OBJ, a GHS geometry file or a table of offsets"
_OTHER_KINDS = {
    b"3D Geometry File Format": "a Rhino model",
    b"ISO-10303": "a STEP file",
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"AC10": "an AutoCAD drawing",
    b"ply": "a PLY mesh",
    b"\x1f\x8b": "compressed",
}
_STL = re.compile(r"\s*solid\b.*^[ \t]*(facet|endsolid)\b", re.IGNORECASE | re.DOTALL | re.MULTILINE)
_OBJ = re.compile(r"^[ \t]*v[ \t]+\S+[ \t]+\S+[ \t]+\S", re.MULTILINE)
_GHS = re.compile(r"^[ \t]*\*[ \t]*\n\s*\S+\s*\n[ \t]*\d+[ \t]*\n", re.MULTILINE)


def read_drawing(data: bytes, name: str, units: Units, choices: HullChoices, log: Log) -> Drawing:
    """Reads a hull file of any supported format. Raises UnreadableError."""
    if len(data) > MAX_HULL_BYTES:
        raise UnreadableError("", f"is larger than {MAX_HULL_BYTES // 2**20} MB, which is the limit")
    file_format = _format_of(data, PurePath(name).suffix.casefold())
    if file_format == "offsets":
        return read_offsets(data, units, choices, log)
    if file_format == "ghs":
        return read_ghs(_text(data), units, choices, log)
    if file_format == "binary stl":
        mesh = read_binary_stl(data)
    elif file_format == "text stl":
        mesh = read_text_stl(_text(data))
    else:
        mesh = read_obj(_text(data))
    return heal(mesh, frame_of(choices, units, log), choices, log)


def _format_of(data: bytes, suffix: str) -> _Format:
    if is_binary_stl(data):
        return "binary stl"
    if data.startswith((ZIP, COMPOUND_FILE)):
        return "offsets"
    for signature, kind in _OTHER_KINDS.items():
        if data.startswith(signature):
            raise UnreadableError("", f"is {kind}: give the hull as {_KINDS}")
    head = _text(data[:_HEAD])
    if not head.strip():
        raise UnreadableError("", "is empty")
    if "\0" not in head:
        return _text_format_of(head, suffix)
    if suffix == ".stl":
        return "binary stl"  # whose reader says what is wrong with its length
    raise UnreadableError("", f"is not {_KINDS}")


def _text_format_of(head: str, suffix: str) -> _Format:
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
