"""Makes the sample documents, by taking the tour boat through a real site: python -m tests.browser.samples"""

import datetime
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.browser.entries import claim, read_vessel_file
from tests.browser.visitor import PATIENCE, Visitor, chromium, launch
from tests.naval import berth
from tests.shared import ROOT
from tests.site import serving
from tests.vessels import changed, zipped

NAME = "Sea Lark"
BOOKLET = "Trim and stability booklet (PDF)"


def read_file(designer, document):
    document = changed(document, {"vessel.name": NAME, "vessel.official_number": "EXAMPLE-021"})
    read_vessel_file(designer, "boat.zip", zipped(document, "tour-boat"))


def submit(designer, reviewer):
    designer.press("Use this file")
    designer.press("Submit for review")
    claim(reviewer, NAME)


def next_stage(designer, reviewer, button, document):
    designer.page.reload()
    designer.press(button)
    designer.follow("Replace from a vessel file")
    read_file(designer, document)
    submit(designer, reviewer)


def save(visitor, link, name):
    visitor.page.reload()
    (ROOT / "docs" / f"sample-{name}").write_bytes(visitor.download(link))


def main():
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as site, sync_playwright() as playwright:
        browser = launch(playwright, chromium())
        designer, reviewer = Visitor(browser, site, "designer"), Visitor(browser, site, "reviewer")
        reviewer.page.set_default_timeout(10 * PATIENCE)
        designer.page.set_default_timeout(10 * PATIENCE)

        designer.page.goto("/vessels/new/")
        read_file(designer, berth.procedure_document(str(datetime.date.today() + datetime.timedelta(days=30))))
        designer.fill({"What you will submit": "Test procedure"})
        submit(designer, reviewer)
        reviewer.press("Accept the test procedure")
        save(designer, "Procedure and field sheets (PDF)", "procedure.pdf")

        next_stage(designer, reviewer, "Start the test report", tested := berth.report_document())
        reviewer.press("Accept the test report")
        save(designer, "Test report (PDF)", "test-report.pdf")

        next_stage(designer, reviewer, "Start the calculations", berth.calculations_document(tested))
        reviewer.page.get_by_role("button", name="Print the booklet and its loading sheet").first.click()
        expect(reviewer.page.get_by_text(BOOKLET).first).to_be_visible(timeout=10 * PATIENCE)
        reviewer.page.get_by_label("Approve and issue the booklet too").check()
        reviewer.press("Approve and issue the letter")
        save(reviewer, "Download the letter", "letter.pdf")
        save(reviewer, BOOKLET, "booklet.pdf")
        save(reviewer, "Loading sheet (workbook)", "loading-sheet.xlsx")
        save(reviewer, "Calculation report (PDF)", "report.pdf")
        save(reviewer, "workbook of findings", "findings.xlsx")


if __name__ == "__main__":
    main()
