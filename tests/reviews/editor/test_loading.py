"""Weights, tanks and an inclining test in a draft."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reviews.editor.drafting import build
from reviews.editor.steps import step_url
from reviews.letters.documents import letter_pdf
from reviews.models import Draft
from reviews.presenters.inputs import sections_of
from reviews.services.approval import proposed
from tests.reviews.editor.page import Page
from tests.reviews.letters.printed import letter
from tests.vessels import example, judge

BOAT = example("tour-boat")
WEIGHTS = 'Item,Kind,Weight (lb),LCG (ft),VCG (in)\nLead,Fixed ballast,"2,240",15.5,6\nKayaks,cargo,560,8,90\n'


def document():
    return build(Draft.objects.get().data).document


@pytest.fixture
def browser(office):
    return office.browser(office.designer)


def condition_page(browser, submission):
    return Page(browser, reverse("condition", args=[submission.pk, submission.draft.data["conditions"][0]["key"]]))


def test_a_condition_is_added_up_as_it_is_edited(office, browser):
    page = condition_page(browser, office.draft(name="tour-boat"))
    before = page.response.context["load"].total.weight
    assert not {"displacement", "kg", "free_surface_moment"} & page.asked
    row = {"name": "Kayaks", "kind": "cargo", "weight": "1120 lb", "lcg": "8"}
    page.save({page.row(-1, column): text for column, text in row.items()})
    ((label, url, _),) = page.response.context["gaps"]
    assert (label, url) == ("VCG (Departure, full load)", f"{page.url}#id_weights")
    port_fuel = next(name for name in page.form.fields if name.startswith("fills."))
    page.save({page.row(0, "vcg"): "7' 6\"", port_fuel: "45 %"})
    half_a_tank = 0.5 * 4 * 2.5 * 2 * 0.85 * 62.428 / 2240
    assert page.response.context["load"].total.weight == pytest.approx(before + 0.5 - half_a_tank)
    page.save({page.row(0, "weight"): "heavy"})
    assert (page.response.context["load"], page.form.errors.keys()) == (None, {page.row(0, "weight")})


def test_a_renamed_tank_keeps_its_fills_and_units_convert(office, browser):
    submission = office.draft(name="tour-boat")
    page = Page(browser, step_url(submission, "weights"))
    page.save({next(name for name, text in page.form.data.items() if text == "Sewage"): "Holding tank"})
    page.switch("metric")
    assert document()["conditions"][2]["fills"]["Holding tank"] == 95
    assert document()["capacities"][-1]["inertia"] == pytest.approx(16 * 0.3048**4)


def test_the_standard_set_adds_to_what_was_typed(office, browser):
    own = [{"name": "Departure, full load", "displacement": 20}, {**BOAT["conditions"][2], "name": "Mine"}]
    url = step_url(office.draft({"conditions": own}, "tour-boat"), "conditions")
    assert "4 conditions were added" in browser.post(url, {"standard": ""}, follow=True).text
    assert "has the standard set already" in browser.post(url, {"standard": ""}, follow=True).text
    assert document()["conditions"] == [*own, BOAT["conditions"][1], *BOAT["conditions"][3:]]


def test_the_standard_set_needs_the_decks(office, browser):
    url = step_url(office.draft({"conditions": [], "details.decks": None}, "tour-boat"), "conditions")
    assert "needs the decks" in browser.post(url, {"standard": ""}).text


def test_weights_come_from_a_spreadsheet_in_its_own_units(office, browser):
    url = reverse("sheet", args=[office.draft(name="tour-boat").pk, "weights"])
    address = browser.post(url, {"file": SimpleUploadedFile("weights.csv", WEIGHTS.encode())}).headers["Location"]
    office.work()
    assert "Kayaks" in browser.post(address, follow=True).text
    assert document()["weights"] == [
        {"name": "Lead", "kind": "fixed-ballast", "weight": pytest.approx(1), "lcg": 15.5, "vcg": pytest.approx(0.5)},
        {"name": "Kayaks", "kind": "cargo", "weight": pytest.approx(0.25), "lcg": 8, "vcg": pytest.approx(7.5)},
    ]


def test_the_reviewer_sees_the_build_up():
    rows = [row for section in sections_of(BOAT) for row in section.rows]
    assert any(label == "Fill of each tank" and text.endswith("; Sewage: 95 %") for label, text in rows)
    assert ("Pendulums", "6, 6.5, 7 ft") in rows


@pytest.mark.reader_process
def test_a_tank_is_cut_from_the_hull_as_the_condition_is_edited(office, browser, monkeypatch):
    keel_tank = {"name": "Keel", "aft": 16, "forward": 18, "use": "tank", "y": [-1, 1], "z": [2, 3]}
    hull = {key: example("tour-boat", "with-hull.json")[key] for key in ("hull", "openings")}
    tank = {"name": "Keel", "contents": "ballast", "specific_gravity": 1.0, "shape": "compartment", "fill": 50}
    submission = office.draft({**hull, "compartments": [keel_tank], "tanks": [*BOAT["tanks"], tank]}, "tour-boat")
    monkeypatch.setattr("stability.vessel.arrangement.read_geometry", None)  # so that this process cannot read it
    line = condition_page(browser, submission).response.context["load"].lines[-1]
    assert (line.weight, line.vcg) == pytest.approx((2 * 62.428 / 2240, 2.25), rel=1e-5)


@pytest.mark.same_rules
def test_a_test_on_the_hull_is_worked_once_while_a_condition_is_edited(office, browser, monkeypatch):
    answer = {"lightship": {"total": {"name": "Lightship", "weight": 10, "lcg": 17, "tcg": 0, "vcg": 4}}}
    answers = [{"loading": answer}]
    monkeypatch.setattr("reviews.editor.weighing.read_in_subprocess", lambda *request: answers.pop())
    hull = {key: example("tour-boat", "with-hull.json")[key] for key in ("hull", "openings")}
    page = condition_page(browser, office.draft({**hull, "inclining.heel": 0.1}, "tour-boat"))
    page.save({next(name for name in page.form.fields if name.startswith("fills.")): "45"})
    lightship = page.response.context["load"].lines[0]
    assert (lightship.weight, lightship.vcg, answers) == (10, 4, [])


@pytest.mark.prints
def test_the_letter_gives_the_calculated_lightship(office):
    text = " ".join(letter(office, name="tour-boat"))
    assert "no more than 42 persons" in text
    assert f"a lightship weight of {judge(BOAT).loading.lightship.total.weight:.2f}" in text


def test_a_letter_with_no_envelope_says_how_a_tank_that_is_not_consumed_must_be_kept(office):
    submission = office.claimed(name="tour-boat")
    run = submission.revision.latest_run()
    run.summary["limits"]["envelope"] = None
    run.summary["loading"]["tank_orders"] = ["Keep “Ballast” pressed full."]
    assert "Keep “Ballast” pressed full." in letter_pdf(proposed(office.reviewer, submission, run, {})).decode()
