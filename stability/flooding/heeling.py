"""A flooded body heeled to each side: where it comes to rest, and what goes under beyond that."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from stability.curves import Array, Curve
from stability.findings import Side
from stability.hull.body import Body, Immersions
from stability.hull.kernel import Vector

SIGNS: dict[Side, float] = {"starboard": 1.0, "port": -1.0}
NUDGE = 0.01  # degrees: only a small heel tells a vessel that rests upright from one that is balanced there
NO_ARM = 1e-9  # of the hull's size
PRECISION = 1e-6  # degrees


@dataclass(frozen=True)
class Load:
    volume: float
    g: Vector


class Heeling:
    """Toward one side, for as long as the vessel finds a trim. Angles are degrees from upright toward that side."""

    def __init__(self, body: Body, load: Load, upright: Immersions, side: Side, angles: Array) -> None:
        self.body, self.load, self.side, self._sign = body, load, side, SIGNS[side]
        wet = body.follow(load.g, load.volume, upright.attitude(0), self._sign * np.radians(angles), free_trim=True)
        afloat = ~np.isnan(wet["volume"])
        self.founders = not afloat.all()
        self.angle, self.wet = angles[afloat], Immersions(wet.pivot, wet.rows[afloat])
        self.gz = self._sign * self.wet.gz
        self.gz[np.abs(self.gz) < NO_ARM * body.size] = 0.0

    @property
    def falls(self) -> bool:
        """Whether the vessel, let go upright, can heel this way."""
        return bool(self.gz[0] < 0 or (self.gz[0] == 0 and self.gz[1:2].sum() < 0))

    def rest_beyond(self, row: int) -> tuple[float, Immersions] | None:
        """The first heel after a row at which the arm turns positive."""
        rising = row + 1 + np.flatnonzero(self.gz[row + 1 :] > 0)
        return self._zero(lambda wet: -self._sign * float(wet.gz[0]), int(rising[0])) if rising.size else None

    def first_under(self, points: Array, beyond: float) -> tuple[float, int] | None:
        """The least heel past another that puts any point under water, and which point that is."""
        if not len(points):
            return None
        under = np.flatnonzero((self.wet.heights(points).min(axis=1) <= 0) & (self.angle > beyond))
        if not under.size:
            return None
        angle, wet = self._zero(lambda wet: float(wet.heights(points).min()), int(under[0]))
        return max(angle, beyond), int(wet.heights(points).argmin())

    def curve(self, rest: float, other: "Heeling") -> Curve:
        """With a point at the heel of rest. If that is to the other side, the curve starts there."""
        back, own = (other.angle > 0) & (other.angle < -rest), self.angle != rest
        peak = self._peak()
        angle = np.concatenate([[rest], -other.angle[back], self.angle[own], peak[:1]])
        gz = np.concatenate([[0.0], -other.gz[back], self.gz[own], peak[1:]])
        angle, first = np.unique(angle, return_index=True)
        return Curve(angle, gz[first])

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
        """Within the step that ends at a row, where `margin` has stopped being positive."""
        before = max(row - 1, 0)
        low, high = float(self.angle[before]), float(self.angle[row])
        if margin(self.wet.only(before)) > 0:
            try:
                angle = float(brentq(lambda angle: margin(self._at(angle, before)), low, high, xtol=PRECISION))
            except ValueError:
                # The zero is at the very end of the step, where a second solution rounded the other way.
                return high, self.wet.only(row)
            return angle, self._at(angle, before)
        return low, self.wet.only(before)
