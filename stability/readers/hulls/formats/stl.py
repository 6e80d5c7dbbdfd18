"""Reads binary and text STL. The normals that it stores are ignored: programs often leave them wrong."""

import math
import re
from array import array
from contextlib import suppress

import numpy as np

from stability.readers.hulls.bounds import MAX_SHELLS, MAX_TRIANGLES
from stability.readers.hulls.formats.numbers import number
from stability.readers.hulls.mesh import Mesh
from stability.readers.hulls.shapes import Indices, Points
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import UnreadableError, quote, shorten

_HEADER = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
_VERTEX = r"\s+vertex\s+(\S+)\s+(\S+)\s+(\S+)"
_COORDINATES = range(1, 10)  # the groups that hold them
_RECORD = re.compile(
    rf"\s*+(?:facet\b[^\n]{{0,200}}?\s+outer\s+loop{_VERTEX * 3}\s+endloop\s+endfacet"
    r"|solid\b(?P<name>[^\n]*)|(?P<end>endsolid)[^\n]*|(?P<other>[^\n]+)|\Z)",
    re.IGNORECASE,
)


def is_binary_stl(data: bytes) -> bool:
    """Whether a file has the length that a binary STL header declares.

    The first bytes do not show it, since many programs begin the header with "solid", as a text file begins.
    """
    return len(data) >= _HEADER and len(data) == _HEADER + _declared(data) * _FACET.itemsize


def read_binary_stl(data: bytes) -> Mesh:
    if len(data) < _HEADER:
        raise UnreadableError("", "is too short to be a binary STL file")
    count, held = _declared(data), (len(data) - _HEADER) // _FACET.itemsize
    check_limit(MAX_TRIANGLES, min(count, held), "triangles")
    if count != held:
        cause = f"declares {count:,} triangles but holds {held:,}: it is cut short, damaged or not STL"
        raise UnreadableError("header", cause)
    corners = np.frombuffer(data, _FACET, count, _HEADER)["corners"]
    finite = np.isfinite(corners).all(axis=(1, 2))
    if not finite.all():
        raise UnreadableError(f"triangle {finite.argmin() + 1:,}", "has a coordinate that is not a finite number")
    return _mesh(corners.astype(np.float64), np.zeros(count, dtype=np.int64), ("",))


def read_text_stl(text: str) -> Mesh:
    check_limit(MAX_TRIANGLES, text.count("endfacet"), "triangles")
    coordinates, groups = array("d"), array("q")
    names, group, ended = {"": 0}, 0, False
    for record in _RECORD.finditer(text):
        if record[1]:
            coordinates.extend(_coordinates(record))
            groups.append(group)
            ended = False
        elif record["name"] is not None:
            group, ended = names.setdefault(shorten(record["name"]), len(names)), False
            check_limit(MAX_SHELLS, len(names), "named solids")
        elif record["end"]:
            ended = True
        elif record["other"]:
            cause = f"{quote(record['other'])} does not begin a whole facet of three vertices"
            raise UnreadableError(f"line {_line(text, record.start('other'))}", cause)
    if not ended:
        raise UnreadableError(f"line {_line(text, len(text))}", 'ends without "endsolid": it is cut short')
    return _mesh(np.array(coordinates), np.array(groups, dtype=np.int64), tuple(names))


def _coordinates(facet: re.Match[str]) -> list[float]:
    with suppress(ValueError):
        values = [float(word.replace(",", ".")) for word in facet.group(*_COORDINATES)]
        if math.isfinite(sum(values)):
            return values
    # Counting lines is slow, so it is done only to name a fault.
    return [number(facet[index], _line(facet.string, facet.start(index))) for index in _COORDINATES]


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _declared(data: bytes) -> int:
    return int.from_bytes(data[_HEADER - 4 : _HEADER], "little")


def _mesh(corners: Points, groups: Indices, names: tuple[str, ...]) -> Mesh:
    if not len(groups):
        raise UnreadableError("", "holds no triangles")
    check_limit(MAX_TRIANGLES, len(groups), "triangles")
    return Mesh(corners.reshape(-1, 3), np.arange(3 * len(groups)).reshape(-1, 3), groups, names)
