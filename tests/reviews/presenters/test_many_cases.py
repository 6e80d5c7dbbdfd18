"""A run with many damage cases is stored and read in parts, and paging hides nothing."""

import json
import re
from collections import Counter
from contextlib import contextmanager

import pytest
from django.db import connection
from django.db.models.sql.compiler import SQLCompiler
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from reviews.desk.anchors import Anchors
from reviews.desk.items import lacks_data, review_items_of
from reviews.letters.public import public_limits
from reviews.models import CheckRun
from reviews.services import approval, checks, jobs, review
from reviews.services.letters import letter_of
from stability.results.report import Report
from stability.version import engine_version
from tests.released.runs import stored_run

pytestmark = pytest.mark.storage


def with_copies(copies):
    """The report of the 149-passenger ferry, with each damage case repeated under other names."""
    report = stored_run("ferry-149.vessel")["report"] | {"engine": engine_version()}
    damage = report["damage"]
    findings = [each for each in report["findings"] if each["case"] and each["condition"]]
    states, cases = list(damage["states"]), list(damage["cases"])
    for copy in range(copies):
        shift = len(damage["states"])
        damage["states"] += [each | {"case": f"{each['case']} {copy}"} for each in states]
        damage["cases"] += [each | {"name": f"{each['name']} {copy}"} for each in cases]
        report["findings"] += [
            each | {"case": f"{each['case']} {copy}", "state": None if each["state"] is None else each["state"] + shift}
            for each in findings
        ]
    return report


def claimed_with(office, report):
    # A vessel of its own, so that its page compares it with no other.
    number = str(1_000_000 + CheckRun.objects.count())
    submission = office.unchecked({"vessel.name": f"Ferry {number}", "vessel.official_number": number}, "ferry-149")
    review.submit(office.designer, submission)
    review.claim(office.reviewer, submission)
    pk = submission.revision.latest_run().pk
    jobs.run(CheckRun, pk, lambda attempt: checks.store(attempt, Report.model_validate(report)))
    return submission, CheckRun.objects.get(pk=pk)


@contextmanager
def reading():
    """Counts the rows that the database returns, and the characters in them."""
    read, results_iter = Counter(), SQLCompiler.results_iter

    def counting(*args, **kwargs):
        for row in results_iter(*args, **kwargs):
            read.update(rows=1, characters=len(str(row)))
            yield row

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SQLCompiler, "results_iter", counting)
        yield read


def cost_of_pages(office, copies):
    submission, run = claimed_with(office, with_copies(copies))
    last = max(position for position, each in enumerate(run.findings) if each["state"] is not None)
    designer, reviewer, costs = office.browser(office.designer), office.browser(office.reviewer), {}

    def measure(browser, name, *args):
        with reading() as read:
            assert browser.get(reverse(name, args=args)).status_code == 200, name
        costs[name, browser is reviewer] = read

    for name in ("submission", "comments", "letter-edit", "letter-preview"):
        measure(reviewer, name, submission.pk)
    measure(designer, "submission", submission.pk)
    for name, *args in (("run",), ("damage",), ("finding", last), ("case", last), ("case-plot", last, "flooded")):
        measure(designer, name, run.pk, *args)
    approval.approve(office.reviewer, submission, None, {item.key: "Seen." for item in review_items_of(run)})
    office.work()
    for name in ("letter-about", "coi"):
        measure(designer, name, submission.pk)
    public_limits.cache_clear()
    measure(Client(), "verify", letter_of(submission).approval.code)
    return costs


def test_no_page_reads_more_of_a_run_with_more_cases(office):
    few, many = cost_of_pages(office, 8), cost_of_pages(office, 40)
    for page, read in few.items():
        for measure in ("rows", "characters"):
            assert 0 < many[page][measure] < 1.15 * read[measure], (page, measure)


def test_a_report_is_stored_in_batches_and_comes_back_the_same(office, monkeypatch):
    monkeypatch.setattr("reviews.services.checks.BATCH", 7)
    monkeypatch.setattr("reviews.models.runs.BATCH", 7)
    report = Report.model_validate(with_copies(1))
    with CaptureQueriesContext(connection) as queries:
        _, run = claimed_with(office, with_copies(1))
    inserts = [query for query in queries if query["sql"].startswith('INSERT INTO "reviews_findingrow"')]
    assert len(inserts) >= len(report.findings) / 7
    assert run.report == json.loads(report.model_dump_json())
    assert run.result == report


def test_every_failure_is_reached_and_the_worst_comes_first(office):
    report = with_copies(30) | {"verdict": "fail"}
    failed = {position: each for position, each in enumerate(report["findings"]) if each["id"] == "171.080(f)(1)"}
    for position, finding in failed.items():
        finding.update(outcome="fail", required=1.0, attained=0.5, margin=-0.5, relative_margin=-position / 1e5)
    submission, run = claimed_with(office, report)
    browser, worst_first = office.browser(office.reviewer), sorted(failed, reverse=True)

    def through_pages(url):
        page = browser.get(url)
        assert page.context["page"].paginator.num_pages > 1
        return [browser.get(url, {"page": number}) for number in page.context["page"].paginator.page_range]

    (item,) = (each for each in review_items_of(run) if each.kind == "failure")
    assert item.where.endswith(f"(and {len(failed) - 4} more)")
    pages = through_pages(reverse("matter", args=[submission.pk, item.key]))
    assert [each.position for page in pages for each in page.context["findings"]] == worst_first

    rows = [row for page in through_pages(reverse("damage", args=[run.pk])) for row in page.context["rows"]]
    assert rows[0][0].worst.position == worst_first[0]
    assert {cell.worst.position for _, cells in rows for cell in cells if cell} >= set(failed)
    assert browser.get(submission.get_absolute_url()).context["outline"].governing.position == worst_first[0]

    middle = worst_first[len(failed) // 2]
    found = browser.get(reverse("damage", args=[run.pk]), {"search": failed[middle]["case"].upper()})
    assert failed[middle]["case"] in [worst.worst.case for worst, _ in found.context["rows"]]
    assert middle not in run.contents.abridged
    form = browser.get(reverse("comments", args=[submission.pk]), {"about": f"finding:{middle}"})
    assert re.search(rf'value="finding:{middle}" selected', form.text)


def test_one_case_among_many_that_lacks_an_input_is_not_abridged_away(office):
    report = with_copies(5)
    rule = [each for each in report["findings"] if each["id"] == "171.080(f)(1)"]
    for finding in rule:
        finding.update(outcome="fail", relative_margin=-0.5)
    rule[-3].update(relative_margin=-0.1, missing=[{"path": "damage_results.0.gm", "label": "GM"}])
    _, run = claimed_with(office, report | {"verdict": "fail"})
    assert lacks_data(run)


def test_a_finding_that_is_not_there(office):
    submission, run = claimed_with(office, with_copies(0))
    browser, intact = office.browser(office.designer), [each["case"] for each in run.findings].index(None)
    for position in (len(run.findings), 10**30):
        assert Anchors(submission.revision).find(f"finding:{position}") is None
        for name in ("finding", "case"):
            assert browser.get(reverse(name, args=[run.pk, position])).status_code == 404
    assert browser.get(reverse("case", args=[run.pk, intact])).status_code == 404
