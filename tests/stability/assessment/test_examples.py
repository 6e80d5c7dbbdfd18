import pytest

import stability
from tests.checks import check_once
from tests.shared import ROOT
from tests.vessels import BOTH_SYSTEMS, changed, example, in_units, judge, zipped

VERDICTS = dict.fromkeys(["launch", "schooner", "sailing-catamaran", "pontoon-boat", "dive-boat", "tour-boat"], "pass")
VERDICTS |= dict.fromkeys(["supply-vessel", "ferry-149", "ferry-400", "coastal-ship"], "pass") | {"top-heavy": "fail"}
VERDICTS["hopper-dredge"] = "pass"
VERDICTS["solas-ship"] = "refer"  # outside the range of the IS Code's weather criterion
VERDICTS |= dict.fromkeys(["harbor-tug", "crane-barge", "crabber", "cargo-ship"], "pass")


def test_every_example_has_an_intended_verdict():
    assert {path.parent.name for path in (ROOT / "examples").glob("*/vessel.json")} == set(VERDICTS)


@pytest.mark.parametrize("name", VERDICTS)
def test_the_verdict(name):
    report = check_once(stability.read_vessel(ROOT / "examples" / name / "vessel.json"))
    assert (report.verdict, report.discrepancies) == (VERDICTS[name], ())


@pytest.fixture
def with_changes(tmp_path):
    def check(name, changes):
        (tmp_path / "vessel.zip").write_bytes(zipped(changed(example(name), changes), name))
        return stability.check(stability.read_vessel(tmp_path / "vessel.zip"), assumptions=False)

    return check


@pytest.mark.parametrize(
    ("name", "changes", "rule"),
    [
        ("harbor-tug", {"towline.shaft_power": 4500}, "173.095"),
        ("crane-barge", {"lifts.1.load": 45.0}, "173.020(b)"),
        ("crabber", {"conditions.1.weights.0.weight": 90.0}, "28.570"),
        ("cargo-ship", {"conditions.1.weights.0.vcg": 5.2}, "IS2008:2.2:gm"),
    ],
)
def test_a_workboat_fails_on_the_change_that_the_manual_states(with_changes, name, changes, rule):
    report = with_changes(name, changes)
    assert report.verdict == "fail"
    assert rule in {f.id for f in report.findings if f.outcome == "fail"}


def test_a_cargo_ship_with_no_arrival_in_ballast_must_pass_when_empty(with_changes):
    report = with_changes("cargo-ship", {"conditions.5": None})
    assert {f.id: f.outcome for f in report.findings}["170.110:range:IS2008:2.3:area"] == "fail"


def test_the_solas_ship_is_referred_only_on_the_range_of_the_weather_criterion(with_changes):
    (reason,) = {f.reason[:30] for f in with_changes("solas-ship", {}).findings if f.outcome == "refer"}
    assert reason == "Met, but outside the range of "


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("name", ["supply-vessel", "ferry-149"])
def test_submitted_damage_results_pass_in_either_system(name, units):
    assert judge(in_units(example(name), units)).verdict == "pass"


@pytest.mark.parametrize("name", ["dive-boat", "pontoon-boat"])
def test_a_tested_boat_passes_on_nothing_less_than_it_gives(name):
    document = example(name)
    paths = [f"{part}.{field}" for part in ("proof_test", "drainage", "outfit") for field in document.get(part, {})]
    paths += [f"attested.{index}" for index in range(len(document["attested"]))]
    assert {judge(changed(document, {path: None})).verdict for path in paths} == {"incomplete"}
