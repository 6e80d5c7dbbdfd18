from math import atan, cos, degrees, hypot, radians, sin, sqrt, tan

import pytest
from pytest import approx

from stability.hull import MomentTree, NoEquilibriumError, SinksError, Submergence
from tests.stability.hull.solids import afloat, box, rests_at

BM = 100 / 12 / 1.5
DECK_EDGE = [(0, 5, 3), (40, 5, 3)]


def barge(lcg=20, tcg=0, kg=3.5, **options):
    """40 by 10 by 3, at a draft of 1.5."""
    return afloat(box()).loaded(615, (lcg, tcg, kg), **options)


def test_upright_at_a_trim():
    slope = -0.02
    lcb, kb = 20 + 1600 * slope / 18, 0.75 + (40 * slope) ** 2 / 36
    loaded = barge(lcg=lcb - slope * (3.5 - kb))
    water = loaded.upright.waterplane
    assert (water.slope, water.draft_at(0), water.draft_at(40)) == approx((slope, 1.9, 1.1))
    assert loaded.upright.buoyancy == approx((lcb, 0, kb))
    assert (loaded.km, loaded.gm) == approx((kb + BM, kb + BM - 3.5))
    assert water.heights(DECK_EDGE) == approx([1.1 / hypot(1, slope), 1.9 / hypot(1, slope)])


def test_a_heeled_position():
    position, t = barge().position(10), tan(radians(10))
    assert position.waterplane.normal == approx((0, sin(radians(10)), cos(radians(10))), abs=1e-9)
    assert position.waterplane.distance == approx(1.5 * cos(radians(10)))
    assert position.buoyancy == approx((20, -BM * t, 0.75 + BM * t**2 / 2))


def test_fixed_trim_holds_the_upright_trim():
    free, fixed = (barge(lcg=21, fixed_trim=held).righting_arms([0, 40]).trim_angle for held in (False, True))
    assert fixed == approx([free[0], free[0]])
    assert free[1] > 1.2 * free[0] > 0


@pytest.mark.parametrize("heel", [-12, -0.003, 0, 0.2, 7])
def test_list(heel):
    t = tan(radians(heel))
    assert rests_at(barge(tcg=-t * (0.75 + BM - 3.5 + BM * t**2 / 2)), heel, within=1e-6)


@pytest.mark.parametrize("gm", [-0.1, -0.00005])
def test_loll(gm):
    loaded, angle = barge(kg=0.75 + BM - gm), degrees(atan(sqrt(-2 * gm / BM)))
    assert rests_at(loaded, angle, within=1e-4)
    assert rests_at(loaded, -angle, within=1e-4)


def test_sinks():
    hull = afloat(box())
    assert hull.loaded(1229, (20, 0, 1)).upright.waterplane.draft_at(20) == approx(1229 / 410)
    with pytest.raises(SinksError, match="weighs 1231 t, and displaces 1230 t"):
        hull.loaded(1231, (20, 0, 1))
    with pytest.raises(SinksError):
        hull.flooded([(MomentTree(box(x=(9, 31))), 0.95)]).loaded(615, (20, 0, 1))
    with pytest.raises(SinksError):
        hull.cross_curves([600, 1300], [10])


def test_goes_down_by_the_head():
    """Half immersed, B can get no further forward than 30."""
    with pytest.raises(NoEquilibriumError, match="no equilibrium upright"):
        barge(lcg=33)
    with pytest.raises(NoEquilibriumError, match="615 t: no equilibrium"):
        afloat(box()).cross_curves([100, 615], [0, 10], lcg=33, fixed_trim=True)


def test_what_happens_before_the_vessel_plunges_is_still_found():
    """A short box with a high G is stable in trim upright and not on its side, where its waterplane is narrow."""
    loaded = afloat(box(x=(0, 8), z=(0, 3))).loaded(8 * 15 * 1.025, (4.2, 0, 3))
    with pytest.raises(NoEquilibriumError, match="at a heel of"):
        loaded.righting_arms([10, 40, 80])
    assert 0 < loaded.first_under([(8, -5, 3)], "starboard").angle < degrees(atan(1.5 / 5))
    with pytest.raises(NoEquilibriumError, match="at a heel of"):
        loaded.first_under([(0, 5, 3)], "starboard")


@pytest.mark.parametrize("fixed_trim", [False, True])
def test_the_first_point_under_on_each_side(fixed_trim):
    """Half immersed, the waterline passes through the middle of the section at every heel."""
    loaded, points = barge(fixed_trim=fixed_trim), [(5, -2, 4), (30, -4.5, 3.6), (20, 3, 5)]
    assert loaded.first_under(points, "starboard") == Submergence(approx(degrees(atan(2.1 / 4.5)), abs=1e-6), 1)
    assert loaded.first_under(points, "port") == Submergence(approx(degrees(atan(3.5 / 3)), abs=1e-6), 2)
    assert loaded.first_under([(20, 3, 5)], "starboard").angle == approx(180 - degrees(atan(3.5 / 3)), abs=1e-6)
    assert loaded.first_under([(20, -2, 3.5)], "starboard").angle == approx(45, abs=1e-6)


def test_points_already_under_or_never():
    assert barge().first_under([(1, 0, 9), (1, 0, 1)], "port") == Submergence(0, 1)
    assert barge().first_under([], "port") is None
    assert afloat(box()).loaded(205, (20, 0, 1)).first_under([(20, 0, 1.5)], "port") is None


@pytest.mark.parametrize(("heel", "half_width"), [(32.5, 1.0), (31.3, 0.05)])
def test_a_point_that_dips_briefly_is_caught(heel, half_width):
    """While the wet section is a triangle of area a, the water is √(a sin 2θ) above the bilge.

    Its waterlines are tangents to a hyperbola. A point just outside it is under only between two of them.
    """
    area, first, last = 2.0, radians(heel - half_width), radians(heel + half_width)
    depths = [sqrt(area * sin(2 * angle)) for angle in (first, last)]
    inboard = (depths[1] * cos(first) - depths[0] * cos(last)) / sin(last - first)
    up = (depths[0] * sin(last) - depths[1] * sin(first)) / sin(last - first)
    loaded = afloat(box()).loaded(40 * area * 1.025, (20, 0, 1))
    point = (20, inboard - 5, up)
    assert min(loaded.position(angle).waterplane.heights(point)[0] for angle in (0, 30, 35)) > 0
    assert loaded.first_under([point], "starboard").angle == approx(heel - half_width, abs=1e-4)


@pytest.mark.parametrize("side", ["port", "starboard"])
def test_half_freeboard(side):
    assert barge().half_freeboard_angle(DECK_EDGE, side) == approx(degrees(atan(1.5 / 10)), abs=1e-6)
    assert barge().half_freeboard_angle([(0, 5, 1.4), (40, 5, 3)], side) == 0
