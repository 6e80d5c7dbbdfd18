import pytest

import stability
from tests.shared import ROOT
from tests.vessels import BOTH_SYSTEMS, changed, example, in_units, judge

VERDICTS = dict.fromkeys(["launch", "schooner", "sailing-catamaran", "pontoon-boat", "dive-boat", "tour-boat"], "pass")
VERDICTS |= dict.fromkeys(["supply-vessel", "ferry-149", "ferry-400", "coastal-ship"], "pass") | {"top-heavy": "fail"}
VERDICTS["hopper-dredge"] = "pass"
VERDICTS["solas-ship"] = "refer"  # on the Intact Stability Code


def test_every_example_has_an_intended_verdict():
    assert {path.parent.name for path in (ROOT / "examples").glob("*/vessel.json")} == set(VERDICTS)


@pytest.mark.parametrize("name", VERDICTS)
def test_the_verdict(name):
    report = stability.check(stability.read_vessel(ROOT / "examples" / name / "vessel.json"))
    assert (report.verdict, report.discrepancies) == (VERDICTS[name], ())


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
