"""Makes the README's screenshot and the sample PDFs from a real site: python -m tests.browser.pictures"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor, chromium, launch
from tests.shared import ROOT
from tests.site import serving

DOCS = ROOT / "docs"


def main():
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as site, sync_playwright() as playwright:
        browser = launch(playwright, chromium())
        designer, reviewer = (Visitor(browser, site, name) for name in ("designer", "reviewer"))
        designer.follow("Kittiwake")
        designer.verdict_is("Pass")
        designer.press("Submit for review")
        reviewer.page.reload()
        reviewer.follow("Kittiwake")
        reviewer.press("Claim for review")
        reviewer.press("Approve and issue the letter")
        (DOCS / "sample-letter.pdf").write_bytes(reviewer.download("Download the letter"))
        (DOCS / "sample-report.pdf").write_bytes(reviewer.download("Calculation report"))
        designer.page.reload()
        designer.page.screenshot(path=DOCS / "results.png", clip={"x": 0, "y": 0, "width": 1280, "height": 575})


if __name__ == "__main__":
    main()
