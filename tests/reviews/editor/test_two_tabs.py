"""What one tab typed is kept, or shown as a conflict, whatever another tab has done to the draft."""

import html
import json

import pytest
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services import editing
from tests.reviews.editor.page import Page

WEIGHTS = [{"name": name, "kind": "stores", "weight": 0.1, "lcg": 12, "vcg": 6} for name in ("Ice", "Bait", "Food")]


def saved():
    return Draft.objects.get().data


def words_on(page):
    return " ".join(html.unescape(page.response.text).split())


@pytest.fixture
def submission(office):
    return office.unchecked({"weights": WEIGHTS}, "tour-boat")


@pytest.fixture
def tabs(office, submission):
    browser = office.browser(office.designer)
    return [Page(browser, step_url(submission, "weights")) for _ in range(2)]


def row_of(page, index):
    return f"weights.{saved()['weights'][index]['key']}"


def test_a_change_to_a_row_that_was_removed_brings_back_all_of_it_in_its_place(tabs):
    (mine, theirs), before = tabs, saved()["weights"]
    bait = row_of(mine, 1)
    theirs.save({"remove_row": bait})
    assert mine.save({f"{bait}.vcg": "7"}) == 409
    assert "The row “Bait” of Weights was removed." in words_on(mine)
    assert len(saved()["weights"]) == 2
    assert mine.save() == 200
    assert [row["key"] for row in saved()["weights"]] == [row["key"] for row in before]
    assert build(saved()).document["weights"] == [WEIGHTS[0], WEIGHTS[1] | {"vcg": 7}, WEIGHTS[2]]


def test_a_background_save_says_which_of_the_pages_rows_are_not_in_the_draft(tabs):
    mine, theirs = tabs
    ice, bait = row_of(mine, 0), row_of(mine, 1)
    theirs.save({"remove_row": bait, "weights.~1.name": "Rope"})
    assert mine.save({f"{ice}.vcg": "7"}, headers={"X-Autosave": "1"}) == 200
    assert (list(mine.response.context["removed_elsewhere"]), mine.response.context["lacks_rows"]) == ([bait], True)
    assert [(row["name"], row.get("vcg")) for row in saved()["weights"]] == [("Ice", "7"), ("Food", 6), ("Rope", None)]


@pytest.mark.parametrize("column", ["tcg", "vcg"], ids=["added to", "changed"])
def test_a_row_is_not_removed_with_an_entry_that_the_page_never_showed(tabs, column):
    mine, theirs = tabs
    bait = row_of(mine, 1)
    theirs.save({f"{bait}.{column}": "2"})
    assert mine.save({"remove_row": bait}) == 409
    assert (saved()["weights"][1]["name"], saved()["weights"][1][column]) == ("Bait", "2")
    assert mine.save() == 200
    assert [row["name"] for row in saved()["weights"]] == ["Ice", "Food"]


def test_a_removed_condition_is_shown_with_its_entries_and_can_be_put_back(office, submission):
    key, before = saved()["conditions"][0]["key"], build(saved()).document["conditions"][0]
    page = Page(office.browser(office.designer), reverse("condition", args=[submission.pk, key]))
    editing.remove_condition(office.designer, submission, key)
    assert page.save({"name": "Renamed"}, headers={"X-Autosave": "1"}) == 409
    assert (page.form.data["name"], key in json.dumps(saved())) == ("Renamed", False)
    assert page.save() == 200
    assert build(saved()).document["conditions"][-1] == before | {"name": "Renamed"}


def test_a_removed_damage_result_comes_back_as_the_same_case(office):
    submission = office.unchecked(name="tour-boat")
    case = {"condition": saved()["conditions"][0]["name"], "case": "Forepeak", "side": "port"}
    key = editing.add_damage_result(office.designer, submission, case)
    page = Page(office.browser(office.designer), reverse("damage-result", args=[submission.pk, key]))
    editing.remove_unused_damage_results(office.designer, submission, ())
    assert (page.save({"heel": "3"}), page.save()) == (409, 200)
    assert saved()["damage_results"][0].items() >= (case | {"heel": "3"}).items()


def test_the_fill_of_a_tank_that_was_removed_is_not_said_to_be_saved(office, submission, tabs):
    tank, condition = saved()["tanks"][0]["key"], saved()["conditions"][0]["key"]
    page = Page(office.browser(office.designer), reverse("condition", args=[submission.pk, condition]))
    tabs[0].save({"remove_row": f"tanks.{tank}"})
    assert page.save({f"fills.{tank}": "37", "name": "Renamed"}, headers={"X-Autosave": "1"}) == 409
    assert "you entered “37” is gone" in words_on(page)
    assert (page.save(), saved()["conditions"][0]["name"]) == (200, "Renamed")


def test_a_page_in_the_old_units_rounds_neither_its_own_entries_nor_the_others(office, submission):
    browser, url = office.browser(office.designer), step_url(submission, "vessel")
    theirs = Page(browser, url)
    theirs.switch("metric", {"vessel.depth": "62 in", "vessel.length": "40' 1\""})
    mine = Page(browser, url)
    theirs.switch("us")
    assert mine.save({"vessel.beam": "4013.2 mm"}) == 409 and "Its units were switched" in words_on(mine)
    assert mine.save() == 200
    assert (saved()["vessel"]["depth"], saved()["vessel"]["length"]) == ("62 in", "40' 1\"")
    assert build(saved()).document["vessel"]["beam"] == pytest.approx(158 / 12, rel=1e-13)
