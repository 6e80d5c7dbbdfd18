"""The first look at a vessel, what is proposed for it, and the alternatives to a missing field."""

import datetime
import json

import pytest

from stability.assessment.first_look import CONDITIONS_TRIED, first_look, needs_of
from stability.assessment.suggestions import suggestions_for
from stability.cli import main
from stability.results.findings import Missing
from stability.vessel.validation import validate
from tests.naval.make_examples import MAKERS as EXAMPLES
from tests.vessels import changed, example, in_units, judge

TODAY = datetime.date(2027, 1, 4)
HULL = {"hull": {"file": "hull.obj"}}


def launch(*gone, **changes):
    return changed(example("launch"), dict.fromkeys(gone) | changes)


def needed(document):
    return {need.field.path for need in first_look(validate(document, ""), TODAY).needs}


def proposed(document):
    return {suggestion.path: suggestion.value for suggestion in suggestions_for(validate(document, ""))}


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_asks_nothing_of_a_whole_vessel_and_fails_only_the_one_that_fails(name):
    look = first_look(validate(example(name), ""), TODAY)
    assert not look.needs
    assert bool(look.failures) == (name == "top-heavy")


@pytest.mark.parametrize(
    "gone",
    ["vessel.waters", "hydrostatics", "conditions.1.kg", "conditions.3.righting_arms", "outfit", "details.marks"],
)
def test_it_asks_for_what_the_check_would(gone):
    document = launch(gone)
    assert needed(document) == {need.field.path for need in needs_of(judge(document).findings)} != set()


def test_the_emptiest_of_many_conditions_is_tried():
    loads = [example("launch")["conditions"][0] | {"name": f"Load {n}"} for n in range(CONDITIONS_TRIED + 2)]
    last = f"conditions.{len(loads) - 1}.wind_area"
    assert needed(changed(launch(conditions=loads), {last: None})) == {last}


def test_a_hull_takes_the_place_of_tables_but_needs_an_lcg():
    gone = ("hydrostatics", "conditions.0.righting_arms", "conditions.0.lcg", "conditions.0.downflooding_angle")
    assert needed(launch(*gone, **HULL)) == {"conditions.0.lcg", "openings"}
    assert needed(launch(*gone, **HULL, openings=[])) == {"conditions.0.lcg"}


def test_with_a_hull_one_profile_answers_for_every_condition_and_the_deck_edge_is_not_asked():
    names = ("wind_area", "wind_lever", "deck_edge_angle", "half_freeboard_angle")
    assert needed(launch(*(f"conditions.{row}.{name}" for row in range(3) for name in names), **HULL)) == {"profile"}


@pytest.mark.parametrize(
    ("gone", "choices"),
    [
        (["conditions.0.righting_arms"], ["conditions.0.righting_arms", "cross_curves", "hull"]),
        (["conditions.0.kg"], ["conditions.0.gm", "conditions.0.kg"]),
        (
            ["details.decks.0.deck_area", "details.decks.0.seat_width"],
            [f"details.decks.0.{name}" for name in ("rail_length", "deck_area", "seat_width")],
        ),
    ],
)
def test_a_report_asks_for_one_of_several_alternatives(gone, choices):
    (need,) = needs_of(judge(launch(*gone)).findings)
    assert [each.path for each in need.field.choices] == choices


def test_the_command_names_each_alternative(tmp_path, monkeypatch, capsys):
    (tmp_path / "vessel.json").write_text(json.dumps(launch("conditions.0.righting_arms")))
    monkeypatch.setattr("sys.argv", ["stability", "check", str(tmp_path / "vessel.json"), "--brief"])
    with pytest.raises(SystemExit, match="3"):
        main()
    assert "or Cross curves (cross_curves), or Hull (hull)" in " ".join(capsys.readouterr().out.split())


def test_a_missing_field_that_was_stored_without_alternatives_still_opens():
    assert Missing.model_validate({"path": "vessel.lbp", "label": "LBP"}).words == "LBP"


@pytest.mark.parametrize(("units", "marks"), [("us", "feet-inches"), ("metric", "meters")])
def test_only_empty_fields_get_a_proposal_and_never_the_passenger_lever(units, marks):
    document = in_units(launch("vessel.passenger_lever", "details.marks.units"), units)
    assert proposed(document) == {"details.marks.units": marks}


@pytest.mark.parametrize(("x", "expected"), [(None, 5.5), (37 / 2, 5.5), (2, None)])
def test_the_depth_is_proposed_as_the_deck_at_the_marks_only_amidships(x, expected):
    document = launch("details.marks.deck_height", **{"details.marks.x": x})
    assert proposed(document).get("details.marks.deck_height") == expected


@pytest.mark.parametrize("hull", [{}, HULL])
@pytest.mark.parametrize("path", ["profile", "sail_profile"])
def test_an_outline_that_crosses_itself_is_asked_for_again(path, hull):
    document = launch(**{"profile": [[[0, 0], [37, 0], [37, 9], [0, 9]]], path: [[[0, 0], [37, 9], [37, 0], [0, 9]]]})
    (need,) = first_look(validate(document | hull, ""), TODAY).needs
    assert need.field.path == path and "crosses or touches itself at x = 18.5, z = 4.5" in need.reason


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Fully loaded, departing", {"conditions.0.stage": "departure", "conditions.0.persons": {"Main deck": 38}}),
        ("Full load of fuel, no passengers", {}),
        ("Departure or arrival", {}),
        ("Light arrival", {"conditions.0.stage": "arrival"}),
    ],
)
def test_a_conditions_name_proposes_only_what_it_makes_plain(name, expected):
    assert proposed(launch("conditions.0.stage", "conditions.0.persons", **{"conditions.0.name": name})) == expected
