import hashlib
import secrets
from typing import Any

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone


def digest_of(secret: str) -> str:
    """Tokens and invitations are long and random, so a plain hash keeps them safe."""
    return hashlib.sha256(secret.encode()).hexdigest()


class Organization(models.Model):
    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                Lower("name"), name="one_organization_per_name", violation_error_message="That name is taken."
            )
        ]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    SUBMITTER = "submitter"
    REVIEWER = "reviewer"
    ADMIN = "admin"


class Queue(models.TextChoices):
    CENTRAL = "central", "Central office"
    LOCAL = "local", "Local inspection offices"


class User(AbstractUser):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="members")
    role = models.CharField(max_length=20, choices=Role, default=Role.SUBMITTER)
    queue = models.CharField(
        max_length=10, choices=Queue, blank=True, help_text="The one that a reviewer opens on and is mailed about."
    )
    signing_name = models.CharField(
        "name to sign with", max_length=150, blank=True, help_text="As a reviewer's letters print it."
    )

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, **kwargs: Any) -> None:
        # The role alone opens the admin site, so that the two can never disagree.
        self.is_staff = self.is_superuser = self.role == Role.ADMIN
        # Django sets this only for a new password. Whoever had the old one could have made tokens.
        if self._password is not None and self.pk:  # type: ignore[attr-defined]
            self.tokens.all().delete()
        super().save(**kwargs)

    def clean(self) -> None:
        super().clean()
        # Signing in ignores case, and opens neither account where two match.
        if User.objects.filter(username__iexact=self.username).exclude(pk=self.pk).exists():
            raise ValidationError({"username": "A user with that username already exists."})

    @property
    def signs_as(self) -> str:
        """The name on a letter: the one chosen for that, or else the full name, or else the username."""
        return self.signing_name or str(self)

    @property
    def is_submitter(self) -> bool:
        return self.role == Role.SUBMITTER

    @property
    def is_reviewer(self) -> bool:
        return self.role == Role.REVIEWER


class ApiToken(models.Model):
    """Only the token's digest is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = "API token"

    def __str__(self) -> str:
        return f"{self.name}, of {self.user}"

    @classmethod
    def issue(cls, user: User, name: str = "Made with the account") -> str:
        token = secrets.token_hex(20)
        cls.objects.create(user=user, name=name, digest=digest_of(token))
        return token


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        """One lapses with its sender's place in the organization."""
        return self.filter(
            expires_at__gt=timezone.now(), sender__is_active=True, sender__organization=models.F("organization")
        )


class Invitation(models.Model):
    """To join an organization, as a submitter. It is deleted when it is used."""

    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+")
    sender = models.ForeignKey(User, models.CASCADE, related_name="+")
    email = models.EmailField()
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.email
