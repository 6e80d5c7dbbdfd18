"""The surface of the water, in the hull's own axes."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from stability.core.errors import InputError
from stability.hull import arguments
from stability.hull.tree import Array

_ON_BEAM_ENDS = 1e-9


@dataclass(frozen=True)
class Waterplane:
    """The points p for which normal · p = distance. The normal has unit length, and points out of the water."""

    normal: tuple[float, float, float]
    distance: float

    def heights(self, points: ArrayLike) -> Array:
        """The true vertical height of each [x, y, z] above the water. That of a deck edge is its freeboard."""
        return arguments.points("points", points) @ self.normal - self.distance

    def draft_at(self, x: float) -> float:
        """The draft on the centerline at `x`, as draft marks would read it."""
        return (self.distance - self.normal[0] * x) / self._upward

    @property
    def slope(self) -> float:
        """The gain in draft for each unit of length forward. Times LBP, it is the trim."""
        return -self.normal[0] / self._upward

    @property
    def _upward(self) -> float:
        if abs(self.normal[2]) < _ON_BEAM_ENDS:
            raise InputError.at("", "", "a vessel heeled to 90° has no draft")
        return self.normal[2]
