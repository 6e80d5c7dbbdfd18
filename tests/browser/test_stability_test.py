"""A tour boat goes from its test procedure, through its test report and calculations, to a letter and a booklet."""

import datetime

from playwright.sync_api import expect

from tests.browser.entries import claim
from tests.naval.berth import bare_boat, calculations_document, report_document
from tests.naval.examples.weighed import LIGHTSHIP
from tests.pdf import pages_of
from tests.vessels import changed, zipped

NAME = "Plumb Bob"
OWN_NAME = {"vessel.name": NAME, "vessel.official_number": "EXAMPLE-021"}
WEIGHT, LCG, KG = LIGHTSHIP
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
    """The whole boat with the record of a simulated test, in which one pendulum was misread once."""
    boat = calculations_document(report_document())
    boat["inclining"]["moves"][2]["deflections"][1] += 0.08
    return boat


def read_file(designer, document):
    file = {
        "name": "boat.zip",
        "mimeType": "application/zip",
        "buffer": zipped(changed(document, OWN_NAME), "tour-boat"),
    }
    designer.field("Vessel file").set_input_files(file)
    designer.press("Read the file")
    designer.sees("Use this file")


def text_of(visitor, link):
    return " ".join(" ".join(pages_of(visitor.download(link))).split())


def test_from_a_procedure_to_a_letter_with_its_booklet(designer, reviewer):
    designer.page.goto("/vessels/new/")
    read_file(designer, bare_boat())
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
    reviewer.sees("Trim and stability booklet (PDF)")
    reviewer.page.get_by_label("Approve and issue the booklet too").check()
    reviewer.inspect("calculations-after-test")
    reviewer.press("Approve and issue the letter")

    assert "booklet" in text_of(reviewer, "Download the letter")
    reviewer.sees(f"Accepted: {REASON}")
    booklet = text_of(reviewer, "Trim and stability booklet (PDF)")
    assert NAME in booklet
    assert "NOT APPROVED" not in booklet
    designer.tab("Vessel's page")
    designer.sees("Test report accepted")
    designer.inspect("vessel-with-test")
