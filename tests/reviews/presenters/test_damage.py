"""Bulkheads and damage results come in by form and by spreadsheet, and what passed reaches the letter."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.sheets import as_sheet, read_sheet
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services.letters import letter_of
from reviews.storage import files
from stability.core.errors import InputError
from stability.core.units import Units
from tests.pdf import pages_of
from tests.reviews.editor.page import Page
from tests.vessels import example

RESULTS = example("ferry-149")["damage_results"]
HEADINGS = "Condition,Case,Method,Draft aft (ft),GZ at 0° (ft),GZ at 5° (ft)"


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def document():
    return build(Draft.objects.get().data).document


def read(text):
    return read_sheet(text.encode(), "results.csv", "damage_results", Units.US)


def test_a_sheet_reads_back_as_it_was_written():
    rows = [*RESULTS, {**RESULTS[0], "condition": "=1+1", "case": "-Void", "side": "port", "fate": "sinks"}]
    content = as_sheet("damage_results", rows, Units.US)
    assert next(csv.reader([content.decode().splitlines()[-1]]))[:2] == ["'=1+1", "'-Void"]
    assert read_sheet(content, "results.csv", "damage_results", Units.US) == rows


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADINGS}\nLoaded,Void,Lost buoyancy,4.5,0,0.25\nLoaded,Store,,,,",
        f"{HEADINGS.replace(',', ';').upper()}\r\nLoaded;Void;lost-buoyancy;4,5;0;0,25\r\n",
        f"{HEADINGS.replace(',', chr(9))}\nLoaded\tVoid\tLOST BUOYANCY\t4 ft 6 in\t0\t3 in",
    ],
)
def test_a_sheet_as_people_save_it(text):
    named = {"condition": "Loaded", "case": "Void", "method": "lost-buoyancy", "draft_aft": 4.5}
    assert read(text) == [{**named, "righting_arms": {"angle": [0, 5], "gz": [0, 0.25]}}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADINGS.replace("aft (ft)", "aft (m)") + "\nLoaded,Void,,1,0,1", r"column D: “Draft aft \(m\)” is not a"),
        (HEADINGS.replace("5° (ft)", "5° (m)") + "\nLoaded,Void,,1,0,1", "column F"),
        (f"{HEADINGS}\nLoaded,Void,,deep,0,1", "row 2, Draft aft: .* is not a number"),
        (f"{HEADINGS}\nLoaded,Void,,4,5,0,0,25", "row 2: has more cells"),
        (f"{HEADINGS}\nLoaded,Void,,4,0,1\nLoaded,Void,,5,0,1", "row 3: repeats"),
        ("Condition;Case;Floodwater (LT)\nLoaded;Void;1,234", "column C: “1,234” could have"),
        (HEADINGS, "no row with any values"),
    ],
)
def test_a_sheet_that_cannot_be_trusted(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(("draft", "floodwater"), [("4,5", 1.234), ("4.5", 1234)])
def test_a_comma_is_read_as_the_other_figures_are_written(draft, floodwater):
    (row,) = read(f"Run 7\n\nCondition;Case;Draft aft (ft);Floodwater (LT)\nLoaded;Void;{draft};1,234")
    assert row["floodwater"] == floodwater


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
    links = dict(browser.get(submission.get_absolute_url()).context["missing"])
    page = Page(browser, links["Least peak GZ while flooding (Lazarette, Full load, departure)"].partition("#")[0])
    page.save({"stage_gz": "2"})
    assert document()["damage_results"][0]["stage_gz"] == 2
    assert links["Damage results"].endswith("/flooding/#id_damage_results")


def test_lists_of_lengths_are_typed_and_converted(office, browser):
    page = Page(browser, step_url(office.draft(name="ferry-149"), "subdivision"))
    page.save({"bulkheads": "10, 26' 6\", 72", page.row(0, "y"): "-10 10", "switch_units": "metric"})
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
