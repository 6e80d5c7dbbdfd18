"""Counts the steps of a check as it goes, and says early how long one with many damage cases will take."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stability.rules.damage.analysis import DamageJob

Progress = Callable[[int, int], None]

LONG_RUN = 500  # floodings
SAMPLE = 50  # floodings, whose time stands for all
# The whole check takes about this many times as long as flooding the submitted conditions does.
WHOLE_CHECK = 1.7


@dataclass(frozen=True)
class Workload:
    """The size of a long check."""

    cases: int  # in each condition
    conditions: int
    seconds: float

    def __str__(self) -> str:
        minutes = round(self.seconds / 60)
        about = f"{minutes} minutes" if self.seconds >= 90 else f"{max(round(self.seconds, -1), 10):.0f} seconds"
        each = f" in each of {self.conditions} conditions" if self.conditions > 1 else ""
        return f"This vessel has {self.cases:,} damage cases{each}. The checks will take about {about}."


class StepCounter:
    """Tells `progress` of each step. `announce` is told the workload once, if the check is a long one."""

    def __init__(
        self,
        intact_steps: int,
        jobs: Sequence[DamageJob],
        progress: Progress | None,
        announce: Callable[[Workload], None] | None,
    ) -> None:
        self._intact_steps, self._progress, self._announce = intact_steps, progress, announce
        self._floodings = sum(job.steps for job in jobs)
        self._conditions = max((job.conditions for job in jobs), default=1)
        self._done, self._first_flooded = 0, 0.0

    def advance(self) -> None:
        self._done += 1
        if self._progress:
            self._progress(self._done, self._intact_steps + self._floodings)
        # The first flooding waits for the spaces to be cut, so it is not timed.
        flooded = self._done - self._intact_steps
        if flooded == 1:
            self._first_flooded = time.monotonic()
        elif flooded == 1 + SAMPLE and self._announce and self._floodings >= LONG_RUN:
            seconds = WHOLE_CHECK * self._floodings * (time.monotonic() - self._first_flooded) / SAMPLE
            self._announce(Workload(self._floodings // self._conditions, self._conditions, seconds))
