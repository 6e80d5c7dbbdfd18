"""The designer's own damage results stop counting when the arrangement that they were calculated for changes."""

import pytest

import stability
from reviews.editor.drafting import build
from reviews.editor.outdated import outdated_results
from reviews.editor.steps import step_url
from reviews.models import Draft
from reviews.services import drafts, unit_switch
from stability.core.units import Units
from tests.reviews.editor.page import Page

FRAMES = [{"number": 0, "x": 0}, {"number": 40, "x": 80}]


def outdated():
    return len(outdated_results(Draft.objects.get().data))


def trade_places(draft):
    first, second = draft["compartments"][:2]
    first["key"], second["key"] = second["key"], first["key"]


def test_results_do_not_count_after_a_bulkhead_has_moved_until_they_are_confirmed(office):
    submission, browser = office.unchecked(None, "ferry-149"), office.browser(office.designer)
    results, flooding = Draft.objects.get().data["damage_results"], step_url(submission, "flooding")
    page = Page(browser, step_url(submission, "subdivision"))
    page.save({"bulkheads": "10, 27, 42, 58, 72"}, headers={"X-Autosave": "1"})
    assert f"{len(results)} of your damage results are for an earlier arrangement" in page.response.text
    report = stability.check(build(Draft.objects.get().data).vessel)
    assert (report.verdict, report.limits) == ("incomplete", None)
    assert any("have changed since this damage result was entered" in each.reason for each in report.findings)

    version = Draft.objects.get().version
    browser.post(flooding, {"confirm": results[0]["key"], "version": version})
    assert outdated() == len(results) - 1
    browser.post(flooding, {"confirm": "", "version": version})
    assert outdated() == len(results) - 1
    browser.post(flooding, {"confirm": "", "version": version + 1})
    assert Draft.objects.get().data["damage_results"] == results


@pytest.mark.parametrize(
    ("change", "is_other"),
    [
        (lambda draft: draft["frames"][1].update(x="79"), True),
        (lambda draft: draft["compartments"][0].update(permeability="0.99"), True),
        (trade_places, True),
        (lambda draft: draft.update(openings=[{"key": "~1", "name": "Vent", "x": 9, "y": 0, "z": 9}]), True),
        (lambda draft: draft["compartments"][0].update(name="Steering gear", forward="120 in"), False),
        (lambda draft: draft["compartments"].reverse(), False),
    ],
)
def test_only_a_change_of_arrangement_outdates_results(office, change, is_other):
    submission = office.unchecked({"frames": FRAMES}, "ferry-149")
    with drafts.editing(office.designer, submission) as draft:
        draft.data["bulkheads"] = "Fr 5, Fr 13, Fr 21, Fr 29, Fr 36"  # where they were, at 2 ft to a frame
    unit_switch.switch_units(office.designer, submission, Units.METRIC, draft.version)
    unit_switch.switch_units(office.designer, submission, Units.US, draft.version + 1)
    with drafts.editing(office.designer, submission) as draft:
        change(draft.data)
    assert bool(outdated()) is is_other


def test_putting_the_arrangement_back_restores_the_results_that_were_not_retyped(office):
    submission = office.unchecked(None, "ferry-149")
    for change in (
        lambda draft: draft.update(bulkheads="10, 27, 42, 58, 72"),
        lambda draft: draft["damage_results"][0].update(heel="1"),
        lambda draft: draft.update(bulkheads="10, 28, 42, 58, 72"),
        lambda draft: draft.update(bulkheads="10, 26, 42, 58, 72"),
    ):
        with drafts.editing(office.designer, submission) as draft:
            change(draft.data)
    assert outdated_results(draft.data) == draft.data["damage_results"][:1]
