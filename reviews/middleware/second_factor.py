"""Holds reviewers and admins to a second factor where the office requires one, on the admin site too."""

from typing import Any

from allauth.account.authentication import get_authentication_records
from allauth.mfa.signals import authenticator_added
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.dispatch import receiver
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from reviews.services.accounts import has_second_factor, needs_second_factor

ENROLLED_HERE = "second_factor_enrolled"
OPEN = {"mfa_activate_totp", "account_reauthenticate", "account_logout", "account_email", "account_confirm_email"}


@receiver(authenticator_added)
def note_enrollment(request: Any, **_: Any) -> None:
    request.session[ENROLLED_HERE] = True


class SecondFactorMiddleware(MiddlewareMixin):
    def process_view(self, request: Any, *_: Any) -> HttpResponse | None:
        match, user = request.resolver_match, request.user
        if match.namespace == "api" or not user.is_authenticated or not needs_second_factor(user):
            return None
        if not has_second_factor(user):
            if match.view_name in OPEN:
                return None
            messages.warning(request, "This office requires a second factor. Set one up to go on.")
            return redirect("mfa_activate_totp")
        if ENROLLED_HERE in request.session or any(r["method"] == "mfa" for r in get_authentication_records(request)):
            return None
        # This session began on a password alone, before the factor was set up elsewhere.
        logout(request)
        return redirect_to_login(request.get_full_path())
