"""Prints a run's calculation report in a worker, and keeps it."""

from typing import Any

from django.db.models import Count

from reviews.letters.documents import report_pdf
from reviews.models import Approval, CheckRun, ReportPrinting, Status
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from reviews.workflow import locked


def _review_state(run: CheckRun) -> dict[str, Any]:
    """What a printing is identified by.

    The report says whether its run was submitted, decided on and approved, so each of those needs a new printing.
    """
    return {
        "run": run,
        "filing": run.revision.filings.last(),
        "approval": Approval.objects.filter(run=run).first(),
        **run.rulings.aggregate(decisions=Count("pk") + Count("concurrence") + Count("retraction")),
    }


def current(run: CheckRun) -> ReportPrinting | None:
    """The printing that shows the run's review as it stands, if one was requested."""
    return ReportPrinting.objects.filter(**_review_state(run)).order_by("pk").last()


def request(run: CheckRun) -> None:
    """Queues a printing, unless a current one is done or under way."""
    with locked(run.revision.submission):
        printing = current(run)
        if printing is None or printing.status == Status.FAILED:
            enqueue(ReportPrinting(**_review_state(run)))


def perform(attempt: Attempt[ReportPrinting]) -> None:
    job = attempt.job
    attempt.finish(sha256=files.store(report_pdf(job.run, job.filing, job.approval)))
