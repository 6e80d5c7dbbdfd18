"""Makes the manual's pictures from a real site: python -m tests.browser.pictures"""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser import catamaran, review
from tests.browser.visitor import DESK, Visitor, chromium, launch
from tests.shared import ROOT
from tests.site import serving

DOCS = ROOT / "docs"
HEIGHTS = {
    **{"results": 900, "answers": 620, "vessel": 620, "queue": 480, "desk": 660},
    **{"compare": 1000, "letter-edit": 800, "office": 800, "public": 620},
    **{"what-was-read": 1240, "sketch": 1000, "needed": 860},
}


def look(visitor, name):
    if name in HEIGHTS:
        visitor.page.wait_for_load_state("networkidle")
        visitor.page.evaluate("scrollTo(0, 0)")
        clip = {"x": 0, "y": 0, "width": DESK["width"], "height": HEIGHTS[name]}
        picture = Image.open(io.BytesIO(visitor.page.screenshot(clip=clip, full_page=True)))
        picture.convert("RGB").quantize(128).save(DOCS / "pictures" / f"{name}.png", optimize=True)


def main():
    (DOCS / "pictures").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as site, sync_playwright() as playwright:
        browser = launch(playwright, chromium())
        designer, reviewer, second, admin = (Visitor(browser, site, name) for name in site.passwords)
        look(admin, "office")
        for name in ("Guillemot", "Cormorant", review.NAME):
            designer.page.goto("/")
            designer.follow(name)
            designer.sees("Verdict")
            if name != review.NAME:
                designer.press("Submit for review")
        look(designer, "results")

        review.first_revision(designer, reviewer, look)
        review.second_revision(designer, reviewer, look)
        review.equivalence(reviewer, second, look)
        review.issue(reviewer, look)
        letter = review.alteration(designer, reviewer)
        designer.tab("Vessel's page")
        look(designer, "vessel")
        stranger = Visitor(browser, site)
        stranger.page.goto(review.address_on(letter))
        review.check_a_copy(stranger, letter)
        look(stranger, "public")
        for stage in (catamaran.start_from_files, catamaran.lay_out, catamaran.answer_the_rest):
            stage(designer, look)


if __name__ == "__main__":
    main()
