"""A reviewer can tighten a limit, and cannot loosen one."""

from functools import cache

import pytest

from stability import InputError
from stability.assessment.envelope.tightening import tighten, tightenable
from tests.vessels import changed, example, judge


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
