"""Runs the library's checks on a revision, and stores what they find."""

from django.utils import timezone

import stability
from reviews.models import CheckRun, FindingRow, Revision, Status
from reviews.services.jobs import Attempt, enqueue
from reviews.storage import files
from stability.assessment.changes import legal_weight_per_person
from stability.version import engine_version
from stability.vessel.model import Vessel
from stability.vessel.validation import validate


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
    if report.legal_weight_per_person != legal_weight_per_person(timezone.localdate(), report.units):
        return "The legal weight per person has changed since this run."
    return None


def vessel_of(revision: Revision) -> Vessel:
    vessel, hull = validate(revision.document, str(revision)), files.hull_among(revision.files)
    return vessel.with_hull(files.read(hull["sha256"])) if hull else vessel


def perform(attempt: Attempt[CheckRun]) -> None:
    run = attempt.job
    report = stability.check(
        vessel_of(run.revision),
        assessed_on=timezone.localdate(),
        progress=lambda done, total: attempt.show_progress(90 * done // total),
    )
    summary, governing = report.model_dump(mode="json"), report.governing
    rows = [FindingRow(run=run, position=position, data=data) for position, data in enumerate(summary.pop("findings"))]
    with attempt.finishing(
        verdict=report.verdict,
        summary=summary,
        thinnest_margin=governing.relative_margin if governing else None,
        governing=governing.id if governing else "",
    ):
        FindingRow.objects.bulk_create(rows, batch_size=500)
