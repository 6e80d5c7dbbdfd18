"""Checks that the database, the broker and the file storage can be used."""

import logging

from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from reviews.conf.celery import app
from reviews.storage import files

log = logging.getLogger(__name__)


def _database() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise RuntimeError("The database has not been migrated.")


def _broker() -> None:
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)


def _files() -> None:
    files.read(files.store(b""))


def readiness() -> dict[str, bool]:
    ready = {}
    for name, probe in (("database", _database), ("broker", _broker), ("files", _files)):
        try:
            probe()
        except Exception as error:
            log.warning("The %s is not ready: %s", name, error)
            ready[name] = False
        else:
            ready[name] = True
    return ready
