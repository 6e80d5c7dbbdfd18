"""Work that is shared among the cores gives what one process would, whatever becomes of the copies."""

import os
import signal
import sys
import time
from functools import partial

import pytest

import stability
from stability.core import cores
from tests.shared import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks.")


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setenv("STABILITY_CORES", "2")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})


def test_results_come_in_order_from_other_processes():
    found = list(cores.on_every_core([partial(lambda n: (n, os.getpid(), cores.cores()), n) for n in range(50)]))
    assert [number for number, *_ in found] == list(range(50))
    assert all(pid != os.getpid() and share == 1 for _, pid, share in found)


def test_one_core_forks_nothing(monkeypatch):
    monkeypatch.setenv("STABILITY_CORES", "1")
    assert list(cores.on_every_core([os.getpid] * 3)) == [os.getpid()] * 3


def test_an_error_is_raised_in_its_turn():
    results = cores.on_every_core([lambda: 1, lambda: 1 / 0, lambda: 3])
    assert next(results) == 1
    with pytest.raises(ZeroDivisionError):
        next(results)


@pytest.mark.parametrize("mishap", [lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: time.sleep(600)])
def test_what_a_copy_does_not_deliver_is_done_again(monkeypatch, mishap):
    monkeypatch.setattr(cores, "PATIENCE", 0.2)
    caller = os.getpid()

    def task(number):
        if number == 1 and os.getpid() != caller:
            mishap()
        return number

    assert list(cores.on_every_core([partial(task, number) for number in range(4)])) == [0, 1, 2, 3]


def test_no_copy_outlives_a_caller_that_stops_early():
    results = cores.on_every_core([os.getpid, *[lambda: time.sleep(600)] * 2])
    copy = next(results)
    results.close()
    with pytest.raises(ProcessLookupError):
        os.kill(copy, 0)


def test_a_report_is_the_same_on_one_core_and_on_two(monkeypatch):
    ferry = stability.read_vessel(ROOT / "examples/ferry-400/vessel.json")
    shared = stability.check(ferry)
    monkeypatch.setenv("STABILITY_CORES", "1")
    assert shared == stability.check(ferry)
    states = shared.damage.states
    assert all(
        (states[f.state].case, states[f.state].condition) == (f.case, f.condition) for f in shared.findings if f.state
    )
