"""Reads the outlines in a DXF drawing, and places those that are chosen on the vessel.

ezdxf and Shapely are slow to import, so `read_outlines` loads them when it is called.
"""

import codecs
import re

from stability.readers.outlines.drawing import DRAWING_UNITS, Drawing, Outline, Placement

__all__ = ["DRAWING_UNITS", "MAX_DXF_BYTES", "Drawing", "Outline", "Placement", "is_dxf", "read_outlines"]

MAX_DXF_BYTES = 50 * 10**6
BINARY = b"AutoCAD Binary DXF"

_FIRST_SECTION = re.compile(rb"\b0\s+SECTION\s+2\s+[A-Z]+\s")


def is_dxf(content: bytes) -> bool:
    """Whether a file begins as a DXF does."""
    head = content[:4096].removeprefix(codecs.BOM_UTF8)
    return head.startswith(BINARY) or bool(_FIRST_SECTION.search(head))


def read_outlines(content: bytes, name: str) -> Drawing:
    """Finds the outlines in a DXF's model space, in the drawing's own coordinates. Raises InputError."""
    from stability.readers.outlines.dxf import read_linework
    from stability.readers.outlines.listing import drawing_of

    return drawing_of(read_linework(content, name), name)
