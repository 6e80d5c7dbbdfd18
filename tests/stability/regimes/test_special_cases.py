"""Sailing, pontoon, supply-vessel and integrity rules, away from their plain thresholds."""

import pytest
from pytest import approx

from tests.stability.rules.boats import CURVE_P, bulkheads, line, made, under
from tests.vessels import changed, example, finding, judge, outcome, referred, value

ARMS = "conditions.0.righting_arms"


def up_to(curve, end):
    return {key: column[: curve["angle"].index(end) + 1] for key, column in curve.items()}


@pytest.mark.parametrize(("end", "expected"), [(80, "incomplete"), (90, "incomplete"), (100, "pass")])
def test_a_knockdown_needs_the_curve_to_its_vanishing_angle(end, expected):
    report = judge(made("sloop", {ARMS: up_to(CURVE_P, end)}))
    assert [finding(report, rule).outcome for rule in ("171.055(c)", "171.055(d):Z")] == ["pass", expected]


def test_a_boat_that_capsizes_before_35_degrees_fails_every_numeral():
    curve = {"angle": list(range(0, 91, 10)), "gz": [0, 1, 1, 0, -1, -1, -1, -1, -1, -1]}
    report = judge(made("sloop", {ARMS: curve}))
    assert {f.outcome for f in report.findings if f.id.startswith("171.055")} == {"fail"}


@pytest.mark.parametrize(("flooding", "limit"), [(59, 59), (61, 60), ("none", 60)])
def test_the_area_to_downflooding_stops_at_60_degrees(flooding, limit):
    report = judge(made("sloop", {"conditions.0.downflooding_angle": flooding}))
    assert value(finding(report, "171.055(d):Y"), "θlim") == limit


def test_angles_that_would_divide_by_zero_are_incomplete():
    assert outcome(made("sloop", {"conditions.0.deck_edge_angle": 90}), "171.055(d):X") == "incomplete"
    printed = {**CURVE_P, "facts": {"downflooding_angle": 0}}
    assert outcome(made("sloop", {ARMS: printed}), "171.055(d):Y") == "incomplete"


def test_a_catamaran_must_be_checked_light():
    """With 1,700 ft² of sail the numeral is 1.29 at the loaded 13.68 LT, but 0.98 at the light 10.37 LT."""
    document = changed(example("sailing-catamaran"), {"vessel.sail_area": 1700})
    assert judge(document).verdict == "fail"
    assert referred(changed(document, {"conditions.3": None})) == {"171.057:light"}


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


@pytest.mark.parametrize(
    ("freeboard", "expected"), [(0.3999, "fail"), (0.4, "refer"), (0.4571, "refer"), (0.4572, "pass")]
)
def test_the_misprinted_stern_freeboard(freeboard, expected):
    document = changed(made("supply", units="metric"), {"vessel.lbp": 35, "conditions.0.stern_freeboard": freeboard})
    assert outcome(document, "174.185(e)") == expected


@pytest.mark.parametrize(("lbp", "warned"), [(150, False), (160, True)])
def test_a_length_at_which_the_stern_tables_disagree_is_pointed_out(lbp, warned):
    readings = finding(judge(made("supply", {"vessel.lbp": lbp})), "174.185(e)").readings
    assert any("disagree" in reading for reading in readings) is warned


@pytest.mark.parametrize(("second", "expected"), [("fixed", "pass"), ("free", "refer")])
def test_a_supply_vessel_keeps_to_one_trim_method(second, expected):
    document = made("supply", {ARMS: line(0.05), **under("conditions.0", downflooding_angle=29, trim_method="fixed")})
    document["conditions"].append({**document["conditions"][0], "name": "Arrival", "trim_method": second})
    assert outcome(document, "174.185(a)") == expected


@pytest.mark.parametrize(
    ("changes", "required", "expected"),
    [
        ({"drainage.area": 264}, 528, "refer"),
        ({"drainage.area": 263}, 528, "fail"),
        ({"drainage.area": 264, "vessel.waters": "exposed"}, 528, "fail"),
        ({"drainage.area": 1200, "drainage.foredeck_drains_aft": False}, 2 * 12 * 50, "pass"),
        ({"drainage.area": 1100, "drainage.well_height": 3.5}, 2 * 24 * 22, "refer"),
    ],
)
def test_freeing_ports_of_a_well_deck(changes, required, expected):
    found = finding(judge(made("k-boat", changes)), "171.150")
    assert (found.required, found.outcome) == (approx(required), expected)


def test_structure_cannot_outgrow_the_cockpit():
    assert outcome(made("cockpit", {"drainage.recess_structure": 301}), "178.450") == "incomplete"


@pytest.mark.parametrize("places", [[], [(6, 4), (6, 4)], [(6, 4), (60, 4)]])
def test_bulkheads_stand_apart_and_within_the_deck(places):
    assert (
        outcome(made("subdivided", {"simplified_subdivision.bulkheads": bulkheads(*places)}), "179.220") == "incomplete"
    )


@pytest.mark.parametrize(
    ("measures", "room"),
    [
        ({"rail_length": 50, "deck_area": 119, "seat_width": 14.9}, 11 + 9),
        ({"rail_length": 54, "deck_area": 119, "seat_width": 14.9}, 21),
    ],
)
def test_area_and_seats_combine_and_rail_stands_alone(measures, room):
    assert finding(judge(made("cockpit", under("details.decks.0", **measures))), "176.113").attained == room


@pytest.mark.parametrize(("allowed_aloft", "room"), [(0, 10), (2, 12), (30, 40)])
def test_room_that_passengers_may_not_use_does_not_count(allowed_aloft, room):
    changes = {"details.decks.0.seat_width": 15, **under("details.decks.1", passengers=allowed_aloft, seat_width=60)}
    assert finding(judge(made("two-decks", changes)), "176.113").attained == room


BASIC = {"name": "Basic", "service": "passenger", "propulsion": "power", "hull_form": "monohull", "built": "2020-05-01"}
BASIC |= {"waters": "partially-protected", "gross_tons": 20, "international": False, "ferry": False, "length": 38}
BASIC |= {"lbp": 36, "beam": 13, "depth": 6, "passengers": 30, "crew": 2}
TEST = {"deck": "cockpit", "passenger_deck_width": 11, "wind_area": 210, "wind_height": 4.2, "freeboard": 3}
TEST |= {"deck_length": 36, "cockpit_length": 12, "applied_moment": 10200, "immersion": 1, "heel": 9}
AFLOAT = {"name": "Loaded", "displacement": 60, "gm": 3.5, "righting_arms": CURVE_P, "downflooding_angle": 55}
AFLOAT |= {"deck_edge_angle": 22, "sail_area": 2000, "sail_lever": 30, "stern_freeboard": 1.5}
TWIN_HULLS = {"propulsion": "sail", "hull_form": "catamaran", "hull_spacing": 10, "sail_area": 1600, "sail_height": 28}


@pytest.mark.parametrize(
    ("vessel", "rest", "expected"),
    [
        ({}, {"proof_test": TEST}, {"178.330(b)": (10175, 10200), "178.330(d)": (1.25, 1), "178.330(d):heel": (14, 9)}),
        ({"propulsion": "sail"}, {"conditions": [AFLOAT]}, {"171.055(c)": (70, 94), "171.055(d):Z": (1.25, 1.6341)}),
        (TWIN_HULLS, {"conditions": [AFLOAT]}, {"171.057": (1.5, 0.1 * 60 * 2240 * 10 / (1600 * 28))}),
        ({"service": "osv"}, {"conditions": [AFLOAT]}, {"174.185(b)": (15, 24), "174.185(e)": (1, 1.5)}),
    ],
)
def test_a_file_with_only_the_basic_fields_gets_its_figures(vessel, rest, expected):
    report = judge({"units": "us", "assessed_on": "2026-12-01", "vessel": BASIC | vessel, **rest})
    for rule, figures in expected.items():
        found = finding(report, rule)
        assert ((found.required, found.attained), found.outcome) == (approx(figures, abs=5e-5), "pass")
    assert report.verdict == "incomplete"
