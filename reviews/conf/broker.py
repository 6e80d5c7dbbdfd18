"""The embedded broker: kombu's SQLAlchemy transport on a SQLite file of its own."""

from typing import Any

from django.conf import settings
from kombu.transport import sqlalchemy
from sqlalchemy import URL, Engine, NullPool, create_engine


class Channel(sqlalchemy.Channel):
    def _engine_from_config(self) -> Engine:
        # No pool, because a forked worker must not inherit an open SQLite connection.
        url = URL.create("sqlite", database=str(settings.DATA_DIR / "broker.sqlite3"))
        return create_engine(url, poolclass=NullPool, connect_args={"timeout": 20, "check_same_thread": False})

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        message = super()._get(queue)
        # The transport only hides what it has delivered, and would grow without end.
        self.session.query(self.message_cls).filter_by(visible=False).delete()
        self.session.commit()
        return message


class Transport(sqlalchemy.Transport):
    Channel = Channel
    polling_interval = 0.1
