from typing import Any

from django.core.management import BaseCommand, CommandError

from reviews.management.setup import migrate, require_a_site
from reviews.operations.hashes import verify


class Command(BaseCommand):
    help = "Check every stored file, revision and letter against its hash."

    def handle(self, **options: Any) -> None:
        migrate()
        require_a_site()
        count, problems = verify()
        if problems:
            self.stdout.write("\n".join(problems))
            raise CommandError(f"{len(problems)} of {count} hashes do not match.")
        self.stdout.write(f"All {count} hashes match.")
