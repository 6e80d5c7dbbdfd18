"""A hopper dredge: its cases, its letter, and the change that fails it."""

import pytest
from django.test import Client
from django.urls import reverse

import stability
from reviews.letters import coi
from reviews.presenters.damage import damage_of
from reviews.services.letters import letter_of
from reviews.storage import files
from stability.vessel.validation import validate
from tests.pdf import pages_of
from tests.vessels import changed, example, example_hull


@pytest.mark.prints
def test_a_dredge_reaches_a_letter_with_its_working_freeboard_and_spoil(office):
    submission = office.approved(name="hopper-dredge")
    run, browser = submission.revision.latest_run(), office.browser(office.designer)
    damage = damage_of(run)
    cell, _ = damage.rows_of(damage.cases("Wing"))[0]
    assert b"<svg" in browser.get(reverse("case-plot", args=[run.pk, cell.position, "flooded"])).content

    letter = letter_of(submission)
    pages = pages_of(files.read(letter.sha256))
    text = " ".join(pages)
    assert len(pages) == 3
    # The deck is at 22 ft, and the working freeboard is half of the load line's 10 ft.
    for words in (
        "the draft may be no more than 17 ft 0 in",
        "The minimum freeboard of 5 ft 0 in is a working freeboard",
        "Keep at least 10 ft 0 in of freeboard, as the load line requires, unless seas are no more than 10 ft",
        "no spoil with a specific gravity over 1.8.",
        "Once loaded, keep it at that height",
        "dump the spoil at once",
        "no cargo but spoil",
        "46 CFR 174.320",
    ):
        assert words in text
    public = Client().get(reverse("verify", args=[letter.approval.code])).text
    assert "Specific gravity of spoil at most 1.8" in public
    assert "less than 10 ft 0 in is a working freeboard, allowed only in seas up to 10 ft" in public
    entries = coi.text_of(letter)
    assert "spoil at most 1.8." in entries and "winds up to 35 knots, within 20 nautical miles" in entries


def test_it_fails_if_it_keeps_its_spoil_after_damage():
    vessel = validate(changed(example("hopper-dredge"), {"dredge.jettison": "none", "conditions.1": None}), "test")
    report = stability.check(vessel.with_hull(example_hull("hopper-dredge")))
    failed = [finding for finding in report.findings if finding.outcome == "fail" and not finding.part_of]
    assert report.verdict == "fail"
    assert all(each.id.startswith("174.320") and "spoil of" in each.condition for each in failed)
