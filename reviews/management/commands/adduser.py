from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser

from reviews.management.setup import migrate
from reviews.models import Role
from reviews.services.accounts import add_user, issue_token


class Command(BaseCommand):
    help = "Make an account, and its organization if that is new. Prints a generated password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--organization", required=True)
        parser.add_argument("--email", default="", help="For notices, and for resetting the password.")
        parser.add_argument("--token", action="store_true", help="Also print an API token, as the last line.")

    def handle(self, *, name: str, role: str, organization: str, email: str, token: bool, **options: Any) -> None:
        if not organization.strip():
            raise CommandError("--organization needs a name.", returncode=2)
        migrate()
        try:
            user, password = add_user(name, Role(role), organization.strip(), email)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages), returncode=2) from error
        self.stdout.write(f"Made {role} {user.username} in {user.organization}.\nPassword: {password}")
        if token:
            self.stdout.write(f"API token:\n{issue_token(user)}")
