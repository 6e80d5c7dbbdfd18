import secrets

from django.db import models
from django.urls import reverse
from django.utils import timezone

from reviews.models.acceptances import Acceptance
from reviews.models.accounts import User
from reviews.models.booklets import BookletPrinting
from reviews.models.papers import Paper, paper_for
from reviews.models.records import Job, Record, Signed
from reviews.models.runs import CheckRun
from reviews.models.submissions import Filing, Submission


def new_code() -> str:
    """100 bits, in letters and digits that are not mistaken for each other when typed from paper."""
    return "".join(secrets.choice("0123456789abcdefghjkmnpqrstvwxyz") for _ in range(20))


class Counter(models.Model):
    """A row, not a sequence, so that a failed approval leaves no gap."""

    name = models.CharField(max_length=20, primary_key=True)
    value = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.name


class LetterDraft(models.Model):
    """What the reviewer has changed in the letter to come. It outlasts a return, and is checked again at approval."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="+")
    wording = models.JSONField(default=dict, help_text="The clauses that differ from the office's.")
    restrictions = models.JSONField(default=list)
    tightened = models.JSONField(default=dict)
    days = models.PositiveSmallIntegerField(null=True, blank=True, help_text="How long a temporary letter lasts.")
    version = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"Letter for {self.submission}"


class Approval(Record):
    """Everything that the letter says, as it was on the day."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="approval")
    filing = models.OneToOneField(Filing, models.PROTECT, related_name="+")
    run = models.OneToOneField(CheckRun, models.PROTECT, related_name="approval")
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    serial = models.PositiveIntegerField(unique=True)
    code = models.CharField(max_length=20, unique=True, default=new_code, help_text="Of the public page.")
    decisions = models.JSONField(default=list, help_text="Each matter, with the reviewer's reason.")
    issuer = models.JSONField(help_text="The authority and signatory.")
    limits = models.JSONField(help_text="The run's, or tighter ones.")
    wording = models.JSONField()
    restrictions = models.JSONField(default=list)
    expires_on = models.DateField(null=True, blank=True, help_text="The last day of a temporary letter.")
    booklet = models.ForeignKey(
        BookletPrinting,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The booklet that is approved with the letter, as the reviewer could read it.",
    )
    booklet_called_for = models.TextField(blank=True, help_text="Why the rules call for a booklet, if they do.")

    def __str__(self) -> str:
        return f"SL-{self.serial:05}" if self.serial else "PREVIEW"

    @property
    def paper(self) -> Paper:
        return paper_for(self.limits)

    @property
    def authority(self) -> str:
        """The one that stands behind it, if one does."""
        return str(self.issuer["authority"]) if self.paper.is_letter else ""

    @property
    def specimen(self) -> bool:
        return not self.issuer["authority"]

    @property
    def public_path(self) -> str:
        return reverse("verify", args=[self.code])

    @property
    def public_address(self) -> str:
        return f"{self.issuer['site']}{self.public_path}"


class Printing(Job):
    task = "reviews.print_letter"

    approval = models.ForeignKey(Approval, models.PROTECT, related_name="printings")

    def __str__(self) -> str:
        return f"Printing of {self.approval}"

    def is_long(self) -> bool:
        return self.approval.booklet_id is not None


class ReportPrinting(Job):
    task = "reviews.print_report"

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="+")
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    approval = models.ForeignKey(Approval, models.PROTECT, null=True, blank=True, related_name="+")
    acceptance = models.ForeignKey(Acceptance, models.PROTECT, null=True, blank=True, related_name="+")
    decisions = models.PositiveIntegerField(default=0, help_text="How many had been made, confirmed or taken back.")
    sha256 = models.CharField(max_length=64, blank=True)
    workbook = models.CharField(max_length=64, blank=True, help_text="The hash of the workbook of findings, if any.")

    def __str__(self) -> str:
        return f"Report of {self.run}"

    @property
    def lacks_workbook(self) -> bool:
        """Whether it is a calculation report from a release that made no workbook."""
        return self.done and not self.workbook and not self.run.revision.submission.terms.is_test

    def is_long(self) -> bool:
        return True

    def payer(self) -> int | None:
        is_accepted = self.acceptance is not None and self.acceptance.run_id == self.run_id
        return None if self.approval or is_accepted else self.run.payer()


class Standing(models.TextChoices):
    IN_FORCE = "in-force", "In force"
    TEMPORARY = "temporary"
    EXPIRED = "expired"
    SUPERSEDED = "superseded"
    REVOKED = "revoked"


class Letter(Record):
    approval = models.OneToOneField(Approval, models.PROTECT, related_name="letter")
    sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"{self.approval.paper.noun.capitalize()} {self.approval}"

    @property
    def standing(self) -> Standing:
        if hasattr(self, "ending"):
            return Standing.SUPERSEDED if self.ending.successor_id else Standing.REVOKED
        if self.approval.expires_on is None:
            return Standing.IN_FORCE
        return Standing.TEMPORARY if timezone.localdate() <= self.approval.expires_on else Standing.EXPIRED

    @property
    def in_force(self) -> bool:
        return self.standing in {Standing.IN_FORCE, Standing.TEMPORARY}


class IssuedBooklet(Record):
    """The signed booklet that was issued with a letter. Its standing is the letter's."""

    letter = models.OneToOneField(Letter, models.PROTECT, related_name="booklet")
    sha256 = models.CharField(max_length=64, help_text="The PDF.")
    workbook = models.CharField(max_length=64, help_text="The loading sheet.")

    def __str__(self) -> str:
        return f"Booklet of {self.letter.approval}"


class Ending(Signed):
    """A letter superseded by another or, with no successor, revoked."""

    letter = models.OneToOneField(Letter, models.PROTECT, related_name="ending")
    successor = models.ForeignKey(Letter, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return f"End of {self.letter}"
