import os
import signal
import sys
import threading
import warnings
from typing import Any

from celery.exceptions import SecurityWarning
from django.core.management import BaseCommand, CommandParser

from reviews.conf.celery import app


class Command(BaseCommand):
    help = "Run a Celery worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2)
        parser.add_argument("--beat", action="store_true", help="Also sweep for stranded jobs. `serve` does so itself.")
        parser.add_argument("--supervised", action="store_true", help="Stop when standard input closes.")

    def handle(self, *, concurrency: int, beat: bool, supervised: bool, **options: Any) -> None:
        if supervised:
            threading.Thread(target=_follow_supervisor, daemon=True).start()
        # Celery's long warning about root is for pickled messages. Ours are JSON, and hold only an id.
        warnings.filterwarnings("ignore", category=SecurityWarning)
        pool = "prefork" if hasattr(os, "fork") else "threads"
        arguments = [f"--concurrency={concurrency}", f"--pool={pool}", "--without-gossip", "--without-mingle"]
        app.worker_main(["--quiet", "worker", "--without-heartbeat", *arguments, *["--beat"] * beat])


def _follow_supervisor() -> None:
    """The pipe closes however `serve` ends, kill -9 included. A job cut short is swept up at the next start."""
    os.read(sys.stdin.fileno(), 1)
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)
