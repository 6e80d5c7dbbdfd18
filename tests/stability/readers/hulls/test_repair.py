"""What is repaired, and what is refused."""

import numpy as np
import pytest
from pytest import approx

from tests.stability.readers.hulls.making import bounds, box, noted, prism, quads, read, refusal, skin, text_stl, volume

X = np.linspace(0, 20, 21)
SHEER = 2 + (X - 8) ** 2 / 100


def sheered(half=False):
    """A wall-sided barge with no deck, whose sheer is lowest at x = 8."""
    starboard = 0 if half else -3
    sections = [[(x, starboard, z), (x, starboard, 0), (x, 3, 0), (x, 3, z)] for x, z in zip(X, SHEER, strict=True)]
    ends = quads([sections[0][::-1], sections[-1]])
    return np.vstack([skin([section[1:] if half else section for section in sections]), ends])


def test_duplicate_and_degenerate_triangles():
    point, needle = np.zeros((1, 3, 3)), np.array([[(0, 0, 9), (1, 0, 9), (2, 0, 9)]])
    geometry = read(np.vstack([box(), box()[:2], box()[5:6, ::-1], point, needle]))
    assert volume(geometry.buoyant) == approx(240)
    assert len(geometry.buoyant.faces) == 12
    assert noted(geometry, "3 duplicate triangles") and noted(geometry, "two corners") and noted(geometry, "no area")


def test_vertices_that_differ_by_rounding():
    blurred = box() + np.random.default_rng(1).uniform(-2e-5, 2e-5, (12, 3, 3))
    geometry = read(text_stl(hull=blurred))
    assert volume(geometry.buoyant) == approx(240, rel=1e-4)
    assert noted(geometry, "Joined duplicate vertices")


@pytest.mark.parametrize("turned", [[3], [0, 1, 4, 7, 9], list(range(12))])
def test_reversed_triangles(turned):
    triangles = box()
    triangles[turned] = triangles[turned, ::-1]
    geometry = read(triangles)
    assert volume(geometry.buoyant) == approx(240)
    assert noted(geometry, f"Turned {len(turned)} triangle")


def test_one_hull_of_a_catamaran_inside_out():
    assert volume(read(np.vstack([box(y=(2, 4)), box(y=(-4, -2))[:, ::-1]])).buoyant) == approx(160)


def test_a_vertex_part_way_along_an_edge():
    (a, b, c), *others = box()
    geometry = read(np.array([(a, (a + b) / 2, c), ((a + b) / 2, b, c), *others]))
    assert volume(geometry.buoyant) == approx(240)
    assert noted(geometry, "1 crack") and geometry.closed_rim is None


def test_a_fin_with_no_thickness():
    fin = quads([[(20, 3, 0), (22, 3, 0), (22, 3, 2), (20, 3, 2)]])
    geometry = read(np.vstack([box(), fin, fin[:, ::-1]]))
    assert bounds(geometry.buoyant) == approx([0, 20, -3, 3, 0, 2])
    assert noted(geometry, "no thickness")


@pytest.mark.parametrize(("y", "missing", "side"), [((0, 3), "starboard", "port"), ((-3, 0), "port", "starboard")])
def test_half_hull(y, missing, side):
    geometry = read(box(y=y, without=[missing]))
    assert volume(geometry.buoyant) == approx(240)
    assert noted(geometry, f"only the {side} half") and geometry.closed_rim is None


@pytest.mark.parametrize("without", [[], ["deck"]])
def test_a_barge_drawn_from_its_corner_is_not_a_half_hull(without):
    geometry = read(box(y=(0, 6), without=without))
    assert volume(geometry.buoyant) == approx(240)
    assert noted(geometry, "not centered")


@pytest.mark.parametrize("inside_out", [False, True])
def test_open_deck(inside_out):
    geometry = read(box(without=["deck"])[:, :: -1 if inside_out else 1])
    assert volume(geometry.buoyant) == approx(240)
    assert sorted(geometry.closed_rim.tolist()) == [[0, -3, 2], [0, 3, 2], [20, -3, 2], [20, 3, 2]]
    assert noted(geometry, "Closed an open deck")


@pytest.mark.parametrize("half", [False, True])
def test_a_sheered_deck_is_closed_along_its_sheer(half):
    geometry = read(sheered(half))
    # A lid from stem to stern would add a quarter. Only the corners of the deck may be cut across.
    assert volume(geometry.buoyant) == approx(6 * np.trapezoid(SHEER, X), rel=2e-3)
    assert {(8, 3, 2), (8, -3, 2)} <= set(map(tuple, geometry.closed_rim.tolist()))


def test_each_hull_of_a_catamaran_has_its_rim():
    geometry = read(np.vstack([box(y=(2, 4), without=["deck"]), box(y=(-4, -2), without=["deck"])]))
    assert volume(geometry.buoyant) == approx(160)
    assert set(geometry.closed_rim[:, 1]) == {-4, -2, 2, 4}


@pytest.mark.parametrize(
    "without", [["bottom"], ["stern"], ["port"], ["deck", "stern"], ["deck", "bottom"], ["deck", "stern", "bow"]]
)
def test_holes(without):
    message = refusal(box(without=without))
    assert "hole" in message and "z = 0 m" in message


def test_a_hole_is_placed():
    holed = sheered()
    at = np.flatnonzero((holed[..., 0].min(axis=1) == 12) & (holed[..., 2] == 0).all(axis=1))[0]
    message = refusal(np.delete(holed, at, axis=0))
    assert "hole" in message and ("x = 12," in message or "x = 13," in message)


@pytest.mark.parametrize("missing", range(12))
def test_only_a_triangle_of_the_deck_may_be_missing(missing):
    holed = np.delete(box(), missing, axis=0)
    if (box()[missing, :, 2] == 2).all():
        assert volume(read(holed).buoyant) == approx(240)
    else:
        assert "hole" in refusal(holed)


def test_the_open_transom_of_a_shallow_vee():
    sections = [[(x, -y, 1), (x, 0, keel), (x, y, 1)] for x, y, keel in ((0, 2, 0), (6, 2, 0), (10, 0, 1))]
    assert "hole" in refusal(skin(sections))


def test_an_open_hull_upside_down():
    assert "which way is up" in refusal(sheered(), up="-z")


def test_a_sheet_is_not_a_hull():
    refusal(box()[:2])
    refusal(box()[2:4])


def test_a_hull_that_passes_through_itself():
    crossed = prism([(-3, 0), (3, 0), (-1, 2), (1, 2)])
    assert "passes through itself" in refusal(crossed)
