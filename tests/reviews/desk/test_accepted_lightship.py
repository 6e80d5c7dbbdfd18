"""What an accepted procedure and an accepted test report carry forward."""

import pytest
from django.urls import reverse

from reviews.desk.items import decisions_of
from reviews.desk.overview import ReviewOverview
from reviews.models import Subject, Submission
from reviews.services import approval, review, vessels
from reviews.workflow import Refused
from tests.reviews.desk.stages import BOAT, REASON, SLIP, accepted, checked, claimed, drafted, in_review, items_of
from tests.vessels import FOOT, in_units

DIFFERS = "Not the accepted lightship"
# Quick to check, for a test that approves nothing.
UNLOADED = {"conditions": None}
ESTIMATE = UNLOADED | {"inclining": None, "lightship": {"source": "estimate", "weight": 13.0, "kg": 4.2, "lcg": 17.0}}


def undecided(submission):
    return [item.title for item in items_of(submission) if not item.decided]


def lightship_of(submission):
    return Submission.objects.get(pk=submission.pk).revision.latest_run().result_summary.loading.lightship.tested


def test_one_click_starts_each_next_stage_once(office):
    browser, planned = office.browser(office.designer), in_review(office, Subject.PROCEDURE)
    assert browser.post(reverse("carry-forward", args=[planned.pk])).status_code == 409
    planned = accepted(office, Subject.PROCEDURE, vessel=planned.vessel)
    for _ in range(2):
        browser.post(reverse("carry-forward", args=[planned.pk]))
    test = Submission.objects.get(subject=Subject.TEST_REPORT)
    assert (test.vessel, test.draft.data["hydrostatics"]) == (planned.vessel, BOAT["hydrostatics"])
    assert test.draft.data["lightship"] == {"source": "inclining"}
    review.withdraw(office.designer, test)
    assert vessels.carry_forward(office.designer, planned) != test


def test_a_decision_on_the_test_is_not_asked_again_and_goes_in_the_approval(office):
    test = accepted(office, Subject.TEST_REPORT, SLIP)
    calculations = claimed(office, vessels.carry_forward(office.designer, test))
    assert calculations.subject == Subject.CALCULATIONS
    page = office.browser(office.reviewer).get(calculations.get_absolute_url()).text
    assert "The tested lightship is the one that reviewer accepted on" in page
    assert "Why it is acceptable" not in page
    assert ReviewOverview(calculations, calculations.revision.latest_run()).before is None
    history = office.browser(office.designer).get(test.vessel.get_absolute_url()).context["lightships"]
    assert [each["accepted"] for each in history] == [False, True]
    # The radar has been added since: 0.05 LT at 15.5 ft.
    found = lightship_of(test)
    assert history[1]["kg"] == round((found.weight * found.vcg + 0.05 * 15.5) / (found.weight + 0.05), 2)
    (decision,) = approval.approve(office.reviewer, calculations, None, {}).decisions
    assert (decision["reason"], decision["carried_from"]) == (REASON, test.pk)


def test_weight_changes_are_judged_again(office):
    heavy = UNLOADED | {
        "lightship.changes.0.weight": 0.35,
        "lightship.changes.0.vcg": 3.0,
        "lightship.changes.0.lcg": 17.0,
    }
    test = accepted(office, Subject.TEST_REPORT, heavy)
    assert [each["rule"] for each in test.acceptance.decisions] == ["170.175:changes"]
    calculations = checked(office, vessels.carry_forward(office.designer, test))
    assert undecided(calculations) == ["Weight changes since the test"]


def test_the_same_test_in_other_units_is_the_same_lightship(office):
    test = accepted(office, Subject.TEST_REPORT)
    calculations = drafted(office, Subject.CALCULATIONS, in_units(BOAT, "metric") | UNLOADED, test.vessel)
    assert DIFFERS not in undecided(checked(office, calculations))


@pytest.mark.parametrize(
    ("changes", "how"),
    [
        ({"inclining.items.1.weight": 0.3}, "The lightship weight is"),
        ({"vessel.official_number": "EXAMPLE-012"}, "The test was of official number EXAMPLE-011"),
        ({"vessel.official_number": None, "vessel.name": "Plumb Bob"}, "The test was of “Plumb Line”"),
    ],
)
def test_another_lightship_needs_a_decision_and_carries_none(office, changes, how):
    test = accepted(office, Subject.TEST_REPORT, SLIP)
    calculations = in_review(office, Subject.CALCULATIONS, SLIP | UNLOADED | changes, test.vessel)
    assert undecided(calculations) == ["Inclining test", DIFFERS]
    assert how in items_of(calculations)[-1].detail


def test_only_the_latest_test_counts_and_not_after_the_approval(office):
    first = accepted(office, Subject.TEST_REPORT, SLIP)
    approved, waiting = (in_review(office, Subject.CALCULATIONS, SLIP, first.vessel) for _ in range(2))
    stored = approval.approve(office.reviewer, approved, None, {})
    accepted(office, Subject.TEST_REPORT, vessel=first.vessel)
    assert undecided(waiting) == ["Inclining test", DIFFERS]
    with pytest.raises(Refused, match=DIFFERS):
        approval.approve(office.reviewer, waiting, None, {items_of(waiting)[0].key: REASON})
    assert undecided(approved) == []
    assert decisions_of(stored.run) == stored.decisions


def test_the_test_of_another_vessel_or_of_a_sister_carries_nothing(office):
    test = accepted(office, Subject.TEST_REPORT, SLIP | UNLOADED)
    other = in_review(office, Subject.CALCULATIONS, SLIP | UNLOADED | {"vessel.official_number": "EXAMPLE-012"})
    assert undecided(other) == ["Inclining test"]

    sister = checked(office, vessels.add_sister(office.designer, test.vessel, "Plumb Bob"))
    document = sister.revision.document
    assert "inclining" not in document
    assert document["lightship"]["kg"] == pytest.approx(lightship_of(test).vcg, abs=1e-4)
    assert "Sister vessel" in undecided(sister)
    assert "accepted" not in office.browser(office.designer).get(sister.get_absolute_url()).text


def test_a_sister_starts_from_the_inclining_test_and_counts_every_change_since(office):
    survey = {"lightship.surveyed_on": "2026-06-01", "lightship.surveyed_weight": 15.1, "lightship.surveyed_lcg": 16.9}
    lead = checked(office, drafted(office, Subject.CALCULATIONS, UNLOADED | survey))
    lightship = vessels.add_sister(office.designer, lead.vessel, "Plumb Bob").draft.data["lightship"]
    tested = lead.revision.latest_run().result_summary.loading.lightship.measured
    assert lightship["weight"] == pytest.approx(tested.weight, abs=1e-4)
    assert [each["name"] for each in lightship["changes"]] == ["Radar and mast"]
    assert not lightship.keys() & {"surveyed_on", "surveyed_weight", "surveyed_lcg"}


def test_the_kg_assumed_with_a_survey_is_only_an_estimate_for_a_sister(office):
    surveyed = UNLOADED | {"inclining.moves": None, "lightship.source": "survey", "lightship.kg": 4.6}
    lead = checked(office, drafted(office, Subject.CALCULATIONS, surveyed))
    document = vessels.add_sister(office.designer, lead.vessel, "Plumb Bob").draft.data
    lightship = document["lightship"]
    assert (lightship["source"], lightship["kg"], "weight" in lightship) == ("estimate", 4.6, True)
    assert not {*lightship, *document} & {"date", "witness", "sister", "inclining"}


@pytest.mark.parametrize(
    ("stage", "subject", "is_kept"),
    [
        (drafted, Subject.CALCULATIONS, False),
        (accepted, Subject.TEST_REPORT, False),
        (drafted, Subject.TEST_REPORT, True),
    ],
)
def test_a_new_test_report_keeps_only_an_unfinished_ones_record_and_changes(office, stage, subject, is_kept):
    earlier = stage(office, subject, UNLOADED)
    if stage is drafted:
        checked(office, earlier)
    document = vessels.alter(office.designer, earlier.vessel, Subject.TEST_REPORT).draft.data
    assert ("inclining" in document, "lightship" in document) == (is_kept, is_kept)


def test_earlier_calculations_are_offered_the_accepted_lightship(office):
    browser = office.browser(office.designer)
    early = checked(office, drafted(office, Subject.CALCULATIONS, ESTIMATE))
    browser.post(reverse("alter", args=[early.vessel_id]), {"subject": "test-procedure"})
    plan = Submission.objects.get(subject=Subject.PROCEDURE).draft.data
    assert (plan["test_procedure"], "lightship" in plan) == ({"weight": 13.0, "kg": 4.2, "lcg": 17.0}, False)

    test = accepted(office, Subject.TEST_REPORT, in_units(BOAT, "metric"), early.vessel)
    assert "Use the accepted lightship" in browser.get(early.get_absolute_url()).text
    office.edit(early, {"vessel.builder": "Another yard"})
    checked(office, early)
    assert 'name="accepted_lightship"' in browser.get(early.vessel.get_absolute_url()).text
    browser.post(reverse("alter", args=[early.vessel_id]), {"accepted_lightship": "on"})
    browser.post(reverse("take-lightship", args=[early.pk]))
    for submission in (early, early.vessel.submissions.first()):
        assert DIFFERS not in undecided(checked(office, submission))
        assert lightship_of(submission).vcg * FOOT == pytest.approx(lightship_of(test).vcg)
    assert 'name="accepted_lightship"' not in browser.get(early.vessel.get_absolute_url()).text


@pytest.mark.parametrize(
    ("day", "kept"), [("2026-04-21", ["Radar and mast"]), ("2026-04-22", ["Radar and mast"]), ("2020-01-06", [])]
)
def test_taking_the_lightship_keeps_only_the_changes_since_that_test(office, day, kept):
    test = accepted(office, Subject.TEST_REPORT, {"lightship.changes": None})
    calculations = drafted(office, Subject.CALCULATIONS, {"lightship.date": day}, test.vessel)
    news = vessels.take_accepted_lightship(office.designer, calculations)
    assert [each["name"] for each in calculations.draft.data["lightship"].get("changes", [])] == kept
    assert ("was removed" in news) == (not kept)


def test_taking_the_lightship_keeps_a_refit_and_its_check_survey(office):
    test = accepted(office, Subject.TEST_REPORT, {"lightship.changes": None})
    survey = {"surveyed_on": "2026-06-01", "surveyed_weight": 15.1, "surveyed_lcg": 16.9}
    refit = {f"lightship.{name}": value for name, value in survey.items()}
    calculations = drafted(office, Subject.CALCULATIONS, refit, test.vessel)
    vessels.take_accepted_lightship(office.designer, calculations)
    lightship = calculations.draft.data["lightship"]
    assert survey.items() <= lightship.items()
    assert [each["name"] for each in lightship["changes"]] == ["Radar and mast"]


def test_the_reviewer_is_warned_of_changes_that_the_accepted_report_listed_and_that_are_gone(office):
    test = accepted(office, Subject.TEST_REPORT, UNLOADED)
    calculations = in_review(office, Subject.CALCULATIONS, UNLOADED | {"lightship.changes": None}, test.vessel)
    (caution,) = ReviewOverview(calculations, calculations.revision.latest_run()).cautions
    assert "0.05 LT of listed changes were taken off the list" in caution
