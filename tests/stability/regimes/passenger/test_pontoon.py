"""171.052: passenger crowding on a pontoon vessel."""

import pytest
from pytest import approx

from tests.stability.rules.boats import line, made
from tests.vessels import changed, finding, judge, outcome

ARMS = "conditions.0.righting_arms"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({ARMS: line(0.05, zero=60)}, "fail"),
        ({ARMS: line(0.05, zero=38)}, "fail"),
        ({ARMS: line(0.05, zero=0)}, "incomplete"),
        ({ARMS: line(0.05, zero=10, end=30)}, "incomplete"),
        ({"conditions.0.downflooding_angle": None}, "incomplete"),
    ],
)
def test_a_crowded_pontoon_needs_an_equilibrium_with_room_beyond_it(changes, expected):
    assert outcome(made("crowded", changes), "171.052") == expected


def test_the_crowded_area_stops_at_the_peak():
    curve = {"angle": [0, 10, 20, 30, 40], "gz": [-2, 0, 2, 1, 0]}
    assert finding(judge(made("crowded", {ARMS: curve})), "171.052").attained == approx(10 * 2 / 2)


def test_both_densities_are_needed_at_both_ends_of_the_voyage():
    document = made("crowded")
    conditions = [
        {
            **document["conditions"][0],
            "name": stage + density,
            "stage": stage,
            "crowding": density,
            "persons": {"A": 153},
        }
        for stage in ("departure", "arrival")
        for density in ("5-sq-ft", "2-sq-ft")
    ]
    document["conditions"] = conditions
    assert outcome(document, "171.052:conditions") == "pass"
    for changes in ({"conditions.3": None}, {"conditions.0.persons.A": 152}):
        assert outcome(changed(document, changes), "171.052:conditions") == "incomplete"
    assert outcome(document, "170.110:departure") == "refer"
