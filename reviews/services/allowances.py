"""The time and memory that a worker's child process gets for reading a user's file."""

from django.conf import settings

from stability.core.child import Allowance


def for_a_file() -> Allowance:
    return Allowance(settings.READER_SECONDS, settings.READER_MEMORY_BYTES)


def for_a_hull() -> Allowance:
    room = settings.READER_ROOM_FOR_HULLS
    return Allowance(room * settings.READER_SECONDS, room * settings.READER_MEMORY_BYTES)
