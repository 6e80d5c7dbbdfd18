"""The evaluator of one condition, which the check, the envelope and the solver share."""

import stability
from stability.assessment.check import dated
from stability.assessment.evaluator import ConditionEvaluator
from stability.loading.building import built
from tests.shared import ROOT


def test_a_submitted_condition_is_floated_once_and_only_if_it_is_asked_for(monkeypatch):
    vessel, _ = built(dated(stability.read_vessel(ROOT / "examples" / "launch" / "vessel.json"), None))
    floated, original = [], ConditionEvaluator.floated

    def recording(evaluator, condition):
        floated.append(condition.name)
        return original(evaluator, condition)

    monkeypatch.setattr(ConditionEvaluator, "floated", recording)
    evaluator, (first, _, *_) = ConditionEvaluator.of(vessel), vessel.conditions
    assert evaluator.submitted(first.name) is evaluator.submitted(first.name)
    assert floated == [first.name]
