"""The cautious values that have arithmetic of their own."""

import numpy as np
import pytest

from stability.assessment.assumptions.cautious import hull
from stability.assessment.assumptions.cautious.subject import Subject
from stability.assessment.evaluator import ConditionEvaluator
from tests.stability.assessment.assumptions.vessels import checked, decisive, passes
from tests.stability.damage import barge
from tests.stability.hull.solids import box_gz


def test_the_estimate_for_a_narrower_box_is_close_and_on_the_safe_side():
    vessel = barge.built(barge.barge())
    evaluator = ConditionEvaluator.of(vessel)
    [doubt] = hull.dimensions(Subject(evaluator, [], passes=True))
    change = doubt.variations[0].change
    narrower = change.afloat(evaluator.floated(change.load(vessel.conditions[0])).on_hull)
    beam, draft = 9.4, 615 / (1.025 * 40 * 9.4)
    assert (narrower.displacement, narrower.gm) == pytest.approx((615, draft / 2 + beam**2 / (12 * draft) - 3.5))
    [curve] = narrower.curves.values()
    short = np.array([box_gz(beam, 3, draft, 3.5, heel) - curve.at(heel) for heel in (5, 15, 25, 40)])
    assert ((short > -1e-3) & (short < 0.15)).all()


def test_the_sails_of_a_catamaran_may_grow_until_its_numeral_is_the_least_allowed():
    sails = decisive(checked("sailing-catamaran", file="vessel.json"))["vessel.sail_area"]
    assert passes("sailing-catamaran", {"vessel.sail_area": sails.limit}, file="vessel.json")
    assert not passes("sailing-catamaran", {"vessel.sail_area": sails.limit + 10}, file="vessel.json")


def test_a_gm_that_is_typed_with_no_kg_has_its_limit_as_a_gm():
    windy = {
        "conditions.3.wind_area": 700,
        "conditions.3.wind_lever": 9,
        "conditions.3.kg": None,
        "conditions.3.gm": 6.88,
    }
    gm = decisive(checked("launch", windy, file="vessel.json"))["conditions.3.gm"]
    required = (0.0025 + (37 / 14200) ** 2) * 700 * 9 / (11.618 * np.tan(np.radians(14)))  # 170.170(a)
    assert (gm.stated, gm.limit) == (6.88, pytest.approx(required + 0.01, abs=0.01))


def test_the_immersion_of_a_test_may_grow_only_until_the_heel_is_14_degrees():
    report = checked("dive-boat", {"proof_test.heel": 4.2, "proof_test.immersion": 0.38}, file="vessel.json")
    most = 0.38 * np.tan(np.radians(14)) / np.tan(np.radians(4.2))
    assert decisive(report)["proof_test"].limit == pytest.approx(most - 0.0005, abs=0.0005)


def test_a_sailing_catamaran_is_helped_by_a_weight_that_is_too_great():
    report = checked("sailing-catamaran", {"vessel.sail_area": 1640})
    weight = next(each for each in decisive(report).values() if each.field.endswith(".displacement"))
    assert weight.cautious < weight.limit <= weight.stated
