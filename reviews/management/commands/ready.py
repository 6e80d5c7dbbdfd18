from typing import Any

from django.core.management import BaseCommand, CommandError

from reviews.operations.health import readiness


class Command(BaseCommand):
    help = "Exit with 0 if the database, the broker and the file storage can be used from here."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        if failed := [name for name, ready in readiness().items() if not ready]:
            raise CommandError(f"Not ready: {', '.join(failed)}.")
