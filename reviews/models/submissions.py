import json
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db import models
from django.urls import reverse

from reviews.models.accounts import Organization, User
from reviews.models.records import Record

if TYPE_CHECKING:
    from reviews.models.runs import CheckRun


class Vessel(models.Model):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="vessels")
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name


class State(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    IN_REVIEW = "in-review", "In review"
    RETURNED = "returned"
    APPROVED = "approved"


class Submission(models.Model):
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="submissions")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT, db_index=True)
    reviewer = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    revision = models.ForeignKey(
        "Revision", models.PROTECT, null=True, blank=True, related_name="+", help_text="The last one checked."
    )
    filing = models.ForeignKey(
        "Filing", models.PROTECT, null=True, blank=True, related_name="+", help_text="The last one made."
    )
    source = models.OneToOneField(
        "Upload", models.PROTECT, null=True, blank=True, related_name="+", help_text="The file that it began from."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("submission", args=[self.pk])


class Draft(models.Model):
    """The submitter's working copy: a vessel file whose values may still be text, as typed."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="draft")
    data = models.JSONField()
    files = models.JSONField(default=list)
    version = models.PositiveIntegerField(default=1)
    checked_version = models.PositiveIntegerField(default=0, help_text="The version of the last revision made.")

    def __str__(self) -> str:
        return f"Draft of {self.submission}"


class Revision(Record):
    """A valid vessel file and the files that came with it. It is private until it is filed."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="revisions")
    content = models.TextField(help_text="Canonical JSON.")
    files = models.JSONField(default=list)
    sha256 = models.CharField(max_length=64, help_text="Of the content.")

    def __str__(self) -> str:
        return self.sha256[:12]

    @cached_property
    def document(self) -> dict[str, Any]:
        return dict(json.loads(self.content))

    def latest_run(self) -> "CheckRun | None":
        return self.runs.order_by("pk").last()


class Filing(Record):
    """The act of submitting a revision, which gives it its number."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="filings")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="filings")
    number = models.PositiveIntegerField()
    submitter = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta(Record.Meta):
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["submission", "number"], name="one_filing_per_number")]

    def __str__(self) -> str:
        return f"Revision {self.number}"


class Event(Record):
    """One line of a submission's history."""

    class Action(models.TextChoices):
        CREATE = "create", "Started"
        SUBMIT = "submit", "Submitted"
        CLAIM = "claim", "Claimed"
        RECHECK = "recheck", "Checked again"
        RETURN = "return", "Returned"
        REVISE = "revise", "Revision begun"
        APPROVE = "approve", "Approved"
        ISSUE = "issue", "Letter issued"

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="events")
    action = models.CharField(max_length=20, choices=Action)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    actor_name = models.CharField(max_length=320, help_text="As it was on the day.")
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    text = models.TextField(blank=True)

    class Meta(Record.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_action_display()

    def save(self, **kwargs: Any) -> None:
        self.actor_name = self.actor_name or str(self.actor)
        super().save(**kwargs)
