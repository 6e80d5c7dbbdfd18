"""The calculation report and its workbook of findings."""

import io
import json
import zipfile
from contextlib import closing

import openpyxl
import pypdfium2
import pytest
from django.urls import reverse

from reviews import tasks
from reviews.documents.report import report_document, report_pdf
from reviews.documents.report.workbook import findings_workbook
from reviews.models import ReportPrinting, Status
from reviews.services import drafts, reports
from reviews.storage import files
from stability.vessel.files import read_vessel
from tests.pdf import pages_of
from tests.reviews.documents.reading import rows_in, run_of, section, words_in
from tests.shared import ROOT

CATAMARAN = ROOT / "tests" / "cases" / "catamaran-ferry.json"
HEEL = "171.080(f)(6)"


def sections_of(run):
    return report_document(run, None, None).sections


def failing(*cases, margin=-1.0):
    """Makes the heel fail in each of these cases of ferry-400, in its last condition alone."""

    def alter(report):
        report["verdict"] = "fail"
        for case in cases:
            *_, last = (each for each in report["findings"] if (each["id"], each["case"]) == (HEEL, case))
            last |= {"outcome": "fail", "attained": 7 - margin, "margin": margin, "relative_margin": margin / 7}

    return alter


def cases_in(run):
    listed = section(sections_of(run), "Damage cases").parts
    return {row["Flooded"].replace("\N{NO-BREAK SPACE}", " "): row["Result"] for row in rows_in(listed)}, words_in(
        listed
    )


@pytest.mark.prints
def test_the_catamarans_report_is_short_in_order_and_never_says_fail(office):
    run = drafts.run_checks(office.designer, drafts.start_from(office.designer, read_vessel(CATAMARAN)))
    office.work()
    run.refresh_from_db()
    content = report_pdf(run, None, None)
    pages = pages_of(content)
    with closing(pypdfium2.PdfDocument(content)) as pdf:
        marks = [(mark.level, mark.get_title(), mark.get_dest().get_index()) for mark in pdf.get_toc()]
    starts = {title: page for _, title, page in marks}

    assert len(pages) <= 25
    assert [title for level, title, _ in marks if level == 0][2:] == [
        *("Verdict", "Contents", "The model", "Lightship", "Loading conditions"),
        *("Subdivision and damage", "Limits", "The rules that apply"),
    ]
    assert (starts["Particulars"], starts["Verdict"], starts["Contents"]) == (0, 1, 2)
    conditions = [starts[each["name"]] for each in run.revision.document["conditions"]]
    assert [*conditions, starts["Subdivision and damage"]] == list(range(conditions[0], conditions[0] + 7))
    assert "Governing damage cases" in pages[1] and "Decisive assumptions" in pages[1]
    assert any(each["outcome"] == "fail" for each in run.findings) and run.verdict == "pass"
    assert "FAIL" not in " ".join(pages) and "Not needed" in pages[conditions[0]]


def test_each_rule_is_worked_once_on_its_thinnest_case(office):
    run = run_of(office, "ferry-400.vessel")
    working = section(sections_of(run), "Working, on each rule's governing case").parts
    for rule in ("170.170(a)", HEEL, "171.080(f)(7)"):
        found = [each for each in run.findings if each["id"] == rule]
        thinnest = min(found, key=lambda each: (each["relative_margin"] or 0, each["margin"]))
        [worked] = [each for each in working if each.title.startswith(rule)]
        said = words_in(worked.parts)
        assert f"46 CFR {rule}, current edition. The worst of {len(found)} cases: {thinnest['condition']}" in said
        assert all(step["meaning"] in said for step in thinnest["working"])


def test_a_case_stands_for_its_mirror_image_only_where_that_hides_nothing(office):
    cases, said = cases_in(run_of(office, "ferry-400.vessel"))
    assert len(cases) == 17 - 4 and sum(name.endswith("*") for name in cases) == 4 and "†" not in said

    cases, said = cases_in(run_of(office, "ferry-400.vessel", failing("Wing starboard")))
    assert next(iter(cases.items())) == ("Wing starboard, starboard side †", "FAIL")
    assert "worse than its mirror image, which passes" in said

    def both(report):
        failing("Wing starboard")(report)
        failing("Wing port", margin=-0.5)(report)

    cases, _ = cases_in(run_of(office, "ferry-400.vessel", both))
    assert list(cases.items())[:2] == [("Wing starboard, starboard side", "FAIL"), ("Wing port, port side", "FAIL")]


def test_cases_beyond_the_table_are_counted_by_their_outcome(office, monkeypatch):
    monkeypatch.setattr("reviews.documents.report.damage.MOST_IN_DOUBT", 1)
    monkeypatch.setattr("reviews.documents.report.damage.MOST_THAT_PASS", 0)
    run = run_of(office, "ferry-400.vessel", failing("Store", "Engine room", "Aft void"))
    cases, said = cases_in(run)
    assert list(cases.values()) == ["FAIL"] and "in the workbook: 2 that FAIL; 14 that pass." in said
    assert f"({HEEL}). In 3 of 90 cases." in words_in(section(sections_of(run), "Verdict").parts)


def test_the_verdict_names_all_that_does_not_pass(office):
    def alter(report):
        first, second, *_ = (each for each in report["findings"] if each["id"] == "170.170(a)")
        first |= {"outcome": "refer", "reason": "The wind is in doubt."}
        second |= {"outcome": "incomplete", "missing": [{"path": "profile", "label": "Wind profile"}]}
        report["discrepancies"] = [
            {"quantity": "gm", "submitted": 2, "expected": 1, "reason": "GM is high.", "unsafe": True}
        ]

    sections = sections_of(run_of(office, "top-heavy.with-hull", alter))
    said = words_in(section(sections, "Verdict").parts)
    assert "FAIL Passenger heel (171.050(a))." in said and "The wind is in doubt." in said
    assert "INCOMPLETE 170.170(a). Missing or unusable: Wind profile." in said
    assert "1 discrepancy in the submitted figures, 1 on the unsafe side" in said
    assert "GM is high." in words_in(section(sections, "Discrepancies").parts)


def test_the_same_run_prints_the_same_words_and_anchors(office):
    run = run_of(office, "launch.vessel")
    assert report_pdf(run, None, None) == report_pdf(run, None, None)


def sheets_of(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    rows = {sheet.title: list(sheet.iter_rows()) for sheet in book}
    return {
        title: [dict(zip((cell.value for cell in head), row, strict=True)) for row in rest]
        for title, (head, *rest) in rows.items()
    }


def test_the_workbook_has_every_finding_with_its_working_and_keeps_text_as_text(office, monkeypatch):
    def alter(report):
        report["findings"][-1]["reason"] = "=1+1"
        next(each for each in report["findings"] if each["part_of"] == "170.173")["outcome"] = "fail"

    monkeypatch.setattr("reviews.documents.report.workbook.ROWS_TO_A_SHEET", 100)
    run = run_of(office, "launch.vessel", alter)
    sheets = sheets_of(findings_workbook(run))
    rows = sheets["Findings"] + sheets["Findings 2"]
    assert len(sheets["Findings"]) == 100
    for row, found in zip(rows, run.findings, strict=True):
        assert (row["Rule"].value, row["Condition"].value) == (found["id"], found["condition"])
        assert row["Attained"].value == pytest.approx(found["attained"])
        assert all(step["numbers"] in row["Working"].value for step in found["working"])
    assert (rows[-1]["Reason"].value, rows[-1]["Reason"].data_type) == ("=1+1", "s")
    results = [row["Result"].value for row in rows]
    assert results.count("Not needed") == 1 and "FAIL" not in results


def test_the_workbook_comes_with_the_report_on_the_site_and_in_the_record(office):
    submission = office.approved()
    run, browser = submission.approval.run, office.browser(office.designer)
    address = reverse("findings-workbook", args=[run.pk])
    assert browser.get(address).status_code == 404
    office.report(run)
    assert address in browser.get(submission.get_absolute_url()).text
    record = zipfile.ZipFile(io.BytesIO(browser.get(reverse("record", args=[submission.pk])).getvalue()))
    assert record.read("findings.xlsx") == browser.get(address).getvalue()
    assert "findings.xlsx" in json.loads(record.read("manifest.json"))["sha256"]


def test_a_report_that_an_older_release_printed_is_kept_until_its_workbook_is_asked_for(office):
    run, browser = run_of(office, "launch.vessel"), office.browser(office.designer)
    old = ReportPrinting.objects.create(run=run, status=Status.DONE, sha256=files.store(b"%PDF-old"))
    reports.request(run)
    assert reports.current(run) == old
    assert "Print it again" in browser.get(reverse("run", args=[run.pk])).text
    browser.post(reverse("report-link", args=[run.pk]))
    tasks.print_report(reports.current(run).pk)
    assert browser.get(reverse("findings-workbook", args=[run.pk])).status_code == 200
