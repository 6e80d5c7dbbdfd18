"""The answer to whether one load is within a letter's limits."""

from collections.abc import Sequence
from math import inf
from typing import Self

from stability.results.findings import Result


class Gauge(Result):
    """One figure of a load beside the range that the letter allows it, for drawing as a bar."""

    label: str
    value: float
    words: str
    low: float | None  # None where the letter sets no limit on that side
    high: float | None
    limit: str  # such as "at most 12"
    kept: bool

    @property
    def spare(self) -> float:
        """How far the figure is from its nearer limit. It is negative if it is outside."""
        below, above = -inf if self.low is None else self.low, inf if self.high is None else self.high
        return min(self.value - below, above - self.value)


class LoadCheck(Result):
    """Whether a load keeps a letter's limits. A figure is None if it was neither calculated nor read."""

    allowed: bool | None  # None if it breaks no limit, but something is unchecked
    breaches: tuple[str, ...]
    unchecked: tuple[str, ...]
    displacement: float | None
    kg: float | None  # not corrected for free surface
    draft: float | None  # as read at the marks
    trim: float | None  # the forward draft less the aft draft, between the marks if there are two sets
    list: float | None  # in degrees, positive to port
    gauges: tuple[Gauge, ...] = ()
    waterline: Gauge | None = None  # of the gauges of draft and freeboard, the one with the least to spare

    def with_unchecked(self, sentences: Sequence[str]) -> Self:
        allowed = None if self.allowed and sentences else self.allowed
        return self.model_copy(update={"allowed": allowed, "unchecked": (*self.unchecked, *sentences)})

    @property
    def headline(self) -> str:
        if self.allowed is None:
            return "Not fully checked"
        return "Within the letter" if self.allowed else "Not within the letter"
