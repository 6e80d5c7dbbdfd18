"""A database's rows as lines of JSON, the same from SQLite and PostgreSQL.

Django's own fixtures are read through today's models and cut times to the millisecond. These go through the models of
the migrations that were applied when they were written, so a later release can load them and then migrate.
"""

import base64
import datetime
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby, islice
from typing import Any

from django.core.management.color import no_style
from django.db import DataError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

Migrations = Sequence[tuple[str, str]]
# Everyone signs in again after a restore, and opens their pages anew.
LEFT_OUT = {"sessions.session", "reviews.receipt", "reviews.heldform"}
BATCH = 500
# SQLite takes these, and PostgreSQL does not.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction that reads one moment of the database, and blocks no writer."""
    on_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if on_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def applied() -> Migrations:
    """The migrations that have been applied, in order."""
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    keys = ((migration.app_label, migration.name) for migration, _ in plan)
    return [key for key in keys if key in executor.loader.applied_migrations]


def unknown(migrations: Migrations) -> Migrations:
    """Those of the migrations that this release does not have."""
    known = MigrationExecutor(connection).loader.graph.nodes
    return [key for key in migrations if key not in known]


def _models(migrations: Migrations) -> dict[str, type[Model]]:
    apps = MigrationExecutor(connection).loader.project_state(list(migrations)).apps
    return {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}


def _as_text(value: Any) -> str:
    return value.isoformat() if isinstance(value, datetime.date) else base64.b64encode(value).decode()


def dump(migrations: Migrations) -> Iterator[bytes]:
    """Every row of every table, as a line of JSON."""
    for label, model in _models(migrations).items():
        rows = () if label in LEFT_OUT else model._base_manager.order_by("pk").values().iterator(BATCH)
        yield from (json.dumps([label, row], default=_as_text).encode() + b"\n" for row in rows)


def holds_accounts() -> bool:
    """Whether the site has any account. Everything else that is worth keeping refers to one."""
    if "reviews_user" not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM reviews_user LIMIT 1")
        return cursor.fetchone() is not None


def is_another_programs() -> bool:
    """Whether the database has migrations of an app that this site lacks."""
    loader = MigrationExecutor(connection).loader
    return any(app not in loader.migrated_apps for app, _ in loader.applied_migrations)


def load(migrations: Migrations, lines: Iterable[bytes]) -> list[str]:
    """Loads rows into a database with no accounts. Returns those in which a character had to be replaced.

    The tables are made afresh, as they were when the rows were written.
    """
    executor = MigrationExecutor(connection)
    executor.migrate([(app, None) for app in executor.loader.migrated_apps])
    MigrationExecutor(connection).migrate(list(dict(migrations).items()))
    models, altered = _models(migrations), []
    with transaction.atomic():
        for label, entries in groupby(map(json.loads, lines), key=lambda entry: entry[0]):
            model = models[label]
            fields: dict[str, Any] = {field.attname: field for field in model._meta.concrete_fields}
            for field in fields.values():
                field.auto_now = field.auto_now_add = False
            while batch := list(islice(entries, BATCH)):
                made = []
                for _, given in batch:
                    row = _storable(given) if connection.vendor == "postgresql" else given
                    made.append(model(**{name: fields[name].to_python(value) for name, value in row.items()}))
                    if row != given:
                        altered.append(f"{label} {made[-1].pk}")
                _insert(model, made)
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                cursor.execute(statement)
    return altered


def _storable(value: Any) -> Any:
    if isinstance(value, dict):
        return {_storable(key): _storable(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_storable(each) for each in value]
    return UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value


def _insert(model: type[Model], rows: list[Model]) -> None:
    try:
        with transaction.atomic():
            model._base_manager.bulk_create(rows)
    except DataError as error:
        if len(rows) == 1:
            raise DataError(f"This database refuses {model._meta.label_lower} {rows[0].pk}: {error}") from error
        # PostgreSQL does not say which row it was.
        for row in rows:
            _insert(model, [row])
