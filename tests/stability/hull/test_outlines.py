from math import hypot, pi

import pytest
import shapely
from pytest import approx

from stability import InputError
from stability.hull import Waterplane
from stability.hull.profile import Profile
from stability.hull.sections import plan_outline, sections, side_outline, waterlines
from tests.stability.hull.solids import box, cylinder, together

SIDE = [(0, 0), (40, 0), (40, 3), (0, 3)]
LEVEL = Waterplane((0, 0, 1), 1.0)


def test_overlaps_count_once():
    house = [(10, 2), (10, 6), (20, 6), (20, 2)]
    wind = Profile([SIDE, house, house]).windage(LEVEL)
    height = (80 * 2 + 30 * 4.5) / 110
    assert (wind.area, wind.lever, wind.height) == approx((110, height - 0.5, height - 1))
    assert not wind.to_half_draft


def test_a_trimmed_waterline():
    """Drafts of 0 aft and 3 forward cut the side into two triangles."""
    secant = hypot(1, 3 / 40)
    wind = Profile([SIDE]).windage(Waterplane((-3 / 40 / secant, 0, 1 / secant), 0.0))
    assert (wind.area, wind.lever, *wind.center) == approx((60, 2 / secant, 40 / 3, 2))


@pytest.mark.parametrize("bottom", [0.8, 1.0])
def test_a_profile_without_its_underbody_is_measured_to_half_draft(bottom):
    wind = Profile([[(0, bottom), (40, bottom), (40, 3), (0, 3)]]).windage(LEVEL)
    assert (wind.lever, wind.to_half_draft) == (approx(1.5), True)


@pytest.mark.parametrize(
    ("polygons", "message"),
    [
        ([SIDE, [(0, 0), (4, 4), (4, 0), (0, 4)]], r"profile\[1\]: crosses or touches itself at x = 2, z = 2"),
        ([[(0, 0), (1, 1), (2, 2)]], "three corners"),
        ([[]], "three corners"),
        ([[(0, 0, 0), (1, 1, 0), (2, 0, 0)]], r"\[x, z\]"),
        ([], "no polygons"),
        ([[(0, 2), (9, 2), (9, 4)]], "does not reach the water"),
        ([[(0, 0), (9, 0), (9, 1)]], "wholly under water"),
    ],
)
def test_a_bad_profile_is_refused(polygons, message):
    with pytest.raises(InputError, match=message):
        Profile(polygons).windage(LEVEL)


def areas(outline):
    return sorted(shapely.Polygon(loop).area for loop in outline)


def test_slices_at_the_ends_through_vertices_and_outside():
    twins = together(box(y=(-5, -3)), box(y=(2, 5)))
    assert [areas(cut) for cut in sections(twins, [0, 10, 13, 40, 41])] == [approx([6, 9])] * 4 + [[]]
    assert [areas(cut) for cut in waterlines(twins, [0, 1, 3])] == [approx([80, 120])] * 3


def test_silhouettes_merge_what_overlaps():
    twins = together(box(y=(-5, -3)), box(x=(30, 50), y=(2, 5), z=(1, 5)))
    assert areas(side_outline(twins)) == approx([120 + 80 - 20])
    assert areas(plan_outline(twins)) == approx([60, 80])


def test_outlines_of_a_cylinder():
    solid = cylinder(40, 2, corners=720)
    assert areas(sections(solid, [7])[0]) == approx([4 * pi], rel=1e-4)
    assert areas(side_outline(solid)) == areas(plan_outline(solid)) == approx([160])
