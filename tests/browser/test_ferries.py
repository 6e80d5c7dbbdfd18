"""A catamaran flooded on its hull, and a ferry on its designer's own results, each to its letter."""

import json

from playwright.sync_api import expect

from stability.core.units import Units
from stability.vessel.sheets import as_sheet
from tests.browser import catamaran
from tests.browser.entries import approve, upload_vessel
from tests.browser.visitor import Effort, Visitor
from tests.vessels import changed, example


def test_a_catamaran_goes_from_its_hull_its_weights_and_a_drawing_to_its_letter(designer, reviewer):
    effort = Effort(designer)
    for stage in (catamaran.start_from_files, catamaran.lay_out, catamaran.answer_the_rest):
        stage(designer, Visitor.inspect)
    designer.verdict_is("Pass")
    print(f"{len(effort.screens)} screens and {effort.entries} entries")
    assert len(effort.screens) <= 20, effort.screens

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
