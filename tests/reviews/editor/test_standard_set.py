"""The standard set, once the persons or the tanks that it was made for have changed."""

from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.models import Draft
from tests.reviews.editor.page import Page
from tests.vessels import example

BOAT = example("tour-boat")
FUEL = BOAT["tanks"][0]


def conditions():
    return build(Draft.objects.get().data).document["conditions"]


def test_the_set_is_brought_up_to_date_and_keeps_what_was_typed(office):
    tanks = [*BOAT["tanks"], FUEL | {"name": "Day tank"}]
    fewer = BOAT["vessel"]["passengers"] - 4
    submission = office.unchecked({"vessel.passengers": fewer, "tanks": tanks}, "tour-boat")
    browser, url = office.browser(office.designer), step_url(submission, "conditions")
    first = Page(browser, reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]]))
    fuel = next(name for name in first.form.fields if name.startswith("fills."))
    first.save(
        {
            fuel: "98",
            **{first.row(-1, name): text for name, text in (("name", "Kayak"), ("kind", "cargo"), ("weight", "0.1"))},
        }
    )

    assert "The standard set has changed" in browser.get(url).text
    page = browser.post(url, {"standard": ""}, follow=True)
    assert "has the standard set already" not in page.text
    updates = page.context["standard_set"].updates
    assert [(each.stated, each.standard) for each in updates if each.is_typed] == [("98%", "95%")]
    page = browser.post(url, {"update": "", "chosen": [each.id for each in updates if not each.is_typed]}, follow=True)

    departure, midway, arrival = conditions()[:3]
    assert {sum(each["persons"].values()) for each in (departure, midway, arrival)} == {fewer + BOAT["vessel"]["crew"]}
    assert [each["fills"]["Day tank"] for each in (departure, midway, arrival)] == [95, 50, 10]
    assert (departure["fills"][FUEL["name"]], departure["weights"][-1]["name"]) == (98, "Kayak")
    assert "The standard set has changed" not in page.text
    assert "as you typed it" in browser.post(url, {"standard": ""}, follow=True).text


def test_a_condition_that_has_left_the_set_is_named_and_kept(office):
    submission = office.unchecked({"details.decks.1.passengers": 0}, "tour-boat")
    page = office.browser(office.designer).post(step_url(submission, "conditions"), {"standard": ""}, follow=True)
    upper = [each["name"] for each in BOAT["conditions"] if "upper" in each["name"]]
    assert len(upper) == 3 and page.context["standard_set"].former == upper
    assert {each["name"] for each in conditions()} >= set(upper)
