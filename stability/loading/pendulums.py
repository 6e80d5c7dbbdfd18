"""Fits a line through an inclining test's readings, and finds the readings that lie off it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from stability.core.curves import Array
from stability.results.loading import PendulumReading
from stability.vessel.inclining import Move

CONFIDENCE = 0.95
FALSE_ALARM = 0.002  # the chance that ordinary scatter has any reading of a test called bad
# As shares of the maximum deflection: a reading nearer the line than the first is never bad, and one beyond the
# second always is, however widely the others scatter.
NEVER_BAD, ALWAYS_BAD = 0.015, 0.08
PENDULUMS_AGREE = 0.03
# The usual practice of ASTM F1321.
MIN_HEEL, MAX_HEEL, MIN_MOVES, MIN_PENDULUMS = 1.0, 4.0, 6, 2


@dataclass(frozen=True)
class Fit:
    """The tangent of heel against the heeling moment, in an inclining test.

    `tangents` has a row for the first mark and for each move, and a column for each pendulum.
    """

    moments: Array
    tangents: Array
    lengths: Array

    @classmethod
    def of(cls, lengths: Sequence[float], moves: Sequence[Move]) -> "Fit":
        """Makes the fit from the pendulums' lengths and the recorded moves."""
        moments = np.cumsum([0.0, *(move.weight * move.distance for move in moves)])
        deflections = np.array([[0.0] * len(lengths), *(move.deflections for move in moves)])
        return cls(moments, deflections / lengths, np.array(lengths))

    @property
    def line(self) -> tuple[float, float]:
        """The slope and intercept, by least squares."""
        slope, intercept = np.polyfit(self.moments, self.tangents.mean(axis=1), 1).tolist()
        return slope, intercept

    @property
    def residuals(self) -> Array:
        """How far each tangent lies from the line."""
        slope, intercept = self.line
        return np.asarray(self.tangents - (intercept + slope * self.moments)[:, None])

    @property
    def slope_error(self) -> float:
        """The slope's uncertainty at 95%. A move counts once, since a gust or a taut line upsets all its pendulums."""
        freedom = len(self.moments) - 2
        variance = (self.residuals.mean(axis=1) ** 2).sum() / freedom
        return student_t(1 - CONFIDENCE, freedom) * math.sqrt(variance / (len(self.moments) * self.moments.var()))

    @property
    def bad(self) -> NDArray[np.bool_]:
        """Marks the readings that lie off the line.

        The worst move is set aside and the rest tried again, so that one slip neither hides nor spreads.
        """
        bad = np.zeros(self.tangents.shape, dtype=bool)
        while (kept := np.flatnonzero(~bad.any(axis=1))).size > 4:
            excess = np.array([self._excess(move, kept[kept != move]) for move in kept.tolist()])
            worst = int(excess.max(axis=1).argmax())
            if excess[worst].max() <= 1:
                break
            bad[kept[worst]] = excess[worst] > 1
        return bad

    def _excess(self, move: int, others: NDArray[np.intp]) -> Array:
        """Each pendulum's distance from its own line through the other moves, over the distance allowed."""
        moments, deflections = self.moments[others], self.tangents[others] * self.lengths
        if not np.ptp(moments):
            return np.zeros(len(self.lengths))
        slopes, intercepts = np.polyfit(moments, deflections, 1)
        freedom = (len(others) - 2) * len(self.lengths)
        scatter = math.sqrt(((deflections - intercepts - np.outer(moments, slopes)) ** 2).sum() / freedom)
        reach = 1 + (1 + (self.moments[move] - moments.mean()) ** 2 / moments.var()) / len(others)
        usual = student_t(FALSE_ALARM / self.tangents.size, freedom) * scatter * math.sqrt(reach)
        maximum = np.abs(self.tangents).max() * self.lengths
        off = np.abs(self.tangents[move] * self.lengths - intercepts - slopes * self.moments[move])
        return np.asarray(off / np.clip(usual, NEVER_BAD * maximum, ALWAYS_BAD * maximum))

    def readings(self) -> tuple[PendulumReading, ...]:
        """Each reading with its residual, as a report stores it."""
        bad, residuals = self.bad, self.residuals * self.lengths
        return tuple(
            PendulumReading(
                move=move,
                pendulum=pendulum + 1,
                moment=float(self.moments[move]),
                tangent=float(self.tangents[move, pendulum]),
                residual=float(residuals[move, pendulum]),
                bad=bool(bad[move, pendulum]),
            )
            for move, pendulum in np.ndindex(self.tangents.shape)
        )

    def concerns(self, readings: Sequence[PendulumReading]) -> Iterator[str]:
        """Yields what a reviewer should question: bad readings, unequal pendulums, and too little heel or data."""
        for each in readings:
            if each.bad:
                when = f"after move {each.move}" if each.move else "at its first mark"
                yield (
                    f"Pendulum {each.pendulum} lies off the fitted line {when}. Check the reading, or repeat the move."
                )
        slopes = np.polyfit(self.moments, self.tangents, 1)[0]
        if np.ptp(slopes) > PENDULUMS_AGREE * self.line[0] and not any(each.bad for each in readings):
            yield f"The pendulums' slopes differ by {np.ptp(slopes) / self.line[0]:.1%}. Check their lengths."
        heels = np.degrees(np.arctan(self.tangents.mean(axis=1)))
        if not all(MIN_HEEL <= heel <= MAX_HEEL for heel in (heels.max(), -heels.min())):
            yield (
                f"The heel reached {heels.max():.1f}° to starboard and {abs(heels.min()):.1f}° to port. "
                f"A test should reach {MIN_HEEL:g}° to {MAX_HEEL:g}° each way."
            )
        moves, count = len(self.moments) - 1, len(self.lengths)
        if moves < MIN_MOVES or count < MIN_PENDULUMS:
            pendulums = "1 pendulum" if count == 1 else f"{count} pendulums"
            yield (
                f"The test has {moves} moves, read on {pendulums}. It should have at least {MIN_MOVES} moves and "
                f"{MIN_PENDULUMS} pendulums."
            )


def bend_of(tangents: Array) -> float:
    """The share of BM by which a line through these heels overstates GM for upright sides, whose metacenter rises."""
    return float((tangents**4).sum() / (tangents**2).sum() / 2)


def student_t(both_tails: float, freedom: int) -> float:
    """The critical value of Student's t."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 1 - both_tails / 2))
