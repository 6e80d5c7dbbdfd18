"""A catamaran flooded on its hull, and a ferry on its designer's own results, each to its letter."""

import json

import pytest
from playwright.sync_api import expect

from stability.core.units import Units
from stability.vessel.sheets import as_sheet
from tests.browser import tracing
from tests.browser.entries import DETAILS, approve, attest_all, paste_rows, upload_vessel
from tests.browser.visitor import Effort
from tests.shared import ROOT
from tests.sketches import ProfileDrawing
from tests.vessels import changed, example

CASES = ROOT / "tests" / "cases"
CATAMARAN = json.loads((CASES / "catamaran-ferry.json").read_text())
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


def start_from_files(designer, drawing):
    files = {"cat65.stl": (CASES / "cat65.stl").read_bytes(), "weights.csv": WEIGHTS, "profile.png": drawing.png}
    designer.page.goto("/vessels/new/")
    designer.field("Files").set_input_files([{"name": name, "mimeType": "", "buffer": files[name]} for name in files])
    designer.press("Read the files")
    for label, value in {"Hull form": "catamaran", "Beam": "24", "Depth": "8", "Lightship weight": "36.5"}.items():
        expect(designer.field(label)).to_have_value(value)
    designer.inspect("found-catamaran")
    designer.fill({"Vessel name": "Harbor Express", "LBP": 63.5})
    designer.press("Use these files")

    designer.fill({"Keel laid": "2026-02-01", "Type of deck": "Flush deck", "Gross tons": 82, "Length": 64.9})
    designer.fill({"Route": "Lakes, Bays, and Sounds", "Passengers": 149, "Required crew": 3})
    designer.fill({"Lightship source": "Deadweight survey", "Date of the test": "2026-11-10", "Witness": "Inspector"})
    designer.press("None of these apply under Special service")


def lay_out(designer, drawing):
    designer.follow("Route and persons")
    paste_rows(designer, "Decks", DECKS, CATAMARAN["details"]["decks"])
    designer.follow("Hull")
    designer.follow("Trace over")
    tracing.scale(designer, drawing, (0, 11.3), (65, 11.3))
    (outline,) = drawing.outlines
    tracing.trace(designer, drawing, outline)
    traced = designer.field("Wind profile").input_value().replace(",", " ").split()
    assert list(map(float, traced)) == pytest.approx([value for corner in outline for value in corner], abs=0.1)
    paste_rows(designer, "Openings", OPENINGS, CATAMARAN["openings"])
    designer.inspect("step-hull-catamaran")
    designer.follow("Weights and tanks")
    paste_rows(designer, "Tanks", TANKS, CATAMARAN["tanks"])
    designer.follow("Subdivision")
    designer.fill({"Main watertight bulkheads": "7, 21, 31, 41, 50, 58.5"})
    paste_rows(designer, "Compartments", COMPARTMENTS, CATAMARAN["compartments"])
    designer.follow("Loading conditions")
    designer.press("Add the standard set")


def answer_the_rest(designer):
    designer.follow("Still needed")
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


def test_a_catamaran_goes_from_its_hull_its_weights_and_a_drawing_to_its_letter(designer, reviewer):
    effort, drawing = Effort(designer), ProfileDrawing(CATAMARAN["profile"])
    start_from_files(designer, drawing)
    lay_out(designer, drawing)
    answer_the_rest(designer)
    designer.verdict_is("Pass")
    print(f"{len(effort.screens)} screens and {effort.entries} entries")

    designer.inspect("results-ferry")
    designer.follow("cases, and floodable length")
    designer.inspect("damage")
    designer.page.locator(".matrix a").last.click()
    designer.sees("Damaged GZ curve")
    designer.inspect("damage-case")
    designer.follow("171.080(f)(4)")
    designer.inspect("damage-finding")
    designer.follow("Harbor Express")

    letter = approve(designer, reviewer, "Harbor Express")
    for words in ("no more than 149 may be passengers", "46 CFR 171.080(f), by flooding calculated on the hull"):
        assert words in letter


def test_a_ferry_with_no_hull_reaches_its_letter_on_submitted_results(designer, reviewer):
    ferry = example("ferry-149")
    (first, *results), last = ferry["damage_results"], ferry["compartments"][-1]
    gone = dict.fromkeys(["bulkheads", "damage_results", "compartments.5"])
    upload_vessel(designer, "vessel.json", json.dumps(changed(ferry, {"vessel.name": "Puffin", **gone})).encode())
    designer.verdict_is("Incomplete")
    designer.follow("Main watertight bulkheads")
    designer.fill({"Main watertight bulkheads": "10, 26, 42, 58, 72"})
    expect(designer.page.locator("#sketch-profile [data-of=bulkheads]")).to_have_count(5)
    row = designer.page.get_by_role("group", name="Compartments, row 6")
    for label, value in (("Compartment", last["name"]), ("Aft end", last["aft"]), ("Forward end", last["forward"])):
        row.get_by_label(label).first.fill(str(value))
    row.get_by_label("Use").select_option("void")
    designer.inspect("step-subdivision")
    designer.press("Save and continue")

    designer.sees("6 required cases")
    designer.follow("Upload or download damage results")
    content = as_sheet("damage_results", results, Units.US)
    designer.field("File").set_input_files({"name": "results.csv", "mimeType": "text/csv", "buffer": content})
    designer.press("Read the sheet")
    designer.sees("Is this your sheet?")
    designer.inspect("sheet")
    designer.press("Use this sheet")
    designer.inspect("step-flooding")
    designer.press("Run the checks")
    designer.verdict_is("Incomplete")

    designer.follow("Damage results")
    designer.press("Add Lazarette")
    figures = {
        **{"Intact displacement": "displacement", "Intact KG": "kg", "Heel": "heel", "GM": "gm"},
        **{"Draft aft": "draft_aft", "Draft forward": "draft_forward", "Downflooding angle": "downflooding_angle"},
        **{"Margin line above water": "margin_line_clearance", "Greatest heel while flooding": "stage_heel"},
        **{"Least range while flooding": "stage_range", "Least peak GZ while flooding": "stage_gz"},
    }
    designer.fill({"Method": "Lost buoyancy", **{label: first[name] for label, name in figures.items()}})
    points = zip(*first["righting_arms"].values(), strict=True)
    designer.send_table("Upload or paste", text="\n".join(["Heel\tGZ", *(f"{angle}\t{gz}" for angle, gz in points)]))
    designer.confirm_table()
    designer.inspect("step-result")
    designer.press("Run the checks")
    designer.verdict_is("Pass")

    letter = approve(designer, reviewer, "Puffin")
    for words in ("no more than 149 may be passengers", "171.080(f), according to the submitted results"):
        assert words in letter
