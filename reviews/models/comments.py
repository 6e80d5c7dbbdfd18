"""Numbered comments with their replies, and the reviewers' internal notes."""

from functools import cached_property

from django.db import models

from reviews.models.records import Signed
from reviews.models.submissions import Filing, Submission


class Comment(Signed):
    """A reviewer's comment, numbered through the submission. It stays open across revisions until it is closed."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="comments")
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    about = models.CharField(max_length=300, blank=True, help_text="finding:POSITION, field:PATH or document:SHA256.")
    subject = models.TextField(blank=True, help_text="What `about` names, in words.")
    link = models.CharField(max_length=300, blank=True, help_text="The page that shows it.")
    text = models.TextField()

    class Meta(Signed.Meta):
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["submission", "number"], name="one_comment_per_number")]

    def __str__(self) -> str:
        return f"Comment {self.number}"

    @cached_property
    def thread(self) -> list["Reply"]:
        return list(self.replies.all())

    @property
    def status(self) -> str:
        last = self.thread[-1].kind if self.thread else None
        return "closed" if last == Reply.Kind.CLOSE else "answered" if last == Reply.Kind.ANSWER else "open"


class Reply(Signed):
    class Kind(models.TextChoices):
        ANSWER = "answer", "Answered"
        FOLLOW_UP = "follow-up", "Followed up"  # by a reviewer, which opens it again
        CLOSE = "close", "Closed"

    comment = models.ForeignKey(Comment, models.PROTECT, related_name="replies")
    kind = models.CharField(max_length=10, choices=Kind)
    text = models.TextField(blank=True)

    class Meta(Signed.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_kind_display()


class Note(Signed):
    """An internal note, for reviewers alone.

    It has its own table, which the submission cannot list, so nothing shows it by chance.
    """

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    text = models.TextField()

    class Meta(Signed.Meta):
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Note {self.pk}"
