"""Carries each form out once, and holds one that arrives after its sign-in has ended."""

import time
from collections.abc import Mapping, Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from reviews.models import HeldForm, Receipt, User
from reviews.workflow import Refused

KEPT_FOR = timedelta(days=14)
MAX_HELD = 20  # for one user
PATIENCE = timedelta(seconds=60)
POLL_SECONDS = 0.05


def claim(page: str, digest: str, lapses_after: timedelta | None = None) -> Receipt:
    """A form's receipt. If it has no `location`, the caller must carry the form out, and then settle or release it.

    A repeat waits here for the first to end. The unique digest decides which is the first, so no lock is held while
    the form is carried out: on SQLite that would stop every other writer. A form that was carried out more than
    `lapses_after` ago is taken for a new one.
    """
    if lapses_after:
        carried_out = Receipt.objects.filter(digest=digest).exclude(location="")
        carried_out.filter(created_at__lt=timezone.now() - lapses_after).delete()
    while True:
        receipt, is_first = Receipt.objects.get_or_create(digest=digest, defaults={"page": page})
        if is_first:
            # Whoever goes back and sends something else may then mean to send the earlier entries once more.
            Receipt.objects.filter(page=page).exclude(location="").delete()
        if is_first or receipt.location:
            return receipt
        if timezone.now() - receipt.created_at > PATIENCE:
            raise Refused(
                "This form was sent before, and has had no answer. It may have been carried out. "
                "Open its page again and look, before you send it once more."
            )
        time.sleep(POLL_SECONDS)


def settle(receipt: Receipt, location: str, notices: Sequence[tuple[int, str]]) -> None:
    """Records where a form led, for its repeats to follow. The receipt's age counts from here."""
    Receipt.objects.filter(pk=receipt.pk).update(location=location, notices=notices, created_at=timezone.now())


def release(receipt: Receipt) -> None:
    """Lets the same form be carried out again."""
    receipt.delete()


@transaction.atomic
def hold(owner: int, page: str, address: str, body: str, files: Mapping[str, list[str]]) -> HeldForm | None:
    """Keeps a form for its user, in place of what it last sent. It keeps nothing for a closed account."""
    user = User.objects.select_for_update(no_key=True).filter(pk=owner, is_active=True).first()
    if user is None:
        return None
    held, _ = user.held_forms.update_or_create(
        page=page, address=address, defaults={"body": body, "files": files, "created_at": timezone.now()}
    )
    user.held_forms.filter(pk__in=list(user.held_forms.values_list("pk", flat=True)[MAX_HELD:])).delete()
    return held


def discard(user: User, page: str, address: str) -> None:
    """Forgets a held form, if there is one."""
    held = user.held_forms.filter(page=page, address=address)
    # Nearly always there is none, and then no write is waited for.
    if held.exists():
        held.delete()


def clear_expired() -> None:
    for model in (Receipt, HeldForm):
        model.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
