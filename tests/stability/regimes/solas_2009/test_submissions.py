"""Who takes the probabilistic method, what it needs, and the loads that it holds a vessel to."""

import datetime

import pytest
from pytest import approx
from typer.testing import CliRunner

import stability
from stability.assessment.coverage import coverage
from stability.assessment.required_inputs import questions_for
from stability.cli import app
from stability.vessel.validation import validate
from tests.shared import ROOT
from tests.stability.hull.solids import box, obj
from tests.stability.regimes.solas_2009.ship import SOLAS, built, checked, found, load, plain, ship
from tests.vessels import BOTH_SYSTEMS, changed, example, example_hull, finding, judge

NO_HULL = dict.fromkeys(["hull", "openings", "profile"])
TODAY = datetime.date(2026, 12, 1)


def with_hull(name, changes, file="vessel.json"):
    return stability.check(
        validate(changed(example(name, file), changes), "test").with_hull(example_hull(name)), assumptions=False
    )


def binding(report):
    return {rule.id for rule in report.applicability.rules if rule.binds}


# The box lists 0.5° for a TCG of GM × tan 0.5°. It trims 0.5 m for an LCG 0.005 × GML off, with GML near 240 m.
LOADS = {
    "draft": (load("Met", 4.0, 2.6), load("Missed", 4.001, 2.7)),
    "gm": (load("Met", 3.8, 2.8), load("Missed", 3.3, 3.499)),
    "light": (load("Met", 2.99, 4.1, persons={"Deck": 250}), load("Missed", 2.99, 4.1, persons={"Deck": 260})),
    "trim": (load("Met", 3.6, 3.1, lcg=51.12), load("Missed", 3.6, 3.1, lcg=48.86)),
    "list": (load("Met", 3.6, 3.1, tcg=0.027), load("Missed", 3.6, 3.1, tcg=-0.0271)),
}


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_each_load_is_held_to_the_drafts_trims_and_gms_of_the_index(units):
    conditions = [each | {"name": f"{each['name']} {rule}"} for rule, pair in LOADS.items() for each in pair]
    report = checked({"conditions": conditions}, units)
    outcomes = {
        rule: [{f.outcome for f in found(report, rule, f"{w} {rule}")} for w in ("Met", "Missed")] for rule in LOADS
    }
    assert outcomes == {rule: [{"pass"}, {"refer" if rule == "list" else "fail"}] for rule in LOADS}


def test_a_load_that_cannot_be_floated_passes_none_of_that():
    report = checked({"conditions.0.kg": None})
    assert {f.outcome for rule in ("draft", "gm", "trim") for f in found(report, rule, "Deep")} == {"incomplete"}


def test_a_lower_gm_as_submitted_counts():
    assert found(checked({"conditions.0.gm": 2.5}), "gm", "Deep")[0].outcome == "fail"


def test_the_light_draft_is_worked_at_its_trim():
    report = checked({"probabilistic.light_trim": -1.0, "conditions.1": load("Light", 3.01, 4.1, lcg=47.3)})
    assert found(report, "trim", "Light")[0].outcome == "pass"
    # But for that trim, flooding one end would mirror flooding the other.
    states = {s.case: s for s in report.damage.states if (s.condition, s.stage) == ("Light service draft", "final")}
    assert states["Zone 1"].draft_aft > states["Bow: Zone 5"].draft_forward + 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"probabilistic.deepest_draft": 4.1}, "No condition with everyone aboard reaches"),
        ({"probabilistic.light_draft": 2.9}, "lighter than any condition"),
        ({"probabilistic.partial_gm": 3.3}, "GM that is stated for the partial"),
        ({"conditions.1.persons": {"Deck": 50}}, "lighter than any condition"),
        ({"conditions.1.cargo": 200}, "carries cargo"),
    ],
)
def test_a_draft_or_gm_that_no_condition_reaches_is_referred(changes, words):
    (doubt,) = found(checked(changes), "drafts")
    assert (found(plain(), "drafts")[0].outcome, doubt.outcome) == ("pass", "refer")
    assert words in doubt.reason


@pytest.mark.parametrize(("places", "n"), [(0, 1000), (500, 500), (900, 500)])
def test_n_follows_the_persons_asked_for(places, n):
    assert checked({"probabilistic.lifeboat_places": places}).damage.index.required == approx(
        1 - 5000 / (15325 + 2.5 * n)
    )


GONE = [f"probabilistic.{name}" for name in ship()["probabilistic"]]
GONE += ["vessel.crew", "damage.survival_craft_moment", "profile", "openings", "bulkheads"]


@pytest.mark.parametrize(
    ("path", "given"),
    [
        *((path, None) for path in GONE),
        ("probabilistic.light_draft", 4.0),
        ("probabilistic.deepest_draft", 13.1),
        ("probabilistic.partial_gm", 12),
        ("probabilistic.dry_points", [{"name": "In feet", "kind": "hatch", "x": 164, "y": 0, "z": 26}]),
        ("bulkheads", [-5, 20, 40]),
    ],
)
def test_nothing_is_flooded_on_an_input_that_is_missing_or_wrong(path, given):
    report = checked({path: given})
    (inputs,) = found(report, "inputs")
    assert (inputs.outcome, report.damage, found(report, "index")) == ("incomplete", None, [])
    assert path in {field.path for field in inputs.missing}


def test_over_260_m_a_recalled_term_keeps_the_index_from_passing():
    long = {"vessel.lbp": 261, "vessel.length": 261, "profile.0": [[0, 0], [261, 0], [261, 14], [0, 14]]}
    vessel = validate(
        ship(long | {"bulkheads": list(range(29, 261, 29)), "compartments": [], "conditions": []}), "test"
    )
    report = stability.check(vessel.with_hull(obj(box((0, 261), (-10, 10), (0, 8))).encode()), assumptions=False)
    assert (found(report, "index")[0].outcome, found(report, "index")[0].margin > 0) == ("refer", True)


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("attained", "required", "outcome"),
    [
        (0.99, 0.71, "refer"),
        (0.7072, 0.5, "refer"),
        (0.7071, 0.5, "fail"),
        (0.75, 0.76, "fail"),
        (None, 0.7, "incomplete"),
    ],
)
def test_with_no_hull_the_designers_index_never_passes(attained, required, outcome, units):
    stated = {"attained_index": attained, "required_index": required, "subdivision_length": 100}
    report = checked(NO_HULL | {f"probabilistic.{name}": each for name, each in stated.items()}, units)
    assert ([f.outcome for f in found(report, "stated")], found(report, "index")) == ([outcome], [])


def test_with_a_hull_a_flattering_index_is_a_discrepancy():
    report = checked({"probabilistic.attained_index": 0.81})
    assert found(report, "stated") == []
    assert [(each.quantity, each.unsafe) for each in report.discrepancies] == [("attained_index", True)]


@pytest.mark.parametrize(("attained", "outcome"), [(0.6, "refer"), (0.599, "fail"), (None, "incomplete")])
def test_type_iii_records_the_designers_indices(attained, outcome):
    older = {
        "edition": "pre-2011",
        "vessel.built": "2001-01-01",
        "vessel.international": False,
        "vessel.route": "oceans",
    }
    stated = {"probabilistic.used": True, "probabilistic.attained_index": attained, "probabilistic.required_index": 0.6}
    report = checked(NO_HULL | older | stated)
    assert (finding(report, "171.075").outcome, finding(report, "171.082").outcome) == (outcome, "refer")
    assert not {"171.065", "171.070", "171.080"} & binding(report)
    assert outcome != "refer" or all(words in finding(report, "171.075").reason for words in ("regulation 5", "bilge"))


@pytest.mark.parametrize(
    ("name", "edition", "offered"),
    [
        ("ferry-149", "current", {"179.212(d)"}),
        ("ferry-149", "pre-2011", set()),
        ("ferry-400", "current", set()),
        ("coastal-ship", "current", set()),
        ("coastal-ship", "pre-2011", {"171.075"}),
        ("launch", "current", set()),
    ],
)
def test_who_may_choose_it_and_what_it_then_replaces(name, edition, offered):
    document = changed(example(name), {"edition": edition})
    before, after = (
        questions_for(validate(changed(document, {"probabilistic.used": used}), "test"), TODAY) for used in (None, True)
    )
    assert ("probabilistic.used" in before.wanted) is bool(offered)
    assert (binding(after) - binding(before)) - {"171.082"} == offered
    assert binding(before) - binding(after) == (
        {"171.080", "171.065" if "171.075" in offered else "171.070"} if offered else set()
    )


def test_a_choice_that_is_not_open_is_said_to_be_unused():
    assert any("not used" in note for note in judge(changed(example("launch"), {"probabilistic.used": True})).notes)


def test_a_small_ferry_passes_by_choice():
    drafts = {"used": True, "lifeboat_places": 0, "deepest_draft": 3.76, "light_draft": 3.6, "light_trim": -0.2}
    gms = dict.fromkeys(["deepest_gm", "partial_gm", "light_gm"], 9.0)
    drafts["dry_points"] = [{"name": f"Aisle {y}", "kind": "route", "x": 40, "y": y, "z": 8.5} for y in (-4, 4)]
    attested = example("ferry-149")["attested"] + [f"179.212:{item}" for item in ("piping", "dry-points", "boundaries")]
    report = with_hull("ferry-149", {"probabilistic": drafts | gms, "attested": attested}, "with-hull.json")
    assert report.verdict == "pass"
    assert report.limits.subdivision.damage_stability == "179.212"


def test_the_forms_ask_for_what_the_index_needs():
    with_a_hull, without = (
        questions_for(built({"probabilistic": None, **each}), TODAY).wanted for each in ({}, NO_HULL)
    )
    assert {"probabilistic.light_gm", "probabilistic.dry_points", "compartments"} <= with_a_hull - without
    assert {"probabilistic.attained_index", "probabilistic.subdivision_length"} <= without - with_a_hull


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(
    ("name", "path", "met", "missed", "outcome"),
    [
        ("collision-least", "collision_bulkhead", 94.99, 95.01, "fail"),
        ("collision-greatest", "collision_bulkhead", 92.01, 91.99, "refer"),
        ("double-bottom-depth", "outfit.double_bottom_depth", 1.001, 0.999, "fail"),
        ("minutes", "damage.equalization_minutes", 10, 10.1, "fail"),
    ],
)
def test_the_thresholds_beside_the_index(name, path, met, missed, outcome, units):
    unflooded = {"profile": None, "compartments.0.cross_floods_to": "Zone 2"}
    assert [found(checked(unflooded | {path: each}, units), name)[0].outcome for each in (met, missed)] == [
        "pass",
        outcome,
    ]


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"outfit.double_bottom_depth": 0}, "bottom-damage"),
        ({"vessel.built": "2020-01-01"}, "amendments"),
        ({"damage.plane_bulkheads": False}, "steps"),
        ({"damage.survival_craft_moment": 112}, "craft"),  # 150 persons of 75 kg, 10 m out
        ({"compartments.0.permeability": 0.9}, "permeability"),
    ],
)
def test_what_is_not_calculated_is_referred(changes, name):
    assert [f.outcome for f in found(checked(changes), name)] == ["refer"]
    assert "refer" not in {f.outcome for f in found(plain(), name)}


def test_solas_takes_the_place_of_the_rest_of_part_171():
    assert {f.id[:7] for f in plain().findings if f.id.startswith("171.")} == {"171.001", "171.050"}
    assert any("regulations 18 to 25" in line for line in plain().not_assessed)
    assert next(section for section in coverage() if section.number == "171.001").cells[2].startswith("Calculated")


def test_the_example_prints_its_index_and_fails_on_a_lower_gm():
    printed = CliRunner().invoke(app, ["check", str(ROOT / "examples" / "solas-ship" / "vessel.json"), "--brief"])
    assert (printed.exit_code, "Attained index 0.9" in printed.output, "Case 1: zones" in printed.output) == (
        3,
        True,
        True,
    )
    report = with_hull("solas-ship", {"probabilistic.light_gm": 5.0})
    failed = {(f.id, f.condition) for f in report.findings if f.outcome == "fail"}
    assert (report.verdict, failed) == ("fail", {(f"{SOLAS}:side", "Light service draft")})
