"""Gives each run that does not pass a governing rule that has its verdict's outcome. No report changes."""

from typing import Any

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from reviews.presenters.contents import ContentsBuilder
from stability.results.findings import Finding, Outcome
from stability.results.report import ReportSummary, governing_of

BATCH = 500


def choose_again(run: Any) -> None:
    def findings() -> Any:
        rows = run.finding_rows.order_by("position").values_list("data", flat=True)
        return map(Finding.model_validate, rows.iterator(BATCH))

    summary = ReportSummary.model_validate(run.summary)
    governing = governing_of(findings(), summary.verdict)
    run.governing, run.thinnest_margin = (governing.id, governing.relative_margin) if governing else ("", None)
    # The matrix of damage cases stays as it is, so it is not built.
    built = ContentsBuilder(summary.model_copy(update={"damage": None}), findings())
    run.contents_data["abridged"] = built.contents.abridged
    run.save(update_fields=["governing", "thinnest_margin", "contents_data"])


def choose_for_each(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    runs = apps.get_model("reviews", "CheckRun").objects.filter(
        status="done", revision__submission__subject="calculations"
    )
    # One at a time, since each may be large.
    for pk in list(runs.exclude(verdict=Outcome.PASS.value).values_list("pk", flat=True)):
        choose_again(runs.get(pk=pk))


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0011_sent_forms_and_deleted_drafts"),
    ]

    operations = [
        migrations.RunPython(choose_for_each, migrations.RunPython.noop),
    ]
