"""Accounts, and invitations to an organization. Only `add_user` and the admin site can make a reviewer."""

import secrets
from datetime import timedelta

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from reviews.models import Invitation, Office, Organization, Role, User
from reviews.models.accounts import digest_of
from reviews.services import mail
from reviews.workflow import Refused

INVITATION_DAYS = 7
MOST_INVITATIONS = 20


def add_user(name: str, role: Role, organization: str, email: str = "") -> tuple[User, str]:
    """The new account and its generated password. Whoever makes an account vouches for its address."""
    password = secrets.token_urlsafe(12)
    with transaction.atomic():
        known = Organization.objects.filter(name__iexact=organization).first() or Organization(name=organization)
        known.full_clean()
        known.save()
        user = User(username=name, role=role, organization=known, email=email.lower())
        user.set_password(password)
        user.full_clean()
        if address_is_taken(email, user):
            raise ValidationError("Another account has this address.")
        user.save()
        vouch_for_address(user)
    return user, password


def needs_second_factor(user: User) -> bool:
    return not user.is_submitter and Office.current().second_factor


def has_second_factor(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists())


def address_is_taken(email: str, user: User) -> bool:
    return bool(EmailAddress.objects.filter(email=email.lower(), verified=True).exclude(user_id=user.pk))


def vouch_for_address(user: User) -> None:
    EmailAddress.objects.filter(user=user).delete()
    if user.email:
        EmailAddress.objects.create(user=user, email=user.email.lower(), verified=True, primary=True)


@transaction.atomic
def invite(user: User, email: str) -> None:
    require_inviter(user)
    Invitation.objects.filter(organization=user.organization, email=email.lower()).delete()
    if invitations_of(user).count() >= MOST_INVITATIONS:
        raise Refused(f"An organization can have {MOST_INVITATIONS} invitations open at once.")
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


def require_inviter(user: User) -> None:
    if user.is_reviewer:
        raise PermissionDenied("An admin adds people to a review office.")


def invitations_of(user: User) -> QuerySet[Invitation]:
    return Invitation.objects.open().filter(organization=user.organization)


def invitation_for(key: str) -> Invitation | None:
    return Invitation.objects.open().filter(digest=digest_of(key)).first()


@transaction.atomic
def join(user: User, invitation: Invitation) -> None:
    """For someone who already has an account. They leave their organization, and its vessels."""
    if not EmailAddress.objects.filter(user=user, email=invitation.email, verified=True).exists():
        raise Refused("This invitation is for another address than your account's.")
    if not user.is_submitter:
        raise Refused("Only an admin can move a reviewer or an admin to another organization.")
    use(invitation)
    user.organization = invitation.organization
    user.save()


def use(invitation: Invitation) -> None:
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise Refused("This invitation has been used or taken back.")
