"""How django-allauth signs people up and in here."""

import re
from typing import Any

from allauth.account import forms as allauth
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.models import EmailAddress
from allauth.account.stages import EmailVerificationStage
from allauth.core import context
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from django import forms
from django.contrib import messages
from django.core.validators import RegexValidator
from django.http import HttpRequest
from django.shortcuts import redirect

from reviews.forms.text import PrintedField
from reviews.models import Invitation, Office, Organization, User
from reviews.services import accounts, mail

INVITATION = "invitation"  # its key, in the session
NAME_TAKEN = "An organization has that name. To join it, ask one of its members for an invitation."
# Either can be typed to sign in, so no username may look like an address.
USERNAME_VALIDATORS = [RegexValidator(r"^[\w.+-]+\Z", "Use letters, digits and . + - _ only.", flags=re.ASCII)]


def pending_invitation(request: HttpRequest) -> Invitation | None:
    return accounts.invitation_for(request.session[INVITATION]) if INVITATION in request.session else None


class Adapter(DefaultAccountAdapter):  # type: ignore[misc]
    """Ties sign-up to the office's setting and to invitations, and sends django-allauth's mail through the queue."""

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return Office.current().open_signup or pending_invitation(request) is not None

    def is_email_verified(self, request: HttpRequest, email: str) -> bool:
        invitation = getattr(request, "invitation", None)
        return bool(invitation and invitation.email == email.lower())

    def new_user(self, request: Any) -> User:
        return User(organization=getattr(request, "organization", None))

    def send_mail(self, template_prefix: str, email: str, values: dict[str, Any]) -> None:
        site = {"name": "Metacenter", "domain": context.request.get_host()}
        message = self.render_mail(template_prefix, email, {"email": email, "current_site": site, **values})
        mail.post(email, message.subject, message.body)

    def get_login_stages(self) -> list[str]:
        theirs, ours = (f"{stage.__module__}.{stage.__name__}" for stage in (EmailVerificationStage, AddressStage))
        return [ours if stage == theirs else stage for stage in super().get_login_stages()]


class SecondFactorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    """Keeps a user from removing a second factor that the office requires."""

    def can_delete_authenticator(self, authenticator: Any) -> bool:
        return not accounts.needs_second_factor(authenticator.user)


class SingleSignOnAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    """Signs in to the account whose address the provider has verified. It makes no account, and grants no role."""

    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> None:
        theirs = [address.email.lower() for address in sociallogin.email_addresses if address.verified]
        # django-allauth would also match an address that someone has typed here and never confirmed.
        if not EmailAddress.objects.filter(user_id=sociallogin.user.pk, email__in=theirs, verified=True).exists():
            messages.error(request, "No account here has an address that the provider has verified for you.")
            raise ImmediateHttpResponse(redirect("account_login"))

    def is_open_for_signup(self, request: HttpRequest, sociallogin: Any) -> bool:
        return False


class AddressStage(EmailVerificationStage):  # type: ignore[misc]
    """Email verification, skipped for an account that an admin made without an address."""

    def handle(self) -> Any:
        user = self.login.user
        return (None, True) if user and not user.email else super().handle()


class LoginForm(allauth.LoginForm):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["login"].label = "Username (or email address)"
        for field in self.fields.values():
            field.widget.attrs.pop("placeholder", None)
            field.help_text = ""


class SignupForm(allauth.SignupForm):  # type: ignore[misc]
    """Signs up a submitter. It has no field for a role."""

    first_name = PrintedField(max_length=150)
    last_name = PrintedField(max_length=150)
    organization = PrintedField(
        max_length=200,
        help_text="The name of a new organization. To join an existing one, ask a member for an invitation.",
    )
    field_order = ["first_name", "last_name", "organization", "email", "username"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.invitation = pending_invitation(context.request)
        for field in self.fields.values():
            field.widget.attrs.pop("placeholder", None)
        self.fields["password1"].help_text = "At least 10 characters."
        if self.invitation:
            for name, value in (("organization", self.invitation.organization.name), ("email", self.invitation.email)):
                self.fields[name].disabled = True
                self.fields[name].help_text = ""
                self.initial[name] = value

    def clean_organization(self) -> str:
        name: str = self.cleaned_data["organization"]
        if not self.invitation and Organization.objects.filter(name__iexact=name).exists():
            raise forms.ValidationError(NAME_TAKEN)
        return name

    def save(self, request: Any) -> User:
        request.invitation = self.invitation
        with accounts.signing_up(self.invitation, self.cleaned_data["organization"]) as organization:
            request.organization = organization  # for `Adapter.new_user`
            user: User = super().save(request)
        return user
