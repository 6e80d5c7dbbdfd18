"""The failing example is cured by taking a suggestion, and its letter carries the solved count."""

import json

from tests.browser.entries import approve, upload_vessel
from tests.vessels import changed, example


def test_a_suggestion_cures_the_failing_example(designer, reviewer):
    boat = changed(example("top-heavy"), {"vessel.name": "Second Thoughts"})
    upload_vessel(designer, "vessel.json", json.dumps(boat).encode())
    designer.verdict_is("Fail")
    designer.follow("Try a what-if")
    designer.fill({"Passengers on upper decks": 4, "Passengers": 37})
    designer.press("Try it")
    designer.sees("The verdict would be Pass")
    designer.inspect("what-if")

    designer.follow("Second Thoughts")
    designer.press("Find remedies")
    designer.sees("Carry 9 fewer passengers: 40 in all, with at most 7 above the lowest deck.")
    designer.sees("Stability allows 40, and the decks hold 50.")
    designer.inspect("limits")
    designer.press("Apply remedy 1")
    designer.verdict_is("Pass")
    designer.page.get_by_role("link", name="decisive assumption").click()
    designer.sees("Room for error")
    designer.inspect("assumptions")

    letter = approve(designer, reviewer, "Second Thoughts")
    assert "no more than 42 persons, of whom no more than 40 may be passengers" in letter
    assert "No more than 8 may be on “Upper deck”" in letter
