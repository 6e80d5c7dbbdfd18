"""A folder of files is dropped on the page, and what was read is corrected and confirmed together."""

from playwright.sync_api import expect

from tests import dropped
from tests.browser.visitor import PHONE

DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""

WARNS_OF_LEAVING = "() => !dispatchEvent(new Event('beforeunload', {cancelable: true}))"


def test_two_drops_are_read_together_and_a_difference_must_be_settled(designer):
    first = {"hull.obj": dropped.box(36, 13, 5), "hydrostatics.txt": dropped.HYDROSTATICS, "notes.txt": "Call the yard"}
    second = {
        "departure.txt": dropped.curve(),
        "conditions.csv": dropped.CONDITIONS,
        "deck.csv": "Item,Kind,Weight (tons),VCG (ft)\nCrane,Gear,2,3\n",
        "arrangement.png": dropped.picture(),
    }
    designer.page.goto("/vessels/new/")
    for files in (first, second):
        designer.page.evaluate(DROP, [(name, list(dropped.as_bytes(content))) for name, content in files.items()])
    designer.sees("arrangement.png")
    assert designer.page.evaluate(WARNS_OF_LEAVING)
    designer.inspect("new-vessel-files")
    designer.press("Read the files")
    designer.sees("Where the files differ")
    designer.inspect("files-read")

    designer.page.get_by_role("group", name="Weights deck.csv").get_by_label("Use as").select_option("nothing")
    designer.press("Use these files")
    designer.sees("Nothing has been used yet")
    designer.fill({"Departure: KG": "4.5, from conditions.csv"})
    designer.press("Use these files")
    designer.sees("Not read, and so not in the draft: notes.txt")

    designer.field("Gross tons").fill("many")
    step = designer.page.locator("#steps").get_by_role("link", name="Hull")
    step.focus()
    designer.sees("has errors")
    expect(step).to_be_focused()

    designer.page.set_viewport_size(PHONE)
    expect(designer.page.get_by_role("heading", name="Still needed")).to_be_in_viewport()
    designer.page.get_by_role("button", name="All steps").click()
    expect(designer.page.get_by_role("link", name="Add files")).to_be_visible()
