"""Accounts and vessels for trying the site."""

from django.conf import settings
from django.db import transaction

from reviews.models import Role, User
from reviews.services import drafts
from reviews.services.accounts import add_user
from stability import read_vessel


@transaction.atomic
def load() -> dict[str, str]:
    """Make a designer, with each example as a checked draft, and a reviewer. Gives their passwords by name."""
    designer, designer_password = add_user("designer", Role.SUBMITTER, "Example Design Office")
    reviewer, reviewer_password = add_user("reviewer", Role.REVIEWER, "Example Review Office")
    User.objects.filter(pk=reviewer.pk).update(first_name="Demo", last_name="Reviewer")
    User.objects.filter(pk=designer.pk).update(first_name="Demo", last_name="Designer")
    for file in sorted(settings.EXAMPLES_DIR.glob("*/vessel.json"), reverse=True):
        with_hull = file.with_name("with-hull.json")
        drafts.run_checks(designer, drafts.start_from(designer, read_vessel(with_hull if with_hull.exists() else file)))
    return {designer.username: designer_password, reviewer.username: reviewer_password}
