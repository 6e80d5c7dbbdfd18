"""Flattering figures pass by themselves, and the hull catches them."""

import json

from playwright.sync_api import expect

from stability.vessel.points import points_as_text
from tests.browser.entries import claim, upload_vessel
from tests.shared import ROOT
from tests.vessels import changed, example, judge

GEOMETRY = example("top-heavy", "with-hull.json")
# How far right of the 3D picture's middle its first red pixel is, as a share of its width. NaN if it has none.
VENT_ACROSS = """() => {
    const canvas = document.querySelector(".scene canvas");
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    for (let i = 0; i < data.length; i += 4) if (data[i] > data[i + 1] + 100) return (i / 4 % width) / width - 0.5;
    return NaN;
}"""


def flattered():
    """The top-heavy boat, which lacks GM for its passengers, with every arm 15% longer and KM raised to match."""
    boat = changed(
        example("top-heavy"),
        {
            **{"vessel.name": "Sly", "vessel.route": "rivers", "vessel.waters": "protected"},
            "vessel.passenger_lever": 3.34,
            **{f"conditions.{i}.kg": 5.2 for i in range(3)},
            "details.decks": [{"name": "Main deck", "passengers": 49, "crew": 2, "seat_width": 75}],
            **{f"conditions.{i}.persons": {"Main deck": 51} for i in range(3)},
            "conditions.3": None,
        },
    )
    honest = judge(boat).conditions
    for condition, true in zip(boat["conditions"], honest, strict=True):
        condition["righting_arms"] = {"angle": true.angle, "gz": [1.15 * arm for arm in true.gz]}
        condition["wind_area"] *= 0.8
        condition["downflooding_angle"] += 10
    table = boat["hydrostatics"]
    km = [each + 0.15 * honest[0].gm for each in table["km"]]
    hydrostatics = {"draft": table["draft"], "displacement": table["displacement"], "km": km}
    return changed(boat, {"cross_curves": None, "downflooding_angles": None, "hydrostatics": hydrostatics})


def turn_the_hull(designer, vent):
    """From astern, a vent to port is on the left. Turning the hull around, or moving the vent, puts it on the right."""
    page = designer.page
    picture = page.get_by_role("application", name="The hull in 3D")

    def vent_is_on(side):
        page.wait_for_function(f"() => ({VENT_ACROSS})() * {side} > 0.05")

    assert not page.evaluate(
        "performance.getEntriesByType('resource').some(each => /scene(.json|\\/)/.test(each.name))"
    )
    page.get_by_text("The hull in 3D").click()
    page.get_by_role("button", name="Astern").click()
    left = -1 if vent["y"] > 0 else 1
    vent_is_on(left)
    for _ in range(18):  # by 10°
        picture.press("ArrowRight")
    vent_is_on(-left)
    picture.hover(position={"x": 5, "y": 50})
    box = picture.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 455, box["y"] + 50)  # by 0.4° a pixel
    page.mouse.up()
    vent_is_on(left)
    designer.fill({"To port": -vent["y"]})
    vent_is_on(-left)
    designer.fill({"To port": vent["y"]})
    designer.sees(f"Vent (open), {vent['z']:.2f} ft above the")


def test_flattering_figures_are_caught_and_cannot_be_approved(designer, reviewer):
    upload_vessel(designer, "vessel.json", json.dumps(flattered()).encode())
    designer.verdict_is("Pass")

    designer.follow("Edit")
    designer.follow("Hull")
    designer.follow("Upload the hull")
    designer.field("Hull file").set_input_files(ROOT / "examples/top-heavy/hull.obj")
    designer.press("Read the hull")
    designer.sees("Is this your hull?")
    designer.fill({"Unit of the hull file": "Inches"})
    designer.press("Read it again")
    designer.sees("Nothing will be calculated on it")
    designer.fill({"Unit of the hull file": "Feet"})
    designer.press("Read it again")
    designer.sees("Is this your hull?")
    designer.inspect("hull-reading")
    designer.press("Use this hull")
    vent = GEOMETRY["openings"][0]
    place = {"Forward of the aft perpendicular": vent["x"], "To port": vent["y"], "Above the baseline": vent["z"]}
    designer.fill({"Opening": "Vent", **place, "Closure": "Open", "Wind profile": points_as_text(GEOMETRY["profile"])})
    turn_the_hull(designer, vent)
    designer.inspect("step-hull")
    designer.page.get_by_text("The hull in 3D").click()
    designer.press("Run the checks")

    designer.verdict_is("Fail")
    rows = designer.page.locator(".matrix tbody tr")
    expect(rows.filter(has_text="submitted").filter(has_text="Fail")).to_have_count(0)
    expect(rows.first).to_contain_text("recomputed")
    unsafe = designer.page.get_by_role("row").filter(has_text="Unsafe side").filter(has_text="Full load, arrival")
    for words in ("The area under the GZ curve", "The downflooding angle is given", "The wind area is given"):
        expect(unsafe.filter(has_text=words)).to_have_count(1)
    designer.inspect("results-hull")

    designer.follow("The hull, curves and tables")
    designer.sees("Upright. GZ 0.000 ft.")
    designer.page.get_by_role("slider").fill("66")  # From −90°, by 2.5°.
    designer.sees("75° to starboard")
    designer.sees("Water comes in at Vent")
    designer.inspect("hull")
    assert designer.download("Hydrostatics").decode("utf-8-sig").startswith("Draft (ft),Displacement (LT),KM (ft)")
    designer.follow("Sly")
    designer.page.once("dialog", lambda dialog: dialog.accept())
    designer.press("Submit for review")

    claim(reviewer, "Sly")
    reviewer.sees("A verdict of fail cannot be approved.")
    expect(reviewer.page.get_by_role("button", name="Approve")).to_have_count(0)
