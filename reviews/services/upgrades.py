"""Makes again what a run derives from its report: its table of contents, and the rule that governs.

A migration must go on working when today's code has changed, so it cannot call that code. It only empties the
contents, and this fills them once the last migration has run.
"""

from collections.abc import Iterator
from typing import Any

from django.apps.registry import Apps
from django.db import transaction

from reviews.models import Section, Status, Subject
from reviews.models.runs import BATCH, DAMAGE_LISTS
from reviews.presenters.contents import ContentsBuilder
from reviews.services.checks import insert_rows
from stability.results.findings import Finding
from stability.results.report import ReportSummary, governing_of


def fill_empty_contents(apps: Apps) -> None:
    """`apps` has the migrations' models, which do not refuse to change a finished run."""
    runs = apps.get_model("reviews", "CheckRun").objects.filter(status=Status.DONE, contents_data={})
    # One at a time, since each may be large.
    for pk in list(runs.values_list("pk", flat=True)):
        with transaction.atomic():
            _fill(runs.get(pk=pk))


def _fill(run: Any) -> None:
    summary = _summary_with_damage_lists(run)
    built = ContentsBuilder(summary, map(Finding.model_validate, _data_of(run.finding_rows)))
    run.entry_rows.filter(section=Section.GROUPS).delete()
    run.matrix_rows.all().delete()
    groups = ({"data": each} for each in built.group_positions)
    insert_rows(run.entry_rows.model, groups, run=run, section=Section.GROUPS)
    insert_rows(run.matrix_rows.model, built.matrix_rows(), run=run)

    governing = None
    if run.revision.submission.subject == Subject.CALCULATIONS:
        abridged = set(built.contents.abridged)
        kept = (data for position, data in enumerate(_data_of(run.finding_rows)) if position in abridged)
        governing = governing_of(map(Finding.model_validate, kept), summary.verdict)
    run.governing = governing.citation if governing else ""
    run.thinnest_margin = governing.relative_margin if governing else None
    run.contents_data = built.contents.model_dump(mode="json")
    run.save(update_fields=["governing", "thinnest_margin", "contents_data"])


def _summary_with_damage_lists(run: Any) -> ReportSummary:
    summary = dict(run.summary)
    if summary.get("damage"):
        lists = {each.value: list(_data_of(run.entry_rows.filter(section=each))) for each in DAMAGE_LISTS}
        summary["damage"] = summary["damage"] | lists
    return ReportSummary.model_validate(summary)


def _data_of(rows: Any) -> Iterator[dict[str, Any]]:
    yield from rows.order_by("position").values_list("data", flat=True).iterator(BATCH)
