"""170.170 and 171.050, their gates, and the weight per person."""

import datetime
import math

import pytest
from pytest import approx

from stability.loading import persons
from tests.vessels import BOTH_SYSTEMS, FOOT, LONG_TON, changed, eighty_footer, finding, judge, outcome, tabulate

pytestmark = pytest.mark.parametrize("units", BOTH_SYSTEMS)
HAIR = 1e-7


def tan(degrees):
    return math.tan(math.radians(degrees))


def wind_gm(units, heel=9.0395, base=(0.0033, 0.036)):
    if units == "us":
        return (base[0] + (80 / 14200) ** 2) * 900 * 9.5 / (120 * tan(heel))
    return (base[1] + (80 * FOOT / 1309) ** 2) * 900 * 9.5 * FOOT**3 / (120 * LONG_TON * tan(heel))


def passenger_gm(units, heel=14, pounds=185, count=149):
    return count * pounds / 2240 / 120 * 2 / 3 * 5.5 / tan(heel) * (1 if units == "us" else FOOT)


def old_passenger_gm(units):
    return 149 * 5.5 / (24 * 120 * tan(14)) if units == "us" else 149 * 5.5 * FOOT / (23.6 * 120 * LONG_TON * tan(14))


def straight(gz_at, heel):
    return tabulate(lambda angle: gz_at * angle / heel, step=5)


@pytest.mark.parametrize(("share", "expected"), [(1 - HAIR, "fail"), (1, "pass"), (1 + HAIR, "pass")])
@pytest.mark.parametrize(
    ("rule", "edition", "least"),
    [
        ("170.170(a)", "current", wind_gm),
        ("170.170(a)", "pre-2011", wind_gm),
        ("171.050(a)", "current", passenger_gm),
        ("171.050(a)", "pre-2011", old_passenger_gm),
        ("171.045", "pre-2011", passenger_gm),
    ],
)
def test_least_gm(units, rule, edition, least, share, expected):
    assert outcome(eighty_footer(units, condition={"gm": least(units) * share}, edition=edition), rule) == expected


@pytest.mark.parametrize(("angle", "heel"), [(13.9, 13.9), (14.1, 14)])
def test_heel_is_capped_at_14_degrees(units, angle, heel):
    report = judge(eighty_footer(units, condition={"half_freeboard_angle": angle, "deck_edge_angle": angle}))
    assert finding(report, "170.170(a)").required == approx(wind_gm(units, heel))
    assert finding(report, "171.050(a)").required == approx(passenger_gm(units, heel))


@pytest.mark.parametrize(("propulsion", "heel"), [("sail", 12), ("auxiliary", 9.0395), ("none", 9.0395)])
def test_only_a_vessel_under_sail_alone_may_heel_to_the_deck_edge(units, propulsion, heel):
    report = judge(eighty_footer(units, {"propulsion": propulsion}, {"deck_edge_angle": 12}))
    assert finding(report, "170.170(a)").required == approx(wind_gm(units, heel))


@pytest.mark.parametrize(("share", "expected", "part_of"), [(1 - HAIR, "refer", "170.173"), (1 + HAIR, "pass", None)])
def test_wind_gate_goes_by_the_required_gm(units, share, expected, part_of):
    curve = straight(wind_gm(units) * math.sin(math.radians(9.0395)) * share, 9.0395)
    gate = finding(judge(eighty_footer(units, condition={"righting_arms": curve})), "170.170(d)")
    assert (gate.outcome, gate.part_of) == (expected, part_of)


@pytest.mark.parametrize(("share", "expected"), [(1 - HAIR, "refer"), (1 + HAIR, "pass")])
def test_a_missed_passenger_gate_is_referred(units, share, expected):
    curve = straight(passenger_gm(units) * math.sin(math.radians(14)) * share, 14)
    gate = finding(judge(eighty_footer(units, condition={"righting_arms": curve})), "171.050(b)")
    assert (gate.outcome, gate.part_of) == (expected, None)


@pytest.mark.parametrize(
    ("path", "rules"),
    [
        ("conditions.0.half_freeboard_angle", ["170.170(a)", "170.170(d)"]),
        ("conditions.0.deck_edge_angle", ["171.050(a)", "171.050(b)"]),
        ("conditions.0.wind_area", ["170.170(a)", "170.170(d)"]),
        ("conditions.0.wind_lever", ["170.170(a)", "170.170(d)"]),
        ("conditions.0.displacement", ["170.170(a)", "171.050(a)"]),
        ("vessel.lbp", ["170.170(a)"]),
        ("vessel.waters", ["170.170(a)"]),
        ("vessel.passengers", ["171.050(a)"]),
        ("vessel.passenger_lever", ["171.050(a)"]),
    ],
)
def test_nothing_is_assumed_for_a_missing_input(units, path, rules):
    report = judge(changed(eighty_footer(units), {path: None}))
    for rule in rules:
        found = finding(report, rule)
        assert (found.outcome, found.required, found.margin) == ("incomplete", None, None)
        assert path in [field.path for field in found.missing]


@pytest.mark.parametrize(
    ("pounds", "used", "expected"), [(184.9, 185, "refer"), (185, 185, "pass"), (200, 200, "pass")]
)
def test_the_legal_weight_is_a_floor(units, pounds, used, expected):
    report = judge(eighty_footer(units, {"weight_per_person": pounds * (1 if units == "us" else 0.45359237)}))
    assert finding(report, "171.050(a)").required == approx(passenger_gm(units, pounds=used))
    assert finding(report, "170.090").outcome == expected


@pytest.mark.parametrize(("day", "expected"), [("2011-11-30", "incomplete"), ("2011-12-01", "pass")])
def test_no_weight_was_in_force_before_december_2011(units, day, expected):
    assert outcome(eighty_footer(units, assessed_on=day), "171.050(a)") == expected


@pytest.mark.parametrize(("day", "pounds"), [("2029-12-31", 185), ("2030-01-01", 195)])
def test_a_new_weight_takes_effect_on_its_day(units, day, pounds, monkeypatch):
    monkeypatch.setitem(persons.ASSUMED_WEIGHTS, datetime.date(2030, 1, 1), 195.0)
    found = finding(judge(eighty_footer(units, assessed_on=day)), "171.050(a)")
    assert found.required == approx(passenger_gm(units, pounds=pounds))


@pytest.mark.parametrize(("count", "expected"), [(31, "pass"), (32, "fail")])
def test_36_passengers_at_160_lb_are_31_at_185(units, count, expected):
    gm = passenger_gm(units, pounds=160, count=36)
    assert outcome(eighty_footer(units, {"passengers": count}, {"gm": gm}), "171.050(a)") == expected


def test_a_part_load_is_judged_with_its_own_passengers_only_beside_a_full_one(units):
    document = eighty_footer(units, condition={"persons": {"Main": 54}})
    assert finding(judge(document), "171.050(a)").required == approx(passenger_gm(units, count=149))
    document["conditions"].append({**document["conditions"][0], "name": "Full", "persons": {"Main": 153}})
    assert finding(judge(document), "171.050(a)", "Departure").required == approx(passenger_gm(units, count=50))


@pytest.mark.parametrize(
    "given",
    [
        {"gm": None, "kg": 7, "free_surface_moment": 50},
        {"gm": 2.5},
        {"gm": 2.5, "free_surface_moment": 50},
        {"gm": 2.5, "kg": 7, "free_surface_moment": 50},
        {"gm": 2.52, "kg": 7, "free_surface_moment": 50},
    ],
)
def test_free_surface_counts_exactly_once(units, given):
    """KM 10 less KG 7 less 50 / 100. Where a stated GM is higher, the lesser counts."""
    hydrostatics = {"draft": [4, 6], "displacement": [80, 120], "km": [10.5, 9.5]}
    report = judge(eighty_footer(units, condition={"displacement": 100, **given}, hydrostatics=hydrostatics))
    assert finding(report, "170.170(a)").attained == approx(2.5)
    assert report.conditions[0].draft == approx(5)


@pytest.mark.parametrize(("spare", "expected"), [(-0.01, "fail"), (0.01, "refer"), (0.24, "refer"), (0.26, "pass")])
def test_a_pass_that_rests_on_the_sag_of_km_between_rows_is_referred(units, spare, expected):
    """KM = 10 + ((Δ − 120) / 40)² is 10 at 120, where a straight line from 100 to 140 reads 10.25."""
    weight = 1 if units == "us" else LONG_TON
    table = {
        "draft": [3, 4, 5, 6],
        "displacement": [w * weight for w in (60, 100, 140, 180)],
        "km": [12.25, 10.25, 10.25, 12.25],
    }
    condition = {"gm": None, "kg": 10.25 - passenger_gm(units) - spare}
    assert outcome(eighty_footer(units, condition=condition, hydrostatics=table), "171.050(a)") == expected
