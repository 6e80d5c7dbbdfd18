"""The page of what is still needed, the state of each step, and the verdict so far."""

import json

import pytest

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import CheckRun, Draft
from reviews.services import editing
from tests.reviews.editor.page import Page
from tests.vessels import example


@pytest.fixture
def open_page(office):
    browser = office.browser(office.designer)
    return lambda submission, slug="needed": Page(browser, step_url(submission, slug))


def without(*paths):
    return dict.fromkeys(paths)


def document():
    return build(Draft.objects.get().data).document


def of_condition(index, field):
    return f"conditions.{Draft.objects.get().data['conditions'][index]['key']}.{field}"


def section(page, slug):
    return next(each for each in page.form.sections if each.slug == slug)


def so_far(page):
    return page.response.context["progress"].so_far


def states(page):
    return {step.slug: state.words for step, _, state in page.response.context["steps"]}


def test_it_asks_only_for_what_is_lacking_and_then_runs_the_checks(office, open_page):
    submission = office.unchecked(
        without("vessel.towing", "conditions.2.wind_area", "lightship.source", "lightship.date")
    )
    page = open_page(submission)
    assert page.asked == {"vessel.towing", "lightship.source", of_condition(2, "wind_area")}

    answers = {"vessel.towing": "no", "lightship.source": "inclining", of_condition(2, "wind_area"): "261.9"}
    page.save(answers | {"go": "onward"})
    assert page.asked == {"lightship.date"}
    assert not CheckRun.objects.exists()

    page.save({"lightship.date": "2026-03-17", "go": "onward"})
    office.work()
    assert CheckRun.objects.get().verdict == "pass"
    assert document()["conditions"][2]["wind_area"] == 261.9


def test_an_answer_can_be_corrected_and_an_error_is_asked_again(office, open_page):
    page = open_page(office.unchecked(without("vessel.lbp")))
    fields = {"shown_units": "us", "shown": json.dumps({"vessel.lbp": ""}), "vessel.lbp": "73"}
    page.browser.post(page.url, fields, headers={"X-Autosave": "1"})
    page.save({"shown": json.dumps({"vessel.lbp": "73"}), "vessel.lbp": "long"})
    assert "is not a number" in page.form.errors["vessel.lbp"][0]
    assert so_far(page).basis == "Some entries have errors."


def test_an_answer_that_a_rule_cannot_use_is_marked_with_the_reason(office, open_page):
    page = open_page(office.unchecked({"lightship.date": "2999-01-01"}))
    assert page.form.errors == {"lightship.date": ["The test is dated 2999-01-01, which is after the assessment."]}


def test_saving_the_page_answers_and_attests_nothing(office, open_page):
    page = open_page(office.unchecked(without("attested", "outfit", "vessel.waters", "conditions.0.stage")))
    before = Draft.objects.get().version
    page.save()
    assert Draft.objects.get().version == before

    page.save({"attested:177.960": "yes"})
    assert document()["attested"] == ["177.960"]


def test_none_of_these_answers_only_what_was_shown_and_left_empty(office, open_page):
    submission = office.unchecked(without("vessel.towing", "vessel.lifting"))
    page = open_page(submission)
    (group,) = (group for group in section(page, "route").groups if group.none)
    office.edit(submission, without("vessel.cold_water_wood"))
    page.save({"vessel.lifting": "yes", "accept": group.none.value})
    vessel = document()["vessel"]
    assert (vessel["towing"], vessel["lifting"], vessel.get("cold_water_wood")) == (False, True, None)


def test_a_proposal_counts_only_once_it_is_confirmed(office, open_page):
    page = open_page(office.unchecked(without("vessel.waters", "details.decks")))
    assert "waters" not in document()["vessel"]
    page.save({"accept": section(page, "route").proposed.value})
    assert document()["vessel"]["waters"] == "protected"
    assert document()["details"]["decks"] == [{"name": "Main deck", "passengers": 36, "crew": 2}]
    assert {name.rpartition(".")[2] for name in page.asked} >= {"rail_length", "deck_area", "seat_width"}


def test_a_proposal_that_has_been_overtaken_is_not_entered(office, open_page):
    submission = office.unchecked(without("vessel.waters"))
    page = open_page(submission)
    office.edit(submission, {"vessel.route": "oceans"})
    page.save({"accept": section(page, "route").proposed.value})
    assert "waters" not in document()["vessel"]


def test_a_kg_is_asked_with_its_free_surface_moment(office, open_page):
    page = open_page(office.unchecked(without("conditions.1.kg", "conditions.1.free_surface_moment")))
    assert page.asked == {of_condition(1, name) for name in ("kg", "gm", "free_surface_moment")}
    page.save({of_condition(1, "kg"): "4.634"})
    assert page.asked == {of_condition(1, "free_surface_moment")}
    assert "KG counts with no correction" in page.response.text and "Nothing more" not in page.response.text


def test_an_entry_for_a_condition_that_has_gone_is_not_called_saved(office, open_page):
    submission = office.unchecked(without("conditions.1.wind_area", "conditions.2.wind_area"))
    page, name = open_page(submission), of_condition(1, "wind_area")
    editing.remove_condition(office.designer, submission, name.split(".")[1])
    assert page.save({name: "260.8"}) == 409
    assert "The field in which you entered “260.8” is gone" in page.response.text
    assert "wind_area" not in document()["conditions"][1]


def test_a_condition_that_cannot_be_read_gives_no_other_its_questions(office, open_page):
    submission = office.unchecked(without("conditions.2.wind_area"))
    office.edit(submission, {"conditions.0.name": ""})
    assert not any(name.endswith("wind_area") for name in open_page(submission).asked)


def test_a_curve_is_asked_for_as_one_of_its_alternatives(office, open_page):
    submission = office.draft(without("conditions.0.righting_arms"))
    ((links, _),) = section(open_page(submission), "conditions").elsewhere
    assert [url.partition("#")[2] for _, url in links] == ["id_righting_arms", "id_cross_curves", "id_hull"]
    assert office.browser(office.designer).get(submission.get_absolute_url()).context["missing"] == [links]


def test_a_pass_is_shown_only_while_the_draft_is_the_one_that_earned_it(office, open_page):
    submission = office.draft()
    page = open_page(submission, "vessel")
    assert so_far(page).outcome == "pass"
    page.save({"vessel.builder": "Another yard"})
    assert (so_far(page).words, so_far(page).basis) == (
        "Not checked",
        "The draft has changed since its last checks.",
    )
    assert "outcome pass" not in page.response.text


def test_a_failure_shows_before_the_checks_are_run(office, open_page):
    page = open_page(office.unchecked(name="top-heavy"))
    assert so_far(page).outcome == "fail" and "Nothing more" not in page.response.text


def test_a_missing_arrival_is_not_called_nothing(office, open_page):
    text = open_page(office.unchecked({"conditions": example("launch")["conditions"][:1]})).response.text
    notice = text.partition("these do not pass as the draft stands")[2]
    assert "arrival" in notice and "Nothing more" not in text


def test_a_rule_that_breaks_leaves_the_editor_open_and_calls_nothing_complete(office, open_page, monkeypatch):
    monkeypatch.setattr("reviews.editor.visibility.first_look", lambda *_: 1 / 0)
    page = open_page(office.unchecked(), "vessel")
    assert set(states(page).values()) == {""}
    assert so_far(page).words == "Not checked"


def test_each_step_says_whether_it_is_complete(office, open_page):
    changes = without("lightship.date", "lightship.witness") | {"attested": example("launch")["attested"][3:]}
    page = open_page(office.unchecked(changes), "vessel")
    expected = {"vessel": "complete", "lightship": "2 needed", "checklist": "3 needed", "hull": "optional"}
    assert states(page).items() >= expected.items()
    assert so_far(page).outcome == "incomplete"
    page.save({"vessel.beam": "wide"})
    assert states(page)["vessel"] == "has errors"
