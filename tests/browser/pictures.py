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
    **{"results": 930, "answers": 940, "vessel": 620, "queue": 540, "desk": 660},
    **{"compare": 1000, "letter-edit": 800, "office": 800, "public": 620},
    **{"what-was-read": 1300, "sketch": 1000, "needed": 860},
}


def look(visitor, name):
    if name in HEIGHTS:
        visitor.page.wait_for_load_state("networkidle")
        # The window is as tall as the picture, so that a bar that sticks to its foot covers nothing.
        visitor.page.set_viewport_size(DESK | {"height": HEIGHTS[name]})
        visitor.page.evaluate("scrollTo(0, 0)")
        picture = Image.open(io.BytesIO(visitor.page.screenshot()))
        visitor.page.set_viewport_size(DESK)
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
