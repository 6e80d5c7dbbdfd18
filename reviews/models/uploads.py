from django.db import models
from django.urls import reverse

from reviews.models.records import Job
from reviews.models.submissions import LARGE_FILE, Submission


class Upload(Job):
    """One reading of a table, a hull or a vessel file. Nothing reaches a draft until the submitter confirms it."""

    task = "reviews.read_upload"
    VESSEL_FILE = "vessel-file"
    HULL = "hull"
    SHEET = "sheet"
    FILES = "files"  # several of any kind, which `answers` lists. `name` and `sha256` are the first one's
    OUTLINES = "outlines"

    submission = models.ForeignKey(Submission, models.PROTECT, null=True, blank=True, related_name="+")
    target = models.CharField(max_length=50, blank=True, help_text="The place in the draft that it is meant for.")
    kind = models.CharField(max_length=20)
    units = models.CharField(max_length=10, blank=True)
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveIntegerField()
    answers = models.JSONField(default=dict, help_text="The choices made by hand.")
    reading = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.name

    def is_long(self) -> bool:
        return self.size > LARGE_FILE

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.pk])
