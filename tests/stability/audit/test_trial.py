from benchmarks.audit_trial import run, share_caught
from tests.naval.blunders import BLUNDERS


def test_honest_vessels_raise_nothing_and_planted_errors_are_caught():
    tally = run(range(100))
    assert tally.false_alarms == {}
    assert share_caught(tally.plantings) >= 0.95
    assert [kind for kind in BLUNDERS if share_caught(tally.of(kind)) < 0.85] == []
