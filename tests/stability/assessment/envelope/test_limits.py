"""What a letter may allow, beyond the draft and persons of a plain launch."""

import pytest

from tests.stability.rules.boats import bulkheads, made, under
from tests.vessels import changed, example, finding, judge

LAUNCH = example("launch")


def two_decks(*loads, last="arrival"):
    """The launch with an upper deck. Its crew of two may be on either."""
    decks = [{"name": "Main", "passengers": 26, "crew": 2}, {"name": "Top", "passengers": 10, "crew": 2}]
    changes = {f"conditions.{i}.persons": {"Main": main, "Top": top} for i, (main, top) in enumerate(loads)}
    changes["conditions.3.stage"] = last
    return judge(changed(LAUNCH, {**changes, "details.decks": [deck | {"seat_width": 45} for deck in decks]}))


def test_crew_allowed_on_two_decks_are_taken_off_once():
    limits = two_decks((26, 12), (26, 12), (26, 12), (2, 12)).limits
    assert (limits.persons, limits.passengers, limits.crew) == (38, 36, 2)
    assert [(deck.persons, deck.passengers, deck.weight) for deck in limits.decks] == [(26, 26, 4810), (12, 10, 2220)]


@pytest.mark.parametrize(("last", "expected"), [((2, 12), "pass"), ((3, 12), "refer"), ((2, 11), "refer")])
def test_the_upper_deck_must_be_checked_full_over_an_empty_main_deck(last, expected):
    assert finding(two_decks((26, 12), (26, 12), (26, 12), last), "170.110:upper-deck").outcome == expected


@pytest.mark.parametrize("stage", ["departure", "mid-voyage", "other"])
def test_fuller_tanks_do_not_show_the_top_heavy_load(stage):
    report = two_decks((26, 12), (26, 12), (26, 12), (2, 12), last=stage)
    assert finding(report, "170.110:upper-deck").outcome == "refer"


def test_loads_with_no_deck_in_common_earn_no_limits():
    report = two_decks((38, 0), (38, 0), (0, 38), (2, 0))
    assert (finding(report, "178.230(b)(1)").outcome, report.limits) == ("incomplete", None)


@pytest.mark.parametrize(("area", "checked", "allowed"), [(400, 38, 36), (305, 38, 30), (305, 27, 25)])
def test_passengers_are_the_least_of_room_and_stability(area, checked, allowed):
    changes = {f"conditions.{i}.persons": {"Main deck": checked} for i in range(3)}
    limits = judge(changed(LAUNCH, changes | under("details.decks.0", deck_area=area, seat_width=None))).limits
    assert (limits.passengers, limits.persons, limits.total_weight) == (allowed, allowed + 2, (allowed + 2) * 185)


def test_a_tested_boat_is_held_to_its_test():
    limits = judge(changed(example("dive-boat"), {"proof_test.weight_aboard": 5200.9})).limits
    tested = {"weight": 5200, "persons": 20, "divers": 18, "seated": False, "daylight_only": False}
    assert limits.tested.model_dump() == tested
    assert (limits.draft, limits.cargo, limits.portable_equipment) == (None, 0, 1440)
    assert (limits.freeboard_at_marks, limits.freeboard_to) == ("3 ft 5 in", "the top of the gunwale")  # 40.92 in


@pytest.mark.parametrize(
    ("boat", "changes", "field", "expected"),
    [
        ("cockpit", {"proof_test.standing": False}, "seated", True),
        ("cockpit", {"proof_test.standing": None, "edition": "pre-2011"}, "seated", False),
        ("daysailer", {}, "daylight_only", True),
    ],
)
def test_what_a_test_assumed_becomes_a_limit(boat, changes, field, expected):
    assert getattr(judge(made(boat, changes)).limits.tested, field) is expected


@pytest.mark.parametrize(
    ("name", "field", "expected"),
    [
        ("launch", "tested", None),
        ("launch", "sail_area", None),
        ("launch", "hinged_doors", False),
        ("schooner", "sail_area", example("schooner")["conditions"][0]["sail_area"]),
        ("schooner", "solid_ballast", 33600),
        ("sailing-catamaran", "sail_area", 1300),
        ("pontoon-boat", "freeboard_to", "the top of the pontoon"),
        ("supply-vessel", "hinged_doors", True),
    ],
)
def test_clauses_that_a_rule_brings(name, field, expected):
    assert getattr(judge(example(name)).limits, field) == expected


def test_the_bulkheads_of_simplified_subdivision_are_listed():
    places = bulkheads(*((place, 4) for place in (50, 6, 16.5, 28, 40)))
    limits = judge(made("subdivided", {"simplified_subdivision.bulkheads": places})).limits
    assert limits.subdivision_bulkheads == ("6 ft 0 in", "16 ft 6 in", "28 ft 0 in", "40 ft 0 in", "50 ft 0 in")
