import zipfile
import zlib
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import DatabaseError

from reviews.management.setup import migrate
from reviews.operations.backup import Unusable, restore


class Command(BaseCommand):
    help = "Load a backup into a site that has no accounts, on either database, and verify it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            key = restore(file)
        except (Unusable, OSError, DatabaseError, zipfile.BadZipFile, zlib.error) as error:
            raise CommandError(f"Nothing was restored: {error}") from error
        migrate()
        self.stdout.write(f"{file} is restored.")
        if key:
            self.stdout.write(f"Its signing certificate is at {key}. METACENTER_SIGNING_CERTIFICATE must name that.")
        call_command("verify", stdout=self.stdout)
