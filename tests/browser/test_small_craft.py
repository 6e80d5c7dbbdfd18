"""A dive boat on the simplified test, and a schooner, each from the first page to its letter."""

import json

from playwright.sync_api import expect

from tests.browser.entries import (
    NO_SPECIAL_WORK,
    PLAIN_FITTINGS,
    add_deck,
    approve,
    attest_all,
    start_vessel,
    upload_vessel,
)
from tests.browser.visitor import PHONE
from tests.vessels import changed, example


def test_a_dive_boat_is_tested_at_the_dock_from_a_phone(designer, reviewer):
    """The cockpit boat of 30 passengers: (5,550 + 800) lb × 11 ft / 6, and 3 ft × (72 − 12) / 144 of immersion."""
    start_vessel(designer, {"Vessel name": "Shag"})
    designer.fill({"Keel laid": "2020-05-01", **NO_SPECIAL_WORK, "Type of deck": "Cockpit"})
    designer.fill({"Length": 36, "Beam": 13, "Gross tons": 14})
    designer.press("Save and continue")
    designer.fill({"Route": "Limited Coastwise", "Waters": "Partially protected", "International voyages": "No"})
    designer.fill({"Passengers": 30, "Required crew": 2})
    add_deck(designer, "Cockpit", {"Passengers": 30, "Crew": 2, "Fixed seats": 45})
    designer.press("Save and continue")

    designer.fill({"Planked wood hull in cold water": "No", "How stability is shown": "By simplified proof test"})
    designer.fill({"Stability questioned": "No", "Decks above the bulkhead deck": 0, "Tumblehome": 0})
    expect(designer.page.locator("#applicability")).to_contain_text("Permitted. The vessel")
    expect(designer.page.get_by_role("link", name="Hydrostatics")).to_have_count(0)
    designer.inspect("step-rules")
    designer.press("Save and continue")

    designer.fill({"Passengers may stand": "Yes", "Divers": 10, "Other test load": 0, "Portable equipment": 800})
    designer.fill(
        {"Width of passenger deck": 11, "Wind area": 210, "Height of wind area center": 4.2, "Freeboard": "3'"}
    )
    designer.fill({"Length of weather deck": 36, "Length of cockpit": 12})
    designer.sees("15 in")
    designer.inspect("step-plan")
    designer.follow("Open the plan for printing")
    for figure in ("6,720 lb", "11,642 ft-lb", "15 in"):  # 32 × 185 + 800
        designer.sees(figure)
    designer.inspect("dock-plan")
    designer.follow("Back to the draft")
    designer.press("Save and continue")

    designer.page.set_viewport_size(PHONE)
    designer.fill({"Date of the proof test": "2026-06-09", "Witness of the proof test": "Marine inspector"})
    designer.fill({"Fuel and water tanks": "About three-quarters full", "Sewage tanks": "No such tanks"})
    designer.fill({"Test weight aboard": "6,750", "Height of the test weight": '40"'})
    for row in (1, 2):
        shift = designer.page.get_by_role("group", name=f"Weights moved, row {row}")
        shift.get_by_label("Weight moved").fill("1170")
        shift.get_by_label("Distance across").fill("5")
        designer.press("Add another row")
    designer.fill({"Immersion measured": '9"', "Heel measured": 6.5, "Deck edge while loading": "Not a ferry"})
    designer.inspect("step-record")
    designer.press("Save and continue")

    designer.fill({"Drainage area": 90, "Height of the cockpit or well deck": '12"', "Length on deck": 36})
    designer.fill(
        {"Length of cockpit or well": 12, "Area of cockpit or well": 120, "Mean height of cockpit or well sides": 2.5}
    )
    designer.fill({"Weathertight structure in cockpit or well": 20, "Length of other bulwarks": 0})
    designer.inspect("step-bulkheads")
    designer.press("Save and continue")
    designer.fill({"Solid ballast": 0, **PLAIN_FITTINGS, "Lowest door coaming": '6"'})
    designer.fill({"Lowest opening port light": "none", "Lowest hatch that is not watertight": "none"})
    designer.inspect("step-fittings")
    designer.press("Save and continue")
    attest_all(designer)
    designer.inspect("step-checklist")
    designer.press("Save and continue")
    designer.fill({"Location of the marks": "frame 9", "Units of the marks": "Feet and inches"})
    for label in ("Watertight bulkheads", "Subdivision", "Openings to close in an emergency", "Fixed ballast"):
        designer.fill({label: "None"})
    designer.fill({"Flotation foam": "None"})
    designer.press("Run the checks")
    designer.verdict_is("Pass")
    designer.inspect("results-proof-test")

    letter = approve(designer, reviewer, "Shag")
    for words in (
        "total test weight of 6,750 lb representing 32 persons",
        "no more than 32 persons, of whom no more than 30 may be passengers",
        "at least 3 ft 0 in from the water up to the top of the gunwale",
        "no more than 10 divers",
    ):
        assert words in letter


def test_a_schooner_is_uploaded_completed_and_approved(designer, reviewer):
    vessel = changed(example("schooner"), {"vessel.name": "Whimbrel", "details.sail_plan": None, "attested": None})
    designer.page.goto("/")
    designer.follow("Coverage")
    designer.inspect("coverage")
    upload_vessel(designer, "vessel.json", json.dumps(vessel).encode())
    designer.verdict_is("Incomplete")
    designer.follow("Sail plan")
    designer.fill({"Sail plan": "The four lowers."})
    designer.follow("Checklist")
    attest_all(designer)
    designer.press("Run the checks")
    designer.verdict_is("Pass")
    designer.inspect("results-schooner")
    designer.unfold("Every condition")
    designer.page.locator(".matrix a", has_text="171.055(d):Y").first.click()
    designer.sees("HZB")
    designer.inspect("finding-sail")
    designer.follow("Whimbrel")

    letter = approve(designer, reviewer, "Whimbrel")
    for words in (
        "171.055",
        "ft² of sail",
        "Sail plan The four lowers.",
        "33,600 lb of solid ballast",
        "34 persons",
    ):
        assert words in letter
