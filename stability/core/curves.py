"""A righting-arm curve to one side, with its interpolation, areas and intercepts. It is never extrapolated."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from stability.core.spline import Spline

Array = NDArray[np.float64]

SPLINE_STEP = 0.05  # degrees


def all_rounded(values: ArrayLike, decimals: int) -> tuple[float, ...]:
    """What `round` gives for each value, in a small part of the time."""
    given = np.asarray(values, dtype=float)
    scaled = given * 10**decimals
    whole = np.rint(scaled)
    rounded = (whole / 10**decimals).tolist()
    # Scaling can carry a value across a tie, or lose digits of a large one.
    with np.errstate(invalid="ignore"):
        is_clear = (abs(scaled - whole) < 0.499) & (abs(scaled) < 1e12)
    for index in np.flatnonzero(~is_clear):
        rounded[index] = round(float(given[index]), decimals)
    return tuple(rounded)


@dataclass(frozen=True, eq=False)
class Curve:
    """GZ against heel, as points joined by straight lines. The angles are in degrees and ascend from 0 or more."""

    angle: Array
    gz: Array

    @classmethod
    def through(cls, angle: ArrayLike, gz: ArrayLike) -> "Curve":
        """Builds a curve from any two sequences of numbers."""
        return cls(np.asarray(angle, dtype=float), np.asarray(gz, dtype=float))

    @cached_property
    def start(self) -> float:
        return float(self.angle[0])

    @cached_property
    def end(self) -> float:
        return float(self.angle[-1])

    def covers(self, low: float, high: float) -> bool:
        """Whether the curve has values all the way from one angle to another."""
        return self.start <= low and high <= self.end

    def at(self, angle: float) -> float:
        """GZ at an angle. Raises ValueError beyond the ends of the curve."""
        self._require(angle, angle)
        return float(np.interp(angle, self.angle, self.gz))

    def between(self, low: float, high: float) -> "Curve":
        """The part of the curve from one angle to another, with a point added at each end."""
        self._require(low, high)
        inside = self.angle[self.angle.searchsorted(low, "right") : self.angle.searchsorted(high)]
        angle = np.empty(len(inside) + 2)
        angle[0], angle[1:-1], angle[-1] = low, inside, high
        return Curve(angle, np.interp(angle, self.angle, self.gz))

    def area(self, low: float, high: float) -> float:
        """The area under the curve between two angles, by the trapezoidal rule.

        An empty span, such as from 30° to a downflooding angle of 25°, has no area.
        """
        return 0.0 if high <= low else self.between(low, high).whole_area

    @property
    def whole_area(self) -> float:
        """The area under the curve from end to end."""
        return float((self.gz[1:] + self.gz[:-1]) @ (self.angle[1:] - self.angle[:-1])) / 2

    def truncated(self, level: float) -> "Curve":
        """The curve with GZ capped at `level`, and a point added wherever it crosses that level."""
        above = self.gz - level
        crossed = np.flatnonzero(above[:-1] * above[1:] < 0)
        crossings = self.angle[crossed] + np.diff(self.angle)[crossed] * -above[crossed] / np.diff(above)[crossed]
        angle = np.union1d(self.angle, crossings)
        return Curve(angle, np.minimum(np.interp(angle, self.angle, self.gz), level))

    @cached_property
    def peak_angle(self) -> float:
        """The first tabulated angle of maximum GZ. An arm regained after capsizing does not count."""
        vanishing = self.vanishing_angle
        arms = self.gz if vanishing is None else self.gz[self.angle <= vanishing]
        return float(self.angle[np.argmax(arms)])

    @cached_property
    def peak(self) -> float:
        """The maximum GZ."""
        return self.at(self.peak_angle)

    @property
    def has_peaked(self) -> bool:
        """Whether the curve reaches its maximum. If its last point is the highest, the maximum may lie further on."""
        return self.vanishing_angle is not None or bool(self.gz[-1] < self.peak)

    @cached_property
    def equilibrium_angle(self) -> float | None:
        """The angle at which GZ first turns positive: 0 if upright, or else the list or loll. None if it never does."""
        positive = np.flatnonzero(self.gz > 0)
        if not positive.size:
            return None
        return self._zero_before(int(positive[0])) if positive[0] else self.start

    @cached_property
    def vanishing_angle(self) -> float | None:
        """The angle of vanishing stability. None if GZ is still positive at the last point."""
        positive = np.flatnonzero(self.gz > 0)
        if not positive.size:
            return self.start
        lost = np.flatnonzero(self.gz[positive[0] :] <= 0)
        return self._zero_before(int(positive[0] + lost[0])) if lost.size else None

    @cached_property
    def faired(self) -> "Curve":
        """A cubic spline through the same points, sampled finely."""
        samples = np.arange(self.start, self.end, SPLINE_STEP)
        # A sample within rounding of a tabulated angle could take the peak from it.
        after = np.searchsorted(self.angle, samples).clip(1, len(self.angle) - 1)
        apart = np.minimum(self.angle[after] - samples, samples - self.angle[after - 1]) > SPLINE_STEP / 100
        angle = np.concatenate([self.angle, samples[apart]])
        gz = np.concatenate([self.gz, Spline(self.angle, self.gz)(samples[apart])])
        order = np.argsort(angle)
        return Curve(angle[order], gz[order])

    def _require(self, low: float, high: float) -> None:
        if not self.covers(low, high):
            raise ValueError(f"the curve runs from {self.start}° to {self.end}°, not from {low}° to {high}°")

    def _zero_before(self, index: int) -> float:
        (a0, a1), (g0, g1) = self.angle[index - 1 : index + 1], self.gz[index - 1 : index + 1]
        return float(a0 + (a1 - a0) * g0 / (g0 - g1))
