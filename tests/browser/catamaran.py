"""A catamaran ferry, from its hull, a sheet of weights and a drawing to its checks. `look` is shown each new page."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser import tracing
from tests.browser.entries import DETAILS, attest_all, paste_rows
from tests.shared import ROOT
from tests.sketches import ProfileDrawing

CASES = ROOT / "tests" / "cases"
CATAMARAN = json.loads((CASES / "catamaran-ferry.json").read_text())
DRAWING = ProfileDrawing(CATAMARAN["profile"])
WEIGHTS = b"""\
Item,Kind,Weight (LT),LCG (ft),TCG (ft),VCG (ft)
Lightship,,36.5,26.3,0,8.4
Stores and galley,Stores,0.4,22,0,10.5
Bicycles and luggage,Gear,0.5,8,0,10
"""
# For each grid, its headings and the field of the catamaran that goes under each.
DECKS = {"Deck name": "name", "Passengers": "passengers", "Crew": "crew", "Persons' VCG": "vcg", "Persons' LCG": "lcg"}
OPENINGS = {"Opening": "name", "X": "x", "Y": "y", "Z": "z", "Closure": "closure"}
TANKS = {
    **{"Tank": "name", "Contents": "contents", "Specific gravity": "specific_gravity", "Shape": "shape"},
    **{"Ends": "x", "Sides": "y", "Bottom, top": "z"},
}
COMPARTMENTS = {
    **{"Compartment": "name", "Aft end": "aft", "Forward end": "forward"},
    **{"Transverse extent": "y", "Use": "use"},
}


def start_from_files(designer, look):
    files = {"cat65.stl": (CASES / "cat65.stl").read_bytes(), "weights.csv": WEIGHTS, "profile.png": DRAWING.png}
    designer.page.goto("/vessels/new/")
    designer.field("Files").set_input_files([{"name": name, "mimeType": "", "buffer": files[name]} for name in files])
    designer.press("Read the files")
    for label, value in {"Hull form": "catamaran", "Beam": "24", "Depth": "8", "Lightship weight": "36.5"}.items():
        expect(designer.field(label)).to_have_value(value)
    look(designer, "what-was-read")
    designer.fill({"Vessel name": "Harbor Express", "LBP": 63.5})
    designer.press("Use these files")

    designer.fill({"Keel laid": "2026-02-01", "Type of deck": "Flush deck", "Gross tons": 82, "Length": 64.9})
    designer.fill({"Route": "Lakes, Bays, and Sounds", "Passengers": 149, "Required crew": 3})
    designer.fill({"Lightship source": "Deadweight survey", "Date of the test": "2026-11-10", "Witness": "Inspector"})
    designer.press("None of these apply under Special service")


def lay_out(designer, look):
    designer.follow("Route and persons")
    paste_rows(designer, "Decks", DECKS, CATAMARAN["details"]["decks"])
    designer.follow("Hull")
    designer.follow("Trace over")
    tracing.scale(designer, DRAWING, (0, 11.3), (65, 11.3))
    (outline,) = DRAWING.outlines
    tracing.trace(designer, DRAWING, outline)
    traced = designer.field("Wind profile").input_value().replace(",", " ").split()
    assert list(map(float, traced)) == pytest.approx([value for corner in outline for value in corner], abs=0.1)
    paste_rows(designer, "Openings", OPENINGS, CATAMARAN["openings"])
    look(designer, "sketch")
    designer.follow("Weights and tanks")
    paste_rows(designer, "Tanks", TANKS, CATAMARAN["tanks"])
    designer.follow("Subdivision")
    designer.fill({"Main watertight bulkheads": "7, 21, 31, 41, 50, 58.5"})
    paste_rows(designer, "Compartments", COMPARTMENTS, CATAMARAN["compartments"])
    designer.follow("Loading conditions")
    designer.press("Add the standard set")


def answer_the_rest(designer, look):
    designer.follow("Still needed")
    look(designer, "needed")
    for deck, seats in {"Main deck": "224", "Upper deck": "78"}.items():
        designer.page.get_by_role("group", name=deck).get_by_label("Fixed seats").fill(seats)
    designer.fill({"Double-ended ferry": "No", "Passenger lever, b": 5.5, "Collision bulkhead": 58.5, "Bulbous bow": 0})
    designer.fill({"Every main bulkhead is flat": "Yes", "Light through the helm windows": 80})
    designer.fill({"Moment of one-sided escape routes": 0, "Moment of survival craft": 0})
    designer.press("Confirm these for Route and persons")
    designer.press("None of these apply under Ballast")
    designer.fill({"Lowest hatch that is not watertight": "none", "Lowest opening port light": "none"})
    designer.fill({"Lowest door coaming": "6 in", "Portable equipment": 1120})
    for label, text in DETAILS.items():
        designer.page.get_by_role("textbox", name=label).fill(text)
    attest_all(designer)
    designer.press("Confirm these for Details for the letter")
    designer.sees("Nothing more is needed")
    designer.press("Save and continue")
