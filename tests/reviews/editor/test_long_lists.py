"""Lists of a real ship's length, in the editor's pages and in sheets."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.steps import step_url
from reviews.forms.paging import ROWS_PER_PAGE
from reviews.models import Draft
from tests.reviews.editor.page import Page
from tests.stability.readers.sheets.support import read


def weights(count):
    return [{"name": f"Item {n}", "kind": "stores", "weight": 1e-4, "lcg": 12, "vcg": 6} for n in range(1, count + 1)]


def sheet(count):
    rows = "".join(f"Item {n},stores,1,12,6\n" for n in range(count))
    return f"Item,Kind,Weight (lb),LCG (ft),VCG (ft)\n{rows}Total,,{count},,\n".encode()


def names_on(page):
    return [text for name, text in page.form.data.items() if name.startswith("weights.") and name.endswith(".name")]


def saved():
    return Draft.objects.get().data["weights"]


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def weights_url(office, count):
    return step_url(office.unchecked({"weights": weights(count)}, "tour-boat"), "weights")


def test_saving_one_page_of_the_longest_list_keeps_every_other_row(office, browser):
    page = Page(browser, weights_url(office, 5000) + "?weights=last")
    assert names_on(page) == [f"Item {n}" for n in range(4901, 5001)]
    assert 'aria-label="Weights, row 5000"' in page.response.text
    expected = saved()
    expected[4900]["vcg"] = "7"
    assert page.save({page.row(0, "vcg"): "7"}) == 200
    assert saved() == expected


@pytest.mark.parametrize(("count", "has_pages"), [(ROWS_PER_PAGE - 1, False), (ROWS_PER_PAGE, True)])
def test_a_row_is_added_on_the_last_page(office, browser, count, has_pages):
    url = weights_url(office, count)
    assert ("Weights, pages" in browser.get(url).text) is has_pages
    page = Page(browser, f"{url}?weights=last")
    assert names_on(page)[-1] == ""
    page.save({page.row(-1, "weight"): "2"})
    assert [row["weight"] for row in saved()] == [1e-4] * count + ["2"]


def test_an_error_on_another_page_is_marked_on_the_way_there(office, browser):
    submission = office.unchecked({"conditions.0.weights": weights(1500)}, "tour-boat")
    office.edit(submission, {"conditions.0.weights.700.weight": "heavy"})
    url = reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]])
    assert '701–800 <span class="has-errors">' in browser.get(url).text
    page = Page(browser, f"{url}?weights=8")
    assert list(page.form.errors) == [page.row(0, "weight")]


def test_a_conflict_is_shown_though_its_row_has_moved_to_another_page(office, browser):
    url = weights_url(office, 150)
    mine, theirs = Page(browser, f"{url}?weights=2"), Page(browser, url)
    name = mine.row(0, "vcg")
    first_row = theirs.row(0, "vcg").removesuffix("vcg")
    theirs.save({field: "" for field in theirs.form.fields if field.startswith(first_row)} | {name: "8"})
    assert mine.save({name: "9"}) == 409
    assert (mine.form.data[name], saved()[99]["vcg"]) == ("9", "8")


def test_a_sheet_can_reach_the_limit_besides_its_total():
    assert len(read(sheet(5000))) == 5000


def test_a_sheet_past_the_limit_replaces_nothing(office, browser):
    url = reverse("sheet", args=[office.unchecked(name="tour-boat").pk, "weights"])
    before = saved()
    address = browser.post(url, {"file": SimpleUploadedFile("weights.csv", sheet(5001))}).headers["Location"]
    office.work()
    assert "A vessel can list up to 5,000 weights" in browser.get(address).text
    browser.post(address)
    assert saved() == before
