"""What a route decides, whatever class of waters is declared beside it."""

from math import radians, tan

import pytest
from pytest import approx

from tests.stability.regimes.passenger.damage.results import hump
from tests.stability.regimes.passenger.damage.results import judged as damaged
from tests.stability.rules.boats import made
from tests.vessels import BOTH_SYSTEMS, changed, example, finding, judge, value


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("route", "waters", "us", "metric", "span"),
    [
        ("oceans", "protected", 0.005, 0.055, 15),
        ("great-lakes", "partially-protected", 0.005, 0.055, 15),
        ("great-lakes-summer", "protected", 0.0033, 0.036, 10),
        ("great-lakes-summer", "exposed", 0.005, 0.055, 15),
        ("lakes-bays-sounds", "protected", 0.0025, 0.028, 5),
    ],
)
def test_the_least_wind_and_damage_figures(units, route, waters, us, metric, span):
    changes = {"vessel.route": route, "vessel.waters": waters}
    wind = finding(judge(made("power", changes, units)), "170.170(a)")
    assert value(wind, "P0") == {"us": us, "metric": metric}[units]
    assert damaged(units, hump(), changes)["171.080(f)(1)"].required == span


def test_a_launch_on_the_great_lakes_in_winter_takes_the_exposed_pressure():
    document = changed(example("launch"), {"vessel.route": "great-lakes"})
    report, pressure = judge(document), 0.005 + (document["vessel"]["lbp"] / 14200) ** 2
    wind, route = finding(report, "170.170(a)"), finding(report, "170.050:route")
    assert wind.required == approx(pressure * 259.7 * 5.03 / (15.226 * tan(radians(13.9)))) == approx(1.74, abs=0.005)
    assert (route.outcome, route.readings, "170.170(a)" in route.reason) == ("refer", (), True)


def test_limited_coastwise_is_ocean_service_and_needs_a_double_bottom():
    """18 in, and 0.05 in for each of 300 ft, is 2.75 ft."""
    changes = {"vessel.route": "limited-coastwise", "vessel.lbp": 300, "outfit.double_bottom_depth": 0.5}
    found = finding(judge(made("ship", changes | {"vessel.length": 310})), "171.105(e)")
    assert (found.outcome, found.required, found.attained) == ("fail", 2.75, 0.5)
