"""Shares long calculations among the processor's cores.

Threads would not help, since most of the time is spent in Python. So on Linux the process is forked, and each copy
takes the next task that nobody has. A copy only ever saves time: whatever it does not deliver, because it raised an
error, died or hung, the caller's own process does again. Elsewhere, the tasks are simply done in turn.
"""

import ctypes
import gc
import mmap
import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Generic, NoReturn, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")

MOST_CORES = 4  # each needs memory of its own
PATIENCE = 10.0  # seconds; if the copies use no processor time for this long, they have hung
PR_SET_PDEATHSIG = 1

_is_a_copy = False
_time_before_fork = 0.0


def cores() -> int:
    """How many cores a calculation may use. `STABILITY_CORES` sets the most."""
    most = os.environ.get("STABILITY_CORES", "")
    available = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return 1 if _is_a_copy else max(min(available, int(most) if most.isdecimal() else MOST_CORES), 1)


def processor_time() -> float:
    """The seconds of processor time that this process has used, counting from before any fork that made it."""
    return _time_before_fork + time.process_time()


def on_every_core(tasks: Sequence[Callable[[], T]], *, worthwhile: bool = True) -> Generator[T, None, None]:
    """Yields each task's result in order. A task must change nothing that matters, and its result must pickle."""
    count = min(cores(), len(tasks)) if worthwhile and sys.platform == "linux" else 1
    if count < 2:
        yield from (task() for task in tasks)
        return
    copies = _Copies(tasks)
    try:
        copies.start(count)
        yield from map(copies.result, range(len(tasks)))
    finally:
        copies.stop()


class _Copies(Generic[T]):
    """Copies of this process, at work on one list of tasks."""

    def __init__(self, tasks: Sequence[Callable[[], T]]) -> None:
        self._tasks = tasks
        # A byte for each task, which every copy sees. If two take the same task at once, only time is lost.
        self._taken = mmap.mmap(-1, len(tasks))
        self._delivered: dict[int, list[T]] = {}  # with no result in it, if the task raised an error
        self._pids: list[int] = []
        self._pipes: list[Connection] = []

    def start(self, count: int) -> None:
        from multiprocessing import Pipe

        parent, used = os.getpid(), processor_time()
        with suppress(OSError):  # With no room for another process, there are fewer.
            for _ in range(count):
                ours, theirs = Pipe(duplex=False)
                self._pipes.append(ours)
                with theirs:
                    self._pids.append(os.fork() or self._work(theirs, parent, used))

    def result(self, number: int) -> T:
        while number not in self._delivered and self._pipes:
            self._receive()
        delivered = self._delivered.pop(number, None)
        return delivered[0] if delivered else self._tasks[number]()

    def stop(self) -> None:
        for pipe in self._pipes:
            pipe.close()
        for pid in self._pids:
            # The program around us may reap children of its own accord.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
        self._pipes, self._pids = [], []

    def _receive(self) -> None:
        """Waits for what the copies send next, and stops them if they have hung."""
        from multiprocessing.connection import wait

        if not (ready := wait(self._pipes, PATIENCE / 10)):
            before = self._ticks()
            if not (ready := wait(self._pipes, PATIENCE)) and self._ticks() == before:
                self.stop()
        for pipe in [each for each in self._pipes if each in ready]:
            try:
                number, result = pipe.recv()
            except (EOFError, OSError):
                self._pipes.remove(pipe)
                pipe.close()
            else:
                self._delivered[number] = result

    def _ticks(self) -> list[list[str]]:
        """The processor time that each copy has used, in the kernel's own words."""
        ticks = []
        for pid in self._pids:
            with suppress(OSError):
                ticks.append(Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13])
        return ticks

    def _work(self, pipe: "Connection", parent: int, used: float) -> NoReturn:
        """The life of a copy. It never returns to the caller's code, and runs none of its clean-up."""
        global _is_a_copy, _time_before_fork
        try:
            _is_a_copy, _time_before_fork = True, used
            ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)  # It must not outlive a caller that is killed.
            gc.freeze()  # Collecting the caller's objects could close its files and connections.
            for each in self._pipes:
                each.close()
            while os.getppid() == parent and (number := self._taken.find(b"\0", 0)) >= 0:
                self._taken[number] = 1
                try:
                    pipe.send((number, [self._tasks[number]()]))
                except Exception:
                    pipe.send((number, []))
        finally:
            os._exit(0)
