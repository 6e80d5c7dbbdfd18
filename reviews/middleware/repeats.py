"""Carries a form out once, however often a double click, a reload or Back sends it."""

import hashlib
import json
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db import DatabaseError
from django.http import HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from reviews.forms.keys import FormKey
from reviews.models import Receipt
from reviews.services import sent_forms
from reviews.views.common import refused, waiting_messages
from reviews.workflow import Refused

# What these do is in the cookie of their answer, which the browser drops when it sends the form again.
SIGNING_IN = {"account_login", "openid_connect_login", "mfa_authenticate", "invitation", "admin:login"}
DOUBLE_CLICK = timedelta(seconds=10)
# Going back to press one of the editor's buttons again is ordinary, as to add a second condition, and does no harm.
REPEATABLE = {"step", "condition", "damage-result", "check"}
REPEATABLE_AFTER = timedelta(seconds=2)


class RepeatMiddleware(MiddlewareMixin):
    """Sends a repeat where the first went. A repeat has the same key, address, entries and files.

    A form counts as carried out if its view redirects. A view that changes something and answers with a page must
    say where a repeat goes, in that page's Content-Location header. Any other form simply runs again.
    """

    def process_view(self, request: Any, *_: Any) -> HttpResponse | None:
        key = FormKey.posted(request)
        if key is None or (request.user.is_anonymous and request.resolver_match.view_name in SIGNING_IN):
            return None
        lapses_after = REPEATABLE_AFTER if request.resolver_match.view_name in REPEATABLE else None
        try:
            receipt = sent_forms.claim(key.page, _digest(request, key), lapses_after)
        except Refused as reason:
            return refused(request, reason, None)
        request.receipt = receipt
        return _repeat(request, receipt) if receipt.location else None

    def process_response(self, request: Any, response: HttpResponse) -> HttpResponse:
        receipt = getattr(request, "receipt", None)
        if receipt is None or receipt.location:
            return response
        location, notices = response.get("Location") or response.get("Content-Location"), waiting_messages(request)
        # What was done must not be reported as a failure. A repeat is then told to look before it is sent again.
        with suppress(DatabaseError):
            if location and all(level < messages.ERROR for level, _ in notices):
                sent_forms.settle(receipt, location, notices)
            else:
                sent_forms.release(receipt)
        return response


def _digest(request: Any, key: FormKey) -> str:
    """The key is in it and is not stored, so a password among the entries cannot be guessed from it."""
    entries = {name: texts for name, texts in request.POST.lists() if name != "csrfmiddlewaretoken"}
    files = {name: [_fingerprint(file) for file in sent] for name, sent in request.FILES.lists()}
    sent = [key.nonce, request.user.pk, request.get_full_path(), entries, files]
    return hashlib.sha256(json.dumps(sent, sort_keys=True).encode()).hexdigest()


def _fingerprint(file: Any) -> tuple[str, str]:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return file.name, digest.hexdigest()


def _repeat(request: Any, receipt: Receipt) -> HttpResponse:
    if timezone.now() - receipt.created_at > DOUBLE_CLICK:
        when = timezone.localtime(receipt.created_at)
        sent = f"You sent this form on {when:%b} {when.day} at {when:%H:%M %Z}, so it was not carried out again."
        messages.info(request, f"{sent} To do the same once more, open its page anew.")
    else:
        # The browser has most likely dropped the first answer, and its messages with it.
        waiting = waiting_messages(request)
        for level, text in receipt.notices:
            if (level, text) not in waiting:
                messages.add_message(request, level, text)
    return HttpResponseRedirect(receipt.location)
