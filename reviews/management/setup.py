"""What a command does to a data folder before it can use it."""

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError
from filelock import FileLock

from reviews.operations import rows
from reviews.services import demo


def migrate() -> None:
    try:
        with FileLock(settings.DATA_DIR / "migrate.lock"):
            call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from error


def require_a_site() -> None:
    """Raises unless the site has accounts. An empty one would back up and verify without an error."""
    if not rows.holds_accounts():
        raise CommandError("This site has no accounts. Are METACENTER_DATA and DATABASE_URL the site's own?")


def close_demo_accounts() -> list[str]:
    """Closes the demo accounts on a production site, and returns a line for the admin about each."""
    if not settings.PRODUCTION:
        return []
    return [f"The demo account {name} is closed, since this is a production site." for name in demo.close_accounts()]
