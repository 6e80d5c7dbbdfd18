"""Settings from the environment that can be mistyped. An empty one takes its default; a wrong one stops the site."""

import os
from typing import NoReturn
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.core.exceptions import ImproperlyConfigured

ON, OFF = ("1", "true", "yes", "on"), ("", "0", "false", "no", "off")


def flag(name: str) -> bool:
    """django-environ takes any unknown word for off, which would start a production site unguarded."""
    if (text := _given(name).lower()) not in ON + OFF:
        _refuse(name, "1 or 0")
    return text in ON


def whole_number(name: str, default: int, least: int = 1) -> int:
    text = _given(name) or str(default)
    if not (text.isdecimal() and int(text) >= least):
        _refuse(name, f"a whole number, {least} or more")
    return int(text)


def time_zone(name: str) -> str:
    try:
        return ZoneInfo(_given(name) or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        _refuse(name, "a time zone such as America/New_York")


def _given(name: str) -> str:
    return os.environ.get(name, "").strip()


def _refuse(name: str, wanted: str) -> NoReturn:
    raise ImproperlyConfigured(f"{name} must be {wanted}, and is {_given(name)!r}.")
