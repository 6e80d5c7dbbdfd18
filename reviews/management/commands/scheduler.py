import signal
import sys
from typing import Any

from django.core.management import BaseCommand

from reviews.services.jobs import sweep_forever


class Command(BaseCommand):
    help = "Requeue the jobs that a dead worker or a lost message left behind. `serve` does so itself."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        sweep_forever()
