"""Outlines from a DXF. Every area is a closed form."""

import io
import random
from itertools import pairwise
from math import pi, radians, tan

import pytest
from pytest import approx

from stability.assessment.outlines import area_of
from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.outlines import Placement, is_dxf, read_outlines
from tests.dxf import HOUSE, HULL, drawing, lines, saved, side_view


def read(document):
    return read_outlines(saved(document), "ga.dxf")


def areas(document):
    return [outline.area for outline in read(document).outlines]


def test_a_house_stands_on_a_hull_of_another_layer_inside_a_border():
    found = read_outlines(side_view(), "ga.dxf").outlines
    assert [(each.layer, each.area, each.inside, each.gap) for each in found] == [
        ("Border", approx(70 * 40), None, 0),
        ("Hull", approx(40 * 6), 0, 0),
        ("House", approx(15 * 7), 0, 0),
    ]


def test_a_house_on_a_sheer_reaches_down_to_the_deck():
    document, space = drawing()
    space.add_lwpolyline([(0, 0), (40, 0), (40, 8), (20, 6), (0, 8)], close=True)
    lines(space, [(10, 7), (10, 13), (30, 13), (30, 7)], "House")
    assert areas(document) == approx([40 * 7, 20 * 6 + 20 * 1 / 2])


def test_curves_of_every_kind():
    document, space = drawing()
    space.add_lwpolyline([(0, 0, 0), (20, 0, 1), (20, 6, 0), (0, 6, 0)], "xyb", close=True)
    space.add_circle((50, 0), 5)
    space.add_ellipse((70, 0), (6, 0), 0.5)
    # A parabola whose middle control point is 8 up rises 4, and fills two thirds of its box.
    space.add_open_spline([(90, 0), (96, 8), (102, 0)], degree=2)
    space.add_line((90, 0), (102, 0))
    space.add_arc((120, 0), 4, 0, 90)
    lines(space, [(124, 0), (120, 0), (120, 4)])
    space.add_polyline2d([(130, 0, tan(radians(90 / 4))), (132, 2, 0), (130, 2, 0)], "xyb", close=True)
    space.add_hatch().paths.add_polyline_path([(140, 0), (141, 0), (141, 2), (140, 2)])
    expected = [20 * 6 + pi * 9 / 2, pi * 25, pi * 6 * 3, 2 / 3 * 12 * 4, pi * 16 / 4, pi * 4 / 4, 2]
    assert areas(document) == approx(expected, rel=1e-3)


def test_blocks_are_scaled_mirrored_nested_and_repeated():
    document, space = drawing()
    sector = document.blocks.new("sector")
    sector.add_arc((0, 0), 1, 0, 90)
    lines(sector, [(1, 0), (0, 0), (0, 1)])
    document.blocks.new("outer").add_blockref("sector", (1, 0), {"xscale": -2, "yscale": 3})
    space.add_blockref("outer", (10, 20), {"layer": "Rafts"}).grid((1, 2), (0, 5))
    found = sorted(read(document).outlines, key=lambda outline: outline.bounds)
    assert [(each.layer, each.area) for each in found] == [("Rafts", approx(pi * 2 * 3 / 4, rel=1e-3))] * 2
    assert [each.bounds for each in found] == [approx((9, 20, 11, 23)), approx((14, 20, 16, 23))]


@pytest.mark.parametrize("seed", range(6))
def test_loose_lines_join_in_any_order_far_from_the_origin_and_with_small_slips(seed):
    rng, (document, space) = random.Random(seed), drawing()
    sides = [*zip(HULL, HULL[1:] + HULL[:1], strict=True), *pairwise(HOUSE), ((20, -3), (20, 20))]
    for side in rng.sample(sides * 2, 2 * len(sides)):
        space.add_line(*[[50_000 + each + rng.uniform(-0.01, 0.01) for each in end] for end in rng.sample(side, 2)])
    (found,) = read(document).outlines
    assert found.area == approx(40 * 6 + 15 * 7, rel=0.005)
    assert not found.is_open


@pytest.mark.parametrize(("gap", "is_open"), [(0.01, False), (0.5, True), (5, True)])
@pytest.mark.parametrize("stray", [0, 10_000])
def test_an_outline_with_a_wide_gap_is_marked_open_whatever_else_is_drawn(gap, is_open, stray):
    document, space = drawing()
    space.add_lwpolyline([*HULL, (0, gap)])
    space.add_line((0, 100), (stray, 100))
    (found,) = read(document).outlines
    assert (found.area, found.gap, found.is_open) == (approx(240), approx(gap), is_open)


def test_a_house_with_a_gap_is_not_lost_beside_a_sound_hull():
    document, space = drawing()
    lines(space, [*HULL, HULL[0]])
    lines(space, [*HOUSE[:3], (25, 7)])
    hull, house = read(document).outlines
    assert (hull.area, hull.is_open, house.area, house.is_open) == (240, False, approx(15 * 6.5, rel=1e-5), True)


def test_overlaps_count_once_and_a_crossed_outline_keeps_both_lobes():
    document, space = drawing()
    for corners in (HULL, HULL[::-1], [(10, 4), (25, 4), (25, 13), (10, 13)], [(50, 0), (54, 2), (54, 0), (50, 2)]):
        space.add_lwpolyline(corners, close=True)
    found = read(document).outlines
    assert [each.area for each in found] == approx([240, 135, 2, 2])
    assert area_of([each.points for each in found]) == approx(240 + 15 * 7 + 2 * 2)


def test_windows_are_dropped_from_a_long_list_before_any_part_that_adds_area():
    document, space = drawing()
    space.add_lwpolyline([(0, 0), (400, 0), (400, 6), (0, 6)], close=True)
    for x in range(2, 360, 3):
        space.add_lwpolyline([(x, 2), (x + 2, 2), (x + 2, 4), (x, 4)], close=True)
    space.add_lwpolyline([(5, 6), (6, 6), (6, 7), (5, 7)], close=True)
    found = read(document)
    assert [each.area for each in found.outlines if each.inside is None] == approx([2400, 1])
    assert "100 outermost and largest of 122 outlines" in found.notes[0]


def test_what_is_left_out_is_named():
    document, space = drawing()
    space.add_lwpolyline(HULL, close=True)
    document.layers.add("Old house").freeze()
    space.add_lwpolyline(HOUSE, close=True, dxfattribs={"layer": "old house"})
    space.add_3dface(HULL)
    space.add_text("Profile")
    found = read(document)
    assert [each.area for each in found.outlines] == [240]
    assert ["old house" in found.notes[0], "3DFACE (1)" in found.notes[1], len(found.notes)] == [True, True, 2]


def test_a_side_view_from_a_3d_model_is_read_in_its_own_plane():
    document, space = drawing()
    space.add_polyline3d([(x, 3, z) for x, z in HULL], close=True)
    assert read(document).outlines[0].bounds == approx((0, 0, 40, 6))


@pytest.mark.parametrize(("code", "unit"), [(0, None), (1, "in"), (2, "ft"), (4, "mm"), (6, "m"), (3, None)])
def test_the_unit_is_the_one_that_the_file_states(code, unit):
    assert read_outlines(side_view(units=code), "ga.dxf").unit == unit


def test_a_file_with_no_header_has_no_unit():
    content = b"0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n0\n20\n0\n40\n2\n0\nENDSEC\n0\nEOF\n"
    found = read_outlines(content, "ga.dxf")
    assert (found.unit, found.outlines[0].area) == (None, approx(4 * pi, rel=1e-3))


def test_a_binary_file_and_every_kind_of_line_end_read_the_same():
    document, space = drawing(version="R2000")
    space.add_lwpolyline(HULL, close=True, dxfattribs={"layer": "Kajüte"})
    binary = io.BytesIO()
    document.write(binary, "bin")
    for content in (binary.getvalue(), *(saved(document).replace(b"\n", end) for end in (b"\r\n", b"\r", b"  \n"))):
        found = read_outlines(content, "ga.dxf")
        assert is_dxf(content)
        assert [(found.unit, each.layer, each.area) for each in found.outlines] == [("ft", "Kajüte", 240)]


@pytest.mark.parametrize(("units", "per_inch"), [(Units.US, 1 / 12), (Units.METRIC, 0.0254)])
@pytest.mark.parametrize(("bow_to_right", "x"), [(True, 120), (False, -120)])
def test_a_point_is_placed_from_the_aft_perpendicular_toward_the_bow(units, per_inch, bow_to_right, x):
    (point,) = Placement("in", 1000, -24, bow_to_right).place(((1120, 36),), units)
    assert point == approx((x * per_inch, 60 * per_inch))


def looped():
    document, space = drawing()
    document.blocks.new("loop").add_blockref("loop", (1, 0))
    space.add_blockref("loop", (0, 0))
    return saved(document)


def bare_line():
    document, space = drawing()
    space.add_line((0, 0), (1, 1))
    return saved(document)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"AC1032\0\0\0", "is a DWG file"),
        (lambda: b"x,z\n0,0\n", "is not a DXF file"),
        (lambda: side_view()[:-3000], "is cut short"),
        (lambda: side_view().replace(b"\n40.0\n", b"\n40,5\n"), "is damaged"),
        (lambda: side_view().replace(b"\n40.0\n", b"\nnan\n"), "on layer Hull that is not a number"),
        (lambda: saved(drawing()[0]), "has no lines in its model space"),
        (bare_line, "has no outlines"),
        (looped, "contains itself"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(content, cause):
    with pytest.raises(InputError, match=f"ga.dxf: .*{cause}"):
        read_outlines(content(), "ga.dxf")
