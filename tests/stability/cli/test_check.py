import json
import re
import subprocess
import sys
from collections import Counter

import pytest

from stability.cli.report import ReportPrinter
from stability.results.findings import counted
from stability.results.report import Report
from tests.assumptions import ALL, VCG, WATER
from tests.released.runs import stored_run
from tests.shared import ROOT
from tests.vessels import changed, eighty_footer, example, judge


def run(*arguments):
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("document", "verdict", "status"),
    [
        (example("launch"), "pass", 0),
        (example("top-heavy"), "fail", 1),
        (eighty_footer(), "incomplete", 3),
        (changed(example("launch"), {"lightship.source": "estimate"}), "refer", 3),
    ],
)
def test_the_exit_status_is_the_verdict(tmp_path, document, verdict, status):
    (tmp_path / "vessel.json").write_text(json.dumps(document))
    done = run("-m", "stability", "check", str(tmp_path / "vessel.json"), "--json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["verdict"], done.stderr) == (status, verdict, "")
    assert {"units", "edition", "assessed_on", "findings", "discrepancies"} <= set(report)
    named = {"id", "condition", "case", "side", "part_of", "basis", "outcome", "required", "attained", "unit", "reason"}
    assert all(named | {"working"} <= set(found) for found in report["findings"])


def test_people_see_the_working_and_their_own_text_as_text(tmp_path):
    (tmp_path / "vessel.json").write_text(json.dumps(eighty_footer(vessel={"name": "[bold]Eighty[/x]"})))
    shown = " ".join(run("-m", "stability", "check", str(tmp_path / "vessel.json")).stdout.split())
    assert shown.startswith("[bold]Eighty[/x]")
    assert "(12.306 / 120) × (2 / 3) × 5.5 / tan(14°) = 1.5081 ft" in shown
    assert "46 CFR 171.050" in shown
    assert ", required 1.5081 ft, margin" in shown
    assert "Verdict: INCOMPLETE" in shown


def test_unreadable_input_is_exit_2_without_a_traceback():
    done = run("-m", "stability", "check", "absent.json", "--json")
    assert (done.returncode, done.stdout, done.stderr) == (2, "", "absent.json: No such file or directory\n")


def imported_by(*arguments):
    """The packages that the command imports, and what it prints."""
    done = run("-X", "importtime", "-m", "stability", *arguments)
    assert done.returncode == 0
    return {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}, done.stdout


def test_help_lists_the_commands_without_importing_the_calculations():
    packages, printed = imported_by("--help")
    assert "floodable-length" in printed
    assert packages & {"typer", "numpy", "pydantic"} == {"typer"}


def test_a_check_that_prints_json_does_not_import_rich():
    packages, _ = imported_by("check", "examples/launch/vessel.json", "--json")
    assert packages & {"numpy", "rich"} == {"numpy"}


def test_a_check_needs_neither_django_nor_matplotlib():
    script = (
        "import sys; sys.modules['django'] = sys.modules['matplotlib'] = None; import stability.cli;"
        "print(stability.check(stability.read_vessel('examples/launch/vessel.json')).verdict)"
    )
    assert run("-c", script).stdout == "pass\n"


@pytest.mark.parametrize("brief", [False, True])
def test_the_text_says_what_the_verdict_rests_on(capsys, brief):
    report = judge(example("launch")).model_copy(update={"assumptions": ALL})
    ReportPrinter(report, brief=brief, all_cases=False).print()
    shown = " ".join(capsys.readouterr().out.split())
    assert f"Decisive assumptions Lightship VCG (lightship.kg) {VCG.reason} {VCG.to_check}" in shown
    assert "Assumptions that are not decisive Density of the water (specific_gravity)" in shown
    assert (WATER.reason in shown) is not brief
    assert "Verdict: PASS The governing rule is " in shown
    assert "What passes rests on: Lightship VCG; Wind area of <b>Departure</b>; Free surface" in shown


def test_the_brief_text_counts_the_passes_and_prints_all_else(capsys):
    report = Report.model_validate(stored_run("top-heavy.vessel")["report"])
    ReportPrinter(report, brief=True, all_cases=False).print()
    shown, outcomes = capsys.readouterr().out, Counter((each.outcome, each.basis) for each in counted(report.findings))
    assert (shown.count("FAIL  46 CFR"), shown.count("REFER  46 CFR"), shown.count("PASS  46 CFR")) == (3, 7, 0)
    assert sum(map(int, re.findall(r"PASS  (\d+) check", shown))) == outcomes["pass", "submitted"]
    assert f"ATTESTED  {outcomes['pass', 'attested']} statements" in shown
    assert "Verdict: FAIL The vessel fails Passenger heel (46 CFR 171.050(a))" in " ".join(shown.split())


@pytest.mark.parametrize("all_cases", [False, True])
def test_the_brief_text_prints_damage_cases_that_pass_only_if_asked(capsys, all_cases):
    report = Report.model_validate(stored_run("ferry-149.vessel")["report"])
    ReportPrinter(report, brief=True, all_cases=all_cases).print()
    assert ("Engine room" in capsys.readouterr().out) is all_cases
