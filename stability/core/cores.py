"""Shares long calculations among the processor's cores.

Threads would not help, since most of the time is spent in Python. So on Linux the process is forked, and each copy
takes the next task that nobody has. A copy only ever saves time: whatever it does not deliver, because it raised an
error, died or hung, the caller's own process does again. Elsewhere, the tasks are simply done in turn.
"""

import gc
import mmap
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TYPE_CHECKING, Generic, NoReturn, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")

MOST_CORES = 4  # each needs memory of its own
PATIENCE = 120.0  # seconds to wait for a copy's task, with nothing else to do

_is_shared = False  # whether this process is one of several that already use every core
_time_before_fork = 0.0


def cores() -> int:
    """How many cores a calculation may use. `STABILITY_CORES` sets the most."""
    most = os.environ.get("STABILITY_CORES", "")
    available = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return 1 if _is_shared else max(min(available, int(most) if most.isdecimal() else MOST_CORES), 1)


def processor_time() -> float:
    """The seconds of processor time that this process has used, counting from before any fork that made it."""
    return _time_before_fork + time.process_time()


def on_every_core(tasks: Sequence[Callable[[], T]], *, worthwhile: bool = True) -> Generator[T, None, None]:
    """Yields each task's result in order. A task must change nothing that matters, and its result must pickle."""
    count = min(cores(), len(tasks)) if worthwhile and sys.platform == "linux" else 1
    if count < 2:
        yield from (task() for task in tasks)
        return
    team = _Team(tasks)
    try:
        team.start(count - 1)
        yield from map(team.result, range(len(tasks)))
    finally:
        team.stop()


class _Team(Generic[T]):
    """This process and its copies, at work on one list of tasks."""

    def __init__(self, tasks: Sequence[Callable[[], T]]) -> None:
        self._tasks = tasks
        # A byte for each task, which every copy sees. If two take the same task at once, only time is lost.
        self._taken = mmap.mmap(-1, len(tasks))
        self._results: dict[int, T] = {}
        self._copies: list[int] = []
        self._pipes: list[Connection] = []

    def start(self, copies: int) -> None:
        from multiprocessing import Pipe

        parent, used = os.getpid(), processor_time()
        with suppress(OSError):  # With no room for another process, there are fewer.
            for _ in range(copies):
                ours, theirs = Pipe(duplex=False)
                with theirs:
                    if not (copy := os.fork()):
                        ours.close()
                        self._serve(theirs, parent, used)
                self._copies.append(copy)
                self._pipes.append(ours)

    def result(self, number: int) -> T:
        """Waits for one task, and does later ones meanwhile."""
        while number not in self._results:
            if self._receive(0.0):
                continue
            if (later := self._take()) is not None:
                self._results[later] = self._do(later)
            elif not self._receive(PATIENCE):
                self.stop()
                self._results[number] = self._do(number)
        return self._results.pop(number)

    def stop(self) -> None:
        for pipe in self._pipes:
            pipe.close()
        for copy in self._copies:
            # The program around us may reap children of its own accord.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(copy, signal.SIGKILL)
                os.waitpid(copy, 0)
        self._pipes, self._copies = [], []

    def _take(self) -> int | None:
        if (number := self._taken.find(b"\0", 0)) < 0:
            return None
        self._taken[number] = 1
        return number

    def _do(self, number: int) -> T:
        global _is_shared
        _is_shared = True
        try:
            return self._tasks[number]()
        finally:
            _is_shared = False

    def _receive(self, seconds: float) -> bool:
        """Takes what the copies have sent, and says whether there was any news."""
        from multiprocessing.connection import wait

        ready = wait(self._pipes, seconds) if self._pipes else []
        for pipe in [each for each in self._pipes if each in ready]:
            try:
                number, result = pipe.recv()
            except (EOFError, OSError):
                self._pipes.remove(pipe)
                pipe.close()
            else:
                self._results[number] = result
        return bool(ready)

    def _serve(self, pipe: "Connection", parent: int, used: float) -> NoReturn:
        """The life of a copy. It never returns to the caller's code, and runs none of its clean-up."""
        global _time_before_fork
        try:
            _time_before_fork = used
            gc.freeze()  # Collecting the caller's objects could close its files and connections.
            with ThreadPoolExecutor(1) as sender:  # A full pipe must not keep it from the next task.
                while os.getppid() == parent and (number := self._take()) is not None:
                    sender.submit(pipe.send_bytes, pickle.dumps((number, self._do(number))))
        finally:
            os._exit(0)
