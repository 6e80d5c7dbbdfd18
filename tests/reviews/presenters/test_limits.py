"""Solving, what-ifs and applying a remedy, on the site."""

from functools import cache

import pytest
from django.urls import reverse

import stability
from reviews import tasks
from reviews.editor.drafting import as_draft, build, decks_of
from reviews.editor.patching import patched
from reviews.models import CheckRun, Solving, Status, WhatIf
from reviews.services import drafts, letters, review
from reviews.storage import files
from stability.assessment.workload import Workload
from stability.results.solved import KgLimit, PassengerLimit, WatersLimit
from stability.solving import Solution, cures
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.pdf import pages_of
from tests.stability.assessment.envelope.top_heavy import harsher
from tests.vessels import changed, example


@cache
def solution():
    """The cures alone, since the browser test runs the whole job."""
    study = Study(validate(example("top-heavy"), "test"))
    found = tuple(cures.cure(study, kind) for kind in ("passengers", "ballast", "kg"))
    return Solution(units="us", verdict="fail", cures=found).model_dump(mode="json")


@pytest.fixture
def run(office):
    run = office.draft(name="top-heavy").revision.latest_run()
    Solving.objects.create(run=run, status=Status.DONE, solution=solution())
    return run


def take(office, user, run, number):
    return office.browser(user).post(reverse("take-cure", args=[run.pk, number])).status_code


def test_ballast_is_taken_into_the_lightship_the_details_and_each_condition(office, run):
    assert take(office, office.designer, run, 1) == 302
    office.work()
    submission = run.revision.submission
    submission.refresh_from_db()
    document, pounds = submission.revision.document, solution()["cures"][1]["alteration"]["ballast"]
    assert document["outfit"]["solid_ballast"] == pounds
    assert f"{pounds:,.0f} lb" in document["details"]["fixed_ballast"]
    assert document["conditions"][0]["displacement"] == pytest.approx(20.902 + pounds / 2240)
    left = [f["id"] for f in submission.revision.latest_run().findings if f["outcome"] != "pass" and not f["part_of"]]
    assert "178.510" in left and submission.revision.latest_run().verdict == "incomplete"
    assert take(office, office.designer, run, 0) == 409


def test_a_remedy_is_only_for_an_unchanged_draft_of_ones_own(office, run):
    submission = run.revision.submission
    assert [take(office, office.rival, run, 0), take(office, office.insider, run, 0)] == [404, 403]
    assert take(office, office.designer, run, 9) == 409
    with drafts.editing(office.designer, submission) as draft:
        draft.data["vessel"]["builder"] = "Another yard"
    assert take(office, office.designer, run, 0) == 409
    assert b"The draft has changed" in office.browser(office.designer).get(reverse("limits", args=[run.pk])).content
    submission.draft.refresh_from_db()
    assert build(submission.draft.data).document["vessel"]["passengers"] == 49


def test_a_reviewer_tries_a_change_and_cannot_take_one(office, run):
    review.submit(office.designer, run.revision.submission)
    assert take(office, office.designer, run, 0) == 409
    browser, url = office.browser(office.reviewer), reverse("what-if", args=[run.pk])
    assert browser.post(url, {"kg_rise": "-6 in"}).status_code == 302
    tried = WhatIf.objects.get()
    tasks.try_change(tried.pk)
    tried.refresh_from_db()
    heel = next(rule for rule in tried.result["rules"] if rule["id"] == "171.050(a)")
    assert heel["after"]["margin"] - heel["before"]["margin"] == pytest.approx(0.5)
    assert b"The verdict would be" in browser.get(url).content
    assert b"The verdict would be" not in office.browser(office.designer).get(url).content


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({}, "Enter at least one change"),
        ({"passengers": "-3"}, "at least 0"),
        ({"passengers": "2.5"}, "whole number"),
        ({"ballast": "500"}, "both its weight and its height"),
        ({"waters": "calm"}, "Must be"),
        ({"passengers": "3", "upper_passengers": "4"}, "than in total"),
    ],
)
def test_a_what_if_is_validated(office, typed, message):
    run = office.draft(name="top-heavy").revision.latest_run()
    page = office.browser(office.designer).post(reverse("what-if", args=[run.pk]), typed)
    assert (page.status_code, message in page.text, WhatIf.objects.count()) == (400, True, 0)


def test_solving_starts_once_and_only_when_asked(office):
    run = office.draft().revision.latest_run()
    browser, url = office.browser(office.designer), reverse("limits", args=[run.pk])
    assert (browser.get(url).status_code, Solving.objects.count()) == (200, 0)
    browser.post(url)
    browser.post(url)
    tasks.solve_limits(Solving.objects.get().pk)
    assert "holds only at its own weight" in browser.get(url).text
    assert browser.get(reverse("limits-plot", args=[run.pk])).content.startswith(b"<?xml")


@pytest.mark.prints
def test_the_letter_gives_a_load_for_each_class_of_waters(office):
    submission = office.approved(harsher(40), "top-heavy")
    letter = " ".join(pages_of(files.read(letters.letter_of(submission).sha256)))
    assert "With the full load, operate only on protected waters" in letter
    assert "only with this reduced load" in letter and "of whom no more than 40 may be passengers" in letter


def test_a_lower_kg_is_taken_into_the_draft_as_an_estimate(office, run):
    assert take(office, office.designer, run, 2) == 302
    office.work()
    submission = run.revision.submission
    submission.refresh_from_db()
    assert submission.revision.latest_run().verdict == "refer"
    assert submission.revision.document["lightship"]["source"] == "estimate"


@pytest.mark.same_rules
def test_results_are_shown_as_they_are_found_and_other_waters_when_asked_for(office, monkeypatch):
    run = office.draft(name="top-heavy").revision.latest_run()
    browser, page, seen = office.browser(office.designer), reverse("limits", args=[run.pk]), []
    whole = Solution.model_validate(solution())
    point, own = (
        KgLimit(displacement=20, max_kg=5.12),
        WatersLimit(
            waters="protected",
            passengers=PassengerLimit(value=40),
            of_them_above=None,
            upper_passengers=None,
            also_needs=(),
        ),
    )

    def solutions(vessel, *, all_waters, **_):
        yield whole.model_copy(update={"curve": (point,), "pending": ("passengers",)})
        job = Solving.objects.last()
        poll = reverse("progress", args=["solving", job.pk])
        reloads = ["HX-Refresh" in browser.get(poll, {"shown": shown}).headers for shown in (0, job.parts_found)]
        text = browser.get(page).text
        seen.append((reloads, "5.12" in text, "Apply remedy" in text))
        yield whole.model_copy(update={"waters": (own,) * (3 if all_waters else 1)})

    monkeypatch.setattr("reviews.services.limits.solutions", solutions)
    browser.post(page)
    tasks.solve_limits(Solving.objects.last().pk)
    assert seen == [([True, False], True, False)]
    assert "for other waters" in browser.get(page).text
    for _ in range(2):
        browser.post(page, {"all_waters": ""})
        tasks.solve_limits(Solving.objects.last().pk)
    assert "for other waters" not in browser.get(page).text and Solving.objects.count() == 2


def test_a_long_check_says_how_long_it_will_take(office, monkeypatch):
    check, said = stability.check, []

    def announcing(vessel, *, announce, **options):
        announce(Workload(478, 6, 31))
        poll = reverse("progress", args=["checkrun", CheckRun.objects.last().pk])
        said.append(office.browser(office.designer).get(poll).text)
        return check(vessel, assumptions=False)

    monkeypatch.setattr(stability, "check", announcing)
    office.draft()
    assert "478 damage cases in each of 6 conditions. The checks will take about 30 seconds." in said[0]


@pytest.mark.parametrize("number", range(3))
def test_a_remedy_leaves_the_other_entries_as_they_were_typed(number):
    typed = {"frames": [{"number": 0, "x": 0}, {"number": 20, "x": 40}], "bulkheads": "Fr 3, Fr 9", "own_origin": "20'"}
    draft = as_draft(changed(example("top-heavy"), typed | {"conditions.0.wind_lever": "73.2 in"}))
    document, patch = build(draft).document, solution()["cures"][number]["patch"]
    patch = changed(patch, {"conditions.0.wind_lever": document["conditions"][0]["wind_lever"]})
    after = patched(draft, document, patch)
    assert build(after).document == build(as_draft(document | patch)).document != document
    assert (after["bulkheads"], after["own_origin"], after["frames"]) == ("Fr 3, Fr 9", "20'", draft["frames"])
    assert after["conditions"][0]["wind_lever"] == "73.2 in"
    assert [each["key"] for each in decks_of(after)] == [each["key"] for each in decks_of(draft)]
