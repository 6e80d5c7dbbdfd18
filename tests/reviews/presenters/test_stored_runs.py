"""Every page, plot and download of a run that release 0.1.0 stored still opens."""

import functools
import html
import importlib
import io
import json
import re
import zipfile
from urllib.parse import urljoin, urlsplit

import pytest
from django.db.migrations.loader import MigrationLoader
from django.urls import get_resolver, resolve, reverse

from reviews import tasks
from reviews.models import CheckRun, FindingRow, Solving, Status, WhatIf
from reviews.services import checks, drafts, review, upgrades
from tests.released.runs import STORED_RUNS, stored_run
from tests.vessels import example_hull

# The pages that every run has, by their names in the URL table.
ALWAYS = {
    *("submission", "run", "finding", "revision", "revision-file", "report", "findings-workbook", "record", "vessel"),
    "comments",
}
# The pages that a run has if it holds the section that they show.
IF_STORED = {
    "recomputed": lambda report: report["hull"],
    "revision-sketch": lambda report: report["hull"],
    "hull-drawing": lambda report: report["hull"],
    "hull-table": lambda report: report["hull"],
    "attachment": lambda report: report["hull"],
    "row-plot": lambda report: any(each["heeling"] for each in report["conditions"]),
    "row-scene": lambda report: any(each["heeling"] for each in report["conditions"]),
    "finding-plot": lambda report: any(each["angle"] for each in report["conditions"]),
    "assumption-plot": lambda report: any(each["picture"] for each in report.get("assumptions", ())),
    "limits": lambda report: report["conditions"],
    "what-if": lambda report: report["conditions"],
    "inclining-plot": lambda report: ((report["loading"] or {}).get("lightship") or {}).get("inclining"),
    "damage": lambda report: report["damage"],
    "case": lambda report: report["damage"] and report["damage"]["states"],
    "case-plot": lambda report: report["damage"] and report["damage"]["states"],
    "case-scene": lambda report: report["hull"] and report["damage"] and report["damage"]["states"],
    "floodable-length": lambda report: report["damage"] and report["damage"]["floodable_lengths"],
    "damage-triangle": lambda report: report["damage"] and report["damage"]["index"],
}
OTHERS = {"limits-plot", "revision-plot", "overlay", "compare", "matter", "letter-edit", "letter-preview"}
FOLLOWED = {*ALWAYS, *IF_STORED, *OTHERS}
# These take a POST, or exist only after one.
POSTED = {"report-link", "take-cure", "booklet-links", "booklet", "loading-sheet", "revision-drawing"}


@functools.cache
def models_after(migration=None):
    """The models as one migration leaves them, or else as the last does."""
    return MigrationLoader(None).project_state(migration and ("reviews", migration)).apps


def upgrade(run):
    """Does to one run what the migrations do to all that an earlier release stored."""
    apps = models_after("0005_runs_in_parts")
    stored = apps.get_model("reviews", "CheckRun").objects.get(pk=run.pk)
    importlib.import_module("reviews.migrations.0005_runs_in_parts").split(apps, stored)
    upgrades.fill_empty_contents(models_after())


def under_review(office, name, stored, vessel=None):
    """A claimed submission, and its run, which holds the stored report as that release wrote it, upgraded."""
    document, attachments = stored["document"], []
    if "hull" in document:
        document, hull = drafts.store_hull(document, example_hull(name.partition(".")[0]))
        attachments.append(hull)
    submission = drafts.start(office.designer, document, attachments, vessel=vessel)
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)

    run, summary = submission.revision.latest_run(), dict(stored["report"])
    rows = [FindingRow(run=run, position=position, data=data) for position, data in enumerate(summary.pop("findings"))]
    FindingRow.objects.bulk_create(rows)
    CheckRun.objects.filter(pk=run.pk).update(status=Status.DONE, verdict=summary["verdict"], summary=summary)
    upgrade(run)
    if "solution" in stored:
        Solving.objects.create(run=run, status=Status.DONE, solution=stored["solution"])
    return submission, CheckRun.objects.get(pk=run.pk)


def kind_of(match, report):
    """Pages of one kind differ only in their figures, so one stands for the hundreds that a run may have."""
    position = match.kwargs.get("finding", match.kwargs.get("position"))
    if match.url_name not in {"finding", "finding-plot", "case", "case-plot"}:
        return match.url_name, re.sub(r"\d+", "", str(sorted(match.kwargs.items())))
    finding = report["findings"][position]
    fate = None if finding["state"] is None else report["damage"]["states"][finding["state"]]["fate"]
    if match.url_name == "finding":
        place = "case" if finding["case"] else "part" if finding["part_of"] else bool(finding["condition"])
        return match.url_name, place, finding["outcome"]
    return match.url_name, match.kwargs.get("view"), finding["outcome"], fate


def follow_links(browser, start, report):
    """Opens one page of each kind that can be reached from `start`, and gives the names of those opened."""
    waiting, kinds = list(start), set()
    while waiting:
        url = waiting.pop(0)
        match = resolve(urlsplit(url).path)
        if match.url_name not in FOLLOWED or (kind := kind_of(match, report)) in kinds:
            continue
        kinds.add(kind)
        response = browser.get(url)
        assert response.status_code == 200, url
        if response["Content-Type"].startswith("text/html"):
            links = re.findall(r'(?:href|src|action|data-scene)="(/(?!static/)[^"]*)"', response.text)
            waiting += [urljoin(url, html.unescape(link)) for link in links]
    return {kind[0] for kind in kinds}


@pytest.fixture
def quick_plots(monkeypatch):
    """Each plot is still drawn, but not laid out and written, which takes most of its time."""
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda _, output, **__: output.write(b"<svg/>"))


def test_each_example_has_a_stored_run():
    assert {name.partition(".")[0] for name in STORED_RUNS} >= {
        *("coastal-ship", "dive-boat", "ferry-149", "ferry-400", "hopper-dredge", "launch", "pontoon-boat"),
        *("sailing-catamaran", "schooner", "solas-ship", "supply-vessel", "top-heavy", "tour-boat"),
    }


def test_each_address_of_a_run_or_a_revision_is_followed():
    routes = get_resolver().reverse_dict
    names = {name for name in routes if isinstance(name, str) and routes[name][1].startswith(("runs/", "revisions/"))}
    assert "run" in names
    assert names <= FOLLOWED | POSTED


@pytest.mark.parametrize("name", STORED_RUNS)
def test_every_page_of_a_stored_run_opens(office, monkeypatch, quick_plots, name):
    stored = stored_run(name)
    report = stored["report"]
    submission, run = under_review(office, name, stored)
    assert office.browser(office.designer).get(submission.get_absolute_url()).status_code == 200

    # An outdated run cannot be decided or approved, which would close those pages.
    monkeypatch.setattr(checks, "outdated", lambda run: None)
    assert report["engine"].encode() in office.report(run)
    browser = office.browser(office.reviewer)
    opened = follow_links(browser, [submission.get_absolute_url(), reverse("run", args=[run.pk])], report)
    assert opened >= ALWAYS | {page for page, is_stored in IF_STORED.items() if is_stored(report)}
    if name in {"launch.vessel", "top-heavy.vessel"}:
        assert "limits-plot" in opened

    record = zipfile.ZipFile(io.BytesIO(browser.get(reverse("record", args=[submission.pk])).getvalue()))
    assert json.loads(record.read("report.json")) == report


def test_two_stored_runs_are_compared(office, quick_plots):
    earlier, later = stored_run("top-heavy.vessel"), stored_run("top-heavy.with-hull")
    earlier["report"]["conditions"][0]["downflooding_angle"] = 20.0
    first, _ = under_review(office, "top-heavy.vessel", earlier)
    review.withdraw(office.designer, first)
    second, _ = under_review(office, "top-heavy.with-hull", later, first.vessel)
    browser = office.browser(office.reviewer)
    comparison = browser.get(reverse("compare", args=[second.pk])).context["comparison"]
    assert comparison.moves and comparison.curves
    assert browser.get(reverse("overlay", args=[first.revision_id, second.revision_id, 0])).status_code == 200


def test_a_what_if_starts_from_a_stored_run(office):
    _, run = under_review(office, "launch.vessel", stored_run("launch.vessel"))
    browser, url = office.browser(office.designer), reverse("what-if", args=[run.pk])
    browser.post(url, {"kg_rise": "0.1"})
    tasks.try_change(WhatIf.objects.get().pk)
    assert "171.050(a)" in browser.get(url).text


def with_unknown_keys(value):
    if isinstance(value, list):
        return [with_unknown_keys(each) for each in value]
    if isinstance(value, dict):
        return {"added_later": [1], **{key: with_unknown_keys(each) for key, each in value.items()}}
    return value


@pytest.mark.parametrize("name", ["coastal-ship.vessel", "dive-boat.vessel"])
def test_a_run_opens_with_keys_that_a_later_release_adds_and_without_its_empty_sections(office, quick_plots, name):
    stored = stored_run(name)
    complete = stored["report"]
    stored["report"] = with_unknown_keys({key: section for key, section in complete.items() if section is not None})
    submission, run = under_review(office, name, stored)
    browser = office.browser(office.designer)
    start = [submission.get_absolute_url(), reverse("run", args=[run.pk])]
    office.report(run)
    assert follow_links(browser, start, complete) >= ALWAYS
    assert run.report == stored["report"]


def test_the_summary_is_read_without_the_findings(office, django_assert_num_queries):
    _, run = under_review(office, "launch.vessel", stored_run("launch.vessel"))
    with django_assert_num_queries(0):
        assert run.result_summary.vessel == run.summary["vessel"]


def test_a_failure_with_no_margin_governs_on_the_page(office):
    stored = stored_run("launch.vessel")
    fitting = next(each for each in stored["report"]["findings"] if each["basis"] == "attested")
    fitting["outcome"] = stored["report"]["verdict"] = "fail"
    _, run = under_review(office, "launch.vessel", stored)
    page = office.browser(office.designer).get(reverse("run", args=[run.pk]))
    assert page.context["outline"].governing.id == fitting["id"]


def test_a_run_with_many_rules_prints_each_of_them_on_the_page_of_its_condition(office, quick_plots):
    stored = stored_run("solas-ship.vessel")
    _, run = under_review(office, "solas-ship.vessel", stored)
    name = stored["report"]["conditions"][0]["name"]
    page = office.report(run).decode().split(f">{name}</h3>")[1].split("</section>")[0]
    judged = [each for each in stored["report"]["findings"] if each["condition"] == name and not each["part_of"]]
    titles = {each["title"] for each in judged if each["outcome"] != "not-applicable"}
    assert len(titles) > 5 and all(html.escape(title) in page for title in titles)
