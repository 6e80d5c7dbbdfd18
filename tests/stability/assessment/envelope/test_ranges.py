"""The loads between those submitted, the loads for harsher waters, and figures that must not be stretched."""

import json

import pytest
from pytest import approx
from typer.testing import CliRunner

from stability import solve
from stability.assessment.envelope.tightening import tighten
from stability.assessment.evaluator import NotEvaluableError
from stability.cli import app
from stability.solving import capacity, cures
from stability.solving.search import TrialResult, highest
from stability.solving.study import Study
from stability.solving.what_if import what_if
from stability.vessel.alteration import Alteration
from stability.vessel.validation import validate
from tests.shared import ROOT
from tests.stability.assessment.envelope.top_heavy import HIGH, PERSON, altered, harsher
from tests.stability.solving.box import LENGTH, TONNES, box
from tests.vessels import changed, example, finding, judge

NO_ANGLE_TABLES = dict.fromkeys(["downflooding_angles", "deck_edge_angles", "half_freeboard_angles"])


@pytest.fixture(scope="module")
def sound():
    return altered(HIGH, passengers=36, upper_passengers=3)


def test_passengers_taken_off_leave_by_weight_and_moment(sound):
    before, after = HIGH["conditions"][0], sound["conditions"][0]
    weight = before["displacement"] - 13 * PERSON
    assert (after["persons"], after["displacement"]) == ({"Main deck": 34, "Upper deck": 4}, approx(weight))
    assert after["kg"] == approx((before["displacement"] * before["kg"] - 13 * PERSON * 16.85) / weight, abs=1e-5)
    assert [deck["passengers"] for deck in sound["details"]["decks"]] == [33, 3]


def test_windage_for_a_lighter_load_errs_high():
    """The example's own crew-only arrival was worked from the hull."""
    bound, true = altered(HIGH, passengers=0)["conditions"][2], HIGH["conditions"][3]
    assert 1 <= bound["wind_area"] * bound["wind_lever"] / (true["wind_area"] * true["wind_lever"]) < 1.03


def test_the_range_is_proved_and_its_step_stated(sound):
    report = judge(sound)
    assert (report.verdict, report.limits.passengers) == ("pass", 36)
    assert "passengers in steps of 9 from none to the most" in finding(report, "170.110:range").reason


def test_a_lighter_load_that_fails_fails_the_vessel(sound):
    """Wind heel needs a GM in inverse proportion to weight, so make the sides tall and G low enough to tell."""
    loaded = sound["conditions"][:3]
    low = {f"details.decks.{i}.vcg": 0.5 + i / 10 for i in range(2)} | {"lightship.kg": None, "conditions": loaded}
    report = judge(changed(changed(sound, low), {f"conditions.{i}.wind_area": 420 for i in range(3)}))
    assert {f.outcome for f in report.findings if f.id == "170.170(a)"} == {"pass"}
    missed = finding(report, "170.110:range:170.170(a)")
    assert (report.verdict, report.limits, missed.outcome) == ("fail", None, "fail")
    assert "no passengers" in missed.reason and missed.attained < missed.required and missed.working


def test_a_worse_condition_that_is_left_out_is_named():
    """With persons low in the hull, the boat is tenderest when empty."""
    high = altered(HIGH, passengers=36, upper_passengers=3)
    low = {f"details.decks.{i}.vcg": 4.4 + i / 10 for i in range(2)} | {"conditions": high["conditions"][:3]}
    report = judge(
        changed(changed(high, low | {"lightship.kg": None}), {f"conditions.{i}.wind_area": 420 for i in range(3)})
    )
    omitted = finding(report, "170.110:omitted")
    assert (omitted.outcome, "no passengers" in omitted.reason) == ("pass", True)


@pytest.mark.parametrize("height", [9.0, 13.0, 20.0])
def test_a_deck_height_that_the_conditions_belie_is_not_used(height):
    document = changed(HIGH, {"details.decks.1.vcg": height})
    assert finding(judge(document), "170.110:range").outcome == "refer"
    with pytest.raises(NotEvaluableError, match="VCG"):
        altered(document, passengers=40)


@pytest.mark.parametrize(("height", "referred"), [(11.0, False), (11.1, True)])
def test_a_main_deck_typed_high_does_not_excuse_the_top_heavy_condition(sound, height, referred):
    changes = {"details.decks.0.vcg": height, "lightship.kg": 3.5, "conditions.3": None}
    assert ("170.110:upper-deck" in {f.id for f in judge(changed(sound, changes)).findings}) is referred


def test_a_load_off_the_tables_is_referred(sound):
    table = sound["cross_curves"]
    rows = [row for row, weight in enumerate(table["displacement"]) if weight > 16.5]
    short = {f"cross_curves.{name}": [table[name][row] for row in rows] for name in ("displacement", "kn")}
    found = finding(judge(changed(sound, short | {"conditions.3": None})), "170.110:range")
    assert (found.outcome, "lies outside it" in found.reason) == ("refer", True)


@pytest.mark.parametrize(
    ("document", "change", "reason"),
    [
        (changed(HIGH, NO_ANGLE_TABLES), {"ballast": 2000, "ballast_vcg": 1}, "not known for a heavier load"),
        (changed(HIGH, {"details.decks.1.vcg": None}), {"upper_passengers": 3}, "VCG on “Upper deck”"),
        (example("launch"), {"passengers": 30}, "only at its own weight"),
        (example("ferry-149"), {"kg_rise": 0.1}, "damage results hold only"),
        (example("dive-boat"), {"passengers": 3}, "proof test"),
        (HIGH, {"upper_passengers": 50}, "more than the 49"),
        (HIGH, {"kg_rise": -9}, "below the baseline"),
    ],
)
def test_no_figure_is_stretched(document, change, reason):
    assert reason in what_if(validate(document, "test"), Alteration(**change), []).reason


def test_submitted_damage_results_give_no_highest_kg():
    solution = solve(validate(example("ferry-149"), "test"))
    assert [(each.max_kg, each.intact_max_kg > each.kg) for each in solution.conditions] == [(None, True)] * 2
    assert solution.max_passengers is None


def test_nothing_is_guessed_when_time_runs_out():
    solution = solve(validate(HIGH, "test"), effort=0)
    assert (solution.cures, solution.max_passengers, solution.curve) == ((), None, ())
    assert all(each.max_kg is None and "ran out" in each.reason for each in solution.conditions)


def test_each_class_of_waters_has_its_own_load():
    document = harsher(40)
    report = judge(document)
    [load] = report.limits.harsher_loads
    assert (report.verdict, report.limits.passengers, load.passengers, load.total_weight) == ("pass", 43, 40, 42 * 185)
    assert load.draft < report.limits.draft
    limits = report.limits.model_dump(mode="json")
    assert tighten(limits, document, {"passengers": 20})["harsher_loads"][0]["passengers"] == 20
    assert tighten(limits, document, {"partially_protected": "dropped"})["harsher_loads"] == []
    assert finding(judge(harsher(41)), "170.110:partially-protected:170.173").outcome == "refer"


def test_harsher_waters_bring_their_own_rules():
    report = judge(harsher(20, waters="exposed", route="oceans"))
    assert "collision_bulkhead" in {each.path for f in report.findings for each in f.missing}
    assert (report.verdict, report.limits) == ("incomplete", None)


@pytest.mark.parametrize("changes", [{"waters": "protected"}, {"passengers": 45}])
def test_a_load_for_other_waters_is_harsher_and_no_greater(changes):
    assert judge(harsher(**{"passengers": 40} | changes)).verdict == "incomplete"


def test_the_deepest_draft_and_most_cargo_of_a_box():
    """Its vent, at the side and 7 m up, must stay dry to 15° at least, so the draft is under 7 − 4 tan 15°."""
    vent = [{"name": "Vent", "x": 9, "y": -4, "z": 7, "closure": "open"}]
    cargo = {"conditions__0__cargo": 100, "details__cargo_vcg": 0.5, "details__cargo_lcg": LENGTH / 2}
    study = Study(box(openings=vent, vessel__waters="protected", conditions__0__kg=1.0, **cargo))
    draft, most = capacity.deepest_draft(study), capacity.most_cargo(study)
    assert (draft.governing, draft.value) == ("170.173", approx(7 - 4 * 0.267949, abs=0.005))
    assert most.value == approx(100 + TONNES * (draft.value / 4 - 1), abs=1.5)


def test_conditions_built_from_weights_stay_so():
    boat = example("tour-boat")
    document = altered(boat, passengers=30, upper_passengers=2, ballast=448, ballast_vcg=1)
    assert all(each["from_weights"] and "kg" not in each for each in document["conditions"])
    before, after = judge(boat), judge(document | {"attested": [*boat["attested"], "178.510"]})
    assert (after.verdict, after.limits.passengers) == ("pass", 30)
    assert after.conditions[0].displacement == approx(before.conditions[0].displacement - 10 * PERSON + 0.2)


def test_an_opening_is_raised_to_the_least_angle():
    vent = [{"name": "Vent", "x": 9, "y": -4, "z": 4.8, "closure": "open"}]
    cure = cures.cure(Study(box(openings=vent, vessel__waters="protected", conditions__0__kg=1.0)), "opening")
    assert cure.alteration.opening_rise == 0.28  # 4 + 4 tan 15° = 5.072


@pytest.mark.parametrize("start", [0, 37, 38, 500])
def test_the_search_needs_no_margins(start):
    passing = TrialResult([finding(judge(example("launch")), "170.110:arrival")])
    assert highest(lambda step: passing if step <= 37 else TrialResult(why="No."), 0, 1000, start).step == 37


def test_the_command():
    path = str(ROOT / "examples/launch/vessel.json")
    solution = json.loads(CliRunner().invoke(app, ["limits", path, "--json"]).stdout)
    assert solution["max_passengers"] is None
    assert all(each["name"] and each["max_kg"] > each["kg"] and each["governing"] for each in solution["conditions"])
    assert "No maximum KG curve" in CliRunner().invoke(app, ["limits", path]).stdout


def test_the_command_gives_a_reason_once_however_many_limits_it_stops():
    printed = CliRunner().invoke(app, ["limits", str(ROOT / "examples/hopper-dredge/vessel.json"), "--effort", "1"])
    words = " ".join(printed.stdout.split())
    assert words.count("A dredge is checked over its range of spoil") == 1
    assert words.count("See note 1") > 1
