"""A master checks today's load on a phone, corrects it, and keeps the result."""

import json

from playwright.sync_api import expect

from tests.browser.entries import approve, upload_vessel
from tests.browser.visitor import PHONE
from tests.vessels import changed, example


def test_a_master_checks_a_load_on_a_phone(designer, reviewer):
    boat = changed(example("tour-boat"), {"vessel.name": "Noon Departure"})
    upload_vessel(designer, "vessel.json", json.dumps(boat).encode())
    designer.verdict_is("Pass")
    approve(designer, reviewer, "Noon Departure")
    page = designer.page
    page.reload()
    page.set_viewport_size(PHONE)
    designer.follow("Check a load")
    designer.fill({"Start from an approved condition": "Mid-voyage, full load"})
    designer.press("Use it")
    standing = page.get_by_role("status")

    designer.fill({"Main deck": 20, "Upper deck": 15, "Draft": "2 ft 11 in"})
    expect(standing).to_have_text("Not within the letter")
    expect(standing).to_be_in_viewport()
    designer.sees("There are 15 persons on “Upper deck”, which is 3 more than the 12 allowed.")
    designer.inspect("load-breach")

    page.set_viewport_size(PHONE)
    designer.fill({"Upper deck": "a few"})
    expect(standing).to_have_text("Correct the marked entries")
    designer.fill({"Upper deck": 10, "Draft": ""})
    expect(standing).to_have_text("Within the letter")

    # With no connection, the last answer must not stand beside the new entries.
    page.context.set_offline(True)
    designer.fill({"Upper deck": 11})
    expect(standing).to_contain_text("Not checked")
    expect(page.locator("#answer")).to_be_hidden()
    page.context.set_offline(False)
    designer.errors.clear()

    cookies = page.context.cookies()
    page.context.clear_cookies()
    designer.fill({"Upper deck": 9})
    expect(standing).to_contain_text("you are signed out")
    # As after signing in again, there is a session and a new token.
    page.context.add_cookies([each for each in cookies if "csrf" not in each["name"]])
    page.evaluate("window.dispatchEvent(new Event('focus'))")
    expect(standing).to_have_text("Within the letter")
    designer.errors.clear()

    designer.fill({"Voyage": "Harbor tour"})
    designer.press("Keep this result")
    expect(page.get_by_role("heading", name="Within the letter")).to_be_visible()
    designer.inspect("load-kept")
    designer.follow("Check another load")
    designer.sees("Harbor tour")
    designer.inspect("load")
