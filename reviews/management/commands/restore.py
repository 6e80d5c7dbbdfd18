import zipfile
import zlib
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import DatabaseError

from reviews.management.setup import close_demo_accounts, migrate
from reviews.operations.backup import Unusable, restore


class Command(BaseCommand):
    help = "Load a backup into a site that has no accounts, on either database, and verify it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            notes = restore(file)
        except (Unusable, OSError, DatabaseError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            raise CommandError(f"Nothing was restored: {error}") from error
        migrate()
        self.stdout.write("\n".join([f"{file} is restored.", *notes, *close_demo_accounts()]))
        call_command("verify", stdout=self.stdout)
