import os
import signal
import sys
import threading
import warnings
from typing import Any

from celery.exceptions import SecurityWarning
from django.conf import settings
from django.core.management import BaseCommand, CommandParser

from reviews.conf.celery import app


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


def _follow_supervisor() -> None:
    """The pipe closes however `serve` ends, kill -9 included. A job cut short is swept up at the next start."""
    os.read(sys.stdin.fileno(), 1)
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)
