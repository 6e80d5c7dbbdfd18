"""What an admin sets for the whole office."""

from typing import Any

from django.db import transaction

from reviews.models import Office, Role, User
from reviews.storage import files
from reviews.workflow import Refused, require_role


@transaction.atomic
def configure(user: User, version: int, *, new_logo: bytes | None = None, **changes: Any) -> None:
    """Saves the office's settings, unless they have changed since `version` was shown."""
    require_role(user, Role.ADMIN)
    if new_logo:
        changes["logo"] = files.store(new_logo)
    Office.objects.get_or_create(pk=1)
    if not Office.objects.filter(pk=1, version=version).update(version=version + 1, **changes):
        raise Refused("These settings were changed elsewhere after you opened the page.")
