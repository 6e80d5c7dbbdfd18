"""What is read off a stored report: its governing finding, and the order of its damage findings."""

import pytest

from stability.results.findings import Finding, Outcome, counted, worst
from stability.results.report import Report, governing_of
from tests.released.runs import STORED_RUNS, stored_run


def found(name, outcome, relative_margin=None, **more):
    return Finding(id=name, title="", citation="", edition="", outcome=outcome, relative_margin=relative_margin, **more)


@pytest.mark.parametrize(
    ("findings", "governing"),
    [
        ([found("wide", "pass", 0.5), found("thin", "pass", 0.1), found("fitting", "pass")], "thin"),
        ([found("thin", "pass", 0.0), found("fitting", "fail")], "fitting"),
        ([found("referred", "refer", -0.9), found("near", "fail", -0.1), found("far", "fail", -0.3)], "far"),
        ([found("fitting", "fail"), found("short", "fail", -0.1)], "short"),
        ([found("short", "fail", -0.9), found("sinks", "fail", state=0)], "sinks"),
        ([found(name, "fail", condition="Full", margin=by) for name, by in (("wet", -1), ("wetter", -2))], "wetter"),
        ([found("alternative", "fail", -0.5, part_of="rule"), found("rule", "pass", 0.2)], "rule"),
        ([found("thin", "pass", 0.1), found("referred", "refer")], "referred"),
        ([found("referred", "refer", -0.2), found("lacking", "incomplete")], "lacking"),
        ([found("unticked", "incomplete", basis="attested"), found("lacking", "incomplete")], "lacking"),
    ],
)
def test_the_governing_finding(findings, governing):
    assert governing_of(findings, worst(each.outcome for each in counted(findings))).id == governing


def test_no_pass_governs_without_a_margin_or_under_a_referral():
    assert governing_of([found("fitting", "pass")], Outcome.PASS) is None
    assert governing_of([found("thin", "pass", 0.1)], Outcome.REFER) is None


def test_a_clearance_ranks_by_its_share_of_the_depth():
    report = Report.model_validate(stored_run("ferry-149.vessel")["report"])
    clearance = found("clearance", "pass", required=0, margin=0.02 * report.damage.depth, unit="ft")
    findings = [found("wide", "pass", 0.03), clearance, found("thin", "pass", 0.01), found("sinks", "fail")]
    findings.sort(key=lambda finding: report.damage.severity(finding, report.units))
    assert [finding.id for finding in findings] == ["sinks", "thin", "clearance", "wide"]


@pytest.mark.parametrize("name", STORED_RUNS)
def test_a_stored_report_is_read_with_nothing_lost(name):
    stored = stored_run(name)["report"]
    assert Report.model_validate(stored).model_dump(mode="json", exclude_unset=True) == stored
