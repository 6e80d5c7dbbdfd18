"""What a command does to a data folder before it can use it."""

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError
from filelock import FileLock


def migrate() -> None:
    try:
        with FileLock(settings.DATA_DIR / "migrate.lock"):
            call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from error
