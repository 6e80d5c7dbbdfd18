"""Saying that a list has no rows, and positions typed by frame or from an origin, in the editor's pages."""

import pytest

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from tests.reviews.editor.page import Page

VENT = {"name": "Vent", "x": 12, "y": -3, "z": 7, "closure": "open"}
FRAMES = [{"number": 0, "x": 0}, {"number": 20, "x": 40}]


def document():
    return build(Draft.objects.get().data).document


@pytest.fixture
def opened(office):
    submission = office.unchecked({"openings": [VENT], "frames": FRAMES, "own_origin": 20}, "launch")
    browser = office.browser(office.designer)
    return lambda slug: Page(browser, step_url(submission, slug))


def test_none_is_an_answer_that_never_displaces_a_row(opened):
    page = opened("hull")
    assert (page.save({"openings.none": "yes"}), document()["openings"]) == (409, [VENT])
    assert "Openings has rows, so it cannot also have none" in page.response.text
    page.save({"remove_row": page.row(0, "x").removesuffix(".x")})
    assert "openings" not in document()
    page.save({"openings.none": "yes"})
    assert (document()["openings"], page.form.data["openings.none"], "openings.none" in page.asked) == ([], "yes", True)
    page.save({"openings.none": ""})
    assert "openings" not in document()
    page.save({"openings.none": "yes"})
    page.save({page.row(0, "name"): "Hatch"})
    assert (document()["openings"], page.form.data["openings.none"]) == ([{"name": "Hatch"}], "")


def test_no_bulkheads_is_shown_as_none_and_can_be_taken_back(office):
    page = Page(office.browser(office.designer), step_url(office.unchecked({"bulkheads": []}), "subdivision"))
    assert (page.form.data["bulkheads"], "bulkheads" in page.asked) == ("none", True)
    page.save({"bulkheads": ""})
    assert "bulkheads" not in document()


def test_a_choice_that_is_not_on_offer_is_kept_and_marked(opened):
    page = opened("hull")
    page.save({page.row(0, "closure"): "Gooseneck"})
    assert '<option value="Gooseneck" selected>' in page.response.text
    assert list(page.form.errors) == [page.row(0, "closure")]


def test_a_position_is_shown_back_and_follows_the_frames_with_a_warning(opened):
    page = opened("hull")
    x, y = page.row(0, "x"), page.row(0, "y")
    assert (page.form.fields[x].note, page.form.fields[y].note) == ("Fr 6 · 8a", "3s")
    page.save({x: "fr 10+0.5", y: "2 p"})
    assert (page.form.data[x], page.form.fields[x].note) == ("fr 10+0.5", "= 20.5 ft")
    assert document()["openings"] == [VENT | {"x": 20.5, "y": 2}]

    vessel = opened("vessel")
    vessel.save({"own_origin": "21"})
    assert "have moved" not in vessel.response.text
    for last in ("50", "60"):
        vessel.save({vessel.row(1, "x"): last}, headers={"X-Autosave": "1"})
    assert [(entry.text, place) for entry, place in vessel.response.context["anchored"]] == [("fr 10+0.5", "30.5 ft")]
    assert opened("route").response.text.count("have moved") == 1

    vessel.save({"remove_row": vessel.row(1, "x").removesuffix(".x")})
    assert "needs the frames" in opened("hull").form.errors[x][0]
