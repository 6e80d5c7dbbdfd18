"""A vessel goes from an inclining test and a list of weights to its verdict."""

import json

from playwright.sync_api import expect

from tests.browser.entries import upload_vessel
from tests.vessels import changed, example, judge

BOAT = example("tour-boat")
SHEET = """Description,Kind,Weight (LT),LCG (ft),VCG (ft),V. Moment,Remarks
Portable gear,Outfit,0.09,12,6.5,0.585,Weighed
Galley stores,Stores,0.15,22,7,1.05,
Total,,0.24,,,1.635,"""


def test_from_an_inclining_test_to_a_verdict(designer):
    true = BOAT["inclining"]["moves"][2]["deflections"]
    slipped = {"inclining.moves.2.deflections": [true[0], true[1] + 0.05, true[2]], "conditions": [], "weights": None}
    upload_vessel(designer, "vessel.json", json.dumps(changed(BOAT, slipped)).encode())
    designer.verdict_is("Incomplete")

    designer.follow("Edit")
    designer.follow("Inclining test")
    designer.sees("Pendulum 2 lies off the fitted line after move 3")
    designer.inspect("step-inclining")
    reading = designer.page.get_by_role("group", name="Moves, row 3").get_by_label("Deflections")
    reading.fill(", ".join(f"{12 * each:.4f} in" for each in true))
    reading.blur()
    expect(designer.page.get_by_text("lies off the fitted line")).to_have_count(0)

    designer.follow("Weights and tanks")
    designer.follow("Import the weights")
    designer.inspect("sheet-upload")
    designer.fill({"Or paste the table": SHEET})
    designer.press("Read the sheet")
    designer.sees("Questions about this file")
    designer.inspect("sheet-questions")
    designer.page.get_by_label('Kind "Outfit"').select_option(label="Gear")
    designer.press("Read it with these answers")
    designer.sees("Left out as a total: row 4")
    designer.press("Use this sheet")

    designer.follow("Loading conditions")
    designer.press("Add the standard set")
    designer.sees("6 conditions were added")
    designer.follow("Departure, full load")
    weight = judge(BOAT).conditions[0].displacement
    expect(designer.page.locator("#totals")).to_contain_text(f"{weight:.3f} LT")
    designer.fill({"Persons on Upper deck": 2})
    expect(designer.page.locator("#totals")).to_contain_text(f"{weight - 10 * 185 / 2240:.3f} LT")
    designer.fill({"Persons on Upper deck": 12})
    designer.inspect("built-condition")

    designer.press("Run the checks")
    designer.verdict_is("Pass")
    designer.page.locator("summary").get_by_text("Departure, full load:").click()
    designer.sees("Largest free surface of its liquid")
