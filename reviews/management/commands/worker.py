import os
import signal
import sys
import threading
import time
import warnings
from typing import Any

from celery.exceptions import SecurityWarning
from celery.signals import worker_ready
from celery.worker import state
from django.conf import settings
from django.core.management import BaseCommand, CommandParser
from django.db import DatabaseError, connection

from reviews.conf.celery import app
from reviews.services import jobs


class Command(BaseCommand):
    help = "Run a Celery worker on one queue."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--queue", required=True, choices=list(settings.JOB_SECONDS))
        parser.add_argument("--concurrency", type=int, default=1)
        parser.add_argument("--supervised", action="store_true", help="Stop when standard input closes.")

    def handle(self, *, queue: str, concurrency: int, supervised: bool, **options: Any) -> None:
        if supervised:
            threading.Thread(target=_follow_supervisor, daemon=True).start()
        worker_ready.connect(lambda **_: threading.Thread(target=watch, args=[queue], daemon=True).start(), weak=False)
        # Celery's long warning about root is for pickled messages. Ours are JSON, and hold only an id.
        warnings.filterwarnings("ignore", category=SecurityWarning)
        seconds = settings.JOB_SECONDS[queue]
        flags = {
            "queues": queue,
            "concurrency": concurrency,
            "pool": "prefork" if hasattr(os, "fork") else "threads",
            "soft-time-limit": seconds,
            # Compiled code does not hear the soft limit.
            "time-limit": seconds * 1.1 + 2,
        }
        alone = ["--without-heartbeat", "--without-gossip", "--without-mingle"]
        app.worker_main(["--quiet", "worker", *alone, *(f"--{name}={value}" for name, value in flags.items())])


def watch(queue: str) -> None:
    """Ends the worker, so that it is started again, if it is idle for two leases while a job waits.

    If Redis goes away during an acknowledgment, Celery can stop listening without an error.
    """
    while not all(_ignores_work(queue, jobs.LEASE.total_seconds() / 3) for _ in range(6)):
        pass
    jobs.log.error("The %s worker is not receiving waiting jobs, and is exiting so that it is restarted", queue)
    os._exit(1)


def _ignores_work(queue: str, seconds: float) -> bool:
    taken = state.all_total_count[0]
    time.sleep(seconds)
    try:
        return jobs.any_waiting(queue) and not state.active_requests and state.all_total_count[0] == taken
    except DatabaseError:
        return False
    finally:
        connection.close()


def _follow_supervisor() -> None:
    """Ends the worker when `serve` ends.

    The pipe closes however that happens, kill -9 included. A job cut short is swept up at the next start.
    """
    os.read(sys.stdin.fileno(), 1)
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)
