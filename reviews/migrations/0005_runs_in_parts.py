"""Moves each run's damage cases and states into rows of their own.

No report changes: put together again, each is the same JSON as before. Each run's table of contents is left empty,
and is made once the last migration has run.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

BATCH = 500
DAMAGE_LISTS = ("states", "cases")


def insert(model: Any, entries: Iterable[dict[str, Any]], **shared: Any) -> None:
    rows = (model(position=position, **entry, **shared) for position, entry in enumerate(entries))
    while batch := list(islice(rows, BATCH)):
        model.objects.bulk_create(batch)


def finished_runs(apps: Apps) -> Iterator[Any]:
    """One at a time, since each may be large."""
    runs = apps.get_model("reviews", "CheckRun").objects.filter(status="done")
    return (runs.get(pk=pk) for pk in list(runs.values_list("pk", flat=True)))


def split(apps: Apps, run: Any) -> None:
    if damage := run.summary.get("damage"):
        for section in DAMAGE_LISTS:
            entries = ({"data": each} for each in damage[section])
            insert(apps.get_model("reviews", "EntryRow"), entries, run=run, section=section)
            damage[section] = []
        run.save(update_fields=["summary"])


def split_runs(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    for run in finished_runs(apps):
        split(apps, run)
    # PostgreSQL will not alter a table that has checks still deferred, and the foreign keys are added after this.
    schema_editor.connection.check_constraints()


def join_runs(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    for run in finished_runs(apps):
        if damage := run.summary.get("damage"):
            for section in DAMAGE_LISTS:
                rows = run.entry_rows.filter(section=section).order_by("position")
                damage[section] = list(rows.values_list("data", flat=True))
            run.save(update_fields=["summary"])
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0004_kept_loads"),
    ]

    operations = [
        migrations.AddField(
            model_name="checkrun",
            name="contents_data",
            field=models.JSONField(default=dict, help_text="Where a page finds the rest."),
        ),
        migrations.AlterField(
            model_name="checkrun",
            name="summary",
            field=models.JSONField(default=dict, help_text="The report, less its findings, damage cases and states."),
        ),
        migrations.CreateModel(
            name="EntryRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("position", models.PositiveIntegerField()),
                ("data", models.JSONField()),
                (
                    "section",
                    models.CharField(
                        choices=[
                            ("states", "The report's damaged states"),
                            ("cases", "The report's required cases"),
                            ("groups", "The positions of each group's findings, the worst first"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entry_rows",
                        to="reviews.checkrun",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "base_manager_name": "objects",
                "constraints": [
                    models.UniqueConstraint(fields=("run", "section", "position"), name="one_entry_per_position")
                ],
            },
        ),
        migrations.CreateModel(
            name="MatrixRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("position", models.PositiveIntegerField()),
                ("data", models.JSONField()),
                (
                    "key",
                    models.CharField(
                        help_text="A digest of the case and side, whose name is too long to index.", max_length=64
                    ),
                ),
                ("name", models.TextField(help_text="In lower case, for searching.")),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="matrix_rows",
                        to="reviews.checkrun",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "abstract": False,
                "base_manager_name": "objects",
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="one_matrix_row_per_position"),
                    models.UniqueConstraint(fields=("run", "key"), name="one_matrix_row_per_case"),
                ],
            },
        ),
        migrations.RunPython(split_runs, join_runs),
    ]
