"""The embedded broker: kombu's SQLAlchemy transport on a SQLite file of its own."""

import sqlite3
from contextlib import closing
from queue import Empty
from typing import Any

from django.conf import settings
from kombu.transport import sqlalchemy
from sqlalchemy import URL, Engine, NullPool, create_engine

FILE = "broker.sqlite3"
ANY_MESSAGE = "SELECT 1 FROM kombu_message JOIN kombu_queue ON queue_id = kombu_queue.id WHERE name = ? AND visible"


def _may_hold_a_message(queue: str) -> bool:
    """Nearly every poll finds nothing. This finds that out with no write lock, in a small part of the time."""
    try:
        with closing(sqlite3.connect(settings.DATA_DIR / FILE, timeout=20)) as database:
            return database.execute(ANY_MESSAGE, [queue]).fetchone() is not None
    except sqlite3.Error:  # The transport makes its own tables, and reports its own errors.
        return True


class Channel(sqlalchemy.Channel):
    def _engine_from_config(self) -> Engine:
        # No pool, because a forked worker must not inherit an open SQLite connection.
        url = URL.create("sqlite", database=str(settings.DATA_DIR / FILE))
        return create_engine(url, poolclass=NullPool, connect_args={"timeout": 20, "check_same_thread": False})

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        if not _may_hold_a_message(queue):
            raise Empty
        message = super()._get(queue)
        # The transport only hides what it has delivered, and would grow without end.
        self.session.query(self.message_cls).filter_by(visible=False).delete()
        self.session.commit()
        return message


class Transport(sqlalchemy.Transport):
    Channel = Channel
    polling_interval = 0.1
