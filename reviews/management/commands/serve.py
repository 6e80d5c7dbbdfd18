import logging
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from filelock import FileLock, Timeout
from waitress.server import create_server

from reviews.conf.celery import app
from reviews.letters.system import missing_libraries
from reviews.management.setup import close_demo_accounts, migrate
from reviews.models import User
from reviews.services import demo, jobs
from stability.readers.hulls import MAX_HULL_BYTES

PROCESSES = {"quick": 2, "long": 1}

log = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Migrate, then serve the site with its workers beside it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--no-demo", action="store_true", help="Do not fill an empty site with the examples.")

    def handle(self, *, port: int, no_demo: bool, **options: Any) -> None:
        try:
            lock = FileLock(settings.DATA_DIR / "serve.lock").acquire(timeout=0)
        except Timeout:
            raise CommandError(f"Another Metacenter is already serving {settings.DATA_DIR}.") from None
        with lock:
            migrate()
            for note in close_demo_accounts():
                self.stdout.write(note)
            server = self._listen(port)
            address = f"http://127.0.0.1:{server.effective_port}"
            settings.SITE_URL = os.environ.setdefault("METACENTER_URL", address).rstrip("/")
            self._open_broker()
            if not (no_demo or settings.PRODUCTION) and not User.objects.exists():
                self.stdout.write("Demo accounts. These passwords are shown only this once:")
                for name, password in demo.load().items():
                    self.stdout.write(f"  {name}  {password}")
            if advice := missing_libraries():
                self.stderr.write(f"Letters cannot be printed until Pango and the DejaVu fonts are installed: {advice}")
            for worker in PROCESSES.items():
                threading.Thread(target=_supervise, args=worker, daemon=True).start()
            threading.Thread(target=jobs.sweep_forever, daemon=True).start()
            signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
            self.stdout.write(f"Metacenter is at {address}/ (Ctrl-C stops it)")
            self.stdout.write(f"Its data is in {settings.DATA_DIR}")
            self.stdout.flush()
            server.run()

    def _listen(self, port: int) -> Any:
        try:
            return create_server(
                get_wsgi_application(),
                host="127.0.0.1",
                port=port,
                threads=8,
                max_request_body_size=MAX_HULL_BYTES + settings.MAX_DOCUMENT_BYTES,
                # Only this machine can connect, so a forwarded scheme comes from its own proxy.
                clear_untrusted_proxy_headers=False,
            )
        except (OSError, ValueError, OverflowError) as error:
            raise CommandError(f"Cannot listen on port {port}: {error}. Choose another with --port.") from error

    def _open_broker(self) -> None:
        """Creates the queues before the workers start, so that they do not race to create the broker's tables."""
        with app.connection_for_write() as broker:
            try:
                broker.ensure_connection(max_retries=1)
                for queue in PROCESSES:
                    broker.SimpleQueue(queue).close()
            except Exception as error:
                raise CommandError(f"The broker cannot be reached: {error}") from error


def _supervise(queue: str, processes: int) -> None:
    """Keep a worker alive."""
    worker_command = ["worker", "--supervised", f"--queue={queue}", f"--concurrency={processes}"]
    while True:
        command = [sys.executable, "-m", "reviews.conf.manage", *worker_command]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment, start_new_session=True) as worker:
            worker.wait()
        # Its pool's processes outlive a worker that was killed.
        with suppress(AttributeError, OSError):
            os.killpg(worker.pid, signal.SIGKILL)
        log.warning("The %s worker ended with status %s, and is being started again", queue, worker.returncode)
        time.sleep(1)
