"""The approved conditions as loads, against the letters that the examples get."""

import pytest

from stability import read_vessel
from stability.assessment.check import assess
from stability.assessment.loads import LoadChecker
from stability.assessment.loads.starting import approved_loads
from tests.shared import ROOT
from tests.stability.assessment.loads.barge import FILLS, PERSONS, Barge, item


def test_a_built_condition_has_the_vessels_loose_weights_and_its_own():
    barge = Barge(
        changes={"weights": [item(5, 1, "fixed-ballast"), item(9)], "conditions.0.weights": [item(3, 9, "ice")]}
    )
    load = approved_loads(barge.vessel, barge.limits())["Loaded"]
    assert (load.persons, load.fills, [each.weight for each in load.weights]) == (PERSONS, FILLS, [9, 3])


def test_a_typed_condition_has_its_cargo_and_no_readings():
    typed = {"name": "Typed", "persons": PERSONS, "displacement": 150, "draft": 2.7, "trim": 0, "cargo": 30}
    barge = Barge(changes={"conditions.0": typed, "details.cargo_vcg": 10})
    load = approved_loads(barge.vessel, barge.limits())["Typed"]
    assert ([(each.weight, each.vcg) for each in load.weights], load.draft, load.trim) == ([(30, 10)], None, None)


def test_a_proof_test_starts_from_everyone_allowed():
    barge = Barge(changes={"method": "proof-test"})
    assert approved_loads(barge.vessel, barge.limits())["Full load"].persons == {"Main": 20, "Upper": 2}


@pytest.mark.parametrize(("draft", "allowed"), [(None, None), (0.95, True), (1.01, False)])
def test_only_the_readings_show_a_dredges_spoil(dredge, draft, allowed):
    vessel, limits = dredge
    # Even if its conditions were built from weights, a load would leave the spoil out.
    limits = limits.revised(envelope=limits.envelope.model_copy(update={"from_weights": True}))
    load = approved_loads(vessel, limits)["Departure"].model_dump()
    if draft:
        draft *= limits.draft
        load |= {"draft": draft, "trim": sum(limits.envelope.trim_range(draft)) / 2, "list": 0}
    answer = LoadChecker(vessel, limits).check(load)
    assert (answer.allowed, answer.displacement) == (allowed, None)


@pytest.fixture(scope="module")
def dredge():
    vessel = read_vessel(ROOT / "examples/hopper-dredge/vessel.json")
    return vessel, assess(vessel, assumptions=False, envelope=True).limits
