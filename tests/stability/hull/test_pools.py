"""Liquids with surfaces of their own, in a box of 40 by 10 by 3 m."""

import math
import pickle

import numpy as np
import pytest

from stability.core.errors import InputError
from stability.hull import MomentTree, Pool, SinksError
from tests.stability.hull.solids import afloat, box, box_gz

HULL = afloat(box())
SOLID, KG = 300.0, 1.5
HOPPER = MomentTree(box((10, 30), (-3, 3), (0, 3)))
RIM = [(x, y, 3) for x in (10, 30) for y in (-3, 3)]


def closed_form(depth, gravity, heel):
    """The arm of the hull about the keel, less the moments of the solid load and of the liquid."""
    liquid = 120 * depth * gravity
    weight = SOLID + liquid
    moment = SOLID * KG * math.sin(math.radians(heel)) + liquid * box_gz(6, 3, depth, 0, heel)
    return box_gz(10, 3, weight / 410, 0, heel) - moment / weight


@pytest.mark.parametrize("fixed_trim", [False, True])
@pytest.mark.parametrize("depth", [0.1, 1.5, 2.9])
def test_a_closed_tank(depth, fixed_trim):
    loaded = HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 120 * depth, 0.9)], fixed_trim=fixed_trim)
    heels = [-50, -3, 0, 5, 20, 45, 80]
    assert loaded.righting_arms(heels).gz == pytest.approx([closed_form(depth, 0.9, h) for h in heels], abs=1e-8)
    weight = SOLID + 108 * depth
    draft, kg = weight / 410, (SOLID * KG + 108 * depth**2 / 2) / weight
    assert loaded.gm == pytest.approx(draft / 2 + 100 / (12 * draft) - kg - 0.9 * 20 * 6**3 / 12 / weight)


def test_each_tank_has_its_own_surface_and_a_full_one_has_none():
    port, starboard = (MomentTree(box((10, 30), y, (0, 3))) for y in ((0, 3), (-3, 0)))
    whole = HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 180, 1.0)])
    parted = HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(port, 90, 1.0), Pool(starboard, 90, 1.0)])
    assert parted.gm - whole.gm == pytest.approx(20 * (6**3 - 2 * 3**3) / 12 / 480)
    full = HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 360, 1.0)])
    assert full.righting_arms([10, 40]).gz == pytest.approx([box_gz(10, 3, 660 / 410, 1.5, h) for h in (10, 40)])


def test_the_liquid_runs_to_the_low_end():
    loaded = pickle.loads(pickle.dumps(HULL.loaded(SOLID, (20.2, 0, KG), pools=[Pool(HOPPER, 180, 1.0)])))
    draft, kg = 480 / 410, (SOLID * KG + 180 * 0.75) / 480
    longitudinal_gm = draft / 2 + 1600 / (12 * draft) - kg - 6 * 20**3 / 12 / 480
    assert loaded.upright.waterplane.slope == pytest.approx(SOLID * 0.2 / 480 / longitudinal_gm, rel=1e-4)


def test_an_open_hopper_spills_over_its_low_edge():
    loaded = HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 120 * 2.6, 1.5, RIM)])
    for heel in (5, 7.5, 8, 15, -20, 35):
        # The spoil reaches the rim at tan θ = 0.4 / 3. After that its mean depth is what the rim leaves.
        slope = math.tan(math.radians(abs(heel)))
        depth = min(2.6, 3 - 3 * slope) if slope < 0.5 else 3 * (3 / slope) / 2 / 6
        assert loaded.righting_arms([heel]).gz == pytest.approx([closed_form(depth, 1.5, heel)], abs=1e-8)
    assert loaded.righting_arms([95]).gz == pytest.approx([box_gz(10, 3, SOLID / 410, KG, 95)])


def test_the_heel_at_which_the_sea_reaches_the_rim_allows_for_the_spill():
    loaded = HULL.loaded(800, (20, 0, KG), pools=[Pool(HOPPER, 120 * 2.9, 1.0, RIM)])
    heel = loaded.first_under(RIM, "starboard").angle
    slope = math.tan(math.radians(heel))
    # With the water at the rim, 8 m from the high side, what is dry of the section is a triangle.
    assert 41 * (30 - 8**2 * slope / 2) == pytest.approx(800 + 120 * (3 - 3 * slope), rel=1e-5)


def test_what_cannot_be():
    with pytest.raises(InputError, match="more than the tank's"):
        HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 361, 1.0)])
    with pytest.raises(SinksError):
        HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, 360, 3.0)])
    with pytest.raises(InputError, match="finite"):
        HULL.loaded(SOLID, (20, 0, KG), pools=[Pool(HOPPER, np.nan, 1.0)])
