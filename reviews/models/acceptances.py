"""A reviewer's acceptance of a stability test's procedure or report."""

from django.db import models
from django.utils import timezone

from reviews.models.records import Signed
from reviews.models.runs import CheckRun
from reviews.models.submissions import Filing, Submission


class Acceptance(Signed):
    """The end of a test's review. It allows no load, and gives no letter."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="acceptance")
    filing = models.OneToOneField(Filing, models.PROTECT, related_name="+")
    run = models.OneToOneField(CheckRun, models.PROTECT, related_name="acceptance")
    decisions = models.JSONField(default=list, help_text="Each matter, with the reviewer's reason.")
    authority = models.CharField(max_length=200, blank=True, help_text="The office's name, as it was on the day.")

    def __str__(self) -> str:
        return f"Acceptance of {self.submission}"

    @property
    def in_words(self) -> str:
        """A sentence that says who accepted it, for which office, and when."""
        day, office = timezone.localdate(self.created_at), f", for {self.authority}," if self.authority else ""
        return f"Accepted by {self.actor_name}{office} on {day:%B} {day.day}, {day.year}."

    @property
    def specimen(self) -> bool:
        return not self.authority
