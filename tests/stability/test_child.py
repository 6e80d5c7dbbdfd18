"""A call in a child process gives its answer, and whatever goes wrong there leaves the caller standing."""

import os
import sys
import time
from functools import partial

import pytest

from stability import InputError
from stability.core.child import Allowance, ChildError, call_in_child
from stability.vessel.parsing import parse_document

ROOM = Allowance(seconds=60, memory=2**30)


def test_it_runs_elsewhere_and_printing_does_not_spoil_the_answer():
    assert call_in_child(os.getpid, ROOM) != os.getpid()
    assert call_in_child(partial(os.write, 1, b"noise"), ROOM) == 5


def test_bad_input_keeps_its_message():
    with pytest.raises(InputError, match=r"^vessel\.json: "):
        call_in_child(partial(parse_document, b"{", "vessel.json"), ROOM)


def test_a_crash():
    with pytest.raises(ChildError, match="failed"):
        call_in_child(os.abort, ROOM)


def test_too_long():
    with pytest.raises(ChildError, match=r"more than 0\.2 seconds"):
        call_in_child(partial(time.sleep, 60), Allowance(0.2, 2**30))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits memory")
def test_too_much_memory():
    with pytest.raises(ChildError, match="1,024 MiB"):
        call_in_child(partial(bytearray, 2**31), ROOM)
