from django.db import models
from django.urls import reverse

from reviews.models.accounts import Organization


class Vessel(models.Model):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="vessels")
    name = models.CharField(max_length=200)
    official_number = models.CharField(
        max_length=200,
        blank=True,
        db_index=True,
        help_text="As last submitted or, once it has had a letter, as that letter has it.",
    )
    letter = models.OneToOneField(
        "Letter",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The last one issued. Every other has ended or expired, so no two can be in force.",
    )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("vessel", args=[self.pk])


class Share(models.Model):
    """An owner's leave for a design firm to work on one vessel. An ended one is kept: its firm may never review it."""

    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="shares")
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    ended_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["vessel", "organization"], condition=models.Q(ended_at=None), name="one_share_at_a_time"
            )
        ]

    def __str__(self) -> str:
        return f"{self.vessel}, shared with {self.organization}"
