"""Requires a second factor of reviewers and admins where the office has chosen that, on the admin site too."""

from typing import Any

from allauth.account.authentication import get_authentication_records
from allauth.core import context
from allauth.mfa.models import Authenticator
from django.contrib import messages
from django.contrib.auth import logout
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from reviews.services.accounts import needs_second_factor, revoke_all_tokens
from reviews.views.held_forms import hold, turn_away

ENROLLED_HERE = "second_factor_enrolled"
# Setting one up takes the password, which someone who came by single sign-on may have to reset.
ALLOWED_WITHOUT_FACTOR = ("mfa_activate_totp", "account_reauthenticate", "account_reset_password", "account_logout")


@receiver(post_save, sender=Authenticator)
def note_enrollment(instance: Any, created: bool, **_: Any) -> None:
    """Marks the session in which a second factor was set up, and revokes the API tokens made before it."""
    request, user = context.request, instance.user
    if request is None or not created or instance.type != Authenticator.Type.TOTP:
        return
    request.session[ENROLLED_HERE] = instance.pk
    # Whoever had only the password, or the last factor, could have made them.
    if not user.is_submitter and revoke_all_tokens(user):
        messages.warning(request, "Your API tokens were made without this factor, and are revoked. Make new ones.")


class SecondFactorMiddleware(MiddlewareMixin):
    def process_view(self, request: Any, *_: Any) -> HttpResponse | None:
        match, user = request.resolver_match, request.user
        if match.namespace == "api" or not user.is_authenticated or not needs_second_factor(user):
            return None
        factor = Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).first()
        if factor is None:
            if match.view_name.startswith(ALLOWED_WITHOUT_FACTOR):
                return None
            hold(request)
            messages.warning(request, "This office requires a second factor. Set one up to continue.")
            return redirect("mfa_activate_totp")
        entered_at = (record["at"] for record in get_authentication_records(request, user) if record["method"] == "mfa")
        if (
            request.session.get(ENROLLED_HERE) == factor.pk
            or max(entered_at, default=0) >= factor.created_at.timestamp()
        ):
            return None
        # This session began on a password alone, or on a factor that has since been replaced.
        logout(request)
        return turn_away(request)
