import hashlib
import secrets
from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models


class Organization(models.Model):
    name = models.CharField(max_length=200, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    SUBMITTER = "submitter"
    REVIEWER = "reviewer"
    ADMIN = "admin"


class User(AbstractUser):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="members")
    role = models.CharField(max_length=20, choices=Role, default=Role.SUBMITTER)

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, **kwargs: Any) -> None:
        # The role alone opens the admin site, so that the two can never disagree.
        self.is_staff = self.is_superuser = self.role == Role.ADMIN
        super().save(**kwargs)

    @property
    def is_submitter(self) -> bool:
        return self.role == Role.SUBMITTER

    @property
    def is_reviewer(self) -> bool:
        return self.role == Role.REVIEWER


class ApiToken(models.Model):
    """Only the token's digest is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "API token"

    def __str__(self) -> str:
        return f"Token of {self.user}, made {self.created_at:%Y-%m-%d}"

    @staticmethod
    def digest_of(token: str) -> str:
        return hashlib.sha256(token.encode()).hexdigest()

    @classmethod
    def issue(cls, user: User) -> str:
        token = secrets.token_hex(20)
        cls.objects.create(user=user, digest=cls.digest_of(token))
        return token
