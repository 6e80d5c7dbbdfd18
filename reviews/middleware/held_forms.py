"""Keeps what a page sends after its sign-in has ended, for the account that the page was made for."""

from contextlib import suppress
from typing import Any

from django.db import DatabaseError
from django.http import HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseStopPolling

from reviews.forms.keys import FormKey
from reviews.services import sent_forms
from reviews.views.held_forms import turn_away


class HeldFormMiddleware(MiddlewareMixin):
    """Comes before the CSRF check, since signing in changes that token. It lets nothing past the check."""

    def process_view(self, request: Any, view: Any, *_: Any) -> HttpResponse | None:
        if not getattr(view, "login_required", True) or request.resolver_match.namespace == "api":
            return None
        key = FormKey.posted(request)
        if key and key.owner != request.user.pk:
            return turn_away(request)
        if "HX-Request" in request.headers and request.user.is_anonymous:
            # Otherwise the sign-in page would be put inside the page that asked.
            return HttpResponseStopPolling("You are signed out, so this is not kept up to date.")
        return None

    def process_response(self, request: Any, response: HttpResponse) -> HttpResponse:
        """Forgets a held form once it has been carried out, or answered with a page that gives its entries back."""
        # Only a form that has passed every check on its sender has a receipt.
        receipt = getattr(request, "receipt", None)
        is_answered = response.status_code < 400 or response.status_code in {400, 409}
        if receipt and is_answered and request.user.is_authenticated:
            with suppress(DatabaseError):
                sent_forms.discard(request.user, receipt.page, request.get_full_path())
        return response
