"""What results open on, what they fold away, and what the lists say governs."""

import importlib
import re

import pytest
from django.db.migrations.loader import MigrationLoader
from django.urls import resolve, reverse

from reviews.models import CheckRun
from reviews.presenters.results import Outline
from reviews.presenters.synopsis import Synopsis
from reviews.services import checks, drafts, jobs, upgrades
from stability.results.headline import headline_of
from stability.results.report import Report
from tests.released.runs import stored_run

KM = {"quantity": "km", "condition": "Full load, departure", "submitted": 7.5, "expected": 7, "reason": "Too high."}


def checked_as(office, name, report):
    run = drafts.run_checks(office.designer, office.unchecked(name=name))
    jobs.run(CheckRun, run.pk, lambda attempt: checks.store(attempt, Report.model_validate(report)))
    return CheckRun.objects.get(pk=run.pk)


def launch_with(office, verdict):
    """The launch, which passes, with its lightship's finding given another outcome, or with a discrepancy."""
    report = stored_run("launch.vessel")["report"]
    if verdict == "discrepancy":
        return checked_as(office, "launch", report | {"verdict": "refer", "discrepancies": [KM]})
    next(each for each in report["findings"] if each["title"] == "Source of the lightship")["outcome"] = verdict
    return checked_as(office, "launch", report | {"verdict": verdict})


def page_of(office, run):
    return office.browser(office.designer).get(reverse("run", args=[run.pk])).text


def findings_linked(html):
    return {int(position) for position in re.findall(r'/findings/(\d+)/"', html)}


def unfolded(html):
    return re.sub(r"<details>.*?</details>", "", html, flags=re.S)


@pytest.mark.parametrize(
    ("verdict", "sentence", "listed"),
    [
        ("pass", "The governing rule is Righting arm under passenger heel", "46 CFR 171.050(b)"),
        ("fail", "The vessel fails Source of the lightship", "170.175"),
        ("incomplete", "Source of the lightship (46 CFR 170.175) cannot be checked", "170.175"),
        ("refer", "The reviewer must judge Source of the lightship", "170.175"),
        ("discrepancy", "The reviewer must judge a discrepancy in “Full load, departure”", "A discrepancy"),
    ],
)
def test_the_page_and_the_list_name_what_the_verdict_rests_on(office, verdict, sentence, listed):
    run = launch_with(office, verdict)
    assert f'<p class="sentence">{sentence}' in page_of(office, run)
    vessels = office.browser(office.designer).get("/").text
    assert listed in vessels and ("171.050" in vessels) is (verdict == "pass")


def test_the_report_calls_no_passing_rule_governing_under_a_referral(office):
    text = office.report_text(launch_with(office, "refer"))
    assert "The reviewer must judge Source of the lightship" in text and "Governing cases" not in text


def test_passes_are_folded_and_nothing_else_is(office):
    report = stored_run("top-heavy.vessel")["report"]
    next(each for each in report["findings"] if each["basis"] == "attested")["outcome"] = "incomplete"
    run = checked_as(office, "top-heavy", report)
    html, rules = page_of(office, run), [each for each in run.abridged_findings if each.part_of is None]
    shown = findings_linked(unfolded(html))
    assert findings_linked(html) >= {each.position for each in rules}
    assert shown >= {each.position for each in rules if each.outcome in {"fail", "refer", "incomplete"}}
    beside_a_failure = {each.condition for each in rules if each.outcome == "fail"}
    passes = [each for each in rules if each.outcome == "pass" and each.condition not in beside_a_failure]
    assert len(passes) > 20 and shown.isdisjoint(each.position for each in passes)


def test_a_condition_that_no_rule_judged_is_not_folded_among_the_passes(office):
    report = stored_run("launch.vessel")["report"]
    report["conditions"].append(report["conditions"][0] | {"name": "Unjudged"})
    assert re.search(r'<th scope="row">\s*Unjudged', unfolded(page_of(office, checked_as(office, "launch", report))))


def test_the_plot_is_of_the_failure_or_of_the_discrepancy_s_condition(office):
    run = checked_as(office, "top-heavy", stored_run("top-heavy.vessel")["report"])
    match = resolve(Synopsis(Outline(run)).plot.url)
    (drawn,) = run.findings_at([match.kwargs["position"]])
    assert (match.url_name, drawn.id, drawn.condition) == ("finding-plot", "171.050(a)", "Full load, arrival")

    run = launch_with(office, "discrepancy")
    match = resolve(Synopsis(Outline(run)).plot.url)
    assert (match.url_name, run.result_summary.conditions[match.kwargs["position"]].name) == (
        "row-plot",
        KM["condition"],
    )


def test_the_damage_case_that_fails_worst_is_named_drawn_and_not_folded(office):
    report = stored_run("ferry-149.vessel")["report"] | {"verdict": "fail"}
    cases = [each for each in report["findings"] if each["id"].startswith("171.070") and each["state"] is not None]
    # A clearance has no relative margin, and the worst is not the first of its kind.
    cases = [each for each in cases if each["condition"] == cases[0]["condition"]][:3]
    for finding, clearance in zip(cases, (-0.1, -0.9, -0.2), strict=True):
        finding.update(outcome="fail", attained=clearance, margin=clearance)
    run = checked_as(office, "ferry-149", report)
    synopsis = Synopsis(Outline(run))
    assert f"with {cases[1]['case']} flooded" in synopsis.headline.sentence
    assert str(synopsis.headline) == str(headline_of(run.result))
    assert resolve(synopsis.plot.url).url_name == "case-plot"
    assert office.browser(office.designer).get(synopsis.plot.url).status_code == 200
    assert re.findall(r'<th scope="row">(.*?)</th>', unfolded(page_of(office, run))) == [
        cases[position]["case"] for position in (1, 2, 0)
    ]


def test_a_vessel_with_no_curve_shows_its_test_against_the_limits(office):
    run = checked_as(office, "dive-boat", stored_run("dive-boat.vessel")["report"])
    synopsis = Synopsis(Outline(run))
    first = synopsis.gauges[0]
    # It was immersed 0.34 ft of the 1.35 ft allowed.
    assert (synopsis.plot, first.finding.title, first.attained, first.required) == (None, "Immersion", 25, 100)
    assert "There is no GZ curve to plot." in page_of(office, run)


@pytest.mark.storage
def test_a_stored_referral_loses_the_passing_rule_that_was_said_to_govern_it(office):
    run, name = launch_with(office, "refer"), "0012_governing_findings"
    apps = MigrationLoader(None).project_state().apps
    apps.get_model("reviews", "CheckRun").objects.update(governing="171.050(b)", thinnest_margin=1.31)
    importlib.import_module(f"reviews.migrations.{name}").empty_contents(apps, None)
    upgrades.fill_empty_contents(apps)
    upgraded = CheckRun.objects.get()
    assert (upgraded.governing, upgraded.thinnest_margin, upgraded.contents) == ("46 CFR 170.175", None, run.contents)
