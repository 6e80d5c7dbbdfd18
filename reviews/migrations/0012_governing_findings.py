"""Empties each run's table of contents, so that it is made again with a governing rule of the verdict's own outcome."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def empty_contents(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    apps.get_model("reviews", "CheckRun").objects.update(contents_data={})


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0011_sent_forms_and_deleted_drafts"),
    ]

    operations = [
        migrations.RunPython(empty_contents, migrations.RunPython.noop),
    ]
