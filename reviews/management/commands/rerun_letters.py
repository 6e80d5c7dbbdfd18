from typing import Any

from django.core.management import BaseCommand, CommandError

from reviews.management.setup import migrate
from reviews.services.rerun import letters_in_force, objections


class Command(BaseCommand):
    help = "Check every letter in force under today's engine and law, and list those that it does not support."

    def handle(self, **options: Any) -> None:
        migrate()
        checked, failing = 0, 0
        for letter in letters_in_force():
            checked += 1
            if found := objections(letter.approval):
                failing += 1
                submission = letter.approval.submission
                self.stdout.write(f"{letter.approval}  {submission.vessel}  (submission {submission.pk})")
                self.stdout.write("\n".join(f"  {line}" for line in found))
        summary = f"Letters in force: {checked}. Would no longer pass: {failing}. None was changed."
        if failing:
            raise CommandError(summary)
        self.stdout.write(summary)
