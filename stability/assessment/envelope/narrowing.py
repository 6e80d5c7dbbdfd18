"""Starts from generous limits, and narrows the one that governs until every corner of them passes."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")
Trial = TypeVar("Trial", bound=Hashable)

Settings = dict["Dial[Any]", int]


@dataclass(frozen=True, eq=False)
class Dial(Generic[T]):
    """The values that one limit may take, from the most generous to the tightest that holds the approved loads."""

    options: Sequence[T]
    last_resorts: Sequence[T] = ()  # tighter still, so that some approved condition lies outside

    def at(self, settings: Mapping["Dial[Any]", int]) -> T:
        return [*self.options, *self.last_resorts][settings.get(self, 0)]


@dataclass(frozen=True)
class Narrowing(Generic[Trial]):
    """A search over some dials, of which the earlier are given up more readily.

    `shortfall` is 0 for a corner that passes or does not exist, and greater the further it is from passing.
    """

    dials: Sequence[Dial[Any]]
    corners: Callable[[Settings], Iterable[Trial]]
    shortfall: Callable[[Settings, Trial], float]

    @property
    def tightest(self) -> Settings:
        return {dial: len(dial.options) - 1 for dial in self.dials}

    def is_tightest(self, settings: Settings) -> bool:
        return all(settings.get(dial, 0) >= index for dial, index in self.tightest.items())

    def from_(self, settings: Settings, *, last_resort: bool, most_steps: int | None = None) -> Settings | None:
        """The first settings found under which every corner passes, or None if there are none within so many steps."""
        steps, narrowed = 0, True
        # Narrowing moves the corners, so it is only a sweep which changes nothing that proves the limits.
        while narrowed:
            narrowed = False
            for corner in list(self.corners(settings)):
                while self.shortfall(settings, corner):
                    steps, narrowed = steps + 1, True
                    tighter = self._step(settings, corner, last_resort=last_resort)
                    if tighter is None or (most_steps is not None and steps > most_steps):
                        return None
                    settings = tighter
        return settings

    def _step(self, settings: Settings, corner: Trial, *, last_resort: bool) -> Settings | None:
        """Narrows one dial, or several if none shows any gain alone."""
        if tighter := self._most_helpful(settings, corner, last_resort=False):
            return tighter
        if behind := {dial: index for dial, index in self.tightest.items() if index > settings.get(dial, 0)}:
            return self._eased(settings | behind, settings, corner)
        return self._most_helpful(settings, corner, last_resort=True) if last_resort else None

    def _eased(self, tight: Settings, wide: Settings, corner: Trial) -> Settings:
        """Opens each dial again, the most valued first, if the corner passes without it."""
        if not self.shortfall(tight, corner):
            for dial in reversed(self.dials):
                if not self.shortfall(eased := tight | {dial: wide.get(dial, 0)}, corner):
                    tight = eased
        return tight

    def _most_helpful(self, settings: Settings, corner: Trial, *, last_resort: bool) -> Settings | None:
        """The first dial whose next setting makes the corner pass, or else the one that gains most for each setting."""
        before, best, best_gain = self.shortfall(settings, corner), None, 0.0
        for dial in self.dials:
            present, end = settings.get(dial, 0), len(dial.options) + (len(dial.last_resorts) if last_resort else 0)
            for index in range(present + 1, end):
                tighter = settings | {dial: index}
                left = self.shortfall(tighter, corner)
                if not left and index == present + 1:
                    return tighter
                if left < before:
                    if (gain := (before - left) / (index - present)) > best_gain:
                        best, best_gain = tighter, gain
                    break
        return best
