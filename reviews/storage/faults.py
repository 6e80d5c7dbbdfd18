"""Recognizes a full disk, whether the database or a file met it."""

import errno

from django.db import OperationalError

NO_SPACE = "The site has run out of disk space, so nothing was saved. Tell its administrator, and try again later."


def is_out_of_space(error: BaseException | None) -> bool:
    if isinstance(error, OperationalError):
        cause = error.__cause__
        return getattr(cause, "sqlite_errorname", "") == "SQLITE_FULL" or getattr(cause, "sqlstate", "") == "53100"
    return isinstance(error, OSError) and error.errno in {errno.ENOSPC, errno.EDQUOT}
