"""Limits on the size of a table file. Each is far above any real table."""

from stability.core.tables import MAX_ROWS
from stability.readers.tables.log import UnreadableError

MAX_FILE_BYTES = 20 * 2**20
MAX_UNPACKED_BYTES = 100 * 2**20
MAX_MEMBERS = 10_000  # of a zip
MAX_DIRECTORY_BYTES = 2 * 2**20
MAX_LINES = 2 * MAX_ROWS + 1000  # room for a full table that is double-spaced, with its titles
MAX_LINE_LENGTH = 100_000
MAX_CELLS = 3_000_000
MAX_COLUMNS = 2000
MAX_TABLES = 1000
MAX_PAGES = 300


def check_limit(limit: int, count: int, things: str, place: str = "") -> None:
    """Raises UnreadableError if `count` is over `limit`."""
    if count > limit:
        raise UnreadableError(place, f"has more than {limit:,} {things}, which is the limit")
