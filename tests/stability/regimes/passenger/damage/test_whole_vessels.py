"""The examples with damage: their reports, limits, plots and commands."""

import contextlib
import json
import os
import subprocess
import sys

import pytest
from pytest import approx
from typer.testing import CliRunner

from stability import read_vessel
from stability.assessment.envelope.limits import _subdivision
from stability.assessment.rulebook import scope_of
from stability.cli import app
from stability.results.findings import Outcome
from tests.shared import ROOT
from tests.stability.damage.barge import barge, on
from tests.stability.hull.solids import box, obj
from tests.stability.regimes.passenger.damage.ships import EXAMPLES, on_hull
from tests.vessels import example


@pytest.fixture(scope="module")
def ferry():
    return on_hull("ferry-400")


def test_the_ferry_fails_aft_without_its_after_peak_bulkhead():
    report = on_hull("ferry-400", {"bulkheads.0": None})
    assert (report.verdict, report.limits) == ("fail", None)
    failed = [f for f in report.findings if f.outcome == "fail" and f.condition and not f.part_of]
    assert {f.case for f in failed} == {"Steering gear+Aft void"}


def test_each_finding_on_a_case_names_its_state(ferry):
    keys = [(f.id, f.condition, f.case, f.side, f.basis) for f in ferry.findings]
    assert len(keys) == len(set(keys))
    for finding in (f for f in ferry.findings if f.condition and f.case):
        state = ferry.damage.states[finding.state]
        assert all(getattr(state, key) == getattr(finding, key) for key in ("condition", "case", "side", "basis"))


def test_the_letter_is_told_what_passed(ferry):
    met = ferry.limits.subdivision
    assert (met.type, met.damage_stability, met.bases) == ("II", "171.080(f)", ("recomputed",))
    assert [(each.place, each.collision) for each in met.bulkheads[:2]] == [("14 ft 0 in", True), ("34 ft 0 in", False)]
    assert [(door.name, door.place) for door in met.doors] == [("Pump-room door", "88 ft 0 in")]


@pytest.mark.parametrize("load", ["170.110:range", "170.110:exposed"])
def test_the_letter_is_not_told_that_a_rule_passed_which_another_load_missed(ferry, load):
    missed = [
        ferry.findings[0].but(id=f"{load}:{rule}", outcome=Outcome.FAIL, part_of=None)
        for rule in ("171.080(f)(1)", "171.070")
    ]
    vessel = read_vessel(ROOT / "examples/ferry-400/vessel.json")
    met = [_subdivision(scope_of(vessel), ferry.damage, [*ferry.findings, each], str) for each in missed]
    assert [(each.type, each.damage_stability) for each in met] == [("II", None), (None, "171.080(f)")]


@pytest.mark.parametrize("name", ["ferry-149", "supply-vessel"])
def test_the_section_integrator_and_the_hull_engine_agree(name):
    report = on_hull(name, file="with-hull.json")
    assert (report.verdict, report.limits.subdivision.bases) == ("pass", ("submitted", "recomputed"))
    theirs, ours = (on(report, "Engine room", basis) for basis in ("submitted", "recomputed"))
    assert {i: f.attained for i, f in theirs.items()} == approx({i: f.attained for i, f in ours.items()}, rel=0.05)


def test_where_there_are_both_both_count():
    report = on_hull("ferry-149", {"damage_results.0.margin_line_clearance": -0.1}, "with-hull.json")
    assert (report.verdict, [each.quantity for each in report.discrepancies]) == ("fail", ["margin_line_clearance"])


def test_a_type_i_ship_has_its_volumes_checked():
    report = on_hull("coastal-ship", {"damage.aft_volume": 1.1 * example("coastal-ship")["damage"]["aft_volume"]})
    assert (report.verdict, [each.quantity for each in report.discrepancies]) == ("refer", ["volume"])


def test_submitted_results_need_no_geometry_library():
    code = "import sys, stability; stability.check(stability.read_vessel(sys.argv[1])); print(*sys.modules)"
    loaded = subprocess.check_output(
        [sys.executable, "-c", code, EXAMPLES / "ferry-149" / "vessel.json"], cwd=ROOT, text=True
    )
    assert not {"numba", "manifold3d", "shapely"} & set(loaded.split())


def test_a_type_i_ship_runs_from_the_command_line():
    result = CliRunner().invoke(app, ["check", str(EXAMPLES / "coastal-ship" / "vessel.json"), "--brief"])
    assert result.exit_code == 0 and "10 cases, worst first" in result.stdout and "171.065(a)" in result.stdout


def test_the_progress_bar_shows_on_a_terminal_and_stays_out_of_the_json(tmp_path):
    terminal, errors = pytest.importorskip("pty").openpty()
    command = [sys.executable, "-m", "stability", "check", EXAMPLES / "ferry-149" / "vessel.json", "--json"]
    with (tmp_path / "report.json").open("w") as report:
        child = subprocess.Popen(command, cwd=ROOT, stdout=report, stderr=errors, env=os.environ | {"TERM": "xterm"})
    os.close(errors)
    shown = b""
    # Linux ends a terminal with an error, and not with an empty read.
    with child, contextlib.suppress(OSError):
        while chunk := os.read(terminal, 4096):
            shown += chunk
    os.close(terminal)
    assert b"Checking" in shown and b"100%" in shown
    assert (child.returncode, json.loads((tmp_path / "report.json").read_text())["verdict"]) == (0, "pass")


def test_the_flooding_commands(tmp_path):
    (tmp_path / "barge.obj").write_text(obj(box()))
    (tmp_path / "vessel.json").write_text(json.dumps(barge()))

    def run(command, *options):
        return CliRunner().invoke(app, [command, str(tmp_path / "vessel.json"), "--condition", "Loaded", *options])

    flooded = json.loads(run("flood", "--compartments", "Wing", "--json").stdout)
    assert (flooded["floats"], flooded["heel"]) == (True, approx(6.209, abs=1e-3))
    assert flooded["gz"][flooded["angle"].index(20)] == approx(0.5375, abs=1e-4)
    assert "The vessel sinks." in run("flood", "--compartments", "Unassigned 1,Unassigned 2,Unassigned 3").stdout
    assert "there is no “Galley”" in str(run("flood", "--compartments", "Galley").exception)
    assert max(json.loads(run("floodable-length", "--json").stdout)["length"]) == approx(19.3161, abs=1e-4)
