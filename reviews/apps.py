from typing import Any

from django.apps import AppConfig
from django.apps.registry import Apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate


class ReviewsConfig(AppConfig):
    name = "reviews"
    verbose_name = "Accounts"  # all that the admin site shows

    def ready(self) -> None:
        post_migrate.connect(_finish_upgrade, sender=self)


def _finish_upgrade(apps: Apps | None = None, **_: Any) -> None:
    """Does nothing after a flush, which sends no `apps`, or after migrating to any state but the latest."""
    from reviews.services.upgrades import fill_empty_contents

    if apps is None:
        return
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        fill_empty_contents(apps)
