from django.db import models

from reviews.models.records import Job
from reviews.models.submissions import LARGE_FILE


class HullShaping(Job):
    """Makes the shape that pages draw a hull from, for one file as it is read in one way."""

    task = "reviews.shape_hull"

    key = models.CharField(max_length=64, db_index=True, help_text="A digest of the file, its choices and the units.")
    sha256 = models.CharField(max_length=64, help_text="Of the hull's file.")
    size = models.PositiveIntegerField()
    hull = models.JSONField(help_text="The file's name, and the choices that it is read with.")
    units = models.CharField(max_length=10)
    shape = models.CharField(max_length=64, blank=True, help_text="The hash of the shape, if the file could be read.")

    def __str__(self) -> str:
        return f"Shape of {self.hull['file']}"

    def is_long(self) -> bool:
        return self.size > LARGE_FILE
