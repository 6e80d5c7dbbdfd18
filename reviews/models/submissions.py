"""A submission, its draft, its revisions and filings, and its history."""

import json
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from reviews.models.accounts import Queue, User
from reviews.models.records import Record, Signed
from reviews.models.subjects import TERMS, Subject, Terms
from reviews.models.vessels import Vessel

if TYPE_CHECKING:
    from reviews.models.runs import CheckRun

LARGE_FILE = 2 * 10**6
MANY_CONDITIONS = 20


class State(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    IN_REVIEW = "in-review", "In review"
    ON_HOLD = "on-hold", "On hold"
    RETURNED = "returned"
    APPROVED = "approved"
    ACCEPTED = "accepted"
    DISAPPROVED = "disapproved"
    WITHDRAWN = "withdrawn"


CLAIMED = (State.IN_REVIEW, State.ON_HOLD)
AT_THE_DESK = (State.SUBMITTED, *CLAIMED)


class SubmissionQuerySet(models.QuerySet["Submission"]):
    def kept(self) -> "SubmissionQuerySet":
        """Those that have not been deleted."""
        return self.filter(deleted_at=None)


class Submission(models.Model):
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="submissions")
    subject = models.CharField(max_length=20, choices=Subject, default=Subject.CALCULATIONS)
    follows = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The accepted one that it began from.",
    )
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    steps = models.PositiveIntegerField(default=0, help_text="How many transitions it has been through.")
    queue = models.CharField(max_length=10, choices=Queue, blank=True)
    due_on = models.DateField(null=True, blank=True)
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
    deleted_at = models.DateTimeField(
        null=True, blank=True, help_text="A deleted draft keeps this row, which its records name. Nobody sees it."
    )

    objects = SubmissionQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["state", "due_on"])]

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("submission", args=[self.pk])

    @property
    def terms(self) -> Terms:
        return TERMS[Subject(self.subject)]

    @property
    def at_the_desk(self) -> bool:
        return self.state in AT_THE_DESK

    @property
    def days_left(self) -> int | None:
        """Against the office's target. The clock runs only while the submission is waiting or in review."""
        running = self.due_on and self.state in {State.SUBMITTED, State.IN_REVIEW}
        return (self.due_on - timezone.localdate()).days if self.due_on and running else None


class Draft(models.Model):
    """The submitter's working copy: a vessel file whose values may still be text, as typed."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="draft")
    data = models.JSONField()
    files = models.JSONField(default=list)
    version = models.PositiveIntegerField(default=1)
    checked_version = models.PositiveIntegerField(default=0, help_text="The version of the last revision made.")

    def __str__(self) -> str:
        return f"Draft of {self.submission}"

    @property
    def has_outrun_checks(self) -> bool:
        """Whether it has changed since it was last checked, so that the verdict is that of an earlier draft."""
        return self.checked_version not in {0, self.version}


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

    @property
    def is_heavy(self) -> bool:
        """Whether checking it may take more than a moment: flooding, a large hull, or many cases."""
        hull = next((file for file in self.files if file["target"] == "hull"), None)
        floods = any(self.document.get(part) for part in ("bulkheads", "compartments", "probabilistic", "dredge"))
        many = len(self.document.get("conditions", ())) > MANY_CONDITIONS
        return len(self.content) > LARGE_FILE / 2 or bool(hull and (floods or many or hull["size"] > LARGE_FILE))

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


class Ground(models.TextChoices):
    MISSING = "missing", "Data or plans missing"
    CRITERION = "criterion", "A criterion is not met"
    DOWNFLOODING = "downflooding", "Downflooding points or buoyant volume"
    WINDAGE = "windage", "Wind area or lever"
    WEIGHTS = "weights", "Persons, weights or free surface"
    CONDITIONS = "conditions", "A worse condition is left out"
    LIGHTSHIP = "lightship", "Lightship or its test"
    MISMATCH = "mismatch", "Tables, model and plans disagree"
    OTHER = "other"


class ReturnGround(Record):
    """Why a revision was returned, in terms that can be counted."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="grounds")
    ground = models.CharField(max_length=20, choices=Ground)

    def __str__(self) -> str:
        return self.get_ground_display()


class Event(Signed):
    """One line of a submission's history. The submitter sees every one."""

    class Action(models.TextChoices):
        CREATE = "create", "Started"
        SHARE = "share", "Vessel shared"
        UNSHARE = "unshare", "Vessel taken back"
        SUBMIT = "submit", "Submitted"
        CLAIM = "claim", "Claimed"
        ASSIGN = "assign", "Assigned"
        REASSIGN = "reassign", "Reassigned"
        RECHECK = "recheck", "Checked again"
        HOLD = "hold", "Put on hold"
        RESUME = "resume", "Taken off hold"
        ACCEPT = "accept", "Decision recorded"
        EQUIVALENCE = "equivalence", "Equivalence recorded"
        CONCUR = "concur", "Equivalence confirmed"
        RETRACT = "retract", "Decision taken back"
        RETURN = "return", "Returned"
        REVISE = "revise", "Revision begun"
        WITHDRAW = "withdraw", "Withdrawn"
        DELETE = "delete", "Draft deleted"
        DISAPPROVE = "disapprove", "Disapproved"
        APPROVE = "approve", "Approved"
        ACCEPT_TEST = "accept_test", "Accepted"
        ISSUE = "issue", "Letter issued"
        SUPERSEDE = "supersede", "Letter superseded"
        REVOKE = "revoke", "Letter revoked"

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="events")
    action = models.CharField(max_length=20, choices=Action)
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    text = models.TextField(blank=True)

    class Meta(Signed.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_action_display()
