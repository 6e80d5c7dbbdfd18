"""Has a worker solve a run's limits, or try a change to its revision."""

from reviews.models import Solving, WhatIf
from reviews.services.jobs import Attempt


def solve(attempt: Attempt[Solving]) -> None:
    raise NotImplementedError


def try_change(attempt: Attempt[WhatIf]) -> None:
    raise NotImplementedError
