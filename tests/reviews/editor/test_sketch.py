"""The sketch beside a step, a bulkhead that is moved, and a drawing that is scaled to lie under the profile."""

import pytest
from django.urls import reverse
from lxml import html

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft, Submission
from reviews.presenters.sketches import scaling_in_words
from reviews.services import drafts, drawings, review, unit_switch
from stability.core.units import Units
from tests.reviews.editor.page import Page
from tests.sketches import sketch
from tests.vessels import example

# On a picture of 80 by 40 pixels, with its bow to the left: 60 pixels are 30 ft.
POINTS = {
    **{"units": "us", "first.across": 70, "first.down": 30, "first.x": "0", "first.z": "0"},
    **{"second.across": 10, "second.down": 30, "second.x": "30 ft", "second.z": "0"},
}


def found(response, path):
    return html.fromstring(response.text).xpath(path)


def placing(response):
    """The x of one pixel to the right, the z of one down, and the x and z of the picture's top left corner."""
    (transform,) = found(response, "//*[@id='sketch-profile']//image/@transform")
    right, _, _, down, x, z = map(float, transform.removeprefix("matrix(").removesuffix(")").split())
    return right, down, x, z


def with_drawing(office):
    submission = office.unchecked({"profile": example("launch", "with-hull.json")["profile"]})
    sha256 = drawings.add(office.designer, submission, "plan.png", sketch(), "Profile")
    return submission, reverse("scale-drawing", args=[submission.pk, sha256])


def ferry_page(office, changes=None):
    return Page(office.browser(office.designer), step_url(office.unchecked(changes, "ferry-149"), "subdivision"))


def ends():
    return [(each.aft, each.forward) for each in build(Draft.objects.get().data).vessel.compartments]


def test_a_step_draws_each_row_under_the_name_that_its_form_gives_it(office):
    page = ferry_page(office)
    row = page.row(0, "aft").removesuffix(".aft")
    page.save({f"{row}.name": "<i>Lazarette</i>", page.row(1, "aft"): "soon"}, headers={"X-Autosave": "1"})
    assert found(page.response, f"//*[@id='sketch-plan']//*[@data-of='{row}']/title/text()") == ["<i>Lazarette</i>"]
    assert len(found(page.response, "//*[@id='sketch-plan']//*[starts-with(@data-of, 'compartments.')]")) == 5
    assert not found(page.browser.get(page.url.replace("subdivision", "vessel")), "//*[@id='sketch']")


def test_a_retyped_bulkhead_takes_along_what_ends_on_it(office):
    page = ferry_page(office, {"watertight_doors": [{"name": "Door", "bulkhead": 26, "hinged": False}]})
    page.save({"bulkheads": "10, 27' 6\", 42, 58, 70"}, headers={"X-Autosave": "1"})
    vessel = build(Draft.objects.get().data).vessel
    assert ends() == [(0, 10), (10, 27.5), (27.5, 42), (42, 58), (58, 70), (70, 80)]
    assert (vessel.watertight_doors[0].bulkhead, vessel.collision_bulkhead) == (27.5, 70)


def test_a_slip_in_a_bulkhead_is_undone_by_correcting_it(office):
    page = ferry_page(office)
    before = ends()
    for typed in ("10, 260, 42, 58, 72", "10, 26, 42, 58, 72"):
        page.save({"bulkheads": typed}, headers={"X-Autosave": "1"})
    assert ends() == before


def test_a_bulkhead_typed_onto_its_neighbor_does_not_take_the_neighbors_compartments(office):
    page = ferry_page(office)
    before = ends()
    for typed in ("10, 42, 42, 58, 72", "10, 28, 42, 58, 72"):
        page.save({"bulkheads": typed}, headers={"X-Autosave": "1"})
    assert ends() == before
    assert "The bulkhead at 28 ft runs through the compartment “Tank room”." in page.response.text


@pytest.mark.parametrize("typed", ["10, 20, 26, 42, 58, 72", "10, 42, 58, 72, 76", "72, 58, 42, 26, 10"])
def test_adding_removing_or_reordering_bulkheads_moves_nothing(office, typed):
    page = ferry_page(office)
    before = ends()
    page.save({"bulkheads": typed}, headers={"X-Autosave": "1"})
    assert ends() == before


def test_an_end_that_was_typed_by_frame_follows_by_frame(office):
    page = ferry_page(office, {"frames": [{"number": 0, "x": 0}, {"number": 40, "x": 80}]})
    aft = page.row(2, "aft")
    page.save({aft: "Fr 13"}, headers={"X-Autosave": "1"})
    page.save({"bulkheads": "10, 28, 42, 58, 72"}, headers={"X-Autosave": "1"})
    assert page.form.data[aft] == "Fr 14"


def test_a_scaled_drawing_survives_a_switch_of_units_and_reaches_the_reviewer(office):
    (submission, url), browser = with_drawing(office), office.browser(office.designer)
    in_feet = (-0.5, -0.5, 35, 15)
    assert placing(browser.post(url, POINTS, follow=True)) == pytest.approx(in_feet)
    drawings.add(office.designer, submission, "again.png", sketch(), "Outboard profile")
    unit_switch.switch_units(office.designer, submission, Units.METRIC, Draft.objects.get().version)
    assert placing(browser.get(step_url(submission, "hull"))) == pytest.approx([0.3048 * each for each in in_feet])
    assert found(browser.get(url), "//input[@name='second.x']/@value") == ["9.144"]
    assert "units were switched" in browser.post(url, POINTS).text

    unit_switch.switch_units(office.designer, submission, Units.US, Draft.objects.get().version)
    revision = drafts.run_checks(office.designer, submission).revision
    office.work()
    review.submit(office.designer, Submission.objects.get())
    review.claim(office.reviewer, Submission.objects.get())
    reviewer, overlay = office.browser(office.reviewer), reverse("revision-sketch", args=[revision.pk])
    links = found(reviewer.get(submission.get_absolute_url()), f"//a[@href='{overlay}']/text()")
    assert {"their own drawing", "Compare with the designer's drawing"} <= set(links)
    page = reviewer.get(overlay)
    assert placing(page) == pytest.approx(in_feet)
    assert not found(page, "//*[@data-at]")
    assert reviewer.get(found(page, "//image/@href")[0]).headers["Content-Type"] == "image/png"
    assert scaling_in_words(revision.files, Units.US).endswith("pixel 10, 30 at x 30 ft, z 0 ft")


@pytest.mark.parametrize(
    ("entries", "cause"),
    [({"second.across": 66}, "too close together"), ({"second.x": "the bow"}, "is not a number")],
)
def test_a_refused_scale_keeps_what_was_entered(office, entries, cause):
    _, url = with_drawing(office)
    response = office.browser(office.designer).post(url, POINTS | entries)
    assert (response.status_code, cause in response.text) == (400, True)
    assert found(response, "//input[@name='first.across']/@value") == ["70"]
    assert "scaling" not in Draft.objects.get().files[0]


def test_one_drawing_at_a_time_lies_under_the_profile(office):
    (submission, first), browser = with_drawing(office), office.browser(office.designer)
    other = drawings.add(office.designer, submission, "other.png", sketch(ink="red"), "Other")
    second = reverse("scale-drawing", args=[submission.pk, other])
    for url, entries, scaled in ((first, POINTS, [1, 0]), (second, POINTS, [0, 1]), (second, {"lift": ""}, [0, 0])):
        browser.post(url, entries)
        assert ["scaling" in file for file in Draft.objects.get().files] == scaled


def test_the_page_of_what_is_still_needed_draws_the_vessel_while_it_asks_for_bulkheads(office):
    for changes, is_shown in (({"bulkheads": None}, True), ({}, False)):
        page = office.browser(office.designer).get(step_url(office.unchecked(changes, "ferry-149"), "needed"))
        assert bool(found(page, "//*[@id='sketch'][not(@hidden)]//*[@id='sketch-profile']/*")) is is_shown
