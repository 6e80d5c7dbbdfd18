import math
import struct

import numpy as np
import pytest
from pytest import approx

from stability.readers.hulls.mesh import Edges
from tests.stability.readers.hulls.cad_files import Wigley, brep, rhino, rhino3dm, rhino_block, rhino_model
from tests.stability.readers.hulls.cad_reading import problem, read
from tests.stability.readers.hulls.making import SIDES, bounds, volume

Point, Transform = rhino3dm.Point3d, rhino3dm.Transform
BOX = (0, 0, 0), (4, 2, 1)


def outline(*corners):
    return rhino3dm.Polyline([Point(x, y, 0) for x, y in (*corners, corners[0])]).ToPolylineCurve()


def with_a_well(x):
    """A block of 40 × 20 × 5 with a round hole of radius 3. Its caps are trimmed planes."""
    extrusion = rhino3dm.Extrusion.CreateWithPlane(
        outline((0, 0), (40, 0), (40, 20), (0, 20)), rhino3dm.Plane.WorldXY(), 5, True
    )
    assert extrusion.AddInnerProfile(rhino3dm.Circle(Point(x, 10, 0), 3).ToNurbsCurve())
    return extrusion


def quad_mesh():
    mesh = rhino3dm.Mesh()
    for corner in [(x, y, z) for x in (0, 4) for y in (0, 2) for z in (0, 1)]:
        mesh.Vertices.Add(*corner)
    (a, b, c, d), *others = SIDES.values()
    for corners in [(a, b, c), (a, c, d), *others]:
        mesh.Faces.AddFace(*corners)
    return mesh


def add_block(model, name, *objects):
    attributes = tuple(rhino3dm.ObjectAttributes() for _ in objects)
    return model.InstanceDefinitions[
        model.InstanceDefinitions.Add(name, "", "", "", Point(0, 0, 0), objects, attributes)
    ].Id


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: with_a_well(20), (40 * 20 - math.pi * 9) * 5),
        (lambda: rhino3dm.Sphere(Point(0, 0, 0), 3).ToBrep(), 36 * math.pi),
        (quad_mesh, 8),
    ],
)
def test_extrusions_spheres_and_meshes(make, expected):
    mesh, _, _ = read(rhino({"Hull": [make()]}))
    assert not len(Edges(mesh.faces).unmatched())
    assert volume(mesh) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("version", [4, 5, 6, 7])
def test_earlier_versions(version):
    assert volume(read(rhino({"Hull": [rhino_block(*BOX)]}, version=version))[0]) == approx(8)


@pytest.mark.parametrize("make", [quad_mesh, lambda: rhino_block(*BOX)])
def test_nested_blocks_are_moved_stretched_and_mirrored(make):
    model = rhino_model({"Hull": []}, "Feet")
    inner = rhino3dm.InstanceReference(add_block(model, "Float", make()), Transform.Translation(1, 3, 0))
    stretch = Transform.Scale(rhino3dm.Plane.WorldXY(), 2, -1, 1)
    model.Objects.AddInstanceObject(rhino3dm.InstanceReference(add_block(model, "Side", inner), stretch))
    mesh, _, _ = read(rhino(model))
    assert (volume(mesh), bounds(mesh)) == (approx(16), approx([2, 10, -5, -3, 0, 1]))


def test_hidden_layers_their_children_and_curves_are_noted():
    far = rhino_block((0, 9, 0), (9, 19, 9))
    model = rhino_model({"Hull": [rhino_block(*BOX), outline((0, 0), (1, 0), (0, 1))], "Old": [far], "Older": [far]})
    model.Layers[1].Visible = False
    model.Layers[2].ParentLayerId = model.Layers[1].Id
    mesh, _, log = read(rhino(model))
    assert volume(mesh) == approx(8)
    assert log.notes[:2] == [
        'Left out 2 hidden objects: "Old" and "Old::Older".',
        "Left out what has no surface: 1 curve.",
    ]


def test_objects_on_one_layer_are_parts_by_their_names():
    model = rhino_model({"Default": [rhino_block(*BOX), rhino_block((1, 0, -2), (2, 1, -1))]})
    model.Objects[0].Attributes.Name, model.Objects[1].Attributes.Name = "Hull", "Keel"
    assert read(rhino(model))[0].names == ("Hull", "Keel")


def test_a_model_with_no_unit_names_none():
    mesh, unit, _ = read(rhino({"Hull": [rhino_block(*BOX)]}, "None"))
    assert (unit, volume(mesh)) == (None, approx(8))


@pytest.mark.parametrize(
    ("make", "cause"), [(lambda: with_a_well(40), "cannot be rebuilt"), (rhino3dm.SubD, "has a SubD object")]
)
def test_what_cannot_be_meshed_is_refused_by_name_unless_it_is_left_out(make, cause):
    data = rhino({"Hull": [rhino_block(*BOX)], "Rudder": [make()]})
    assert (problem(data).place, cause in problem(data).cause) == ('part "Rudder"', True)
    assert volume(read(data, parts=("Hull",))[0]) == approx(8)


@pytest.mark.parametrize(
    ("make", "used"),
    [
        (lambda: with_a_well(40), True),
        # Its one face has 28 square units, like the displayed box. The next has twice that.
        (lambda: brep(np.array([[(0, 0, 0), (0, 4, 0)], [(7, 0, 0), (7, 4, 0)]])), False),
        (lambda: brep(np.array([[(0, 0, 0), (0, 8, 0)], [(7, 0, 0), (7, 8, 0)]])), True),
    ],
)
def test_the_displayed_mesh_stands_in_where_rebuilding_fails_or_disagrees(make, used, monkeypatch):
    data = rhino({"Hull": [make()]})
    # rhino3dm frees a mesh twice if it is given one to save.
    monkeypatch.setattr(rhino3dm.BrepFace, "GetMesh", lambda face, kind: quad_mesh())
    mesh, _, log = read(data)
    assert (volume(mesh) > 7.9, "the mesh that Rhino displays is used" in log.notes[0]) == (used, used)


def test_a_changed_control_point_fails_its_checksum():
    data = rhino({"Hull": Wigley(length=20_002).breps()})
    assert "is damaged" in problem(data.replace(struct.pack("<d", 10_001), struct.pack("<d", 10_002), 1)).cause
