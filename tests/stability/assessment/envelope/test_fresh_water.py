"""On rivers and the Great Lakes, a vessel whose figures are for seawater must pass in fresh water too."""

from math import atan, degrees

import numpy as np
import pytest
from pytest import approx

from stability.assessment.envelope.fresh_water import prove_fresh_water
from stability.assessment.evaluator import ConditionEvaluator
from stability.loading.building import built
from stability.vessel.validation import validate
from tests.stability.solving.box import FERRY, box, limit_of
from tests.vessels import BOTH_SYSTEMS, FOOT, changed, example, finding, in_units, judge, value

DAY = {"assessed_on": "2026-12-01"}


def proof_of(vessel):
    vessel = built(validate(vessel | DAY, "test") if isinstance(vessel, dict) else vessel)[0]
    return prove_fresh_water(ConditionEvaluator.of(vessel), vessel, [])


def windy_box(required_gm, route="rivers", units="metric", **changes):
    """18 by 8 m, drawing 2 m in seawater and 2.05 m in fresh, with G 2 m up. GM is 1.6667 m, and then 1.6266 m."""
    pressure, weight = 0.055 + (18 / 1309) ** 2, 1.025 * 18 * 8 * 2
    lever = required_gm * weight * np.tan(np.radians(14)) / (pressure * 200)
    wind = {"conditions__0__wind_area": 200, "conditions__0__wind_lever": float(lever), "conditions__0__kg": 2}
    return box(8, 2, 8, units, vessel__route=route, openings=[], **wind | DAY | changes)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_box_that_passes_only_in_seawater_fails(units):
    # The US pressure is 0.6% under the metric one.
    [found] = proof_of(windy_box(1.65, units=units)).findings
    gm = 2.05 / 2 + 8**2 / (12 * 2.05) - 2
    assert (found.id, found.outcome) == ("170.110:fresh-water:170.170(a)", "fail")
    assert found.attained == approx(gm / (FOOT if units == "us" else 1), rel=1e-4)


def test_a_box_that_passes_in_both_is_given_its_fresh_water_draft():
    proof = proof_of(windy_box(1.62))
    assert ([each.outcome for each in proof.findings], proof.unproved) == (["pass"], None)
    assert (proof.for_limits[0].draft, proof.tried[0].evaluator.vessel.specific_gravity) == (approx(2.05), 1)
    assert [load.condition.name for load in proof.tried] == ["Only"]


@pytest.mark.parametrize(
    ("route", "water", "tried"),
    [
        ("great-lakes", 1.025, True),
        ("great-lakes-summer", 1.001, True),
        ("rivers", 1.0, False),
        ("lakes-bays-sounds", 1.025, False),
    ],
)
def test_only_a_fresh_route_checked_in_denser_water_is_floated_again(route, water, tried):
    proof = proof_of(windy_box(1, route, specific_gravity=water))
    assert (bool(proof.findings), proof.unproved) == (tried, None)


def test_the_maximum_kg_holds_in_fresh_water_too():
    limit = limit_of(windy_box(1.65))
    assert (limit.governing, limit.max_kg) == ("170.170(a)", approx(2.05 / 2 + 8**2 / (12 * 2.05) - 1.65, abs=0.001))


def test_damage_is_checked_in_fresh_water():
    """Flooding a quarter of a box takes its 2 m draft to 2.667 m in seawater, and to 2.733 m in fresh."""
    rooms = [
        {"name": name, "aft": aft, "forward": forward, "use": "machinery", "permeability": share}
        for name, aft, forward, share in (("Aft", 0, 15, 0), ("Middle", 15, 25, 1), ("Fore", 25, 40, 0))
    ]
    vent = {"name": "Vent", "x": 20, "y": 4, "z": 3.42, "closure": "open"}
    ship = FERRY | DAY | {"vessel__propulsion": "none", "vessel__passenger_lever": 0.01, "vessel__route": "rivers"}
    ship |= {"vessel__waters": "partially-protected", "bulkheads": [15, 25], "compartments": rooms, "openings": [vent]}
    found = {each.id: each for each in proof_of(box(8, 2, 8, length=40, **ship)).findings}
    to_flooding = found["170.110:fresh-water:171.080(f)(2)"]
    assert degrees(atan((3.42 - 2 / 0.75) / 4)) > to_flooding.required == 10
    assert (to_flooding.outcome, to_flooding.attained) == (
        "fail",
        approx(degrees(atan((3.42 - 2.05 / 0.75) / 4)), 1e-3),
    )


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_tables_are_read_at_the_waterline_of_a_heavier_load(units):
    document = in_units(example("tour-boat"), units)
    report, table = judge(document), document["hydrostatics"]
    weight = value(finding(report, "170.170(a)", "Departure, full load"), "W")
    assert (report.verdict, finding(report, "170.110:fresh-water").outcome) == ("pass", "pass")
    assert report.limits.draft == approx(np.interp(1.025 * weight, table["displacement"], table["draft"]))


@pytest.mark.parametrize(("name", "words"), [("launch", "cross curves or a hull"), ("pontoon-boat", "proof test")])
def test_what_cannot_be_floated_again_is_unproved_and_not_referred(name, words):
    proof = proof_of(example(name))
    assert words in proof.unproved
    assert (proof.findings, proof.for_limits, judge(example(name)).verdict) == ([], [], "pass")


def test_tables_that_stop_short_of_the_fresh_water_draft_are_not_extrapolated():
    document = example("tour-boat")
    weight, table = value(finding(judge(document), "170.170(a)", "Departure, full load"), "W"), document["hydrostatics"]
    rows = [*(each for each in table["displacement"] if each < weight), 1.01 * weight]
    cut = {name: np.interp(rows, table["displacement"], table[name]).tolist() for name in table}
    document = changed(document, {"hydrostatics": cut})
    assert "cannot be checked in fresh water" in proof_of(document).unproved
    assert judge(document).limits.draft == approx(np.interp(weight, table["displacement"], table["draft"]))


def test_a_typed_angle_leaves_the_water_unproved_but_hides_no_failure():
    proof = proof_of(windy_box(1.65, conditions__0__downflooding_angle=45))
    assert "downflooding angle is not known" in proof.unproved
    assert [each.outcome for each in proof.findings] == ["fail"]
