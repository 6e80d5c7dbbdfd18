"""Runs the library's checks on a revision, and stores what they find."""

from collections.abc import Iterable
from datetime import date
from itertools import islice
from typing import Any

from django.utils import timezone

import stability
from reviews.models import CheckRun, EntryRow, FindingRow, MatrixRow, Revision, Section, Status, Subject
from reviews.models.runs import BATCH, DAMAGE_LISTS, RunRow
from reviews.presenters.contents import ContentsBuilder
from reviews.services import allowances
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from stability.assessment.changes import legal_weight_per_person
from stability.assessment.stability_test import check_procedure, check_test
from stability.results.findings import Result
from stability.results.report import Report
from stability.version import engine_version
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

TEST_CHECKS = {Subject.PROCEDURE: check_procedure, Subject.TEST_REPORT: check_test}


def request(revision: Revision) -> CheckRun:
    """A run of this revision under today's law: the last one if it will do, or else a new one."""
    run = revision.latest_run()
    if run and (run.pending or (not outdated(run) and run.result_summary.assessed_on == timezone.localdate())):
        return run
    return enqueue(CheckRun(revision=revision))


def outdated(run: CheckRun) -> str | None:
    """Why a run that has ended cannot be relied on today."""
    if run.status == Status.FAILED:
        return "The checks did not finish."
    if not run.done:
        return None
    report = run.result_summary
    if report.engine != engine_version():
        return "The rules engine has changed since this run."
    if run.revision.submission.terms.is_test:
        return None
    if report.legal_weight_per_person != legal_weight_per_person(timezone.localdate(), report.units):
        return "The legal weight per person has changed since this run."
    return None


def vessel_of(revision: Revision) -> Vessel:
    """The revision's vessel. Its hull is only ever parsed in a child process, under the limits of an upload."""
    vessel, hull = validate(revision.document, str(revision)), files.hull_among(revision.files)
    return vessel.with_hull(files.read(hull["sha256"]), allowances.for_a_hull()) if hull else vessel


def perform(attempt: Attempt[CheckRun]) -> None:
    revision = attempt.job.revision
    if check := TEST_CHECKS.get(Subject(revision.submission.subject)):
        report = check(vessel_of(revision), assessed_on=_day_of_notice(revision))
    else:
        report = stability.check(
            vessel_of(revision),
            assessed_on=timezone.localdate(),
            progress=lambda done, total: attempt.show_progress(90 * done // total),
            announce=lambda workload: attempt.show(workload=str(workload)),
        )
    store(attempt, report)


def _day_of_notice(revision: Revision) -> date:
    """The day as of which a test is checked. The time that a revision waits for its review is not held against it."""
    submission = revision.submission
    if submission.at_the_desk and submission.filing and submission.filing.revision_id == revision.pk:
        return timezone.localdate(submission.filing.created_at)
    return timezone.localdate()


def store(attempt: Attempt[CheckRun], report: Report) -> None:
    """Ends a run with its report. The long lists become JSON a batch at a time, and are never copied whole."""
    run, built = attempt.job, ContentsBuilder(report, report.findings)
    # The lists show this as the vessel's margin, which a test's checks do not give.
    governing = None if run.revision.submission.terms.is_test else report.governing
    with attempt.finishing(
        verdict=report.verdict,
        summary=_summary_of(report),
        contents_data=built.contents.model_dump(mode="json"),
        thinnest_margin=governing.relative_margin if governing else None,
        governing=governing.citation if governing else "",
    ):
        insert_rows(FindingRow, map(_as_row, report.findings), run=run)
        for section in DAMAGE_LISTS if report.damage else ():
            insert_rows(EntryRow, map(_as_row, getattr(report.damage, section)), run=run, section=section)
        insert_rows(EntryRow, ({"data": each} for each in built.group_positions), run=run, section=Section.GROUPS)
        insert_rows(MatrixRow, built.matrix_rows(), run=run)


def _summary_of(report: Report) -> dict[str, Any]:
    # The damage lists are emptied and not left out, so that the summary is still a valid `ReportSummary`.
    damage = report.damage and report.damage.model_copy(update={each.value: () for each in DAMAGE_LISTS})
    return report.model_copy(update={"damage": damage}).model_dump(mode="json", exclude={"findings"})


def _as_row(entry: Result) -> dict[str, Any]:
    return {"data": entry.model_dump(mode="json")}


def insert_rows(model: type[RunRow], entries: Iterable[dict[str, Any]], **shared: Any) -> None:
    rows = (model(position=position, **entry, **shared) for position, entry in enumerate(entries))
    while batch := list(islice(rows, BATCH)):
        model.objects.bulk_create(batch)
