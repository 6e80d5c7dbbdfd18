"""A designer brings the standard set up to date, and sees what a switch of units would change before making it."""

import json

from playwright.sync_api import expect

from tests.browser.entries import upload_vessel
from tests.vessels import changed, example


def test_a_switch_of_units_and_a_changed_standard_set_are_shown_first(designer):
    boat = changed(example("tour-boat"), {"vessel.passengers": 36, "lightship.witness": None})
    upload_vessel(designer, "vessel.json", json.dumps(boat).encode())
    designer.follow("Edit")
    designer.follow("Loading conditions")
    designer.inspect("standard-set")
    designer.press("Bring the set up to date")
    designer.sees("entries were updated")

    upload_vessel(designer, "vessel.json", json.dumps(example("dive-boat")).encode())
    designer.follow("Edit")
    designer.page.locator("a[href$='/draft/vessel/']").first.click()
    designer.fill({"Beam": "13' 0\""})
    for units, verdict in (("metric", "from pass to fail"), ("US", "from fail to pass")):
        designer.press(f"Switch to {units} units")
        designer.sees(f"The verdict would change {verdict}")
        designer.inspect("switch-units")
        designer.press(f"Switch to {units} units")
        designer.sees(f"The draft is in {units} units")
    expect(designer.field("Beam")).to_have_value("13' 0\"")
