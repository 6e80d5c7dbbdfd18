"""Bulkheads and damage results come in by form and by spreadsheet, and what passed reaches the letter."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services.letters import letter_of
from reviews.storage import files
from stability.core.units import Units
from stability.vessel.sheets import as_sheet
from tests.pdf import pages_of
from tests.reviews.editor.page import Page
from tests.vessels import example

RESULTS = example("ferry-149")["damage_results"]


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def document():
    return build(Draft.objects.get().data).document


def test_the_blank_sheet_lists_what_is_required_and_a_filled_one_replaces_the_results(office, browser):
    url = reverse("sheet", args=[office.draft({"damage_results": None}, "ferry-149").pk, "damage_results"])
    blank = list(csv.reader(io.StringIO(browser.get(f"{url}?template").getvalue().decode())))
    assert {tuple(row[:2]) for row in blank[1:]} == {(row["condition"], row["case"]) for row in RESULTS}
    file = SimpleUploadedFile("results.csv", as_sheet("damage_results", RESULTS, Units.US))
    address = browser.post(url, {"file": file}).headers["Location"]
    office.work()
    browser.post(address)
    assert document()["damage_results"] == RESULTS
    assert [file["name"] for file in Draft.objects.get().files] == ["results.csv"]


def test_a_missing_figure_links_to_its_own_case(office, browser):
    submission = office.draft({"damage_results.0.stage_gz": None, "damage_results.1": None}, "ferry-149")
    links = dict(first for first, *_ in browser.get(submission.get_absolute_url()).context["missing"])
    page = Page(browser, links["Least peak GZ while flooding (Lazarette, Full load, departure)"].partition("#")[0])
    page.save({"stage_gz": "2"})
    assert document()["damage_results"][0]["stage_gz"] == 2
    assert links["Damage results"].endswith("/flooding/#id_damage_results")


def test_lists_of_lengths_are_typed_and_converted(office, browser):
    page = Page(browser, step_url(office.draft(name="ferry-149"), "subdivision"))
    page.switch("metric", {"bulkheads": "10, 26' 6\", 72", page.row(0, "y"): "-10 10"})
    assert document()["bulkheads"] == pytest.approx([3.048, 26.5 * 0.3048, 72 * 0.3048])
    assert document()["compartments"][0]["y"] == pytest.approx([-3.048, 3.048])
    page.save({page.row(0, "forward"): "-1"})
    assert "the smaller first" in page.form.errors[page.row(0, "name")][0]
    page.save({page.row(0, "forward"): "5"})
    assert "“Lazarette” and “Engine room” overlap" in page.response.text


def test_a_list_in_doubt_is_marked_and_kept_as_typed(office, browser):
    page = Page(browser, step_url(office.draft(name="ferry-149"), "subdivision"))
    page.save({"bulkheads": "26, 34,42, 58", page.row(0, "y"): "-10 0 10"})
    assert page.form.data["bulkheads"] == "26, 34,42, 58"
    assert '"34,42" could be one figure or two' in page.form.errors["bulkheads"][0]
    assert page.form.errors[page.row(0, "y")] == ["has 3 values, and needs 2"]


def test_renaming_a_condition_keeps_its_results(office, browser):
    submission = office.draft(name="ferry-149")
    Page(browser, reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])).save(
        {"name": "Sailing"}
    )
    assert document()["damage_results"][0]["condition"] == "Sailing"


@pytest.mark.prints
def test_a_referred_case_is_not_said_to_be_met(office):
    submission = office.approved({"compartments.3.permeability": 0.5}, "ferry-149")
    text = " ".join(pages_of(files.read(letter_of(submission).sha256)))
    assert "Decided by the reviewer" in text
    assert "The vessel meets the damage stability rules" not in text


def test_a_margin_line_that_is_nearly_under_comes_first(office, browser):
    submission = office.draft({"damage_results.7.margin_line_clearance": 0.05}, "ferry-149")
    worst, _ = browser.get(submission.get_absolute_url()).context["damage"].worst_rows[0]
    assert (worst.name, worst.worst.attained) == (RESULTS[7]["case"], 0.05)


def test_results_are_tidied_away_only_when_the_cases_are_settled(office, browser):
    submission = office.draft({"damage_results.0.case": "No such space"}, "ferry-149")
    page, url = Page(browser, step_url(submission, "subdivision")), step_url(submission, "flooding")
    page.save({page.row(1, "aft"): "ten"})
    browser.post(url, {"tidy": ""})
    page.save({page.row(1, "aft"): "10"})
    assert len(document()["damage_results"]) == 12
    browser.post(url, {"tidy": ""})
    assert document()["damage_results"] == RESULTS[1:]
    browser.post(url, {"add": "Full load, departure\r\nLazarette\r\n"})
    assert document()["damage_results"][-1] == {"condition": "Full load, departure", "case": "Lazarette"}
