import math

import pytest

from stability.core.units import Units
from stability.plots.scaling import Landmark, Scaling


def scaling(first, second):
    return Scaling(1000, 400, Units.US, Landmark(*first), Landmark(*second))


@pytest.mark.parametrize("swap", [False, True])
@pytest.mark.parametrize(("stern", "bow", "is_mirrored"), [(100, 900, False), (900, 100, True)])
def test_a_drawing_is_upright_whichever_way_its_bow_points(stern, bow, is_mirrored, swap):
    points = [(stern, 300, 0, 0), (bow, 300, 80, 0)]
    scaled = scaling(*(points[::-1] if swap else points))
    # 800 pixels are 80 ft. This is a quarter of the way from the stern, and 150 pixels above the baseline.
    place = (0.75 * stern + 0.25 * bow, 150)
    assert (scaled.fault(), scaled.is_mirrored) == (None, is_mirrored)
    assert scaled.at(*place) == pytest.approx((20, 15))
    assert scaled.in_units(Units.METRIC).at(*place) == pytest.approx((20 * 0.3048, 15 * 0.3048))


def test_a_crooked_scan_is_turned_level():
    cos, sin = math.cos(math.radians(2)), math.sin(math.radians(2))
    scaled = scaling((100, 300, 0, 0), (100 + 800 * cos, 300 - 800 * sin, 80, 0))
    assert (scaled.fault(), scaled.tilt) == (None, pytest.approx(-2))
    assert scaled.at(100 - 200 * sin, 300 - 200 * cos) == pytest.approx((0, 20))


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ((100, 300, 80, 0), "too close together"),
        ((199, 300, 80, 0), "too close together"),
        ((100, 10, 0, 29), "too close together"),
        ((900, 300, 0, 0), "further apart along the vessel"),
        ((900, 300, 80, 8), "tilt the drawing by 5.7°"),  # atan(8 / 80)
        ((1001, 300, 80, 0), "must lie on the drawing"),
    ],
)
def test_points_that_cannot_scale_a_drawing_are_refused(second, cause):
    assert cause in scaling((100, 300, 0, 0), second).fault()
