"""A user's own account and organization, an invitation, and the admin's settings for the office."""

from typing import Any

from allauth.account import views as allauth
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from reviews.accounts import INVITATION
from reviews.forms.letter import OfficeForm
from reviews.forms.people import InvitationForm, SigningNameForm, TokenForm
from reviews.letters import signing
from reviews.models import Office, Role
from reviews.services import accounts, office
from reviews.views.common import Request, page
from reviews.workflow import Refused, require_role


@login_not_required
def sign_out(request: Request) -> HttpResponse:
    response: HttpResponse = allauth.logout(request)
    if request.method == "POST":
        # The browser keeps comments that were typed and not sent.
        response["Clear-Site-Data"] = '"storage"'
    return response


@require_safe
def account(request: Request) -> HttpResponse:
    return _account(request, token_was_made="token" in request.GET)


def _account(request: Request, status: int = 200, **shown: Any) -> HttpResponse:
    user = request.user
    context = {
        "members": user.organization.members.filter(is_active=True).order_by("username"),
        "invitations": accounts.invitations_of(user),
        "invitation_form": None if user.is_reviewer else InvitationForm(),
        "second_factor": accounts.has_second_factor(user),
        "signing_form": SigningNameForm(initial={"signing_name": user.signing_name}) if user.is_reviewer else None,
        "tokens": user.tokens.all(),
        "token_form": TokenForm(),
    }
    return render(request, "reviews/account.html", context | shown, status=status)


@require_POST
def sign_as(request: Request) -> HttpResponse:
    require_role(request.user, Role.REVIEWER)
    form = SigningNameForm(request.POST)
    if not form.is_valid():
        return _account(request, 400, signing_form=form)
    accounts.sign_as(request.user, form.cleaned_data["signing_name"])
    messages.success(request, f"Your letters will be signed “{request.user.signs_as}”.")
    return redirect("account")


@never_cache
@require_POST
def add_token(request: Request) -> HttpResponse:
    form = TokenForm(request.POST)
    if not form.is_valid():
        return _account(request, 400, token_form=form)
    # It is shown at once, since a redirect would have to store it somewhere.
    response = _account(request, new_token=accounts.issue_token(request.user, form.cleaned_data["name"]))
    # A reload goes there, and makes no second token.
    response["Content-Location"] = reverse("account") + "?token=made"
    return response


@require_POST
def revoke_token(request: Request, pk: int) -> HttpResponse:
    accounts.revoke_token(get_object_or_404(request.user.tokens, pk=pk))
    messages.success(request, "The token is revoked.")
    return redirect("account")


@require_POST
def invite(request: Request) -> HttpResponse:
    accounts.require_inviter(request.user)
    form = InvitationForm(request.POST)
    if not form.is_valid():
        return _account(request, 400, invitation_form=form)
    accounts.invite(request.user, form.cleaned_data["email"])
    messages.success(request, f"An invitation is on its way to {form.cleaned_data['email']}.")
    return redirect("account")


@require_POST
def uninvite(request: Request, pk: int) -> HttpResponse:
    accounts.require_inviter(request.user)
    accounts.cancel_invitation(get_object_or_404(accounts.invitations_of(request.user), pk=pk))
    return redirect("account")


@login_not_required
@never_cache
@page
def invitation(request: Request, key: str) -> HttpResponse:
    found = accounts.invitation_for(key)
    if found and request.method == "POST":
        if not request.user.is_authenticated:
            request.session[INVITATION] = key
            return redirect("account_signup")
        accounts.join(request.user, found)
        return redirect("home")
    return render(request, "reviews/invitation.html", {"invitation": found}, status=200 if found else 404)


@page
def settings(request: Request) -> HttpResponse:
    """The admin's settings for the office."""
    require_role(request.user, Role.ADMIN)
    current = Office.current()
    form = OfficeForm(current, request.POST, request.FILES) if request.method == "POST" else OfficeForm(current)
    context: dict[str, Any] = {"form": form, "office": current, "certificate": _certificate()}
    status = 400 if form.is_bound else 200
    if form.is_valid():
        try:
            office.configure(request.user, form.cleaned_data["version"], **form.changes())
        except Refused as stale:
            status = 409
            context |= {"conflict": stale, "differences": form.differences(OfficeForm(Office.current()))}
        else:
            messages.success(request, "Saved. Letters that are already issued stay as they are.")
            return redirect("office")
    return render(request, "reviews/office.html", context, status=status)


def _certificate() -> str:
    """A sentence that says how letters are signed."""
    if signing.is_generated():
        return "Letters are signed with a self-signed certificate, which no authority has issued. Each letter says so."
    try:
        certificate = signing.signer().certificate()
    except ImproperlyConfigured as error:
        return f"No letter can be issued. {error}"
    return f"Letters are signed as {certificate.subject.rfc4514_string()}, until {certificate.not_valid_after_utc:%F}."
