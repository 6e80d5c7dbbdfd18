"""A flooded body heeled to each side: where it comes to rest, and what goes under beyond that."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from stability.core.curves import Array, Curve
from stability.hull.body import Body, Immersions
from stability.hull.kernel import Vector
from stability.results.findings import Side

SIGNS: dict[Side, float] = {"starboard": 1.0, "port": -1.0}
NUDGE = 0.01  # degrees: only a small heel tells a vessel that rests upright from one that is balanced there
NO_ARM = 1e-9  # of the hull's size
SECANTS = 4
RUN = 3  # angles, between one look at a curve and the next


@dataclass(frozen=True)
class Load:
    """The volume of water that a vessel must displace, and its center of gravity."""

    volume: float
    g: Vector


class Enough(NamedTuple):
    """Says when a curve can stop: once it shows this range and arm, or has not come to rest by this heel."""

    range: float
    arm: float
    heel: float

    def decided_by(self, angle: Array, gz: Array) -> bool:
        """Whether the curve so far decides the matter."""
        righting = gz > 0
        if not righting[-1]:
            return bool(angle[-1] >= self.heel)
        start = int(np.flatnonzero(~righting).max(initial=-1)) + 1
        return bool(angle[-1] - angle[start] >= self.range and gz[start:].max() >= self.arm)


@dataclass(frozen=True)
class Sweep:
    """The angles to heel through. With `enough`, the curve stops once the rest of it can change nothing."""

    angles: Array
    enough: Enough | None = None
    precision: float = 1e-6  # degrees, of a heel that is searched for
    range: float | None = None  # a curve also has a point this far beyond rest, for an arm that can jump between steps

    def runs(self) -> list[Array]:
        """The angles in batches, after each of which the curve may stop."""
        if self.enough is None:
            return [self.angles]
        first = int(np.searchsorted(self.angles, self.enough.range + 1)) + 1
        return [self.angles[:first], *(self.angles[i : i + RUN] for i in range(first, len(self.angles), RUN))]


class Heeling:
    """A flooded body's righting arms toward one side, for as long as it finds a trim.

    Angles are degrees from upright toward that side.
    """

    def __init__(self, body: Body, load: Load, upright: Immersions, side: Side, sweep: Sweep) -> None:
        self.body, self.load, self.side, self._sign = body, load, side, SIGNS[side]
        self._precision, self._range = sweep.precision, sweep.range
        rows, start = upright.rows[:0], upright.attitude(0)
        for angles in sweep.runs():
            wet = body.follow(load.g, load.volume, start, self._sign * np.radians(angles), free_trim=True)
            floats = ~np.isnan(wet["volume"])
            rows, start = np.concatenate([rows, wet.rows[floats]]), wet.attitude(-1)
            self.founders = not floats.all()
            self.angle, self.wet = sweep.angles[: len(rows)], Immersions(wet.pivot, rows)
            self.gz = self._sign * self.wet.gz
            self.gz[np.abs(self.gz) < NO_ARM * body.size] = 0.0
            if self.founders or (sweep.enough and sweep.enough.decided_by(self.angle, self.gz)):
                break

    @property
    def falls(self) -> bool:
        """Whether the vessel, let go upright, can heel this way."""
        return bool(self.gz[0] < 0 or (self.gz[0] == 0 and self.gz[1:2].sum() < 0))

    def rest_beyond(self, row: int) -> tuple[float, Immersions] | None:
        """The first heel after a row at which the arm turns positive."""
        rising = row + 1 + np.flatnonzero(self.gz[row + 1 :] > 0)
        return self._zero(lambda wet: -self._sign * float(wet.gz[0]), int(rising[0])) if rising.size else None

    def first_under(self, points: Array, beyond: float) -> tuple[float, int] | None:
        """The smallest heel past `beyond` that puts any point under water, and the number of that point."""
        if not len(points):
            return None
        under = np.flatnonzero((self.wet.lowest(points) <= 0) & (self.angle > beyond))
        if not under.size:
            return None
        angle, wet = self._zero(lambda wet: float(wet.lowest(points)[0]), int(under[0]))
        return max(angle, beyond), int(wet.heights(points).argmin())

    def curve(self, rest: float, other: "Heeling") -> Curve:
        """The righting-arm curve, with a point at the equilibrium heel. If that is on the far side, it starts there."""
        back, own = (other.angle > 0) & (other.angle < -rest), self.angle != rest
        peak, end = self._peak(), self._end_of_range(rest)
        angle = np.concatenate([[rest], -other.angle[back], self.angle[own], peak[:1], end[:1]])
        gz = np.concatenate([[0.0], -other.gz[back], self.gz[own], peak[1:], end[1:]])
        angle, first = np.unique(angle, return_index=True)
        return Curve(angle, gz[first])

    def _end_of_range(self, rest: float) -> list[float]:
        """One more angle and arm, at the sweep's `range` beyond equilibrium, if the curve gets that far."""
        if self._range is None or not -self.angle[-1] < (angle := rest + self._range) < self.angle[-1]:
            return []
        row = int(np.abs(self.angle - angle).argmin())
        arm = self._sign * float(self._at(angle, row).gz[0])
        return [angle, -self.body.size if math.isnan(arm) else arm]

    def _peak(self) -> list[float]:
        """One more angle and arm, where a parabola through the highest three points has its top."""
        row = int(self.gz.argmax())
        if not 0 < row < len(self.gz) - 1:
            return []
        (a0, a1, a2), (g0, g1, g2) = self.angle[row - 1 : row + 2].tolist(), self.gz[row - 1 : row + 2].tolist()
        rise, fall = (g1 - g0) / (a1 - a0), (g1 - g2) / (a2 - a1)
        angle = (a0 + a1) / 2 + (a2 - a0) / 2 * rise / (rise + fall)
        arm = self._sign * float(self._at(angle, row).gz[0])
        return [angle, arm] if arm > g1 else []

    def _at(self, angle: float, row: int) -> Immersions:
        heels = np.array([self._sign * math.radians(angle)])
        return self.body.follow(self.load.g, self.load.volume, self.wet.attitude(row), heels, free_trim=True)

    def _zero(self, margin: Callable[[Immersions], float], row: int) -> tuple[float, Immersions]:
        """Finds the heel at which `margin` stops being positive, within the step that ends at a row."""
        before = max(row - 1, 0)
        low, high = float(self.angle[before]), float(self.angle[row])
        floated = {low: self.wet.only(before), high: self.wet.only(row)}

        def at(angle: float) -> Immersions:
            if angle not in floated:
                floated[angle] = self._at(angle, before)
            return floated[angle]

        if (first := margin(at(low))) <= 0:
            return low, at(low)
        # Over one step the margin is nearly straight, so a few secants mostly find the zero in half the floatings.
        (last, before_last), (angle, now) = (low, first), (high, margin(at(high)))
        for _ in range(SECANTS):
            if now == before_last or not low <= (better := angle - now * (angle - last) / (now - before_last)) <= high:
                break
            (last, before_last), (angle, now) = (angle, now), (better, margin(at(better)))
            if abs(now * (angle - last)) <= self._precision / 20 * abs(now - before_last) and angle != last:
                return angle, at(angle)
        try:
            angle = float(brentq(lambda angle: margin(at(angle)), low, high, xtol=self._precision))
        except ValueError:
            # The zero is at the very end of the step, where a second solution rounded the other way.
            angle = high
        return angle, at(angle)
