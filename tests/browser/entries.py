"""What the journeys type, and the steps that they share."""

from stability.vessel.files import open_document
from tests.pdf import pages_of

PLAIN_FITTINGS = {
    "Water ballast": "No",
    "Buoyancy claimed for foam": "none",
    "Hot piping": "No",
    "Light through the helm windows": 85,
}
NO_SPECIAL_WORK = {"Type of deck": "Flush deck", "Equipped to tow": "No", "Equipped to lift": "No"}
CONDITION_FIELDS = {
    "Condition name": "name",
    "Displacement": "displacement",
    "KG": "kg",
    "Free-surface moment": "free_surface_moment",
    "Downflooding angle": "downflooding_angle",
    "Deck-edge angle": "deck_edge_angle",
    "Half-freeboard angle": "half_freeboard_angle",
    "Wind area, A": "wind_area",
    "Wind lever, H": "wind_lever",
}
DETAILS = {
    "Location of the marks": "frame 9",
    "Zero of the marks": "0",
    "Watertight bulkheads": "At frames 2, 10 and 15.",
    "Subdivision": "Four compartments.",
    "Openings to close in an emergency": "The engine-room hatch.",
    "Fixed ballast": "None",
    "Flotation foam": "None",
}
PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def as_text(headings, columns, separator="\t"):
    return "\n".join(separator.join(map(str, row)) for row in [headings, *zip(*columns, strict=True)])


def downloaded_vessel(designer):
    """The draft's vessel file, which comes in a zip if the draft has other files."""
    return open_document(designer.download("Download the vessel file"), "download")[0]


def start_vessel(designer, fields):
    designer.page.goto("/")
    designer.follow("Add a vessel")
    designer.inspect("new-vessel")
    designer.fill(fields)
    designer.press("Start")


def read_vessel_file(designer, name, content):
    """On the page that adds a vessel, or the one that replaces a draft."""
    designer.page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})
    designer.press("Read the file")
    designer.sees("Use this file")


def upload_vessel(designer, name, content):
    designer.page.goto("/vessels/new/")
    read_vessel_file(designer, name, content)
    designer.press("Use this file")


def inclined(designer, weight):
    source = {"Lightship source": "Inclining test", "Date of the test": "2026-03-17", "Witness": "Marine inspector"}
    designer.fill({"Lightship weight": weight, **source})
    designer.press("Save and continue")
    designer.follow("Hydrostatics")


def claim(reviewer, vessel):
    reviewer.page.goto("/")
    reviewer.follow(vessel)
    reviewer.press("Claim for review")


def add_deck(designer, name, entries):
    designer.fill({"Deck name": name})
    for label, value in entries.items():
        designer.page.get_by_role("group", name="Decks, row 1").get_by_label(label).fill(str(value))
        designer.page.keyboard.press("Tab")


def paste_rows(designer, grid, columns, rows):
    """Pastes into an empty grid, as from a spreadsheet. `columns` has each heading, and the rows' key for it."""
    text = as_text(columns, [[str(row[key]).strip("[]") for row in rows] for key in columns.values()])
    first_row = designer.page.get_by_role("group", name=f"{grid}, row 1", exact=True)
    first_row.get_by_role("textbox").first.evaluate(PASTE, text)
    designer.sees(f"Pasted {len(rows)} rows, by their headings")


def attest_all(designer):
    for box in designer.page.get_by_role("checkbox").all():
        box.check()


def approve(designer, reviewer, vessel):
    """The text of the letter."""
    designer.press("Submit for review")
    claim(reviewer, vessel)
    reviewer.press("Approve and issue the letter")
    return " ".join(pages_of(reviewer.download("Download the letter")))
