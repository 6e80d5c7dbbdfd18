"""What a command does to a data folder before it can use it."""

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError
from filelock import FileLock

from reviews.models import User
from reviews.operations import rows


def migrate() -> None:
    try:
        with FileLock(settings.DATA_DIR / "migrate.lock"):
            call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from error


def require_a_site() -> None:
    """An empty one would back up and verify without a fault."""
    if not rows.holds_accounts():
        raise CommandError("This site has no accounts. Are METACENTER_DATA and DATABASE_URL the site's own?")


def close_demo_accounts() -> list[str]:
    """Gives what the admin must be told. Their passwords were printed, and one of them is an admin."""
    if not settings.PRODUCTION:
        return []
    demo = User.objects.filter(email__endswith="@demo.invalid", is_active=True).order_by("username")
    notes = [f"The demo account {user.username} is closed, since this is a production site." for user in demo]
    demo.update(is_active=False)
    return notes
