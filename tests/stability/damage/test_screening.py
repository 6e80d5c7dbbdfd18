"""A case that the screen calls ample passes when it is flooded in full, with the margin that callers rely on."""

import random

import pytest

from stability.assessment.envelope.basis import FULL_RESERVE
from stability.rules.damage.analysis import Detail
from stability.solving.study import Study
from stability.vessel.validation import validate
from tests.vessels import changed, example, example_hull, in_units

OLDER = {"vessel.built": "1990-05-01", "damage.new_vessel": False}
CROSS_FLOODED = {
    "compartments.2.y": [0, 12],
    "compartments.2.cross_floods_to": "Twin",
}


def evaluator_of(name, changes, units):
    document = changed(example(name, "with-hull.json" if name != "ferry-400" else "vessel.json"), changes)
    if changes is CROSS_FLOODED:
        twin = document["compartments"][2] | {"name": "Twin", "y": [-12, 0], "cross_floods_to": None}
        document["compartments"].append(twin)
    return Study(validate(in_units(document, units), "test").with_hull(example_hull(name))).evaluator


@pytest.mark.parametrize(
    ("name", "changes", "units"),
    [
        ("ferry-400", {}, "us"),
        ("ferry-149", {"vessel.waters": "exposed"}, "metric"),
        ("ferry-149", OLDER, "us"),
        ("ferry-149", CROSS_FLOODED, "us"),
        ("supply-vessel", {}, "metric"),
    ],
)
def test_no_case_that_is_left_out_is_thin(name, changes, units):
    evaluator, draw = evaluator_of(name, changes, units), random.Random(1).uniform
    base, size = evaluator.vessel.conditions[0], evaluator.vessel.vessel
    ample = missed = 0
    for _ in range(12):
        load = {
            "displacement": base.displacement * draw(0.9, 1.45),
            "kg": base.kg + size.depth * draw(0, 0.7),
            "lcg": base.lcg + size.lbp * draw(-0.015, 0.015),
            "tcg": size.beam * draw(-0.01, 0.01),
        }
        floated = evaluator.floated(base.model_copy(update=load | {"righting_arms": None, "gm": None}))
        every, kept = (evaluator.damaged(floated, detail=each) for each in (Detail.EVERY_CASE, Detail.NOT_AMPLE))
        left_out = [each for each in every if (each.case, each.side) not in {(f.case, f.side) for f in kept}]
        assert [f for f in left_out if f.outcome != "pass" or (f.relative_margin or 1) < FULL_RESERVE] == []
        ample, missed = ample + len(left_out), missed + sum(each.outcome == "fail" for each in every)
    assert ample and missed


def test_the_nearest_cases_show_the_least_clearance():
    evaluator = evaluator_of("ferry-400", {}, "us")
    floated = evaluator.submitted(evaluator.vessel.conditions[0].name)
    every, kept = (evaluator.damaged(floated, detail=each) for each in (Detail.EVERY_CASE, Detail.THINNEST))
    least = [min(f.margin for f in found if f.id == "171.080(f)(7)") for found in (every, kept)]
    assert least[0] == pytest.approx(least[1], abs=1e-3)
    assert len(kept) < len(every) / 3


def test_a_case_that_has_another_name_under_this_load_is_not_lost():
    evaluator = evaluator_of("ferry-149", OLDER, "us")
    floated = evaluator.submitted(evaluator.vessel.conditions[0].name)
    assert evaluator.damaged(floated, lambda case: case.name == "No such case") == evaluator.damaged(floated) != []
