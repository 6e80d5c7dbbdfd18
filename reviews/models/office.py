from typing import Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from reviews.models.records import Job

DAYS = [MinValueValidator(1), MaxValueValidator(365)]


class Office(models.Model):
    """The one row of what an admin sets. Until it has a name, every letter is a specimen."""

    name = models.CharField(
        "Issuing authority", max_length=200, blank=True, help_text="While this is empty, letters are marked SPECIMEN."
    )
    address = models.TextField("Letterhead", max_length=300, blank=True, help_text="The lines under the name.")
    logo = models.CharField(max_length=64, blank=True)
    signatory = models.CharField(
        max_length=200, blank=True, help_text="Leave empty for the reviewer who approves each letter."
    )
    title = models.CharField("Signatory's title", max_length=200, default="Reviewer")
    wording = models.JSONField(default=dict, help_text="The standard clauses that differ from the product's.")
    restrictions = models.JSONField(default=list, help_text="Added to every letter.")
    target_days = models.PositiveSmallIntegerField(
        "Days for a review", default=30, validators=DAYS, help_text="From submission. Time on hold does not count."
    )
    temporary_days = models.PositiveSmallIntegerField(
        "Days that a temporary letter lasts", default=90, validators=DAYS, help_text="At most."
    )
    open_signup = models.BooleanField("Anyone may sign up", default=True, help_text="If not, only by invitation.")
    second_factor = models.BooleanField(
        "Require a second factor", default=False, help_text="Of reviewers and admins, who must then set one up."
    )
    version = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> Self:
        return cls.objects.filter(pk=1).first() or cls(pk=1)


class GeneratedCertificate(models.Model):
    """Signs letters until a real one is configured. It is in the database so that every worker has the same."""

    pkcs12 = models.BinaryField()

    def __str__(self) -> str:
        return "Generated certificate"


class Mail(Job):
    task = "reviews.send_mail"
    # A mail server may be down for hours.
    max_attempts = 12
    backs_off = True

    recipient = models.EmailField()
    subject = models.CharField(max_length=300)
    body = models.TextField(help_text="Emptied once it is sent, since it may hold a link that signs someone in.")

    def __str__(self) -> str:
        return f"Mail {self.pk}"
