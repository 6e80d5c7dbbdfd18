"""Scales a `ProfileDrawing` and traces over it, by clicking on what the picture shows."""

from playwright.sync_api import expect

# Where a pixel of the picture is in the window, however the page has scaled, turned or mirrored it.
ON_SCREEN = """(image, [across, down, width]) => {
    const scale = image.width.baseVal.value / width;
    const { x, y } = new DOMPoint(across * scale, down * scale).matrixTransform(image.getScreenCTM());
    return [x, y];
}"""


def click_on(visitor, view, drawing, point):
    """Clicks where the drawing shows the point of the vessel that has this x and z."""
    frame = visitor.page.get_by_role("application", name=view)
    frame.evaluate("frame => frame.scrollIntoView({block: 'nearest'})")
    place = frame.locator("image").evaluate(ON_SCREEN, [*drawing.pixel_of(*point), drawing.width])
    visitor.page.mouse.click(*place)


def add_drawing(visitor, drawing, caption="Outboard profile"):
    """Goes from a step that has the sketch to the page that scales the drawing."""
    visitor.follow("Add a drawing to trace over")
    visitor.field("Drawing").set_input_files({"name": "profile.png", "mimeType": "image/png", "buffer": drawing.png})
    visitor.fill({"Caption": caption})
    visitor.press("Add the drawing")


def scale(visitor, drawing, first, second):
    """On the page that scales a drawing, clicks two points and types their x and z. It ends back on the step."""
    for point in (first, second):
        click_on(visitor, "Drawing view", drawing, point)
    for number, (x, z) in enumerate((first, second), start=1):
        fields = visitor.page.get_by_role("group", name=f"Point {number}")
        fields.get_by_label("Forward of the aft perpendicular").fill(str(x))
        fields.get_by_label("Above the baseline").fill(str(z))
    visitor.press("Use this scale")


def trace(visitor, drawing, outline, tool="Trace an outline"):
    """Clicks each corner of an outline on the drawing under the profile, and waits until all are saved and drawn."""
    page = visitor.page
    corners, button = page.locator("#sketch-profile [data-corner]"), page.get_by_role("button", name=tool)
    if (enlarge := page.get_by_role("button", name="Enlarge", pressed=False)).is_visible():
        enlarge.click()
    before = corners.count()
    button.click()
    for count, corner in enumerate(outline, start=before + 1):
        click_on(visitor, "Profile view", drawing, corner)
        expect(corners).to_have_count(count)
    button.click()
