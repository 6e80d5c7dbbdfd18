"""A list as a grid: pasting, the keyboard, removing a row, and a second tab."""

import json

from playwright.sync_api import expect

from tests.browser.entries import PASTE, upload_vessel
from tests.vessels import changed, example

FRAMES = [{"number": 0, "x": 0}, {"number": 20, "x": 40}]
# Its columns are in another order than the grid's, its weights are in pounds, and not all of it fits.
BLOCK = (
    "Weight (lb)\tItem\tKind\tVCG (ft)\tLCG\tSupplier\r\n"
    '2,240\t"Ice\nchest"\tSTORES\t5\tFr 6+0.5\tChandler\r\n'
    "1120\tBait\tSmelly\t4\t3a\t\r\n"
    "Total\t3360\r\n"
)


def row(page, number):
    return page.get_by_role("group", name=f"Weights, row {number}", exact=True)


def cell(page, number, label):
    return row(page, number).get_by_label(label).first


def test_a_grid_takes_a_block_and_the_keys_and_loses_nothing_to_another_tab(designer):
    page = designer.page
    vessel = changed(
        example("tour-boat"), {"vessel.name": "Gridiron", "frames": FRAMES, "own_origin": 20, "weights": []}
    )
    upload_vessel(designer, "vessel.json", json.dumps(vessel).encode())
    designer.follow("Edit")
    designer.follow("Weights and tanks")
    cell(page, 1, "Item").evaluate(PASTE, BLOCK)
    for words in ("Pasted 2 rows, by their headings", "“Smelly” is not a choice", "left out: “Chandler”", "a total"):
        designer.sees(words)
    expect(row(page, 1)).to_contain_text("= 12.5 ft")
    expect(row(page, 2)).to_contain_text("= 17 ft")
    assert [cell(page, 1, each).input_value() for each in ("Item", "Kind", "Weight")] == [
        "Ice chest",
        "stores",
        "2,240 lb",
    ]
    expect(cell(page, 2, "Kind")).to_have_attribute("aria-invalid", "true")
    designer.inspect("grid")
    written = "[[13, 'x', 'Fr 1'], [-1, 'x', 'Fr 1'], [13, 'x', '2 f'], [-2, 'y', '1p'], [13, 'x', '2 ft']]"
    assert page.evaluate(f"{written}.map(each => positions.write(...each))") == [
        "Fr 6+1",
        "Fr 0-1 ft",
        "7a",
        "2s",
        "13",
    ]

    cell(page, 1, "Item").focus()
    for key in ("ArrowDown", "ArrowRight", "ArrowUp", "Enter", "Enter"):
        page.keyboard.press(key)
    page.keyboard.type("Rope")
    page.keyboard.press("Tab")
    expect(cell(page, 3, "Kind")).to_be_focused()
    expect(page.locator("[data-saved]")).to_have_text("Saved")
    assert (cell(page, 1, "Kind").input_value(), cell(page, 4, "Item").input_value()) == ("stores", "")

    other = page.context.new_page()
    other.goto(page.url)
    for _ in range(2):
        other.get_by_role("button", name="Remove row 1").first.click()
    other.get_by_role("button", name="Undo").click()
    expect(other.locator("[data-saved]")).to_have_text("Saved")
    expect(cell(other, 1, "Item")).to_have_value("Bait")
    other.close()

    cell(page, 3, "VCG").fill("6")
    page.keyboard.press("Tab")
    designer.sees("Saved, except for what was removed elsewhere")
    cell(page, 1, "VCG").fill("7")
    page.keyboard.press("Tab")
    designer.sees("Not saved. This draft was changed elsewhere after you opened the page. The row “Ice chest”")
    designer.press("Save and continue")
    designer.errors.clear()  # The browser logs each status of 409.
    designer.inspect("grid-conflict")
    address = page.url
    designer.press("Save and continue")
    page.goto(address)
    assert [cell(page, number, "Item").input_value() for number in (1, 2, 3)] == ["Ice chest", "Bait", "Rope"]
    assert [cell(page, 1, each).input_value() for each in ("LCG", "VCG")] == ["Fr 6+0.5", "7"]

    cell(page, 1, "Item").evaluate(PASTE, "Rope\tGear\t3\nNet\tGear\t2\nIce chest\tGear\t1\n")
    designer.sees("“Net” took the row of “Bait”, and still has its LCG, VCG")
    pasted = [[cell(page, number, each).input_value() for each in ("Item", "Weight")] for number in (1, 2, 3)]
    assert pasted == [["Ice chest", "1"], ["Net", "2"], ["Rope", "3"]]
    expect(page.locator("[data-saved]")).to_have_text("Saved")
