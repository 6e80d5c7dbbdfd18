from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from reviews.management.setup import require_a_site
from reviews.operations.backup import back_up


class Command(BaseCommand):
    help = "Write the database, the files and the signing key to one zip. The site can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            require_a_site()
            written, omissions = back_up(file)
        except (OSError, DatabaseError) as error:
            raise CommandError(f"No backup was made: {error}") from error
        if omissions:
            raise CommandError("\n".join([f"The backup is incomplete, and was written as {written}.", *omissions]))
        self.stdout.write(f"Wrote {file}. It contains the signing key and every applicant's data, so keep it safe.")
