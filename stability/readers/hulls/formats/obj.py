"""Reads Wavefront OBJ. Materials, textures and any other file that it refers to are never opened."""

import re
from array import array
from collections.abc import Iterator

import numpy as np

from stability.readers.hulls.bounds import MAX_RIM_POINTS, MAX_TRIANGLES
from stability.readers.hulls.formats.numbers import number
from stability.readers.hulls.formats.obj_polygons import split_polygons
from stability.readers.hulls.mesh import Mesh, solid_of
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import UnreadableError, quote, shorten

_LINE = re.compile(r"((?:[^\n\\]++|\\\n?)*+)\n?")  # a backslash carries it on to the next
_OBJECT = re.compile(r"^[ \t]*o[ \t]", re.MULTILINE)
_NOT_MESHED = {"surf", "call"}
_WITHOUT_VOLUME = {
    *("g", "vt", "vn", "vp", "l", "p", "s", "mg", "mtllib", "usemtl", "maplib", "usemap", "lod", "bevel"),
    *("cstype", "deg", "curv", "curv2", "parm", "end", "c_interp", "d_interp", "shadow_obj", "trace_obj"),
}


def read_obj(text: str) -> Mesh:
    check_limit(MAX_TRIANGLES, text.count("\nf "), "triangles")
    coordinates, corners, sizes, groups = array("d"), array("q"), array("q"), array("q")
    names, group = {"": 0}, 0
    # Where a file has several objects, its groups only divide them by material.
    naming = "o" if len(_OBJECT.findall(text)) > 1 else "g"
    for line, keyword, words in _statements(text):
        if keyword == "v":
            if len(words) < 3:
                raise UnreadableError(f"line {line}", "has a vertex with fewer than three coordinates")
            coordinates.extend(number(word, line) for word in words[:3])
        elif keyword == "f":
            if len(words) < 3:
                raise UnreadableError(f"line {line}", "has a face with fewer than three corners")
            corners.extend(_corner(word, len(coordinates) // 3, line) for word in words)
            sizes.append(len(words))
            groups.append(group)
            check_limit(MAX_TRIANGLES, len(corners) - 2 * len(sizes), "triangles")
        elif keyword in {"o", naming}:
            group = names.setdefault(shorten(" ".join(words)), len(names))
        elif keyword in _NOT_MESHED:
            cause = "has a free-form surface or calls another file: export the whole hull as a polygon mesh"
            raise UnreadableError(f"line {line}", cause)
        elif keyword not in _WITHOUT_VOLUME:
            raise UnreadableError(f"line {line}", f"{quote(keyword, 30)} is not an OBJ statement")
    if not sizes:
        raise UnreadableError("", "holds no faces")
    vertices, faces, polygons = split_polygons(np.array(coordinates).reshape(-1, 3), np.array(corners), np.array(sizes))
    used = solid_of(vertices, faces)
    return Mesh(used.vertices, used.faces, np.array(groups)[polygons], tuple(names))


def _statements(text: str) -> Iterator[tuple[int, str, list[str]]]:
    line = 1
    for match in _LINE.finditer(text):
        words = match[1].partition("#")[0].replace("\\\n", " ").split(maxsplit=MAX_RIM_POINTS + 1)
        check_limit(MAX_RIM_POINTS, len(words), "words", f"line {line}")
        if words:
            yield line, words[0], words[1:]
        line += match[0].count("\n")


def _corner(word: str, count: int, line: int) -> int:
    """The index of a face's vertex, from 0. A negative index in the file counts back from the last vertex so far."""
    try:
        index = int(word.partition("/")[0])
    except ValueError:
        index = 0
    if not 0 < abs(index) <= count:
        raise UnreadableError(f"line {line}", f"{quote(word, 30)} is not one of the {count:,} vertices above it")
    return index - 1 if index > 0 else count + index
