"""The editor asks for towlines, lifts, deck loads and ducts where they matter, and keeps what they name."""

import pytest

from reviews.editor.drafting import as_draft, build
from reviews.editor.references import References
from reviews.editor.steps import BY_SLUG, STEPS, step_of, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import ConditionForm, StepForm
from reviews.models import Draft
from reviews.services import editing
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from tests.reviews.editor.page import Page
from tests.vessels import changed, example, finding, judge

FIRST, SECOND = (condition["name"] for condition in example("launch")["conditions"][:2])
LIFT = {"name": "Davit", "load": 0.1, "x": 5, "y": 6, "z": 12}


def draft_of(name, changes=None):
    return as_draft(changed(example(name), changes or {}))


def asked(draft, slug):
    form = StepForm(draft, BY_SLUG[slug])
    return {path for path in form.step.paths if form.needed(path)}


def rename_condition(draft, index, name):
    apply(ConditionForm(draft, index), {"name": name})


def apply(form, changes):
    references = References(form.draft)
    form.apply(changes)
    references.follow(form.draft)


@pytest.mark.parametrize(
    ("name", "steps"),
    [("harbor-tug", ["towing"]), ("crane-barge", ["lifting", "deck-load"]), ("crabber", ["deck-load"])],
)
def test_a_new_workboat_is_given_the_steps_for_its_work(name, steps):
    listed = FieldVisibility({"units": "us", "vessel": example(name)["vessel"]}).steps(STEPS[0])
    assert [step.slug for step in listed if step.slug in {"towing", "lifting", "deck-load", "cross-flooding"}] == steps


def test_the_is_code_is_not_offered_to_a_small_passenger_vessel_in_home_waters():
    assert asked(draft_of("launch"), "rules").isdisjoint({"vessel.is_code", "vessel.bilge", "vessel.crowd_lever"})
    assert "vessel.is_code" in asked(draft_of("launch", {"vessel.international": True}), "rules")
    assert "vessel.is_code" in asked(draft_of("supply-vessel"), "rules")


@pytest.mark.parametrize(
    ("fact", "rule"), [("towing", "173.095"), ("lifting", "173.020"), ("international_certificate", "170.165")]
)
def test_the_fields_that_a_referral_names_are_asked_for(fact, rule):
    document = changed(example("launch"), {f"vessel.{fact}": True})
    referral, draft = finding(judge(document), rule), as_draft(document)
    assert referral.outcome == "refer" and referral.missing
    for field in referral.missing:
        assert step_of(field.path) in FieldVisibility(draft).steps(STEPS[0])
        assert field.path in asked(draft, step_of(field.path).slug)


def test_only_a_watertight_opening_is_asked_whether_it_closes_by_itself():
    draft = draft_of("harbor-tug")
    draft["openings"] = [
        {**draft["openings"][0], "key": f"~{each}", "name": each, "closure": each} for each in ("open", "watertight")
    ]
    form = StepForm(draft, BY_SLUG["hull"])
    assert [form.needed(f"openings.{row['key']}.closes_itself") for row in draft["openings"]] == [False, True]


def test_power_and_speed_survive_a_switch_of_units():
    draft = draft_of("launch", {"towline.shaft_power": "1000 hp", "vessel.service_speed": "12.5 knots"})
    metric = convert_document(draft, Units.METRIC)
    for each, power in ((draft, 1000), (metric, 745.7), (convert_document(metric, Units.US), 1000)):
        vessel = build(each).vessel
        assert (vessel.towline.shaft_power, vessel.vessel.service_speed) == pytest.approx((power, 12.5))


def test_a_lifts_conditions_are_typed_one_to_a_line(office):
    submission = office.unchecked({"lifts": [LIFT | {"conditions": [FIRST, SECOND]}]})
    page = Page(office.browser(office.designer), step_url(submission, "lifting"))
    field = page.row(0, "conditions")
    assert page.form[field].value() == f"{FIRST}\n{SECOND}"
    page.save({field: f"{FIRST}\r\n{SECOND}"})
    assert Draft.objects.get().version == 1
    for typed, read in ((f"\r\n {SECOND} \r\n", (SECOND,)), ("", ())):
        page.save({field: typed})
        assert build(Draft.objects.get().data).vessel.lifts[0].conditions == read


def test_a_lift_follows_a_renamed_condition():
    draft = draft_of("launch", {"lifts": [LIFT | {"conditions": [FIRST, SECOND]}]})
    rename_condition(draft, 0, " On  station ")
    rename_condition(draft, 1, "Homeward")
    assert build(draft).vessel.lifts[0].conditions == ("On station", "Homeward")


def test_a_name_that_two_conditions_had_for_a_moment_moves_no_lift():
    draft = draft_of("launch", {"lifts": [LIFT | {"conditions": [SECOND]}]})
    rename_condition(draft, 0, SECOND)
    rename_condition(draft, 0, "On station")
    assert build(draft).vessel.lifts[0].conditions == (SECOND,)


def test_removing_a_lifts_only_condition_stops_the_checks_and_says_why(office):
    submission = office.unchecked({"lifts": [LIFT | {"conditions": [FIRST]}]})
    editing.remove_condition(office.designer, submission, submission.draft.data["conditions"][0]["key"])
    assert build(Draft.objects.get().data).vessel is None
    page = Page(office.browser(office.designer), step_url(submission, "lifting"))
    assert f"is made in “{FIRST}”, which is not one of the conditions" in page.response.text


def test_crossings_and_ducts_follow_a_renamed_compartment():
    wing = {"use": "void", "aft": 10, "forward": 20}
    compartments = [
        wing | {"name": "Port wing", "y": [3, 6], "cross_floods_to": "Starboard wing"},
        wing | {"name": "Starboard wing", "y": [-6, -3]},
    ]
    draft = draft_of("launch", {"compartments": compartments})
    assert asked(draft, "cross-flooding") == {"crossings", "ducts"}
    crossing = {"compartment": "Port wing", "volume": "100", "start_head": "3", "end_head": "0", "air_area": "1"}
    duct = {"compartment": "Port wing", "fitting": "inlet", "count": "2", "diameter": "6 in"}
    rows = {"crossings": crossing, "ducts": duct}
    typed = {f"{path}.~1.{column}": text for path, row in rows.items() for column, text in row.items()}
    StepForm(draft, BY_SLUG["cross-flooding"]).apply(typed)
    apply(StepForm(draft, BY_SLUG["subdivision"]), {f"compartments.{draft['compartments'][0]['key']}.name": "Void 3"})
    vessel = build(draft).vessel
    assert (vessel.crossings[0].compartment, vessel.ducts[0].compartment) == ("Void 3", "Void 3")
    assert (vessel.ducts[0].count, vessel.ducts[0].diameter) == (2, 0.5)
