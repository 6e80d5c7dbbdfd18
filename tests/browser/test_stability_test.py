"""A launch goes from its test procedure, through its test report and calculations, to a letter and a booklet."""

import datetime

from playwright.sync_api import expect

from tests.browser.entries import claim, read_vessel_file
from tests.browser.visitor import PATIENCE
from tests.naval import forms
from tests.naval.booklet import Booklet
from tests.naval.inclining import Dock
from tests.pdf import pages_of
from tests.vessels import changed, example, zipped

NAME = "Plumb Bob"
WEIGHT, LCG, KG = 11.2, 16.6, 3.55
LAUNCH = changed(example("launch", "with-hull.json"), {"vessel.name": NAME, "vessel.official_number": "EXAMPLE-021"})
PLAN = {
    "Kind of test": "Inclining test",
    "Planned date": datetime.date.today() + datetime.timedelta(days=30),
    "Planned place": "The builder's wet dock",
    "Person in charge": "The yard's naval architect",
    "Schedule": "Survey at 0700, and moves from 0900.",
    "Estimated lightship weight": WEIGHT,
    "Estimated lightship KG": KG,
    "Estimated lightship LCG": LCG,
    "Every tank will be empty and dry": "Yes",
}
REASON = "The other two pendulums agree."


def inclined():
    """The whole launch with the record of a simulated test, in which one pendulum was misread once."""
    hull = Booklet(forms.hard_chine(37.0, 13.0, 5.5, chine=0.27, flare=0.1, sheer=0.16, stations=41), "us")
    aboard = [("Test weights", 0.8, 16.0, 6.3), ("Test party", 0.16, 18.0, 8.6)]
    record = Dock(hull, (WEIGHT, LCG, KG), aboard, 0.2, 10.0, [11.0, 11.5, 12.0]).record(1, 0.001, 0.0)
    record["moves"][2]["deflections"][1] += 0.05
    lightship = {"source": "inclining", "date": "2026-03-17", "witness": "Marine inspector"}
    return LAUNCH | {"inclining": record, "lightship": lightship}


def read_file(designer, document):
    read_vessel_file(designer, "launch.zip", zipped(document, "launch"))


def text_of(visitor, link):
    return " ".join(" ".join(pages_of(visitor.download(link))).split())


def test_from_a_procedure_to_a_letter_with_its_booklet(designer, reviewer):
    designer.page.goto("/vessels/new/")
    read_file(designer, {part: LAUNCH[part] for part in ("units", "vessel", "hull")})
    designer.fill({"What you will submit": "Test procedure"})
    designer.inspect("upload-subject")
    designer.press("Use this file")
    designer.follow("Planned date")
    designer.fill(PLAN)
    designer.inspect("step-procedure")
    designer.press("Run the checks")
    designer.sees("Procedure in order")
    designer.inspect("procedure")
    designer.press("Submit for review")

    reviewer.page.goto("/")
    reviewer.inspect("queue-with-procedure")
    claim(reviewer, NAME)
    reviewer.press("Accept the test procedure")
    designer.page.reload()
    assert "NOT ACCEPTED" not in text_of(designer, "Procedure and field sheets (PDF)")
    designer.inspect("procedure-accepted")

    designer.press("Start the test report")
    designer.follow("Hull")
    designer.sees("hull.obj")
    designer.follow("Replace from a vessel file")
    read_file(designer, inclined())
    designer.press("Use this file")
    designer.sees("lies off the fitted line")
    designer.press("Submit for review")
    claim(reviewer, NAME)
    reviewer.fill({"Why it is acceptable: Inclining test": REASON})
    reviewer.inspect("test-report")
    reviewer.press("Accept the test report")

    designer.page.reload()
    designer.press("Start the calculations")
    designer.press("Run the checks")
    designer.sees("The tested lightship is the one that")
    designer.press("Submit for review")
    claim(reviewer, NAME)
    reviewer.sees("Decided when the test was accepted.")
    expect(reviewer.page.get_by_label("Why it is acceptable")).to_have_count(0)
    reviewer.page.get_by_role("button", name="Print the booklet and its loading sheet").first.click()
    expect(reviewer.page.get_by_text("Trim and stability booklet (PDF)").first).to_be_visible(timeout=3 * PATIENCE)
    reviewer.page.get_by_label("Approve and issue the booklet too").check()
    reviewer.inspect("calculations-after-test")
    reviewer.press("Approve and issue the letter")

    assert "Keep aboard the trim and stability booklet marked SL-" in text_of(reviewer, "Download the letter")
    reviewer.sees(f"Accepted: {REASON}")
    booklet = text_of(reviewer, "Trim and stability booklet (PDF)")
    assert NAME in booklet
    assert "NOT APPROVED" not in booklet
    designer.tab("Vessel's page")
    designer.sees("Test report accepted")
    designer.inspect("vessel-with-test")
