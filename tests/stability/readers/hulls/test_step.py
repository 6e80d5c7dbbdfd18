import re

import pytest
from pytest import approx

from tests.stability.readers.hulls.cad_files import assembly, block, layered, step, step_in_several_files
from tests.stability.readers.hulls.cad_reading import problem, read
from tests.stability.readers.hulls.making import bounds, volume

BOX = block((0, 0, 0), (4, 2, 1))


@pytest.fixture(scope="module")
def box():
    return step({"Hull": BOX})


def test_copies_in_nested_assemblies_are_placed():
    # A quarter turn takes the copies at x = 0 to 4 and 10 to 14 along y, and they are then raised by 5.
    mesh, _, _ = read(step(assembly("Float", BOX, moves=[(0, 0, 0), (10, 0, 0)], then_turned_and_moved=(0, 0, 5))))
    assert (mesh.names, volume(mesh)) == (("Float",), approx(2 * 8))
    assert bounds(mesh) == approx([-2, 0, 0, 14, 5, 6], abs=1e-9)


def test_layers_of_one_product_are_parts_and_hidden_ones_are_noted():
    layers = {"Hull": BOX, "Keel": block((1, 0, -2), (2, 1, -1)), "Old": block((0, 9, 0), (9, 19, 9))}
    mesh, _, log = read(step(layered(layers, hidden="Old")))
    assert (mesh.names, volume(mesh)) == (("Hull", "Keel"), approx(8 + 1))
    assert log.notes[0] == 'Left out 1 hidden object: "Old".'


@pytest.mark.parametrize("name", [b"Skr\xf8g", "Skrøg".encode(), rb"Skr\X2\00F8\X0\g"])
def test_names_keep_their_letters(box, name):
    assert read(box.replace(b"Hull", name))[0].names == ("Skrøg",)


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (rb"\A", b"/* Exported for review */\n"),
        (rb"FILE_NAME\(.*?;", b"FILE_NAME('hull',$);"),
        (rb"_POINT\('',", b"_POINT($,"),
        (rb"DATA;", b"DATA;\n#9000=VENDOR_NOTE('a',#1);"),
        (rb"DATA;", b"DATA;\n#9000=PERSON('a');"),
    ],
)
def test_a_fault_that_cannot_change_the_hull_is_let_pass(box, pattern, replacement):
    assert volume(read(re.sub(pattern, replacement, box, flags=re.DOTALL))[0]) == approx(8)


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (rb"#\d+ = EDGE_LOOP.*?;", b""),
        (rb"= EDGE_LOOP\(", b"= EDGE_LOOP;("),
        (rb"= PLANE", b"= PLANK"),
        (rb"\.MILLI\.", b".MILLO."),
        (rb"(CLOSED_SHELL\('',\()#\d+,", rb"\1"),
    ],
)
def test_a_fault_that_could_is_refused(box, pattern, replacement):
    assert "Export it again" in problem(re.sub(pattern, replacement, box, count=1, flags=re.DOTALL)).cause


def test_parts_in_other_files_are_not_opened(tmp_path):
    made = assembly("Float", BOX, moves=[(0, 0, 0), (10, 0, 0)], then_turned_and_moved=(0, 0, 5))
    assert "parts are in other files" in problem(step_in_several_files(made, tmp_path)).cause
