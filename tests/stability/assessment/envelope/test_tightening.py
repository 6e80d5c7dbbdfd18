"""A reviewer can tighten a limit, and cannot loosen one."""

import re
from functools import cache

import numpy as np
import pytest

from stability import InputError
from stability.assessment.check import assess
from stability.assessment.envelope.tightening import by_deck_name, hard_to_keep, tighten, tightenable
from stability.vessel.validation import validate
from tests.vessels import BOTH_SYSTEMS, changed, example, in_units, judge


@cache
def allowed(name):
    document = example(name)
    if name == "launch":
        decks = [{"name": "Main", "passengers": 26, "crew": 2}, {"name": "Top", "passengers": 10, "crew": 2}]
        loads = {f"conditions.{i}.persons": {"Main": main, "Top": 12} for i, main in enumerate([26, 26, 26, 2])}
        document = changed(document, {**loads, "details.decks": [deck | {"seat_width": 45} for deck in decks]})
    return judge(document).limits.model_dump(mode="json"), document


@pytest.mark.parametrize("name", ["launch", "dive-boat", "supply-vessel"])
def test_present_and_empty_values_change_nothing(name):
    limits, document = allowed(name)
    fields = tightenable(limits, document)
    assert tighten(limits, document, {field.name: field.value for field in fields}) == limits
    assert tighten(limits, document, {field.name: " " for field in fields}) == limits


def test_fewer_on_a_deck_are_fewer_in_all():
    limits = tighten(*allowed("launch"), {"deck_1": "4"})
    assert (limits["passengers"], limits["persons"], limits["total_weight"]) == (30, 32, 32 * 185)
    assert [(d["passengers"], d["persons"], d["weight"]) for d in limits["decks"]] == [(26, 26, 4810), (4, 6, 1110)]


def test_fewer_in_all_are_fewer_on_each_deck():
    limits = tighten(*allowed("launch"), {"passengers": 8})
    assert [(deck["passengers"], deck["persons"]) for deck in limits["decks"]] == [(8, 10), (8, 10)]


def test_less_draft_is_more_freeboard():
    limits = tighten(*allowed("launch"), {"draft": "2 ft 1.5 in"})  # the deck is at 5 ft 6 in
    assert (limits["draft_at_marks"], limits["freeboard_at_marks"]) == ("2 ft 1 in", "3 ft 5 in")


def test_cargo_waters_and_a_tested_freeboard():
    limits = tighten(*allowed("supply-vessel"), {"cargo": 10.129, "waters": "protected"})
    assert (limits["cargo"], limits["waters"]) == (10.12, "protected")
    assert tighten(*allowed("dive-boat"), {"freeboard": 3.5})["freeboard_at_marks"] == "3 ft 6 in"


@pytest.mark.parametrize(
    ("name", "field", "wish"),
    [
        *(("launch", "passengers", wish) for wish in (37, -1, 3.5, True, "many", float("nan"), [])),
        ("launch", "deck_1", 11),
        ("launch", "draft", 3),
        ("launch", "draft", 0),
        ("launch", "cargo", 1),
        ("launch", "waters", "exposed"),
        ("schooner", "waters", "exposed"),
        ("dive-boat", "freeboard", 3.4),
        ("dive-boat", "freeboard", 42),
        ("supply-vessel", "cargo", 1e4),
    ],
)
def test_anything_looser_or_unreadable_is_refused_at_its_field(name, field, wish):
    with pytest.raises(InputError) as error:
        tighten(*allowed(name), {field: wish})
    assert [problem.place for problem in error.value.problems] == [field]


def test_a_deck_is_named_and_its_position_still_works():
    limits, document = allowed("launch")
    assert tighten(limits, document, {"passengers_on_top": 4}) == tighten(limits, document, {"deck_1": 4})
    with pytest.raises(InputError, match="deck_1"):
        tighten(limits, document, {"passengers_on_top": 4, "deck_1": 5})


def test_decks_whose_names_are_much_alike_have_keys_of_their_own():
    names = ["Deck A", "Deck-A", "deck a", "Δ", "Σ", "W" * 200]
    keys = by_deck_name({f"deck_{n}": 1 for n in range(6)}, {"details": {"decks": [{"name": n} for n in names]}})
    assert len(keys) == 6 and all(re.fullmatch("[a-z0-9_]{1,50}", key) for key in keys)


@cache
def proved(name, units="us"):
    document = in_units(example(name), units)
    report = assess(validate(document, "test"), assumptions=False, envelope=True)
    return report.limits.model_dump(mode="json"), document


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_draft_is_refused_just_below_the_empty_vessels(units):
    limits, document = proved("launch", units)
    table = example("launch")["hydrostatics"]
    empty = np.interp(11.2, table["displacement"], table["draft"]) * 12  # inches; the lightship is 11.2 LT
    assert tighten(limits, document, {"draft": f"{empty + 0.15:.2f} in"})["draft"] < limits["draft"]
    with pytest.raises(InputError, match="when it is empty"):
        tighten(limits, document, {"draft": f"{empty - 0.05:.2f} in"})


def test_a_draft_is_warned_of_until_enough_persons_are_taken_off():
    limits, document = proved("launch")
    # An inch is about 0.89 LT, or 10.8 persons. The full load floats at 29.23 in.
    for passengers, warned in ((36, True), (24, True), (21, False)):
        tighter = tighten(limits, document, {"draft": "2 ft 4 in", "passengers": passengers})
        assert bool(hard_to_keep(limits, tighter, document)) is warned


def test_one_limit_is_tightened_and_the_others_keep_their_figures():
    limits, document = proved("launch")
    tighter = tighten(limits, document, {"passengers": 30})
    same = ("draft", "draft_at_marks", "freeboard", "freeboard_at_marks", "cargo", "envelope")
    assert limits["draft_at_marks"] == "2 ft 5.3 in"
    assert [tighter[key] for key in same] == [limits[key] for key in same]
    finer = tighten(limits, document, {"draft": "2 ft 5.15 in"})
    assert (finer["draft_at_marks"], finer["freeboard_at_marks"]) == ("2 ft 5.1 in", "3 ft 0.9 in")
    assert (finer["draft"], finer["freeboard"]) == pytest.approx((29.1 / 12, 36.9 / 12))


def test_less_cargo_caps_each_plan():
    limits, document = proved("supply-vessel")
    mud = {"name": "Mud", "contents": "cargo", "low": 0, "high": 100, "cargo": {"value": 80, "words": "80 long tons"}}
    tanks = [mud, mud | {"name": "Brine", "slack": False}]
    limits = changed(limits, {"envelope.plans.0.tanks": tanks})
    (plan,) = tighten(limits, document, {"cargo": 60})["envelope"]["plans"]
    assert [each["weight"]["words"] for each in plan["stowage"]] == ["60 long tons", "2,240 lb"]
    # 60 of 80 tons is 75%. A tank that may not be slack can only be empty.
    assert [(each["high"], each["cargo"] and each["cargo"]["value"]) for each in plan["tanks"]] == [(75, 60), (0, None)]

    needed = changed(limits, {"envelope.plans.0.stowage.0.least": {"value": 61, "words": "61 long tons"}})
    with pytest.raises(InputError, match="must be aboard"):
        tighten(needed, document, {"cargo": 60})
