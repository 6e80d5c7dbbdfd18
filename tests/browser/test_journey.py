"""From sign-in to the downloaded letter, in Chromium, with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.entries import (
    CONDITION_FIELDS,
    DETAILS,
    NO_SPECIAL_WORK,
    as_text,
    attest_all,
    claim,
    downloaded_vessel,
    inclined,
    start_vessel,
)
from tests.browser.visitor import Effort
from tests.pdf import pages_of
from tests.shared import sample
from tests.vessels import example


def printouts(launch):
    """The launch's hydrostatics and two of its curves, each under the few lines that a program prints above one."""
    columns = [launch["hydrostatics"][name] for name in ("draft", "displacement", "km")]
    files = {
        "hydrostatics.csv": as_text(["Draft (ft)", "Displacement (LT)", "KMt (ft)"], columns, ";").replace(".", ",")
    }
    for given in launch["conditions"][0:3:2]:
        files[f"{given['stage']}.txt"] = (
            f"Condition: {given['name']}\nDisplacement: {given['displacement']} LT\nKG: {given['kg']} ft\n"
            f"Free-surface moment: {given['free_surface_moment']} ft-LT\n\n"
        ) + as_text(["Heel (deg)", "GZ (ft)"], given["righting_arms"].values())
    return [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files.items()]


def from_files_to_a_pass(designer, launch):
    designer.page.goto("/vessels/new/")
    designer.field("Files").set_input_files(printouts(launch))
    designer.press("Read the files")
    designer.sees("What was read")
    designer.fill({"Vessel name": "Petrel"})
    designer.press("Use these files")

    designer.fill({"Keel laid": "2020-05-01", "Type of deck": "Flush deck", "Gross tons": 17})
    designer.fill({"Length": "38' 6\"", "LBP": 37, "Route": "Rivers", "Passengers": 36, "Required crew": 2})
    designer.sees("for 36 passengers and 2 crew")
    designer.inspect("step-needed")
    designer.press("Confirm these for Route and persons")
    designer.press("None of these apply under Special service")

    designer.fill({"Fixed seats": 54, "Passenger lever, b": 3, "Lightship weight": 11.2})
    expect(designer.field("Witness")).to_have_count(0)
    designer.fill({"Lightship source": "Inclining test", "Date of the test": "2026-03-17", "Witness": "The inspector"})
    for given in launch["conditions"][0:3:2]:
        condition = designer.page.get_by_role("group", name=given["name"])
        for label, name in list(CONDITION_FIELDS.items())[4:]:
            condition.get_by_label(label).fill(str(given[name]))
    designer.fill({"Light through the helm windows": 85})
    designer.press("Confirm these for Loading conditions")
    designer.press("None of these apply under Ballast")

    attest_all(designer)
    designer.fill({label: text for label, text in DETAILS.items() if text != "None"})
    designer.fill({"Deck at the marks": "5 ft 6 in", "Portable equipment": 400})
    designer.press("Confirm these for Details for the letter")
    designer.sees("Nothing more is needed")
    expect(designer.page.get_by_text("Verdict so far")).to_have_text("Verdict so far Not checked")
    designer.press("Save and continue")
    designer.verdict_is("Pass")


def test_a_launch_is_entered_returned_revised_and_approved(designer, reviewer):
    effort = Effort(designer)
    from_files_to_a_pass(designer, example("launch"))
    print(f"{len(effort.screens)} screens and {effort.entries} entries")
    assert len(effort.screens) <= 12, effort.screens
    assert effort.entries <= 55

    designer.follow("Edit")
    so_far = designer.page.get_by_text("Verdict so far")
    expect(so_far).to_have_text("Verdict so far Pass")
    designer.fill({"Beam": "wide"})
    designer.sees("is not a number")
    expect(so_far).to_have_text("Verdict so far Incomplete")
    designer.inspect("step-vessel")
    designer.fill({"Beam": 13})
    for step in ("Route and persons", "Hydrostatics", "Loading conditions", "Full load, arrival", "Booklet"):
        designer.follow(step)  # Leaving by a link saves too.
        designer.inspect(f"step-{step}")
    designer.follow("Details for the letter")
    designer.fill({"Portable equipment": ""})
    designer.inspect("step-details")
    designer.follow("Documents")
    designer.field("Document").set_input_files({"name": "lines.pdf", "mimeType": "application/pdf", "buffer": b"%PDF"})
    designer.press("Attach")
    designer.inspect("step-documents")
    designer.press("Finish and check")

    designer.verdict_is("Incomplete")
    designer.inspect("incomplete")
    designer.follow("Portable equipment")
    expect(designer.field("Portable equipment")).to_be_focused()
    designer.fill({"Portable equipment": 400})
    designer.press("Run the checks")
    designer.verdict_is("Pass")
    designer.inspect("results")
    designer.unfold("with the margin on each rule")
    designer.follow(re.compile("Meets"))
    designer.inspect("finding-rule")
    designer.follow("170.173(b)(5)")
    designer.inspect("finding-area")
    designer.follow("Petrel")
    designer.press("Submit for review")

    claim(reviewer, "Petrel")
    reviewer.verdict_is("Pass")
    reviewer.follow("Inputs and files")
    reviewer.inspect("inputs")
    assert reviewer.download("lines.pdf") == b"%PDF"
    reviewer.follow("Petrel")
    reviewer.unfold("Return it")
    reviewer.fill({"Comments for the submitter": "The lines show a keel 4 in below the baseline."})
    reviewer.press("Return for revision")

    designer.page.reload()
    designer.sees("a keel 4 in below the baseline")
    designer.inspect("returned")
    designer.press("Revise from a copy")
    designer.follow("Details for the letter")
    designer.fill({"Zero of the marks": '4"'})
    designer.press("Run the checks")
    designer.sees("2 ft 9.3 in")
    designer.press("Submit for review")

    claim(reviewer, "Petrel")
    reviewer.inspect("decision")
    reviewer.press("Approve and issue the letter")
    reviewer.sees("Download the letter")

    designer.page.reload()
    designer.inspect("approved")
    pages = pages_of(designer.download("Download the letter"))
    assert len(pages) in {2, 3}
    # 15.226 LT floats at 2.375 + 0.125 × (15.226 − 14.574) / (15.913 − 14.574) = 2.436 ft, or 29.2 in. The marks
    # read 4 in more, and the deck is 66 in up: the limits hold 33.23 in and 36.77 in. 38 × 185 lb is 7,030 lb.
    for words in (
        "To the Master, Petrel",
        "no more than 38 persons, of whom no more than 36 may be passengers",
        "no more than 7,030 lb",
        "(“frame 9”), the draft may be no more than 2 ft 9.3 in, and there must be at least 3 ft 0.7 in",
        "as revision 2 were checked",
        "At most 400 lb",
        "SPECIMEN",
    ):
        assert words in " ".join(pages)
    designer.sees("Calculation report (PDF)")
    assert downloaded_vessel(designer)["vessel"]["length"] == 38.5
    designer.page.goto("/")
    designer.inspect("vessels")


def test_a_curve_from_maxsurf_ends_in_a_letter(designer, reviewer):
    """The curve is real. The ship around it is ours: 65 by 11 by 7.7 m, 2,500 t at 5.5 m, with GM 0.65 m."""
    curve = sample("maxsurf_gz_columns.txt")
    start_vessel(designer, {"Vessel name": "Coaster", "Service": "Other service", "Units": "Metric: meters and tonnes"})
    expect(designer.field("Gross tons")).to_be_hidden()
    designer.fill({"Keel laid": "2020-05-01", **NO_SPECIAL_WORK})
    designer.fill({"Length": 66, "LBP": 65, "Beam": 11, "Depth": 7.7})
    designer.press("Save and continue")
    designer.fill({"Route": "Oceans", "Waters": "Exposed", "International voyages": "No", "Required crew": 9})
    designer.fill({"Deck name": "Main deck", "Crew": 9})
    designer.follow("Lightship")
    inclined(designer, 900)
    designer.send_table(
        "Upload or paste hydrostatics", text="Draft\tDisplacement\tKM\n5\t2190\t4.8\n5.5\t2500\t4.9\n6\t2820\t5.05"
    )
    designer.confirm_table()
    designer.press("Save and continue")

    designer.press("Add a condition")
    expect(designer.field("Deck-edge angle")).to_be_hidden()  # Only the passenger rules use it.
    labels = [label for label in CONDITION_FIELDS if label != "Deck-edge angle"]
    designer.fill(dict(zip(labels, ["Loaded", 2500, 4.25, 0, 45, 11.3, 260, 4.9], strict=True)) | {"Cargo": 1400})
    designer.fill({"Stage of the voyage": "Departure", "Persons on Main deck": 9})
    designer.send_table("Upload or paste", file=curve)
    designer.sees("91 rows")
    designer.confirm_table()
    designer.follow("Details for the letter")
    designer.fill({**DETAILS, "Units of the marks": "Meters", "Deck at the marks": 7.7, "Portable equipment": 0})
    designer.fill({"Cargo stowage": "In the hold, below the main deck."})
    designer.press("Run the checks")
    designer.verdict_is("Refer")

    designer.unfold("with the margin on each rule")
    designer.follow(re.compile("Meets"))
    for paragraph, maxsurfs_own in (("(b)(4)", 5.524), ("(b)(5)", 8.936)):
        attained = designer.page.get_by_role("row", name=f"170.173{paragraph}").get_by_role("cell").nth(2).inner_text()
        assert float(attained.removesuffix(" m-deg")) == pytest.approx(maxsurfs_own, rel=0.005)
    designer.follow("Coaster")
    designer.page.get_by_role("button", name="Print the calculation report").click()
    assert "has not been submitted for review" in pages_of(designer.download("Calculation report"))[0]
    designer.press("Submit for review")

    claim(reviewer, "Coaster")
    reviewer.inspect("referrals")
    reviewer.fill(
        {
            "Why it is acceptable: Rules for a special service": "A dry cargo ship too short for Part 174 to bind.",
            "Why it is acceptable: A loaded arrival": "Consumables are 1% of the displacement.",
        }
    )
    reviewer.press("Approve and issue the letter")
    text = " ".join(pages_of(reviewer.download("Download the letter")))
    for words in (
        "no more than 9 persons, and no passengers",
        "no more than 5.50 m",
        "at least 2.20 m",
        "no more than 1400 t",
    ):
        assert words in text


def test_the_examples_are_loaded_and_the_failing_one_cannot_be_approved(designer, reviewer):
    name = example("top-heavy")["vessel"]["name"]
    designer.page.goto("/")
    designer.follow(name)
    designer.verdict_is("Fail")
    designer.inspect("failing")
    designer.page.locator(".matrix a", has_text="Fail").first.click()
    designer.sees("Calculation")
    designer.inspect("finding-gm")
    designer.follow(name)
    designer.page.once("dialog", lambda dialog: dialog.accept())
    designer.press("Submit for review")
    claim(reviewer, name)
    reviewer.sees("A verdict of fail cannot be approved.")
    expect(reviewer.page.get_by_role("button", name="Approve")).to_have_count(0)
