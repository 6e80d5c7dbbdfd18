"""A ferry's geometry is traced, placed and dragged on its sketch, and the reviewer sees it over the drawing."""

import json

import pytest
from playwright.sync_api import expect

from tests import dxf
from tests.browser import tracing
from tests.browser.entries import start_vessel, upload_vessel
from tests.sketches import ProfileDrawing
from tests.vessels import changed, example

SIDE = [(0, 0), (0, 9), (80, 9), (80, 0)]
HOUSE = [(20, 9), (20, 17), (55, 17), (60, 9)]
# In one step, since a save may replace the picture at any moment.
WINDOW_AND_BOX = """({ firstElementChild: svg }) => {
    svg.scrollIntoView({ block: "nearest" });
    return [svg.dataset.window.split(" ").map(Number), svg.getBoundingClientRect().toJSON()];
}"""


def on_screen(visitor, view, point):
    """Where a point of the vessel is in the window."""
    (left, right, bottom, top), box = visitor.page.locator(f"#sketch-{view}").evaluate(WINDOW_AND_BOX)
    return (
        box["x"] + box["width"] * (point[0] - left) / (right - left),
        box["y"] + box["height"] * (top - point[1]) / (top - bottom),
    )


def drag(visitor, start, end):
    mouse = visitor.page.mouse
    mouse.move(*on_screen(visitor, "profile", start))
    mouse.down()
    mouse.move(*on_screen(visitor, "profile", end))
    mouse.up()


def corners_in(field):
    """The figures of the last outline."""
    return [float(value) for line in field.input_value().split("\n\n")[-1].splitlines() for value in line.split(",")]


def test_geometry_is_traced_placed_and_dragged(designer):
    page, drawing = designer.page, ProfileDrawing([SIDE, HOUSE], bow_left=True)
    hatch = {"name": "Hatch", "x": 70, "y": 0, "z": 10, "closure": "watertight"}
    ferry = changed(example("ferry-149"), {"vessel.name": "Tracer", "profile": [SIDE], "openings": [hatch]})
    upload_vessel(designer, "vessel.json", json.dumps(ferry).encode())
    designer.follow("Edit")
    designer.follow("Hull")
    tracing.add_drawing(designer, drawing)
    designer.inspect("scale-drawing")
    tracing.scale(designer, drawing, (0, 0), (80, 0))

    tracing.trace(designer, drawing, HOUSE)
    profile = designer.field("Wind profile")
    assert corners_in(profile) == pytest.approx([value for corner in HOUSE for value in corner], abs=0.2)
    designer.fill({"Wind profile": f"x\tz\n{profile.input_value()}"})
    expect(page.locator("[data-saved]")).to_have_text("Saved")
    height = corners_in(profile)[3]
    drag(designer, (19.7, 17.3), (23.7, 17.3))  # beside the corner at 20, 17
    assert corners_in(profile)[2:4] == [pytest.approx(24, abs=0.3), height]
    page.get_by_role("button", name="Undo").click()
    assert corners_in(profile)[2:4] == pytest.approx(HOUSE[1], abs=0.2)
    page.get_by_role("button", name="Enlarge").click()

    page.get_by_role("button", name="Place an opening").click()
    page.mouse.click(*on_screen(designer, "profile", (30, 12)))
    x, y, z = (page.locator(f"[name^='openings.'][name$='.{axis}']").nth(1) for axis in "xyz")
    expect(y).to_have_value("")
    page.mouse.click(*on_screen(designer, "plan", (50, -8)))
    assert [float(each.input_value()) for each in (x, y, z)] == pytest.approx([30, -8, 12], abs=0.4)
    row = page.locator("[data-row^='openings.']").nth(1)
    expect(row.locator("[name$='.name']")).to_be_focused()
    page.keyboard.type("Vent")
    row.locator("[name$='.closure']").select_option("open")
    x.focus()
    expect(page.locator("#sketch circle.marked", has_text="Vent")).to_have_count(3)
    page.get_by_role("application", name="Plan view").focus()
    for key in ("p", "Enter", "Shift+ArrowUp", "Enter"):
        page.keyboard.press(key)
    assert [float(each.input_value()) for each in (x, y, z)] == pytest.approx([30, -7, 12], abs=0.4)
    designer.inspect("step-hull-traced")

    designer.follow("Subdivision")
    tank_room = page.locator("[name^='compartments.'][name$='.aft']").nth(2)
    assert float(tank_room.input_value()) == 26
    drag(designer, (26, 3), (30, 3))
    expect(tank_room).not_to_have_value("26")
    moved = float(tank_room.input_value())
    assert moved == pytest.approx(30, abs=0.4)
    page.get_by_role("application", name="Plan view").focus()
    for key in ("n", "n", "Enter", "Shift+ArrowLeft", "Enter"):
        page.keyboard.press(key)
    expect(tank_room).to_have_value(f"{moved - 1:g}")
    expect(designer.field("Main watertight bulkheads")).to_have_value(f"10, {moved - 1:g}, 42, 58, 72")
    tank_room.focus()
    expect(page.locator("#sketch-profile path.marked")).to_have_text("Tank room")

    designer.press("Run the checks")
    designer.follow("See it over the designer's drawing")
    designer.sees("Yes: its bow points left")
    designer.inspect("revision-sketch")


def test_the_wind_profile_is_taken_from_a_dxf(designer):
    start_vessel(designer, {"Vessel name": "Draftsman"})
    designer.fill({"LBP": 40, "Beam": 12, "Depth": 6})
    designer.follow("Hull")
    designer.follow("Take the wind profile from a DXF")
    designer.inspect("outlines-file")
    designer.field("DXF file").set_input_files({"name": "profile.dxf", "mimeType": "", "buffer": dxf.side_view()})
    designer.press("Find the outlines")
    for number in (2, 3):  # The first is the drawing's border.
        designer.page.get_by_role("checkbox", name=f"outline {number}").press("Space")
    designer.fill({"The bow points": "To the right", "X of the aft perpendicular": 0, "Y of the baseline": 0})
    designer.press("Show them on the vessel")
    designer.sees("345 ft²")  # 40 × 6 + 15 × 7
    designer.inspect("outlines")
    designer.press("Use these outlines")
    figures = corners_in(designer.field("Wind profile"))
    assert set(zip(figures[::2], figures[1::2], strict=True)) == set(dxf.HOUSE)
