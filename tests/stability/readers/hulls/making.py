"""Small hulls and files for the tests, and measures of a solid that owe nothing to the reader."""

import struct
from collections import Counter

import numpy as np
import pytest

from stability import InputError
from stability.core.units import Units
from stability.readers.hulls import HullChoices, read_geometry

SIDES = {
    "bottom": (0, 2, 6, 4),
    "deck": (1, 5, 7, 3),
    "stern": (0, 1, 3, 2),
    "bow": (4, 6, 7, 5),
    "starboard": (0, 4, 5, 1),
    "port": (2, 3, 7, 6),
}


def box(x=(0, 20), y=(-3, 3), z=(0, 2), without=()):
    """Triangles, turned outward. By default a barge of volume 240."""
    corners = np.array([(a, b, c) for a in x for b in y for c in z], dtype=float)
    return quads([corners[list(quad)] for side, quad in SIDES.items() if side not in without])


def quads(panels):
    return np.array([triangle for a, b, c, d in panels for triangle in ((a, b, c), (a, c, d))], dtype=float)


def skin(sections):
    """The panels between sections that have the same number of points, and none over the ends."""
    sections = np.array(sections, dtype=float)
    corners = [sections[:-1, :-1], sections[:-1, 1:], sections[1:, 1:], sections[1:, :-1]]
    return quads(np.stack(corners, axis=2).reshape(-1, 4, 3))


def prism(outline, length=20):
    """From an anticlockwise outline, all of which can be seen from the mean of its points."""
    ring = [*outline, outline[0]]
    middle = np.mean(outline, axis=0)
    return skin(
        [[(x, *(middle if end else point)) for point in ring] for x, end in ((0, 1), (0, 0), (length, 0), (length, 1))]
    )


def binary_stl(*bodies, header=b""):
    triangles = np.concatenate(bodies)
    facets = b"".join(struct.pack("<12fH", 0, 0, 0, *triangle.ravel(), 0) for triangle in triangles)
    return header.ljust(80) + struct.pack("<I", len(triangles)) + facets


def text_stl(**solids):
    lines = []
    for name, triangles in solids.items():
        lines.append(f"solid {name}")
        for triangle in triangles.tolist():
            vertices = (f"  vertex {x} {y} {z}" for x, y, z in triangle)
            lines += ["facet normal 0 0 0", " outer loop", *vertices, " endloop", "endfacet"]
        lines.append(f"endsolid {name}")
    return "\n".join(lines) + "\n"


def obj(**groups):
    lines = []
    for name, triangles in groups.items():
        lines.append(f"g {name}")
        for triangle in triangles.tolist():
            lines += [*(f"v {x} {y} {z}" for x, y, z in triangle), "f -3 -2 -1"]
    return "\n".join(lines) + "\n"


def read(content, name="hull", units=Units.METRIC, **choices):
    """Reads text, bytes or triangles, and holds every result to being closed and of positive volume."""
    data = binary_stl(content) if isinstance(content, np.ndarray) else content
    data = data.encode() if isinstance(data, str) else data
    geometry = read_geometry(data, name=name, units=units, choices=HullChoices(**choices))
    for solid in (geometry.buoyant, *geometry.tanks.values()):
        sides = Counter(side for a, b, c in solid.faces.tolist() for side in ((a, b), (b, c), (c, a)))
        assert all(sides[b, a] == count for (a, b), count in sides.items())
        assert volume(solid) > 0
    return geometry


def refusal(content, name="hull", **choices):
    with pytest.raises(InputError) as caught:
        read(content, name, **choices)
    assert str(caught.value).startswith(f"{name}: ")
    return str(caught.value)


def noted(geometry, words):
    return any(words in note for note in geometry.notes)


def cones(solid):
    a, b, c = solid.vertices[solid.faces].transpose(1, 0, 2)
    return (a * np.cross(b, c)).sum(axis=1) / 6


def volume(solid):
    return cones(solid).sum()


def center(solid):
    return np.average(solid.vertices[solid.faces].sum(axis=1) / 4, axis=0, weights=cones(solid))


def bounds(solid):
    return np.column_stack([solid.vertices.min(axis=0), solid.vertices.max(axis=0)]).ravel()


HOUSE = box(x=(5, 15), y=(-2, 2), z=(2, 4))


def fused(top):
    """A barge, and the walls and top of a house or cockpit that open into it."""

    def ring(aft, fore, side, z):
        return [(aft, -side, z), (fore, -side, z), (fore, side, z), (aft, side, z), (aft, -side, z)]

    edge, foot, head = ring(0, 20, 3, 2), ring(5, 15, 2, 2), ring(5, 15, 2, top)
    return {
        "hull": np.vstack([box(without=["deck"]), skin([edge, foot])]),
        "walls": skin([foot, head]),
        "top": quads([head[:4]]),
    }
