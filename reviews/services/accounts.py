"""Accounts, their API tokens, and invitations. Only `add_user` and the admin site can make a reviewer."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from reviews.models import ApiToken, Invitation, Office, Organization, Role, User
from reviews.models.accounts import digest_of
from reviews.services import mail
from reviews.workflow import Refused

INVITATION_DAYS = 7
MAX_INVITATIONS = 20


def add_user(name: str, role: Role, organization: str, email: str = "") -> tuple[User, str]:
    """Makes an account, and returns it with its generated password. Its email address counts as verified."""
    password = secrets.token_urlsafe(12)
    with transaction.atomic():
        known = Organization.objects.filter(name__iexact=organization).first() or Organization(name=organization)
        known.full_clean()
        known.save()
        user = User(username=name, role=role, organization=known, email=email.lower())
        user.set_password(password)
        user.full_clean()
        if address_is_taken(email, user):
            raise ValidationError("Another account has this email address.")
        user.save()
        vouch_for_address(user)
    return user, password


@contextmanager
def signing_up(invitation: Invitation | None, new_organization: str) -> Iterator[Organization]:
    """Gives the organization for an account that the body makes: the one that invited it, or else a new one.

    If the account cannot be made, the invitation stays open and no organization is left behind.
    """
    try:
        with transaction.atomic():
            if invitation:
                _use_up(invitation)
                yield invitation.organization
            else:
                yield Organization.objects.create(name=new_organization)
    except IntegrityError:
        raise Refused("Someone took that name or username just now. Choose another.") from None


def sign_as(user: User, name: str) -> None:
    """Keeps the name that a reviewer's letters are signed with from now on."""
    user.signing_name = name
    user.save(update_fields=["signing_name"])


def issue_token(user: User, name: str = "Made with the account") -> str:
    """Makes an API token, and returns it. Only its digest is stored, so it cannot be shown again."""
    return ApiToken.issue(user, name)


def revoke_token(token: ApiToken) -> None:
    token.delete()


def revoke_all_tokens(user: User) -> int:
    """Revokes every API token of a user, and returns how many there were."""
    count, _ = user.tokens.all().delete()
    return count


def remove_second_factors(users: QuerySet[User]) -> None:
    Authenticator.objects.filter(user__in=users).delete()


def needs_second_factor(user: User) -> bool:
    return not user.is_submitter and Office.current().second_factor


def has_second_factor(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists())


def address_is_taken(email: str, user: User) -> bool:
    return bool(EmailAddress.objects.filter(email=email.lower(), verified=True).exclude(user_id=user.pk))


def vouch_for_address(user: User) -> None:
    """Records the user's email address as verified, on an admin's word."""
    EmailAddress.objects.filter(user=user).delete()
    if user.email:
        EmailAddress.objects.create(user=user, email=user.email.lower(), verified=True, primary=True)


@transaction.atomic
def invite(user: User, email: str) -> None:
    require_inviter(user)
    Invitation.objects.filter(organization=user.organization, email=email.lower()).delete()
    if invitations_of(user).count() >= MAX_INVITATIONS:
        raise Refused(f"An organization can have {MAX_INVITATIONS} invitations open at once.")
    key = secrets.token_urlsafe(24)
    Invitation.objects.create(
        organization=user.organization,
        sender=user,
        email=email.lower(),
        digest=digest_of(key),
        expires_at=timezone.now() + timedelta(days=INVITATION_DAYS),
    )
    mail.post(
        email,
        f"Join {user.organization} on Metacenter",
        f"{user} invites you to join {user.organization}. This link works once, for {INVITATION_DAYS} days:\n\n"
        + settings.SITE_URL
        + reverse("invitation", args=[key]),
    )


def cancel_invitation(invitation: Invitation) -> None:
    invitation.delete()


def require_inviter(user: User) -> None:
    if user.is_reviewer:
        raise PermissionDenied("Only an admin can add people to a review office.")


def invitations_of(user: User) -> QuerySet[Invitation]:
    return Invitation.objects.open().filter(organization=user.organization)


def invitation_for(key: str) -> Invitation | None:
    return Invitation.objects.open().filter(digest=digest_of(key)).first()


@transaction.atomic
def join(user: User, invitation: Invitation) -> None:
    """Moves an existing account to the organization that invited it. It loses its old organization's vessels."""
    if not EmailAddress.objects.filter(user=user, email=invitation.email, verified=True).exists():
        raise Refused("This invitation was sent to a different email address from your account's.")
    if not user.is_submitter:
        raise Refused("Only an admin can move a reviewer or an admin to another organization.")
    _use_up(invitation)
    user.organization = invitation.organization
    user.save()


def _use_up(invitation: Invitation) -> None:
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Refused("This invitation has already been used, or was canceled.")
