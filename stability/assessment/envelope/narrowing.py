"""Starts from generous limits, and narrows the one that governs until every corner of them passes."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")
Corner = TypeVar("Corner", bound=Hashable)

Settings = dict["Dial[Any]", int]


@dataclass(frozen=True, eq=False)
class Dial(Generic[T]):
    """The values that one limit may take, from the most generous to the tightest that holds every approved condition."""

    options: Sequence[T]
    last_resorts: Sequence[T] = ()  # tighter still, so that some approved condition lies outside

    def at(self, settings: Mapping["Dial[Any]", int]) -> T:
        return [*self.options, *self.last_resorts][settings.get(self, 0)]


@dataclass(frozen=True)
class Narrowing(Generic[Corner]):
    """A search over some dials, of which the earlier are given up more readily.

    `shortfall` is 0 for a corner that passes or does not exist, and greater the further it is from passing.
    """

    dials: Sequence[Dial[Any]]
    corners: Callable[[Settings], Iterable[Corner]]
    shortfall: Callable[[Settings, Corner], float]

    @property
    def tightest(self) -> Settings:
        return {dial: len(dial.options) - 1 for dial in self.dials}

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

    def _step(self, settings: Settings, corner: Corner, *, last_resort: bool) -> Settings | None:
        """Narrows the first dial that makes the corner pass, or else the one that helps it most."""
        if best := self._best(self._helpful(settings, corner, last_resort=False)):
            return best
        # Two dials may have to move before either shows any gain.
        tightest = {dial: max(index, settings.get(dial, 0)) for dial, index in self.tightest.items()}
        if any(index > settings.get(dial, 0) for dial, index in tightest.items()):
            return settings | tightest
        return self._best(self._helpful(settings, corner, last_resort=True)) if last_resort else None

    def _helpful(self, settings: Settings, corner: Corner, *, last_resort: bool) -> Iterator[tuple[float, Settings]]:
        """For each dial that can help the corner, the least narrowing that does, with the shortfall that is left."""
        before = self.shortfall(settings, corner)
        for dial in self.dials:
            end = len(dial.options) + (len(dial.last_resorts) if last_resort else 0)
            for index in range(settings.get(dial, 0) + 1, end):
                tighter = settings | {dial: index}
                if (left := self.shortfall(tighter, corner)) < before:
                    yield left, tighter
                    break

    @staticmethod
    def _best(steps: Iterable[tuple[float, Settings]]) -> Settings | None:
        tried = []
        for left, settings in steps:
            if not left:
                return settings
            tried.append((left, settings))
        return min(tried, key=lambda step: step[0])[1] if tried else None
