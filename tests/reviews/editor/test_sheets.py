"""A sheet's questions are answered on its page, and readings stored by the first release still show."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.models import Draft, Upload
from tests.stability.readers.sheets.support import workbook

SHEET = "Item;Kind;Weight (kg);VCG (m)\nPortable gear;outfit;92;2\nBar stock;stores;2.500;5"


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


@pytest.fixture
def address(office, browser):
    url = reverse("sheet", args=[office.unchecked(name="tour-boat").pk, "weights"])
    assert "Cargo, ice, gear, stores or fixed ballast." in browser.get(url).text
    address = browser.post(url, {"text": SHEET}).headers["Location"]
    office.work()
    return address


def weights():
    return build(Draft.objects.get().data).document["weights"]


def test_questions_are_answered_together_and_recorded(office, browser, address):
    before = weights()
    assert {field.name for field in browser.get(address).context["form"].questions()} == {
        "decimal",
        "words.kind.outfit",
    }
    browser.post(address)
    assert weights() == before
    address = browser.post(address, {"decimal": "comma", "words.kind.outfit": "gear"}).headers["Location"]
    office.work()
    browser.post(address)
    assert [row["weight"] for row in weights()] == pytest.approx([92 / 1016.0469088, 2500 / 1016.0469088])
    assert 'Set by hand: Kind "outfit" = Gear' in Draft.objects.get().files[-1]["notes"]


@pytest.fixture
def answer(office, browser):
    """Uploads two tabs with no unit. Each call then answers the latest page, and returns the next one's questions."""
    url = reverse("sheet", args=[office.unchecked(name="tour-boat").pk, "weights"])
    book = workbook(**{"On deck": "Item,Kind,Weight\nRaft,gear,224", "Hold": "Item,Kind,Weight\nFish,cargo,4480"})
    address = browser.post(url, {"file": SimpleUploadedFile("weights.xlsx", book)}).headers["Location"]
    office.work()

    def post(answers):
        nonlocal address
        address = browser.post(address, answers).headers["Location"]
        office.work()
        return [field.name for field in browser.get(address).context["form"].questions()] if answers else []

    return post


def test_several_tabs_become_one_list(answer):
    (unit,) = answer({"sheet": "*"})
    assert not answer({"sheet": "*", unit: "lb"})
    answer({})
    assert [row["weight"] for row in weights()] == pytest.approx([0.1, 2])


def test_answers_about_one_tab_are_not_used_for_another(answer):
    assert answer({"sheet": "On deck"}) == ["units.weight"]
    assert not answer({"sheet": "On deck", "units.weight": "lb"})
    assert answer({"sheet": "Hold", "units.weight": "lb"}) == ["units.weight"]


def stored_with(reading):
    """The address of a finished upload like the last, with another reading."""
    upload = Upload.objects.latest("pk")
    upload.pk, upload.reading, upload._state.adding = None, reading, True
    upload.save()
    return upload.get_absolute_url()


def test_a_reading_of_the_first_release_shows_and_can_be_confirmed(browser, address):
    refused = stored_with({"problems": [{"place": "row 1", "cause": "needs its unit"}]})
    assert "row 1: needs its unit" in browser.get(refused).text
    entries = [{"name": "Lead", "kind": "gear", "weight": 1.0}]
    read = stored_with({"entries": entries, "notes": ["Row 4 is a total."]})
    assert "Row 4 is a total." in browser.get(read).text
    browser.post(read)
    assert weights() == entries
