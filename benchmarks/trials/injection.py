"""A check goes wrong for a vessel of the right name, and writes fail while a flag file exists."""

import errno
import os
import signal
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from celery.signals import celeryd_init, worker_init
from django.apps import AppConfig

import stability


def _raise() -> None:
    raise RuntimeError("Injected")


def _ignore_the_limit() -> None:
    signal.signal(signal.SIGUSR1, signal.SIG_IGN)
    time.sleep(3600)


FAULTS: dict[str, Callable[[], object]] = {
    "Raises": _raise,
    "Dies": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "Hangs": lambda: time.sleep(3600),
    "Hangs deaf": _ignore_the_limit,
    "Swells": lambda: bytes(8 * 2**30),
}


@celeryd_init.connect
def start_without_the_hull_engine(**_: object) -> None:
    """In a short trial, which restarts the workers often. A check that needs the engine still loads it."""
    if os.environ.get("TRIAL_SHORT"):
        from reviews.tasks import compile_hull_engine

        worker_init.disconnect(compile_hull_engine)


class Faults(AppConfig):
    name = "benchmarks.trials"

    def ready(self) -> None:
        check, fsync = stability.check, os.fsync

        def faulty_check(vessel: Any, **options: Any) -> stability.Report:
            FAULTS.get(vessel.vessel.name, lambda: None)()
            return check(vessel, **options)

        def faulty_fsync(handle: Any) -> None:
            if Path(os.environ["TRIAL_DISK_FULL"]).exists():
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            fsync(handle)

        stability.check, os.fsync = faulty_check, faulty_fsync  # type: ignore[assignment]
