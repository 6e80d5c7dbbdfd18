"""Several shells: what counts once, and what counts only when declared."""

import numpy as np
import pytest
from pytest import approx

from stability.readers.hulls import deck_edge_of
from tests.stability.readers.hulls.making import (
    HOUSE,
    box,
    fused,
    noted,
    obj,
    prism,
    quads,
    read,
    refusal,
    skin,
    text_stl,
    volume,
)


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (box(y=(5, 11)), 480),
        (box(x=(10, 30)), 360),
        (box(x=(20, 30)), 360),
        (box(x=(20, 30), without=["stern"]), 360),
        (box(), 240),
        (box(x=(5, 10), y=(-1, 1), z=(0.5, 1.5)), 240),
        (box(x=(5, 10), y=(-1, 1), z=(0.5, 1.5))[:, ::-1], 240),
        (box(x=(0, 18), y=(-0.1, 0.1), z=(-1, 0.5)), 243.6),
        (box(x=(20, 30), y=(-2, 2), z=(0, 3)), 360),
    ],
    ids=["twin", "overlapping", "abutting", "one-bulkhead", "twice", "inside", "void", "keel", "higher-bow"],
)
def test_shells_of_the_hull_count_once(other, expected):
    geometry = read(np.vstack([box(), other]))
    assert volume(geometry.buoyant) == approx(expected)
    assert geometry.parts == ()


@pytest.mark.parametrize(
    ("house", "added"),
    [
        (HOUSE, 80),
        (box(x=(5, 15), y=(-2, 2), z=(1.5, 4)), 80),
        (box(x=(5, 17), y=(-2, 2), z=(0.1, 4)), 96),
        (box(x=(1, 19), y=(-4, 4), z=(2, 8)), 864),
        (box(z=(2, 4)), 240),
    ],
    ids=["on-deck", "sunk", "down-to-the-floor", "larger-than-the-hull", "sharing-the-deck"],
)
def test_a_deckhouse_counts_only_when_declared(house, added):
    triangles = np.vstack([box(), house])
    geometry = read(triangles)
    assert volume(geometry.buoyant) == approx(240)
    assert len(geometry.parts) == 1 and noted(geometry, "left out unless declared")
    assert volume(read(triangles, buoyant_parts=geometry.parts).buoyant) == approx(240 + added)


def test_a_house_in_the_well_of_a_sheered_deck():
    deck = [(0, 4), (5, 2), (15, 2), (20, 4)]
    rings = [[(x, -3, 0), (x, 3, 0), (x, 3, z), (x, -3, z), (x, -3, 0)] for x, z in deck]
    hull = np.vstack([skin(rings), quads([rings[0][3::-1], rings[-1][:4]])])
    geometry = read(obj(hull=hull, trunk=box(x=(6, 14), y=(-2, 2), z=(2, 3))))
    assert volume(geometry.buoyant) == approx(300)
    assert geometry.parts == ("trunk",)


@pytest.mark.parametrize("write", [obj, text_stl])
def test_parts_are_declared_by_name(write):
    content = write(Cabin=HOUSE, Hull=box(), Bridge=box(x=(8, 10), y=(-1, 1), z=(4, 5)))
    assert read(content).parts == ("Cabin", "Bridge")
    assert volume(read(content, buoyant_parts=["cabin"]).buoyant) == approx(320)
    assert '"Cabn" is not a deckhouse in the file: it has "Cabin" and "Bridge"' in refusal(
        content, buoyant_parts=["Cabn"]
    )


def test_objects_name_the_parts_and_not_their_materials():
    content = "o Hull\n" + obj(steel=box()) + "o Cabin\n" + obj(steel=HOUSE)
    assert read(content).parts == ("Cabin",)


def test_pontoons_under_a_large_cabin():
    tubes = [box(y=y, z=(0, 1)) for y in ((2, 3), (-3, -2))]
    geometry = read(np.vstack([box(x=(-1, 21), z=(1, 4)), *tubes]))
    assert volume(geometry.buoyant) == approx(40)


def test_groups_that_are_panels_of_one_hull():
    geometry = read(obj(bottom=box()[:2], deck=box()[2:4], sides=box()[4:]))
    assert volume(geometry.buoyant) == approx(240)
    assert geometry.parts == ()


def test_a_house_with_no_floor_is_left_out_but_cannot_be_declared():
    content = obj(hull=box(), house=box(x=(5, 15), y=(-2, 2), z=(2, 4), without=["bottom"]))
    assert volume(read(content).buoyant) == approx(240)
    assert "hole" in refusal(content, buoyant_parts=["house"])


def test_a_holed_hull_is_not_passed_over_for_a_sound_house_or_rudder():
    rudder = box(x=(-1, -0.2), y=(-0.1, 0.1), z=(-1, 0))
    assert "hole" in refusal(np.vstack([box(without=["bottom"]), HOUSE, rudder]))
    assert "hole" in refusal(np.vstack([box(), box(y=(5, 11), without=["bottom"])]))


def test_a_named_house_in_one_surface_with_the_hull():
    content = obj(**fused(top=4))
    assert volume(read(content).buoyant) == approx(240)
    assert volume(read(content, buoyant_parts=["walls"]).buoyant) == approx(320)


def test_a_house_that_cannot_be_told_from_the_hull_is_pointed_out():
    assert noted(read(np.vstack(list(fused(top=4).values()))), "rises well above its deck edge")
    assert not noted(read(obj(**fused(top=4))), "rises well above")


def test_a_named_cockpit_is_not_filled_in():
    assert volume(read(obj(**fused(top=1))).buoyant) == approx(200)


@pytest.mark.parametrize(
    ("triangles", "y", "z"),
    [
        (box(), 3, 2),
        (prism([(0, 0), (2, 0.5), (3, 2), (0, 2.2), (-3, 2), (-2, 0.5)]), 3, 2),
        (prism([(-3, 0), (3, 0), (3, 1.5), (2.5, 2), (-2.5, 2), (-3, 1.5)]), 3, 1.5),
        (np.vstack([box(y=(2, 4)), box(y=(-4, -2))]), 4, 2),
        (np.vstack(list(fused(top=4).values())), 3, 2),
    ],
    ids=["box", "camber", "chamfer", "catamaran", "house"],
)
def test_deck_edge(triangles, y, z):
    edge = deck_edge_of(read(triangles).buoyant)
    assert edge[:, 1:] == approx(np.tile((y, z), (len(edge), 1)))
    assert edge[[0, -1], 0] == approx([0, 20], abs=1e-4)


def test_the_deck_edge_is_inside_a_bulwark_and_not_on_it():
    content = obj(hull=box(), port=box(y=(2.8, 3), z=(1, 3)), starboard=box(y=(-3, -2.8), z=(1, 3)))
    assert deck_edge_of(read(content, buoyant_parts=["port", "starboard"]).buoyant)[:, 2] == approx(2)


def test_a_round_pontoon_has_no_deck_edge():
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    assert deck_edge_of(read(prism(list(zip(np.cos(angles), 1 + np.sin(angles), strict=True)))).buoyant) is None
