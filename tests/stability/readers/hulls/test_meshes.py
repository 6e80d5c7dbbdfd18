"""STL and OBJ, and the unit, axes and origin that they are read with."""

import subprocess
import sys

import numpy as np
import pytest
from pydantic import ValidationError
from pytest import approx

from stability.core.schema import ask_of
from stability.core.units import Units
from stability.readers.hulls import MAX_HULL_BYTES, MAX_TRIANGLES, HullChoices, size_of
from tests.shared import ROOT
from tests.stability.readers.hulls.making import binary_stl, bounds, box, noted, read, refusal, text_stl, volume
from tests.stability.readers.hulls.text_files import CONCAVE

TEXT = text_stl(barge=box())


@pytest.mark.parametrize(
    "content",
    [
        binary_stl(box()),
        binary_stl(box(), header=b"solid barge\nfacet"),
        TEXT,
        TEXT.upper().replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(".", ","),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-8-sig"),
    ],
    ids=["binary", "binary-solid", "text", "windows", "old-mac", "commas", "utf-16", "bom"],
)
def test_stl(content):
    geometry = read(content)
    assert volume(geometry.buoyant) == approx(240)
    assert size_of(geometry.buoyant) == (20, 6, 2)
    assert geometry.closed_rim is None and geometry.deck_edge is None and geometry.parts == ()


def test_obj_with_concave_polygons_and_negative_indices():
    solid = read(CONCAVE).buoyant
    a, b, c = solid.vertices[solid.faces].transpose(1, 0, 2)
    assert volume(solid) == approx(7 * 2)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == approx(2 * 7 + 16 * 2)


@pytest.mark.parametrize(
    ("unit", "units", "length"),
    [("mm", Units.METRIC, 0.02), ("ft", Units.METRIC, 6.096), ("in", Units.US, 20 / 12), ("m", Units.US, 20 / 0.3048)],
)
def test_units(unit, units, length):
    geometry = read(box(), units=units, unit=unit)
    assert size_of(geometry.buoyant).length == approx(length)
    assert noted(geometry, f"converted from {unit}")


def test_an_unstated_unit_is_the_vessels():
    geometry = read(box(), units=Units.US)
    assert size_of(geometry.buoyant).length == 20
    assert noted(geometry, "in ft, the vessel's unit")


def test_the_origin_is_moved_after_scaling_and_never_to_the_bounding_box():
    drawn = box(x=(-10_000, 10_000), y=(0, 6000), z=(-1500, 500))
    solid = read(drawn, unit="mm", aft_perpendicular=-9.0, centerline=3.0, baseline=-1.0).buoyant
    assert bounds(solid) == approx([-1, 19, -3, 3, -0.5, 1.5])


@pytest.mark.parametrize(
    ("axes", "expected"),
    [
        ({"forward": "-x"}, [-20, 0, -4, 2, 0, 1]),
        ({"forward": "+x", "up": "-z"}, [0, 20, -4, 2, -1, 0]),
        ({"forward": "+z", "up": "+y"}, [0, 1, 0, 20, -2, 4]),
        ({"port": "-y"}, [0, 20, -4, 2, 0, 1]),
        ({"forward": "-x", "port": "+y"}, [-20, 0, -2, 4, 0, 1]),
    ],
)
def test_axes(axes, expected):
    geometry = read(box(y=(-2, 4), z=(0, 1)), **axes)
    assert bounds(geometry.buoyant) == approx(expected)
    assert volume(geometry.buoyant) == approx(120)
    assert not noted(geometry, "Turned")


def test_axes_must_differ():
    with pytest.raises(ValidationError, match="different axes"):
        HullChoices(forward="-z")


def test_every_choice_can_be_asked_for():
    assert all(ask_of(field) for field in HullChoices.model_fields.values())


def test_importing_loads_no_mesh_library():
    slow = {"trimesh", "manifold3d", "shapely", "numba"}
    script = f"import sys, stability.readers.hulls; assert not {slow} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (b"", "a.stl", "is empty"),
        (binary_stl(box()[:0]), "a.stl", "holds no triangles"),
        ("solid a\nendsolid a\n", "a.stl", "holds no triangles"),
        (binary_stl(box())[:-60], "a.stl", "header: declares 12 triangles but holds 10"),
        (binary_stl(box(), header=b"solid")[:-60], "a.stl", "declares 12 triangles"),
        (binary_stl(box(), box() * np.nan), "a.stl", "triangle 13: has a coordinate that is not a finite number"),
        (binary_stl(box() * 1e30), "a.stl", "too large"),
        (binary_stl(box() * 0), "a.stl", "no triangle with any area"),
        (TEXT.replace("20.0", "nan", 1), "a.stl", 'line 6: "nan" is not a finite number'),
        (TEXT[:150], "a.stl", "line 9: "),
        (TEXT.replace("endsolid barge", ""), "a.stl", "cut short"),
        ("Dear reviewer,\n", "a.stl", "holds no triangles"),
        (b"\x89PNG\r\n\x1a\n\0\0", "a.stl", "is a picture"),
        ("ISO-10303-21;\nHEADER;", "a.stp", "is a STEP file"),
        ("angle,gz\n0,0\n10,0.2\n20,0.4\n", "a.csv", "no table of offsets"),
        (CONCAVE + "f 1 2 13\n", "a.obj", '"13" is not one of the 12 vertices'),
        (CONCAVE + "f 1 2 0\n", "a.obj", '"0" is not one of'),
        (CONCAVE + "f 1 2\n", "a.obj", "line 28: has a face with fewer than three"),
        (CONCAVE + "v 1 inf 2\n", "a.obj", "not a finite number"),
        (CONCAVE + "surf 0 1 0 1 1 2 3 4\n", "a.obj", "free-form surface"),
        (CONCAVE + "call keel.obj\n", "a.obj", "calls another file"),
        ("v 0 0 0\n", "a.obj", "holds no faces"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_faulty_files(content, name, message):
    assert message in refusal(content, name)


def test_limits():
    count = MAX_TRIANGLES + 1
    assert "more than 2,000,000 triangles" in refusal(bytes(80) + count.to_bytes(4, "little") + bytes(50 * count))
    assert "larger than 200 MB" in refusal(bytes(MAX_HULL_BYTES + 1))
