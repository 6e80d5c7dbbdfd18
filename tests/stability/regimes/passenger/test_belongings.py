"""Diving gear and baggage heel a boat with the passengers. What passes only without them is referred."""

from math import radians, tan

import pytest
from pytest import approx

from tests.stability.rules.boats import made
from tests.vessels import BOTH_SYSTEMS, changed, example, finding, in_units, judge, value

BARE, LADEN = 18 * 185 * 11 / 6, 18 * (185 + 80) * 11 / 6


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("stated", [{"details.portable_equipment": 0}, {"proof_test.divers": 0}])
@pytest.mark.parametrize(
    ("moment", "expected"), [(BARE - 5, "fail"), (BARE + 5, "refer"), (LADEN - 5, "refer"), (LADEN + 5, "pass")]
)
def test_a_proof_test(units, stated, moment, expected):
    changes = stated | {"proof_test.shifts": None, "proof_test.applied_moment": moment, "proof_test.wind_area": 140}
    assert finding(judge(in_units(changed(example("dive-boat"), changes), units)), "178.330(b)").outcome == expected


def test_the_plan_counts_the_gear():
    assert approx(8745) in [line.value for line in judge(example("dive-boat")).test_plan.lines]


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("pounds", "expected"), [(184.9, "fail"), (185.1, "refer"), (204.9, "refer"), (205.1, "pass")])
def test_a_calculation(units, pounds, expected):
    """Each of 149 passengers brings 20 lb. GM is what so many pounds a head require."""
    gm = 149 * pounds / 2240 / 120 * (2 / 3) * 5.5 / tan(radians(14))
    document = made("power", {"conditions.0.gm": gm, "details.portable_equipment": 149 * 20}, units)
    assert finding(judge(document), "171.050(a)").outcome == expected


def test_fewer_passengers_bring_their_share():
    document = made("power", {"conditions.0.persons": {"Main": 153}, "details.portable_equipment": 149 * 20})
    document["conditions"].append(document["conditions"][0] | {"name": "Few", "persons": {"Main": 14}})
    assert value(finding(judge(document), "171.050(a)", "Few"), "W") == approx(10 * 205 / 2240)
