"""A ship under SOLAS, from its damage triangle to its letter."""

from tests.browser.entries import claim, upload_vessel
from tests.pdf import pages_of
from tests.vessels import changed, example, zipped


def test_a_solas_ship_reaches_its_letter(designer, reviewer):
    ship = changed(example("solas-ship"), {"vessel.name": "Petrel II", "probabilistic.light_gm": None})
    upload_vessel(designer, "ship.zip", zipped(ship, "solas-ship"))
    designer.verdict_is("Incomplete")
    designer.follow("Least GM at the light draft")
    designer.fill({"Least GM at the light draft": 5.9})
    designer.inspect("step-index")
    designer.press("Run the checks")
    designer.verdict_is("Refer")
    designer.inspect("results-index")
    designer.follow("The damage triangle and its cases")
    designer.inspect("damage-triangle")
    designer.follow("Case 1:")
    designer.sees("Survival factor, s =")
    designer.inspect("damage-index-case")
    designer.follow("Petrel II")

    designer.press("Submit for review")
    claim(reviewer, "Petrel II")
    reviewer.page.get_by_label("2008 Intact Stability Code").fill("The booklet shows that the Code is met.")
    reviewer.press("Approve and issue the letter")
    letter = " ".join(pages_of(reviewer.download("Download the letter")))
    for words in (
        "no more than 360 may be passengers",
        "meets the probabilistic subdivision of SOLAS 2009",
        "Light service draft 8.90 0.00 5.90",
    ):
        assert words in letter
