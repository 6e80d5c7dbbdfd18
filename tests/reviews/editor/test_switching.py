"""Switching a draft's units: what one switch and a round trip may change, and the page that says so first."""

import copy
import json
import random

import pytest
from django.urls import reverse

from reviews import tasks
from reviews.editor.drafting import as_draft, build
from reviews.editor.steps import step_url
from reviews.editor.unit_switch import switched
from reviews.models import Draft, SwitchTrial
from stability.assessment.check import assess
from stability.assessment.unit_switch import effects_of_switch
from stability.vessel.validation import validate
from tests.reviews.editor.page import Page
from tests.shared import ROOT
from tests.vessels import FOOT, changed, eighty_footer, example, finding, in_units, judge

EXAMPLES = sorted([*ROOT.glob("examples/*/vessel.json"), *ROOT.glob("examples/*/with-hull.json")])
DAY = {"assessed_on": "2026-12-01"}
WEATHER = "170.170(a)"
# Her test weights stand high enough for the metric text's 1 m, as well as for 39 in.
DIVE_BOAT = changed(example("dive-boat"), {"proof_test.weight_height": 3.5})


def there_and_back(draft):
    return switched(json.loads(json.dumps(switched(draft))))


def report_of(draft):
    return assess(validate(build(draft).document | DAY, "draft"), assumptions=False, envelope=True)


def retyped(holder, chance):
    """Turns about half of a draft's single figures into text, as if they had been typed."""
    for name, value in holder.items():
        if isinstance(value, float) and chance.random() < 0.5:
            holder[name] = f"{value:.6f}"
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, dict) and "angle" not in part and name != "hydrostatics":
                retyped(part, chance)
    return holder


def thin_proof_test(chance):
    """The dive boat, with a freeboard in whole inches, and heeled to within a thousandth of an inch of her limit."""
    inches = chance.randrange(24, 48)
    boat = changed(example("dive-boat"), {"proof_test.freeboard": inches / 12} | DAY)
    allowed = next(each.required for each in judge(boat).findings if each.attained == boat["proof_test"]["immersion"])
    immersion = f"{allowed * 12 + chance.choice([-0.001, 0, 0.001]):.12f} in"
    return as_draft(changed(boat, {"proof_test.freeboard": f"{inches} in", "proof_test.immersion": immersion}))


def thin_calculation(chance):
    """The launch in either system, with the wind that her GM can bear to within a part in a million."""
    boat = in_units(example("launch") | DAY, chance.choice(["us", "metric"]))
    condition = chance.choice(boat["conditions"])
    weather = finding(judge(boat), WEATHER, condition["name"])
    condition["wind_area"] *= weather.attained / weather.required * chance.uniform(1 - 1e-6, 1 + 1e-6)
    return retyped(as_draft(boat), chance)


@pytest.mark.parametrize("seed", range(8))
def test_a_round_trip_leaves_every_verdict_and_limit_the_same(seed):
    chance = random.Random(seed)
    draft = (thin_proof_test, thin_calculation)[seed % 2](chance)
    before, after = report_of(draft), report_of(there_and_back(copy.deepcopy(draft)))
    assert before.limits or before.limits_if_excused
    assert after == before


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_round_trip_restores_every_entry_and_table_of_every_kind_of_vessel(path):
    # The same draft is the same vessel, with the same verdict and limits, so the slow ones need not be checked.
    chance = random.Random(f"{path.parent.name}/{path.name}")
    document = in_units(example(path.parent.name, path.name), chance.choice(["us", "metric"]))
    draft = retyped(as_draft(document), chance)
    assert there_and_back(copy.deepcopy(draft)) == draft
    assert not build(switched(draft)).problems


def test_positions_by_frame_or_origin_keep_their_form_and_their_place():
    typed = {
        "frames": [{"number": "0", "x": "20a"}, {"number": "20", "x": "20' 10\" f"}],
        "own_origin": "20'",
        "bulkheads": "Fr 3+0.5 ft, Fr 9 - 6 in, 3' 5\" fwd",
    }
    draft = as_draft(changed(example("launch"), typed))
    space, metric = (40 + 10 / 12) / 20, switched(draft)
    places = [3 * space + 0.5, 9 * space - 0.5, 23 + 5 / 12]
    assert build(metric).document["bulkheads"] == pytest.approx([each * FOOT for each in places], rel=1e-11)
    assert metric["bulkheads"].startswith("Fr 3+0.1524 m,") and switched(metric) == draft


def test_an_outline_with_a_slip_is_not_read_in_the_new_units_once_that_is_mended():
    draft = as_draft(changed(example("launch"), {"profile": "0, 0\n30, 0\n30, 8..5\n0, 8\n"}))
    metric = switched(draft)
    assert switched(metric) == draft
    (problem,) = build(metric | {"profile": metric["profile"].replace("8..5", "8.5")}).problems
    assert "(typed in ft)" in problem.cause


def test_a_verdict_is_current_again_once_the_draft_is_switched_back(office):
    page = Page(office.browser(office.designer), step_url(office.draft(), "vessel"))
    for units, is_outrun in (("metric", True), ("us", False)):
        page.switch(units)
        assert Draft.objects.get().has_outrun_checks is is_outrun


def test_entries_are_restored_though_others_were_edited_between():
    rows = [{"name": "Anchor", "weight": "150 lb", "vcg": "6' 2\""}, {"name": "Raft", "weight": "1,250 lb"}]
    typed = {"vessel": {"beam": "13' 1\"", "depth": "5 ft 6 in", "lbp": "long"}, "bulkheads": "Fr 3+0.5, Fr 9"}
    metric = switched(as_draft({"units": "us", "weights": rows, **typed}))
    metric["vessel"]["depth"] = "1524 mm"
    del metric["weights"][0]
    back = switched(metric)
    assert back["vessel"] == {"beam": "13' 1\"", "depth": pytest.approx(5), "lbp": "long"}
    assert (back["weights"][0]["weight"], back["bulkheads"]) == ("1,250 lb", "Fr 3+0.5, Fr 9")
    assert switched(back)["vessel"]["depth"] == "1524 mm"


def test_a_freeboard_of_26_inches_is_a_limit_of_2_ft_2_in_after_any_switch():
    draft = as_draft(changed(DIVE_BOAT, {"proof_test.freeboard": "26 in", "proof_test.immersion": 0.1}))
    assert build(switched(draft)).vessel.test.freeboard == pytest.approx(26 * 0.0254, rel=1e-14)
    for each in (draft, switched(draft), there_and_back(draft)):
        assert report_of(each).limits.freeboard_at_marks == "2 ft 2 in"


def test_a_proof_test_that_just_passes_does_so_in_either_system():
    # A flush deck may lose half its freeboard.
    flush = {"vessel.deck": "flush", "proof_test.cockpit_length": None, "proof_test.heel": None}
    for inches in (25, 26, 29, 31):
        typed = {"proof_test.freeboard": f"{inches} in", "proof_test.immersion": f"{inches / 2} in"}
        report = report_of(switched(as_draft(changed(example("dive-boat"), flush | typed))))
        (immersion,) = (each for each in report.findings if each.attained == pytest.approx(inches / 24 * FOOT))
        assert (immersion.outcome, immersion.margin) == ("pass", pytest.approx(0))


def test_the_effects_name_a_limit_that_is_rounded_anew_and_none_that_is_only_converted():
    boat = DIVE_BOAT | DAY
    effects = effects_of_switch(judge(boat), judge(in_units(boat, "metric")))
    limits = {each.label: (each.before, each.after) for each in effects.limits}
    # 20 persons of 185 lb weigh 1678.29 kg.
    assert limits["Total weight of persons"] == ("3700 lb", "1678 kg")
    assert limits.keys().isdisjoint({"Persons", "Freeboard at the marks"}) and not effects.findings


@pytest.mark.storage
def test_a_switch_says_first_what_it_would_change(office):
    # On partially protected waters P is 0.0033 LT/ft², which is 0.03609 t/m², but the metric figure is 0.036.
    boat = eighty_footer("metric")
    weather = finding(judge(boat), WEATHER)
    boat["conditions"][0]["wind_area"] *= 0.9995 * weather.attained / weather.required
    submission = office.unchecked()
    Draft.objects.update(data=as_draft(boat))
    page = Page(office.browser(office.designer), step_url(submission, "vessel"))
    page.save({"switch_units": "us"})
    assert "Switch without waiting" in page.response.text and Draft.objects.get().data["units"] == "metric"
    trial, url = SwitchTrial.objects.get(), page.response.redirect_chain[-1][0]
    assert office.browser(office.rival).get(reverse("progress", args=["switchtrial", trial.pk])).status_code == 404
    tasks.try_switch(trial.pk)

    preview = page.browser.get(url)
    (change,) = preview.context["trial"].effects.findings
    assert WEATHER in change.label and (change.before[:4], change.after[:4]) == ("Pass", "Fail")
    assert "to fail." in preview.text
    stale = page.browser.post(url, {"units": "us", "version": 0}, follow=True)
    assert "were not switched" in stale.text and Draft.objects.get().data["units"] == "metric"
    for _ in range(2):
        assert page.browser.post(url, {"units": "us", "version": preview.context["draft"].version}).url == page.url
        assert Draft.objects.get().data["units"] == "us"


def test_a_switch_says_when_it_could_not_try_the_checks(office):
    page = Page(office.browser(office.designer), step_url(office.unchecked(), "vessel"))
    page.save({"vessel.beam": "wide", "switch_units": "metric"})
    assert "the checks were not tried" in page.response.text and not SwitchTrial.objects.exists()


def test_the_effects_name_a_proof_test_that_the_metric_text_fails():
    # The weights stand 39 in above the deck, which is 0.9906 m, and the metric text asks for 1 m.
    boat = example("dive-boat") | DAY
    effects = effects_of_switch(judge(boat), judge(in_units(boat, "metric")))
    assert (effects.before, effects.after) == ("pass", "fail")
    assert [each.label for each in effects.findings] == ["Height of the test weight (178.330(a):height)"]
