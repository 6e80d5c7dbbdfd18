from math import acos, atan, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from tests.naval import forms, integrator
from tests.naval.booklet import Booklet

BOX = forms.box(40, 10, 5)
AMIDSHIPS = (20.0, 0.0, 3.0)


def test_box_hydrostatics():
    table = integrator.hydrostatics(BOX, [2.0])
    expected = {"volume": 800, "kb": 1, "bm": 100 / 24, "km": 1 + 100 / 24, "lcb": 20, "waterplane_area": 400}
    assert {name: table[name][0] for name in expected} == approx(expected)


def test_trimmed_box_is_a_trapezoid():
    table = integrator.hydrostatics(BOX, [2.0], trim=1.0)
    assert table["volume"] == approx(800)
    assert table["lcb"] == approx(20 + 40 * 1 / (12 * 2))
    assert table["kb"] == approx(1 + 1 / (24 * 2))


def test_box_finds_the_trim_that_puts_b_under_g():
    lcb, kb = 20 + 40 / 24, 1 + 1 / 48
    wet = integrator.float_free(BOX, 800, (lcb - (3 - kb) / 40, 0, 3), 0)
    assert wet.slope * 40 == approx(1.0, abs=1e-5)


@pytest.mark.parametrize("heel", [-20, 0, 5, 21])
def test_box_follows_the_wall_sided_formula(heel):
    bm, angle = 100 / 24, radians(heel)
    expected = (1 + bm - 3 + bm * tan(angle) ** 2 / 2) * sin(angle)
    assert integrator.righting_arms(BOX, 800, AMIDSHIPS, heel) == approx(expected, abs=1e-8)


def test_box_on_its_side_has_b_at_half_its_depth():
    assert integrator.righting_arms(BOX, 800, AMIDSHIPS, 90) == approx(2.5 - 3)


def test_g_to_port_is_an_arm_upright():
    assert integrator.righting_arms(BOX, 800, (20, 0.25, 3), 0) == approx(0.25)


def test_cylinder_has_its_metacenter_on_its_axis_at_any_heel():
    hull, heel = forms.cylinder(30, 2), np.arange(0, 181, 15)
    segment = 4 * acos(0.5) - sqrt(3)
    table = integrator.hydrostatics(hull, [1.0])
    assert table["volume"] == approx(30 * segment, rel=1e-3)
    assert table["km"] == approx(2, rel=1e-3)
    assert integrator.righting_arms(hull, 30 * pi, (15, 0, 1.5), heel) == approx(
        0.5 * np.sin(np.radians(heel)), abs=1e-4
    )


def test_twin_boxes():
    hull = forms.catamaran(forms.box(20, 2, 3), spacing=8)
    assert integrator.hydrostatics(hull, [1.0])["bm"] == approx(2 * (20 * 2**3 / 12 + 40 * 4**2) / 80)
    # With one hull flying, the other floats alone at twice the draft, wall-sided.
    bm, angle = 2**2 / 24, radians(30)
    expected = 4 * np.cos(angle) + (1 + bm - 2.5 + bm * tan(angle) ** 2 / 2) * sin(angle)
    assert integrator.righting_arms(hull, 80, (10, 0, 2.5), 30) == approx(expected)


def test_box_angles_and_windage():
    booklet = Booklet(forms.box(20, 5, 2), "metric", opening=(10, -2, 1.9))
    figures = booklet.condition(160 * 1.025, (10, 0, 1), 0, [0, 10])
    assert figures["half_freeboard_angle"] == approx(degrees(atan(0.4 / 5)), abs=0.01)
    assert figures["deck_edge_angle"] == approx(degrees(atan(0.8 / 5)), abs=0.01)
    assert figures["downflooding_angle"] == approx(degrees(atan(0.3 / 2)), abs=0.02)
    assert (figures["wind_area"], figures["wind_lever"]) == approx((8, 1))


def test_windage_counts_houses_and_one_hull_of_a_pair():
    hull = forms.catamaran(forms.box(20, 2, 3), spacing=8)
    area, lever = integrator.windage(hull, integrator.immerse(hull, 0, 1.0), [(10, 4.5)])
    assert (area, lever) == approx((50, (40 * 2 + 10 * 4.5) / 50 - 0.5))


@pytest.mark.parametrize(
    "hull", [forms.round_bilge(40, 12, 6, flare=-0.1), forms.hard_chine(40, 12, 6), forms.barge(40, 12, 6)]
)
def test_forms_have_their_main_dimensions_and_a_curve_that_starts_at_gm(hull):
    assert (np.ptp(hull.y), hull.deck_edge[:, 2].min(), hull.z.min()) == approx((12, 6, 0))
    table = integrator.hydrostatics(hull, [2.6])
    arm = integrator.righting_arms(hull, table["volume"][0], (table["lcb"][0], 0, 4), 0.1)
    assert arm / sin(radians(0.1)) == approx(table["km"] - 4, rel=2e-3)
