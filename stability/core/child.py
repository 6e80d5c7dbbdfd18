"""Calls a function in a process of its own, so that no file can crash the caller or take its memory or time."""

import math
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar, cast

from stability.core.errors import InputError

T = TypeVar("T")

_is_the_child = False


@dataclass(frozen=True)
class Allowance:
    """The seconds, and the bytes of memory, that a child process may use."""

    seconds: float
    memory: int


class ChildError(Exception):
    """The child process gave no answer. The message says why, in words that follow "reading it"."""


def call_in_child(function: Callable[[], T], allowance: Allowance) -> T:
    """Returns what `function` returns, or raises its InputError. The function and its result must pickle.

    A child has its limits already, so it makes such a call itself.
    """
    if _is_the_child:
        return function()
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-c", f"from {__name__} import main; main()"],
            input=pickle.dumps(allowance) + pickle.dumps(function),
            stdout=subprocess.PIPE,
            timeout=allowance.seconds,
            # Each BLAS thread reserves address space that would count against the limit.
            env={
                **os.environ,
                "OPENBLAS_NUM_THREADS": "1",
                "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
            },
        )
    except subprocess.TimeoutExpired:
        raise ChildError(f"took more than {allowance.seconds:g} seconds") from None
    if child.returncode:
        raise ChildError(f"failed, or needs more than {allowance.memory // 2**20:,} MiB of memory")
    result = pickle.loads(child.stdout)
    if isinstance(result, InputError):
        raise result
    return cast(T, result)


def main() -> None:
    """The child's whole life: it limits itself, makes the call, and writes the result to standard output."""
    global _is_the_child
    _is_the_child = True
    _limit(pickle.load(sys.stdin.buffer))
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # What a library prints must not get into the answer.
        try:
            result = pickle.load(sys.stdin.buffer)()
        except InputError as error:
            result = error
        pickle.dump(result, answer)


def _limit(allowance: Allowance) -> None:
    # Windows has no such limits, and macOS may refuse one on memory.
    with suppress(ImportError, ValueError):
        import resource

        signal.alarm(math.ceil(allowance.seconds) + 1)  # in case the caller is killed first
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (allowance.memory, allowance.memory))
