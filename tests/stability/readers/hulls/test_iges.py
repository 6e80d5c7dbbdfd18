import textwrap

import numpy as np
import pytest
from pytest import approx

from stability.readers.hulls.mesh import Edges
from tests.stability.readers.hulls.cad_files import Pontoons, Wigley, block, compound, face, iges, upright
from tests.stability.readers.hulls.cad_reading import problem, read, triangles
from tests.stability.readers.hulls.making import bounds

LINE = "110,0.,0.,0.,1.,1.,1."


def plate(x=4, y=2):
    """A bilinear B-spline surface at z = 0, with a corner at the origin."""
    corners = f"0.,0.,0.,{x}.,0.,0.,0.,{y}.,0.,{x}.,{y}.,0."
    return f"128,1,1,1,1,0,0,1,0,0,{'0.,0.,1.,1.,' * 2}{'1.,' * 4}{corners},0.,1.,0.,1."


def entity(parameters, *, level=0, matrix=0, status="00000000", form=0, label=""):
    return parameters, level, matrix, status, form, label


def typed(*entities, units="1.,6,1HM"):
    """An IGES file written without the kernel. Entity n, counting from 0, is pointed to as 2n + 1."""
    header = f",,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,\n{units},1,1.,13H200101.120000,1.E-6,100.,,,11,0;"
    directory, data = [], []
    for parameters, level, matrix, status, form, label in entities:
        kind, lines = parameters.split(",")[0], textwrap.wrap(parameters.replace(",", ", ") + ";", 64)
        data_lines = [f"{line.replace(', ', ','):64}{len(directory) + 1:8}" for line in lines]
        fields = kind, len(data) + 1, 0, 0, level, 0, matrix, 0, status, kind, 0, 0, len(lines), form, "", "", label, 0
        directory += ["".join(f"{field:>8}" for field in half) for half in (fields[:9], fields[9:])]
        data += data_lines
    sections = {"S": [""], "G": header.splitlines(), "D": directory, "P": data}
    sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
    numbered = (f"{line:72}{letter}{n:7}\n" for letter, lines in sections.items() for n, line in enumerate(lines, 1))
    return "".join(numbered).encode("latin-1")


def test_solids_that_say_which_faces_meet_are_not_sewn():
    hull = Pontoons()
    mesh, _, log = read(iges({"Tubes": hull.solid()}, solids=True))
    assert upright(triangles(mesh), 200) == approx((hull.volume(200), hull.km(200)), rel=0.001)
    assert not any("Sewed" in note for note in log.notes)


def test_patches_with_small_gaps_and_names_of_their_own_are_sewn():
    hull, random = Wigley(), np.random.default_rng(3)
    patches = {f"Patch {n}": face(net + random.uniform(-0.3, 0.3, 3)) for n, net in enumerate(hull.nets())}
    mesh, _, _ = read(iges(patches))
    assert not Edges(mesh.faces).open.any()
    assert mesh.names == tuple(patches)
    displaced, km = upright(triangles(mesh), 1000)
    assert (abs(displaced), km) == approx((hull.volume(1000), hull.km(1000)), rel=0.001)


@pytest.mark.parametrize(("gap", "sewn"), [(1.5, True), (2.5, False)])
def test_a_gap_wider_than_a_ten_thousandth_of_the_length_is_left(gap, sewn):
    side = np.array([[(0, 0, 0), (0, 0, 3000)], [(20_000, 0, 0), (20_000, 0, 3000)]], dtype=float)
    bottom = side[:, :, [0, 2, 1]] + (0, gap, 0)
    _, _, log = read(iges({"Hull": compound([face(side), face(bottom)])}))
    assert any("Sewed" in note for note in log.notes) is sewn


@pytest.mark.parametrize(("units", "doubt"), [("0.5,6,1HM", "model scale of 0.5"), ("1.,1,2HMM", "as in and as mm")])
def test_a_unit_in_doubt_is_asked_for(units, doubt):
    data = typed(entity(plate()), units=units)
    assert problem(data).choice == "unit"
    assert doubt in problem(data).cause
    mesh, unit, _ = read(data, unit="ft")
    assert (unit.name, bounds(mesh)) == ("ft", approx([0, 4, 0, 2, 0, 0]))


@pytest.mark.parametrize(
    ("units", "name"), [("1.,3,2HFT", "ft"), (",6,1HM", "m"), ("1.,2,", "mm"), ("1.,,1HM", "m"), ("1.,3,3HELL", None)]
)
def test_a_flag_or_a_name_is_enough_for_the_unit(units, name):
    mesh, unit, _ = read(typed(entity(plate()), units=units))
    assert (unit and unit.name, bounds(mesh)) == (name, approx([0, 4, 0, 2, 0, 0]))


def test_levels_are_parts_and_what_is_hidden_or_has_no_area_is_noted():
    data = typed(
        entity("406,2,1,5HSkrøg", form=3),
        entity(plate(), level=1, label="TrimSrf"),
        entity(plate(9, 9), level=2, label="TrimSrf"),
        entity(plate(50, 50), level=3, status="01000000"),
        entity(LINE),
    )
    for saved in data, data.decode("latin-1").encode():
        mesh, _, log = read(saved, parts=("Skrøg",))
        assert [name for name, _ in log.alternatives["parts"]] == ["Skrøg", "Level 2"]
        assert bounds(mesh) == approx([0, 4, 0, 2, 0, 0])
        assert log.notes[:2] == ['Left out 1 hidden object: "Level 3".', "Left out what has no surface: 1 curve."]


def test_a_file_of_lines_alone_says_so():
    assert "no visible surface, solid or mesh. Left out what has no surface: 2 curves" in str(
        problem(typed(entity(LINE), entity(LINE)))
    )


@pytest.mark.parametrize(
    ("matrix", "form", "expected"),
    [
        ("0.,-1.,0.,10.,1.,0.,0.,0.,0.,0.,1.,3.", 0, [8, 10, 0, 4, 3, 3]),
        ("1.,0.,0.,0.,0.,-1.,0.,0.,0.,0.,1.,0.", 1, [0, 4, -2, 0, 0, 0]),
    ],
)
def test_a_matrix_turns_moves_or_mirrors_a_surface(matrix, form, expected):
    mesh, _, _ = read(typed(entity(f"124,{matrix}", form=form), entity(plate(), matrix=1)))
    assert bounds(mesh) == approx(expected)


def test_a_stretched_surface_is_refused():
    data = typed(entity("124,2.,0.,0.,0.,0.,1.,0.,0.,0.,0.,1.,0."), entity(plate(), matrix=1))
    assert "entity D3: is placed with a stretch" in str(problem(data))


def test_copies_of_a_subfigure_are_placed_and_scaled():
    original = entity(plate(), status="00010000"), entity("308,0,4HSkeg,1,1", status="00000200")
    mesh, _, _ = read(typed(*original, entity("408,3,10.,0.,0.,1."), entity("408,3,20.,0.,5.,2.")))
    assert (mesh.names, bounds(mesh)) == (("Skeg",), approx([10, 28, 0, 4, 0, 5]))


@pytest.mark.parametrize(
    ("other", "form", "cause"),
    [
        ("158,1.,0.,0.,0.", 0, "is a solid made of primitives"),
        ("416,8Hkeel.igs", 1, "is a reference to another file"),
        (plate().replace("0.,0.,1.,1.,", "1.,1.,0.,0.,"), 0, "cannot be made into a surface"),
    ],
)
def test_what_cannot_be_converted_is_refused_unless_it_is_left_out(other, form, cause):
    data = typed(entity(plate(), level=1), entity(other, level=2, form=form))
    assert str(problem(data)).startswith(f'part "Level 2", entity D3: {cause}')
    assert bounds(read(data, parts=("Level 1",))[0]) == approx([0, 4, 0, 2, 0, 0])


def test_a_missing_line_is_named():
    lines = iges({"Hull": block((0, 0, 0), (3, 2, 1))}).splitlines(keepends=True)
    assert problem(b"".join(lines[:30] + lines[31:])).place == "line 31"
    assert "fewer lines" in problem(b"".join(lines[:-2] + lines[-1:])).cause


def trimmed(outline):
    """A plate that is cut to an outline, which is given in space."""
    parts = [entity(each, status="00010000", form=form) for each, form in ((plate(), 0), outline, ("142,0,1,0,3,2", 0))]
    return typed(*parts, entity("144,1,1,0,5"))


def test_a_surface_is_trimmed_to_its_outline():
    mesh, _, _ = read(trimmed(("106,2,4,1.,0.5,0.,3.,0.5,0.,3.,1.5,0.,1.,0.5,0.", 12)))
    assert bounds(mesh) == approx([1, 3, 0.5, 1.5, 0, 0])


@pytest.mark.parametrize(
    "outline", ["110,1.,1.,0.,1.,1.,0.", "126,1,1,0,0,1,0,1.,1.,0.,0.,1.,1.,1.,1.,0.,2.,1.,0.,0.,1.,0.,0.,1."]
)
def test_a_surface_whose_outline_is_faulty_is_not_read_whole(outline):
    assert "Export it again" in problem(trimmed((outline, 0))).cause
