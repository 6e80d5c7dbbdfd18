"""Reads IGES, STEP and Rhino files into triangles. The libraries of the `cad` extra are imported only when needed."""

import re
from importlib import import_module

from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.formats.cad.iges_records import is_iges
from stability.readers.hulls.formats.cad.system import advice
from stability.readers.hulls.mesh import Mesh
from stability.readers.tables.log import Log, UnreadableError
from stability.readers.tables.measures import Unit

_HEAD = 2**16
_RHINO = b"3D Geometry File Format"
_STEP = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_KINDS = {"IGES": "an IGES file", "STEP": "a STEP file", "Rhino": "a Rhino model"}


def cad_format(data: bytes) -> str | None:
    """Which of "IGES", "STEP" and "Rhino" a file is, judging by how it begins."""
    if data.startswith(_RHINO):
        return "Rhino"
    if _STEP.match(data[:_HEAD]):
        return "STEP"
    return "IGES" if is_iges(data[:_HEAD]) else None


def read_cad(data: bytes, choices: HullChoices, log: Log) -> tuple[Mesh, Unit | None]:
    """Meshes the chosen parts, in the file's own coordinates and unit. Returns them, and the unit that the file names.

    Raises UnreadableError. A corrupt file can crash the libraries, so read a stranger's in a process of its own.
    """
    file_format = cad_format(data)
    if file_format is None:
        raise UnreadableError("", "is not an IGES, STEP or Rhino file")
    try:
        for library in ("OCP", "rhino3dm") if file_format == "Rhino" else ("OCP",):
            import_module(library)
    except ImportError as error:
        raise UnreadableError("", f"is {_KINDS[file_format]}. {advice(error)}") from None

    from stability.readers.hulls.formats.cad.kernel import guarded
    from stability.readers.hulls.formats.cad.meshing import mesh_of

    with guarded():
        if file_format == "IGES":
            from stability.readers.hulls.formats.cad.iges import read_iges

            model = read_iges(data, choices, log)
        elif file_format == "STEP":
            from stability.readers.hulls.formats.cad.step import read_step

            model = read_step(data, choices, log)
        else:
            from stability.readers.hulls.formats.cad.rhino import read_rhino

            model = read_rhino(data, log)
        return mesh_of(model, choices, log), model.unit
