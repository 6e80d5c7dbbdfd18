"""The steps ask for what the rules need, and two people can edit one draft."""

import json

import pytest
from django.urls import reverse

from reviews.editor.drafting import ROW_LISTS, as_draft, build
from reviews.editor.steps import CONDITION_GROUPS, STEPS, step_url
from reviews.editor.visibility import FieldVisibility
from reviews.models import Draft
from reviews.presenters.inputs import sections_of
from stability.assessment.coverage import coverage
from stability.vessel.conditions import Condition
from stability.vessel.fields import model_in
from stability.vessel.model import Vessel
from tests.naval.make_examples import MAKERS as EXAMPLES
from tests.reviews.editor.page import Page
from tests.vessels import changed, example

CALCULATED = ["vessel", "route", "rules", "lightship", "hull", "tables", "conditions"]
LAST = ["fittings", "checklist", "details", "booklet", "documents"]


@pytest.fixture
def opened(office):
    return lambda submission, slug, user=office.designer: Page(office.browser(user), step_url(submission, slug))


def document():
    return build(Draft.objects.get().data).document


def slugs(vessel):
    return [step.slug for step in FieldVisibility(as_draft(vessel)).steps(STEPS[0])]


def test_every_field_of_the_model_has_a_place_in_a_step():
    def paths(model, prefix):
        for name, field in model.model_fields.items():
            nested = model_in(field)
            yield from (
                paths(nested, f"{prefix}{name}.") if nested and prefix + name not in ROW_LISTS else [prefix + name]
            )

    topics = ("vessel", "lightship", "details", "proof_test", "simplified_subdivision", "drainage", "outfit", "damage")
    topics += ("towline", "lifts", "crane", "deck_cargo", "icing", "fishing", "pots", "crossings", "ducts", "booklet")
    wanted = {path for path in paths(Vessel, "") if path.partition(".")[0] in topics}
    assert wanted - {path for step in STEPS for path in step.paths} == set()
    assert set(Condition.model_fields) - {n for names in CONDITION_GROUPS.values() for n in names} == {"righting_arms"}


def test_the_reviewer_sees_each_row_of_a_list():
    rows = [row for section in sections_of(example("dive-boat")) for row in section.rows]
    assert ("Weights moved, 3", "Weight moved: 400 lb; Distance across: 4 ft") in rows


@pytest.mark.parametrize("name", EXAMPLES)
def test_saving_each_step_untouched_changes_nothing(office, opened, name):
    submission = office.unchecked(name=name)
    # A step that is not listed is empty, so one vessel stands for all in those.
    for step in STEPS if name == "launch" else FieldVisibility(submission.draft.data).steps(STEPS[0]):
        if step.slug not in {"conditions", "flooding", "documents"}:
            assert opened(submission, step.slug).save() == 200
    for condition in submission.draft.data.get("conditions", [])[:1]:
        Page(office.browser(office.designer), reverse("condition", args=[submission.pk, condition["key"]])).save()
    assert Draft.objects.get().version == 1


def test_the_steps_follow_the_vessel():
    assert slugs(example("launch")) == [*CALCULATED, *LAST]
    assert slugs(example("schooner")) == [*CALCULATED, "bulkheads", *LAST]
    assert slugs(example("pontoon-boat")) == ["vessel", "route", "rules", "plan", "record", *LAST[:3], "documents"]


def test_one_unreadable_entry_hides_no_step():
    slips = {"vessel.name": "", "vessel.beam": "wide", "proof_test.shifts.0.weight": "", "details.decks.0.name": ""}
    draft = changed(as_draft(example("dive-boat")), slips)
    assert [step.slug for step in FieldVisibility(draft).steps(STEPS[0])] == slugs(example("dive-boat"))


def test_a_field_is_asked_for_when_an_answer_calls_it_up(office, opened):
    submission = office.draft()
    fittings = opened(submission, "fittings")
    assert len(fittings.asked) == 5
    fittings.save({"outfit.foam_credit": "50"})
    assert "outfit.foam_buoyancy" in fittings.asked
    opened(submission, "route").save({"vessel.waters": "exposed"})
    assert "collision_bulkhead" in opened(submission, "bulkheads").asked


def test_choosing_the_proof_test_leads_on_to_its_plan(office, opened):
    page = opened(office.draft(), "rules")
    page.save({"method": "proof-test", "go": "onward"})
    assert page.response.context["step"].slug == "plan"


def test_the_dock_plan_warns_when_the_test_is_not_open(office):
    url = reverse("dock-plan", args=[office.draft({"vessel.length": 66}, "dive-boat").pk])
    text = office.browser(office.designer).get(url).text
    assert "This vessel is not permitted to use this test" in text
    assert "5,140 lb" in text  # 20 × 185 + 18 × 80


def test_a_statement_can_be_unticked_and_ticked(office, opened):
    page = opened(office.draft(), "checklist")
    page.save({"178.510": ""})
    assert set(example("launch")["attested"]) - set(document()["attested"]) == {"178.510"}
    page.save({"178.510": "yes", "179.310": "yes"})
    assert set(document()["attested"]) == set(example("launch")["attested"])


def test_decks_are_added_moved_renamed_and_removed_without_losing_their_persons(office, opened):
    page = opened(office.draft(), "route")
    page.save({page.row(0, "name"): "Cockpit", page.row(1, "name"): "Cabin", page.row(1, "crew"): "many"})
    assert "is not a number" in page.form.errors[page.row(1, "crew")][0]
    page.save({"move_up": page.row(1, "name").removesuffix(".name")})
    assert [deck["name"] for deck in document()["details"]["decks"]] == ["Cabin", "Cockpit"]
    page.save({page.row(0, "name"): "", page.row(0, "crew"): ""})
    assert [deck["name"] for deck in document()["details"]["decks"]] == ["Cockpit"]
    assert document()["conditions"][0]["persons"] == {"Cockpit": 38}


def test_colleagues_can_change_different_fields_at_once(office, opened):
    submission = office.draft()
    mine, theirs = opened(submission, "vessel"), opened(submission, "vessel", office.colleague)
    assert (theirs.save({"vessel.beam": "12"}), mine.save({"vessel.depth": "6"})) == (200, 200)
    assert (document()["vessel"]["beam"], document()["vessel"]["depth"]) == (12, 6)


def test_a_save_over_a_colleagues_change_shows_theirs_first(office, opened):
    submission = office.draft()
    mine, theirs = opened(submission, "vessel"), opened(submission, "vessel", office.colleague)
    theirs.save({"vessel.beam": "12"})
    assert mine.save({"vessel.beam": "10"}) == 409
    assert "Beam is now “12”" in mine.response.text
    assert document()["vessel"]["beam"] == 12
    assert (mine.save(), document()["vessel"]["beam"]) == (200, 10)


def test_an_entry_typed_before_a_colleague_switched_units_is_converted(office, opened):
    submission = office.draft()
    mine = opened(submission, "vessel")
    opened(submission, "vessel", office.colleague).switch("metric")
    assert (mine.save({"vessel.beam": "10"}), mine.form["vessel.beam"].value()) == (409, "3.048")
    assert mine.form["vessel.depth"].value() == "1.6764"
    assert json.loads(mine.response.context["shown"])["vessel.beam"] == "3.9624"
    assert mine.browser.post(reverse("submit", args=[submission.pk]), {"version": 1}).status_code == 409


def test_the_site_lists_every_section_that_is_covered(office):
    text = office.browser(office.reviewer).get(reverse("coverage")).text
    assert [section.number for section in coverage() if f">{section.number}<" not in text] == []
