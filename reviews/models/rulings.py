"""Reviewers' decisions on a run: each one, its confirmation by a second reviewer, and its retraction."""

from django.db import models

from reviews.models.records import Signed
from reviews.models.runs import CheckRun


class Ruling(Signed):
    """A reviewer's decision on one review item of one run. It stands beside the finding, which it never changes."""

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="rulings")
    key = models.CharField(max_length=50, help_text="The matter's.")
    reason = models.TextField()
    authority = models.CharField(max_length=200)

    class Meta(Signed.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Decision {self.pk}"


class Concurrence(Signed):
    """A second reviewer's confirmation of an equivalence for a rule that failed."""

    ruling = models.OneToOneField(Ruling, models.PROTECT, related_name="concurrence")

    def __str__(self) -> str:
        return f"Concurrence in {self.ruling}"


class Retraction(Signed):
    """A ruling taken back by the reviewer, or refused by the second."""

    ruling = models.OneToOneField(Ruling, models.PROTECT, related_name="retraction")
    reason = models.TextField()

    def __str__(self) -> str:
        return f"Retraction of {self.ruling}"
