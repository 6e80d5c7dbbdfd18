"""Log lines carry the id of the request that they are for."""

import logging
from contextvars import ContextVar
from typing import Any

request_id: ContextVar[str] = ContextVar("request_id", default="")


def add_request_id(record: logging.LogRecord) -> bool:
    record.request_id = request_id.get()
    return True


def hide_path(record: logging.LogRecord) -> bool:
    """Django ends its lines about a request with the path, which may hold the key of an invitation or a reset."""
    request = vars(record).pop("request", None)
    if hasattr(request, "resolver_match") and isinstance(record.args, tuple) and record.args:
        route = request.resolver_match.view_name if request.resolver_match else None
        record.args = (*record.args[:-1], route)
    return True


def logging_config(structured: bool) -> dict[str, Any]:
    """A line of JSON for each request, job and fault; or, for someone at a terminal, faults alone."""
    as_json = {
        "()": "pythonjsonlogger.json.JsonFormatter",
        "fmt": "%(levelname)s %(name)s %(message)s",
        "rename_fields": {"levelname": "level", "name": "logger"},
        "timestamp": "time",
    }
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": as_json if structured else {"format": "%(message)s"}},
        "handlers": {
            "console": {"class": "logging.StreamHandler", "formatter": "line", "filters": [add_request_id, hide_path]}
        },
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            "metacenter": {"level": "INFO" if structured else "WARNING"},
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
        },
    }
