"""The booklet's trial, as a command."""

import pytest

from benchmarks import booklet_trial


@pytest.mark.parametrize(("false_passes", "status"), [(0, 0), (2, 1)])
def test_a_failing_load_within_the_letter_fails_the_trial(monkeypatch, false_passes, status):
    result = booklet_trial.Result("tug", [0] * (len(booklet_trial.HEADINGS) - 1), [], false_passes)
    monkeypatch.setattr(booklet_trial, "workboat_named", lambda name: None)
    monkeypatch.setattr(booklet_trial, "try_vessel", lambda *_: result)
    assert booklet_trial.main(["tug"]) == status
