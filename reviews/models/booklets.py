"""The job that works out a run's trim and stability booklet, and prints the copy that is not approved."""

from django.db import models

from reviews.models.records import Job
from reviews.models.runs import CheckRun
from reviews.models.submissions import Filing


class BookletPrinting(Job):
    """Each of its files is named by its SHA-256. Later printings of the run, and its approval, reuse `data`."""

    task = "reviews.print_booklet"

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="booklet_printings")
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    data = models.CharField(max_length=64, blank=True, help_text="The booklet's figures, as JSON.")
    sha256 = models.CharField(max_length=64, blank=True, help_text="The PDF.")
    workbook = models.CharField(max_length=64, blank=True, help_text="The loading sheet.")
    refusal = models.TextField(blank=True, help_text="Why it ended with no booklet, if the vessel is the cause.")

    def __str__(self) -> str:
        return f"Booklet of {self.run}"

    def is_long(self) -> bool:
        return True

    def payer(self) -> int:
        return self.run.payer()
