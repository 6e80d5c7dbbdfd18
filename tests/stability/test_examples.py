import pytest

from tests.shared import ROOT
from tests.vessels import BOTH_SYSTEMS, changed, example, in_units, judge

VERDICTS = dict.fromkeys(["launch", "schooner", "sailing-catamaran", "pontoon-boat", "dive-boat"], "pass")
VERDICTS |= {"supply-vessel": "refer", "top-heavy": "fail"}


def test_every_example_has_an_intended_verdict():
    assert {path.parent.name for path in (ROOT / "examples").glob("*/vessel.json")} == set(VERDICTS)


@pytest.mark.parametrize("name", VERDICTS)
def test_the_verdict(name):
    report = judge(example(name))
    assert (report.verdict, report.discrepancies) == (VERDICTS[name], ())


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_the_supply_vessel_refers_only_damage_to_its_machinery_space(units):
    report = judge(in_units(example("supply-vessel"), units))
    assert [f.id for f in report.findings if f.outcome == "refer" and not f.part_of] == ["174.200"]


@pytest.mark.parametrize("name", ["dive-boat", "pontoon-boat"])
def test_a_tested_boat_passes_on_nothing_less_than_it_gives(name):
    document = example(name)
    paths = [f"{part}.{field}" for part in ("proof_test", "drainage", "outfit") for field in document.get(part, {})]
    paths += [f"attested.{index}" for index in range(len(document["attested"]))]
    assert {judge(changed(document, {path: None})).verdict for path in paths} == {"incomplete"}
