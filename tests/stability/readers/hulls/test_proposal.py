"""The unit, axes and origin that are proposed for a file put its hull back where it was drawn."""

import numpy as np
import pytest
from pytest import approx

from stability.core.units import Units
from stability.readers.hulls import HullChoices
from stability.readers.hulls.proposal import Dimensions, propose
from stability.readers.hulls.source import HullSource
from tests.stability.readers.hulls.damage import Boat, both_sides, joined
from tests.stability.readers.hulls.making import HOUSE, binary_stl, bounds, box, center, read

HALF = joined(Boat().patches())
BOAT = joined(both_sides(Boat().patches()))
STATED = Dimensions(20, 6, 3, has_deep_keel=False)
AXES = {
    "as it is": np.eye(3),
    "bow to -x": np.diag([-1, -1, 1]),
    "z down": np.diag([1, -1, -1]),
    "y up": np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]]),
    "along y": np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]),
    "along -z, y up": np.array([[0, 0, -1], [-1, 0, 0], [0, 1, 0]]),
}


def proposed(triangles, stated=STATED, units=Units.METRIC, **given):
    content = binary_stl(triangles) if isinstance(triangles, np.ndarray) else triangles
    return {name: each.value for name, each in propose(HullSource(content, "hull", units), given, stated).items()}


@pytest.mark.parametrize("axes", AXES)
@pytest.mark.parametrize(("unit", "size"), [("mm", 0.001), ("ft", 0.3048), ("in", 0.0254)])
@pytest.mark.parametrize("origin", [(0, 0, 0), (10, 0, 0.4747), (20, -7, -5)])
def test_a_boat_is_put_back(axes, unit, size, origin):
    drawn = (BOAT - origin) @ AXES[axes] / size
    choices = proposed(drawn)
    hull = read(drawn, **choices).buoyant
    assert choices["unit"] == unit and bounds(hull) == approx([0, 20, -3, 3, 0, 3.8], abs=1e-3)
    assert center(hull)[0] < 10


def test_the_baseline_is_in_the_vessels_unit():
    feet = Dimensions(*(each / 0.3048 for each in STATED[:3]), has_deep_keel=False)
    assert proposed(BOAT - (0, 0, 0.4747), feet, Units.US) == {"unit": "m", "baseline": approx(-1.5574)}


@pytest.mark.parametrize(
    "hull",
    [box(), np.vstack([box(), HOUSE]), np.vstack([box(), box(x=(2, 18), y=(-1, 1), z=(2, 2.6))]), box(x=(-2, 21))],
    ids=["box", "house", "trunk", "overhangs"],
)
def test_a_hull_that_is_in_place_stays_there(hull):
    assert proposed(hull, Dimensions(20, 6, 2, has_deep_keel=False)) == {"unit": "m"}


def test_a_keel_below_the_baseline():
    yacht = np.vstack([box(), box(x=(8, 12), y=(-0.1, 0.1), z=(-2, 0))])
    stated = Dimensions(20, 6, 2, has_deep_keel=True)
    assert "baseline" not in proposed(yacht, stated)
    assert proposed(yacht - (0, 0, 0.7), stated)["baseline"] == approx(-0.7)


def test_a_full_width_house_does_not_hide_an_origin_on_the_waterline():
    hull = np.vstack([box(), box(x=(4, 14), z=(2, 4.2))]) - (0, 0, 0.9)
    assert proposed(hull, Dimensions(20, 6, 2, has_deep_keel=False))["baseline"] == approx(-0.9)


def test_half_a_hull_off_the_origin():
    assert proposed(np.add(HALF, (0, 4, 0))) == {"unit": "m", "centerline": 4}
    assert proposed(HALF) == {"unit": "m"}


def test_what_is_given_is_kept():
    assert proposed(BOAT - (0, 0, 1), baseline=0.0) == {"unit": "m"}
    assert proposed(BOAT - (0, 0, 1), unit="in") == {}
    assert proposed(BOAT @ AXES["along y"], up="+z") == {"unit": "m", "forward": "+y"}


def test_offsets_in_inches_from_the_bow():
    table = b"x,0,20,40\n0,0,1,2\n60,10,20,24\n120,20,30,30\n240,20,28,28\n"
    choices = proposed(table, Dimensions(20, 5, 40 / 12, has_deep_keel=False), Units.US)
    assert choices == {"unit": "in", "forward": "-x", "aft_perpendicular": -20}
    assert HullSource(table, "hull", Units.US).geometry(HullChoices(**choices)).buoyant.bounds[:, 0] == approx([0, 20])
