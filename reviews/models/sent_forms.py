"""What the site remembers for a while of the forms that browsers send. Neither is a record, or goes in a backup."""

from django.db import models
from django.http import QueryDict
from django.urls import reverse
from django.utils import timezone

from reviews.models.accounts import User


class Receipt(models.Model):
    """The last form sent from one page, so that a repeat of it can end where the first did."""

    page = models.CharField(max_length=64, db_index=True, help_text="A digest of the page's form key.")
    digest = models.CharField(max_length=64, unique=True, help_text="Of that key, the address and the entries.")
    location = models.TextField(blank=True, help_text="Where it led. Empty while it is being carried out.")
    notices = models.JSONField(default=list, help_text="The level and text of each message that it left.")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.digest[:12]


class HeldForm(models.Model):
    """A form that arrived after its sign-in had ended. It waits for its user to send it again or discard it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="held_forms")
    page = models.CharField(max_length=64, help_text="A digest of the page's form key.")
    address = models.TextField(help_text="The path and query that it was sent to.")
    body = models.TextField(help_text="Its entries, URL-encoded, without any password.")
    files = models.JSONField(default=dict, help_text="By field, the names of its files, which are not kept.")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Held form {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("held-form", args=[self.pk])

    @property
    def entries(self) -> QueryDict:
        return QueryDict(self.body)
