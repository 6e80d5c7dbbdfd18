"""Prints a run's calculation report in a worker, and keeps it."""

from typing import Any

from django.db.models import Count

from reviews.desk.lightship import acceptance_behind
from reviews.documents.report import report_pdf
from reviews.documents.report.workbook import findings_workbook
from reviews.documents.stability_test import procedure_pdf, report_of_test_pdf
from reviews.models import Acceptance, Approval, CheckRun, ReportPrinting, Status, Subject
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from reviews.workflow import locked

TEST_DOCUMENTS = {Subject.PROCEDURE: procedure_pdf, Subject.TEST_REPORT: report_of_test_pdf}


def _review_state(run: CheckRun) -> dict[str, Any]:
    """What a printing is identified by.

    The report says whether its run was submitted, decided on and approved, so each of those needs a new printing.
    """
    return {
        "run": run,
        "filing": run.revision.filings.last(),
        "approval": Approval.objects.filter(run=run).first(),
        # A test's own, or the one whose decisions some calculations take over.
        "acceptance": Acceptance.objects.filter(run=run).first() or acceptance_behind(run.revision.submission),
        **run.rulings.aggregate(decisions=Count("pk") + Count("concurrence") + Count("retraction")),
    }


def current(run: CheckRun) -> ReportPrinting | None:
    """The printing that shows the run's review as it stands, if one was requested."""
    return ReportPrinting.objects.filter(**_review_state(run)).order_by("pk").last()


def request(run: CheckRun, *, with_workbook: bool = False) -> None:
    """Queues a printing, unless a current one is done or under way.

    One that an older release made has no workbook. It is kept, unless the workbook is asked for.
    """
    with locked(run.revision.submission):
        printing = current(run)
        if printing is None or printing.status == Status.FAILED or (with_workbook and printing.lacks_workbook):
            enqueue(ReportPrinting(**_review_state(run)))


def perform(attempt: Attempt[ReportPrinting]) -> None:
    job = attempt.job
    if document := TEST_DOCUMENTS.get(Subject(job.run.revision.submission.subject)):
        attempt.finish(sha256=files.store(document(job.run, job.filing, job.acceptance)))
        return
    # No decision changes a finding, so one workbook serves every printing of a run.
    workbook = (
        ReportPrinting.objects.filter(run=job.run).exclude(workbook="").values_list("workbook", flat=True).first()
    )
    attempt.finish(
        sha256=files.store(report_pdf(job.run, job.filing, job.approval)),
        workbook=workbook or files.store(findings_workbook(job.run)),
    )
