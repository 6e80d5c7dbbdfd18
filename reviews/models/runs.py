"""A run of the checks on one revision, and the findings that it stored."""

from functools import cached_property
from typing import Any, ClassVar, NoReturn, Self

from django.db import models

from reviews.models.records import UNFINISHED, Immutable, Job, Record, RecordQuerySet
from reviews.models.submissions import Revision
from stability.results.findings import Finding
from stability.results.report import Report, ReportSummary


class NumberedFinding(Finding):
    """A finding with its position in its run, by which addresses and comments name it."""

    position: int


class CheckRun(Job):
    """One check of a revision.

    `summary`, `findings` and `report` are the JSON exactly as stored, for the API and the archive. Pages read
    `result`, `result_summary` and `numbered_findings`, which are the same in the library's types.
    """

    task = "reviews.run_checks"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="runs")
    verdict = models.CharField(max_length=20, blank=True)
    thinnest_margin = models.FloatField(null=True, blank=True, help_text="As a share of what is required.")
    governing = models.CharField(max_length=100, blank=True, help_text="The rule that has that margin.")
    summary = models.JSONField(default=dict, help_text="The report, less its findings.")

    def __str__(self) -> str:
        return f"Run {self.pk}"

    def is_long(self) -> bool:
        return self.revision.is_heavy

    def payer(self) -> int:
        return self.revision.submission.vessel.organization_id

    @cached_property
    def findings(self) -> list[dict[str, Any]]:
        return list(self.finding_rows.values_list("data", flat=True))

    @property
    def report(self) -> dict[str, Any] | None:
        return {**self.summary, "findings": self.findings} if self.done else None

    @cached_property
    def result(self) -> Report:
        """The stored report of a run that is done, as the library's type."""
        return Report.model_validate({**self.summary, "findings": self.numbered_findings})

    @cached_property
    def result_summary(self) -> ReportSummary:
        """The start of `result`, for a page that need not load the findings, of which there may be thousands."""
        return ReportSummary.model_validate(self.summary)

    @cached_property
    def numbered_findings(self) -> list[NumberedFinding]:
        return [
            NumberedFinding.model_validate({**data, "position": position})
            for position, data in enumerate(self.findings)
        ]


class FindingQuerySet(RecordQuerySet["FindingRow"]):
    def bulk_create(self, objs: Any, *args: Any, **kwargs: Any) -> list["FindingRow"]:
        rows = list(objs)
        if CheckRun.objects.filter(pk__in={row.run_id for row in rows}).exclude(status__in=UNFINISHED).exists():
            raise Immutable(CheckRun)
        return super().bulk_create(rows, *args, **kwargs)


class FindingRow(Record):
    """Stored all together as a run ends, and never added to afterward."""

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="finding_rows")
    position = models.PositiveIntegerField()
    data = models.JSONField()

    objects: ClassVar[models.Manager[Self]] = FindingQuerySet.as_manager()

    class Meta(Record.Meta):
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["run", "position"], name="one_finding_per_position")]

    def __str__(self) -> str:
        return str(self.data["id"])

    def save(self, **kwargs: Any) -> NoReturn:
        raise Immutable(CheckRun)
