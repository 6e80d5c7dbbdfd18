from django.db import models

from reviews.models.accounts import User
from reviews.models.records import Job, Record
from reviews.models.runs import CheckRun
from reviews.models.submissions import Filing, Submission


class Counter(models.Model):
    """A row, not a sequence, so that a failed approval leaves no gap."""

    name = models.CharField(max_length=20, primary_key=True)
    value = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.name


class Approval(Record):
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="approval")
    filing = models.OneToOneField(Filing, models.PROTECT, related_name="+")
    run = models.OneToOneField(CheckRun, models.PROTECT, related_name="approval")
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    serial = models.PositiveIntegerField(unique=True)
    decisions = models.JSONField(default=list, help_text="Each referral and discrepancy, with the reviewer's reason.")
    issuer = models.JSONField(help_text="The authority and signatory, as they were on the day.")

    def __str__(self) -> str:
        return f"SL-{self.serial:05}"


class Printing(Job):
    task = "reviews.print_letter"

    approval = models.ForeignKey(Approval, models.PROTECT, related_name="printings")

    def __str__(self) -> str:
        return f"Printing of {self.approval}"


class ReportPrinting(Job):
    task = "reviews.print_report"

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="+")
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    approval = models.ForeignKey(Approval, models.PROTECT, null=True, blank=True, related_name="+")
    sha256 = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"Report of {self.run}"


class Letter(Record):
    approval = models.OneToOneField(Approval, models.PROTECT, related_name="letter")
    sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Letter {self.approval}"
