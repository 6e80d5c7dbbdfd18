"""A load that was checked against a letter, and kept."""

from django.db import models
from django.urls import reverse

from reviews.models.letters import Letter
from reviews.models.records import Signed
from stability.results.load_check import LoadCheck


class KeptLoad(Signed):
    """The load as it was entered, and the answer as it was given on the day."""

    letter = models.ForeignKey(Letter, models.PROTECT, related_name="+")
    note = models.CharField(max_length=200, blank=True, help_text="The master's own name for the voyage.")
    load = models.JSONField()
    answer = models.JSONField()

    def __str__(self) -> str:
        return f"Load check {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("kept-load", args=[self.pk])

    @property
    def result(self) -> LoadCheck:
        """The stored answer, as the library's type."""
        return LoadCheck.model_validate(self.answer)
