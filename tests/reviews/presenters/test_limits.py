"""Solving, what-ifs and applying a remedy, on the site."""

from functools import cache

import pytest
from django.urls import reverse

from reviews import tasks
from reviews.editor.drafting import build
from reviews.models import Solving, Status, WhatIf
from reviews.services import drafts, letters, review
from reviews.storage import files
from stability.results.solved import Limit
from stability.solving import Solution, cures
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.pdf import pages_of
from tests.stability.assessment.envelope.top_heavy import harsher
from tests.vessels import example


@cache
def solution():
    """The cures alone, since the browser test runs the whole job."""
    found, _ = cures.cures(Study(validate(example("top-heavy"), "test")))
    nothing = dict.fromkeys(("conditions", "curve", "waters", "no_cure", "notes"), ())
    rest = {"max_passengers": None, "no_curve": "", "deepest_draft": Limit(), "most_cargo": None}
    return Solution(units="us", verdict="fail", cures=found, **nothing, **rest).model_dump(mode="json")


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
