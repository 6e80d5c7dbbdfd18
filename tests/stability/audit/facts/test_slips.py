"""Slips that an honest designer makes, each in one of the examples, and what the file itself says against them."""

import pytest

import stability
from stability.assessment.check import dated
from stability.assessment.floating import float_vessel
from stability.loading.building import built
from stability.rules.working import Criterion, Working
from stability.vessel.validation import validate
from tests.stability.damage import barge
from tests.stability.hull.solids import box, obj
from tests.stability.loading.decked import decked, shaped
from tests.vessels import changed, example, example_hull, finding, judge, value

NO_TABLES = dict.fromkeys(["hydrostatics", "cross_curves", "downflooding_angles", "deck_edge_angles"])
NO_TABLES["half_freeboard_angles"] = None


def on_hull(name, changes):
    document = changed(example(name, "with-hull.json"), changes)
    document["conditions"] = document["conditions"][:1]
    return validate(document, "test").with_hull(example_hull(name))


def doubted(vessel):
    """The first field of each contradiction."""
    found = float_vessel(built(dated(vessel, None))[0]).discrepancies
    return [each.fields[0] for each in found if each.fields]


def on_tables(name, changes):
    return validate(changed(example(name), changes), "test")


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("schooner", {"vessel.propulsion": "power"}, "vessel.propulsion"),
        ("supply-vessel", {"specific_gravity": 1.25}, "specific_gravity"),
        (
            "supply-vessel",
            {f"conditions.{n}.free_surface_moment": None for n in (0, 1)},
            "conditions.0.free_surface_moment",
        ),
        (
            "supply-vessel",
            {"conditions.1": {**example("supply-vessel")["conditions"][0], "name": "Copy", "stage": "arrival"}},
            "conditions.1.displacement",
        ),
    ],
    ids=["sails as power", "heavy water", "no free surface", "arrival copied"],
)
def test_a_slip_in_the_tables_is_a_contradiction(name, changes, field):
    assert (doubted(on_tables(name, {})), doubted(on_tables(name, changes))) == ([], [field])


def test_a_contradiction_is_referred():
    assert [judge(changed(example("launch"), each)).verdict for each in ({}, {"specific_gravity": 1.25})] == [
        "pass",
        "refer",
    ]


SHUT = {**barge.VENT, "closure": "watertight"}
ENGINE_ROOM = [barge.room("Engine room", 14, 26, "machinery")]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"openings": []}, ["openings"]),
        ({"openings": [SHUT]}, ["openings"]),
        ({"openings": [], "vessel.propulsion": "auxiliary"}, ["openings"]),
        ({"openings": [], "vessel.propulsion": "none"}, []),
        ({"openings": [], "vessel.propulsion": "sail"}, []),
        ({"openings": [], "vessel.engine": "electric", "compartments": ENGINE_ROOM}, []),
        ({"openings": [], "vessel.engine": "outboard"}, []),
        ({"openings": [], "vessel.engine": "outboard", "compartments": ENGINE_ROOM}, ["openings"]),
        ({"openings": [], "vessel.deck": "open"}, []),
    ],
)
def test_an_engine_needs_air(changes, expected):
    assert doubted(barge.built(barge.barge(changes))) == expected


@pytest.mark.parametrize(("length", "expected"), [(9.9, []), (10.1, ["openings"])])
def test_a_small_boat_may_have_an_outboard(length, expected):
    size = {"vessel.length": length, "vessel.lbp": length, "conditions.0": {"name": "Light", "displacement": 150}}
    document = barge.barge({"openings": [], "profile": None, "deck_edge": None, **size})
    assert doubted(barge.built(document, obj(box((0, length))).encode())) == expected


@pytest.mark.parametrize(
    ("top", "claimed", "expected"), [(3.2, None, []), (3.22, None, ["vessel.depth"]), (4, True, [])]
)
def test_a_bulwark_that_is_lidded_into_the_hull(top, claimed, expected):
    # The depth of 3 m may be under the drawn side by 5% of that and 0.05 m: 3.05 / 0.95 is 3.21.
    document = barge.barge({"hull.buoyant_above_deck": claimed})
    assert doubted(barge.built(document, obj(box(z=(0, top))).encode())) == expected


def test_a_profile_of_the_hull_alone_cannot_carry_an_upper_deck():
    side = example("tour-boat", "with-hull.json")["profile"][0]
    houses = [[[1, 5.6], [35, 5.6], [35, 12.6], [1, 12.6]], [[3, 12.6], [32, 12.6], [32, 20], [3, 20]]]
    totals = {"displacement": 19.849, "kg": 6.257, "lcg": 16.815, "free_surface_moment": 0.73}
    typed = {
        **NO_TABLES,
        **dict.fromkeys(["inclining", "weights", "tanks", "capacities"]),
        "vessel.waters": "partially-protected",
        "lightship": {"weight": 14.9, "kg": 5.5, "lcg": 16.8},
        "conditions": [{"name": "Full", "persons": {"Main deck": 30, "Upper deck": 12}, **totals}],
    }
    assert doubted(on_hull("tour-boat", typed | {"profile": [side]})) == ["profile"]

    report = stability.check(on_hull("tour-boat", typed | {"profile": [side, *houses]}), assumptions=False)
    wind = finding(report, "170.170(a)")
    assert (report.discrepancies, wind.outcome, wind.required) == ((), "fail", pytest.approx(4.43, abs=0.01))


def test_the_rules_take_the_lever_from_the_width_of_the_deck():
    slip = {"vessel.passenger_lever": 1.1, "details.decks.0.width": 12.5, "details.decks.0.ends": [0, 30]}
    report = judge(changed(example("top-heavy"), slip))
    heel = finding(report, "171.050(a)", "Full load, departure")
    assert [each.fields for each in report.discrepancies] == [("vessel.passenger_lever", "details.decks.0.width")]
    assert (heel.outcome, value(heel, "b")) == ("fail", 12.5 / 4)


def test_a_proof_test_is_judged_on_the_width_of_its_cockpit():
    no_gear = {"proof_test.divers": 0, "details.portable_equipment": 0}
    slip = {"vessel.passengers": 30, "proof_test.passenger_deck_width": 5.5, "proof_test.wind_area": 150, **no_gear}
    slip["proof_test.shifts"] = [{"weight": 1200, "distance": 4.5}]
    report = judge(changed(example("dive-boat"), slip))
    moment = finding(report, "178.330(b)")
    assert [(each.submitted, each.expected) for each in report.discrepancies] == [(5.5, 176 / 16)]
    # 30 passengers of 185 lb, by 11 ft over 6.
    assert (moment.outcome, moment.required, moment.attained) == ("fail", pytest.approx(10175), 5400)


def test_a_stated_zero_gives_way_to_the_measurement_too():
    vessel = on_tables("dive-boat", {"proof_test.cockpit_length": 0, "drainage.recess_length": 16})
    assert Working(Criterion("178.330(d)", "Immersion"), vessel).field("C", "proof_test.cockpit_length") == 16


@pytest.mark.parametrize(("z", "expected"), [(2.81, []), (2.79, ["deck_edge"]), (3.19, []), (3.21, ["deck_edge"])])
def test_the_deck_edge_is_at_the_depth(z, expected):
    document = barge.barge({"deck_edge": [[0, 5, z], [40, 5, z]]})
    assert doubted(barge.built(document, obj(box()).encode())) == expected


@pytest.mark.parametrize(("height", "expected"), [(0.51, []), (0.52, ["drainage.sole_height"])])
def test_a_sole_is_no_higher_than_it_is_drawn(height, expected):
    """It is drawn 2 m up, and the draft is 1.5 m. The anchor well is higher."""
    hull = shaped(minus=[box((10, 25), (-4, 4), (2, 4)), box((36, 38), (-1, 1), (2.5, 4))])
    assert doubted(decked(hull, {"vessel.deck": "cockpit", "drainage.sole_height": height})) == expected


@pytest.mark.parametrize(("engine", "expected"), [("inboard", False), ("electric", True)])
def test_an_electric_boat_has_no_fuel_tank(engine, expected):
    tanks = example("tour-boat")["tanks"]
    assert ("vessel.engine" in doubted(on_tables("launch", {"vessel.engine": engine, "tanks": tanks}))) == expected
