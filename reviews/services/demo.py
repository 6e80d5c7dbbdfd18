"""Accounts and vessels for trying the site."""

from django.conf import settings
from django.db import transaction

from reviews.models import Role, User
from reviews.services import drafts
from reviews.services.accounts import add_user
from stability import read_vessel

ACCOUNTS = {
    "designer": (Role.SUBMITTER, "Example Design Office", "Demo Designer"),
    "reviewer": (Role.REVIEWER, "Example Review Office", "Demo Reviewer"),
    "second": (Role.REVIEWER, "Example Review Office", "Second Reviewer"),
    "administrator": (Role.ADMIN, "Example Review Office", "Demo Administrator"),
}


@transaction.atomic
def load() -> dict[str, str]:
    """Makes the accounts, and each example as a checked draft of the designer's. Returns the passwords by name."""
    passwords = {}
    for name, (role, organization, full_name) in ACCOUNTS.items():
        user, passwords[name] = add_user(name, role, organization, f"{name}@demo.invalid")
        user.first_name, user.last_name = full_name.split()
        user.save()
    designer = User.objects.get(username="designer")
    for file in sorted(settings.EXAMPLES_DIR.glob("*/vessel.json"), reverse=True):
        with_hull = file.with_name("with-hull.json")
        drafts.run_checks(designer, drafts.start_from(designer, read_vessel(with_hull if with_hull.exists() else file)))
    return passwords


def close_accounts() -> list[str]:
    """Deactivates the demo accounts, and returns their names. Their passwords were printed, and one is an admin's."""
    accounts = User.objects.filter(email__endswith="@demo.invalid", is_active=True).order_by("username")
    names = [user.username for user in accounts]
    accounts.update(is_active=False)
    return names
