"""A cubic spline through tabulated points. SciPy has one, but importing it takes longer than a small vessel's check."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

AT_A_POINT = 1e-12  # of a step: a maximum this near a tabulated point belongs to the step that ends there


class Spline:
    """The not-a-knot cubic spline through two or more points, or the one that starts at a given slope.

    `x` must ascend. `y` has a value, or a row of values, for each x.
    """

    def __init__(self, x: Array, y: Array, start_slope: float | None = None) -> None:
        self.x = x
        widths = np.diff(x).reshape(-1, *[1] * (y.ndim - 1))
        chords = np.diff(y, axis=0) / widths
        slopes = _slopes(widths.ravel().tolist(), chords.tolist() if y.ndim == 1 else list(chords), start_slope)
        excess = (slopes[:-1] + slopes[1:] - 2 * chords) / widths
        # For each step, in rising powers of the distance from its start.
        self.coefficients = np.array([y[:-1], slopes[:-1], (chords - slopes[:-1]) / widths - excess, excess / widths])

    def __call__(self, at: float | Array) -> Array:
        """The spline's value at one x, or at each of several."""
        step = self.x[1:-1].searchsorted(at, side="right")
        value, slope, square, cube = self.coefficients.take(step, axis=1)
        along = np.reshape(at - self.x[step], np.shape(at) + (1,) * (self.coefficients.ndim - 2))
        return np.asarray(value + along * (slope + along * (square + along * cube)))

    def maxima(self) -> Array:
        """Each x within the table at which a spline of single values is level and bends downward."""
        _, slope, square, cube = self.coefficients
        with np.errstate(divide="ignore", invalid="ignore"):
            root = np.sqrt(square**2 - 3 * cube * slope)
            # Two forms of the same root. Each avoids subtracting numbers that are nearly equal.
            along = np.where(square < 0, slope / (root - square), -(root + square) / (3 * cube))
        share = along / np.diff(self.x)
        is_past_start = share > AT_A_POINT
        is_past_start[0] = share[0] >= 0
        found = (root > 0) & is_past_start & (share <= 1 + AT_A_POINT)
        return np.asarray(np.minimum(self.x[:-1] + along, self.x[1:])[found])


def _slopes(widths: list[float], chords: list[Any], start_slope: float | None) -> Array:
    """The spline's slope at each point, from the width of each step and the slope of its chord."""
    if len(widths) == 1:
        return np.array([chords[0] if start_slope is None else start_slope, chords[0]])
    # Each equation has the factors of the slopes before, at and after a point, and then their sum.
    inner = [
        (after, 2 * (before + after), before, 3 * (after * rise_before + before * rise_after))
        for before, after, rise_before, rise_after in zip(widths, widths[1:], chords, chords[1:], strict=False)
    ]
    if start_slope is not None:
        first = (1.0, 0.0, start_slope)
    elif len(widths) == 2:  # Both ends would give the same equation, so the spline is taken as a parabola.
        first = (1.0, 1.0, 2 * chords[0])
    else:
        first = _not_a_knot(widths, chords)
    own, before, total = _not_a_knot(widths[::-1], chords[::-1])
    return _solve_tridiagonal([(0.0, *first), *inner, (before, own, 0.0, total)])


def _not_a_knot(widths: list[float], chords: list[Any]) -> tuple[float, float, Any]:
    """The equation that makes one cubic of the first two steps: the factors of the first two slopes, and their sum."""
    end, following = widths[:2]
    both = end + following
    return following, both, ((end + 2 * both) * following * chords[0] + end**2 * chords[1]) / both


def _solve_tridiagonal(equations: list[tuple[float, float, float, Any]]) -> Array:
    """Solves the equations by the Thomas algorithm."""
    reduced = []
    factor, value = 0.0, 0.0
    for before, own, after, total in equations:
        pivot = own - before * factor
        factor, value = after / pivot, (total - before * value) / pivot
        reduced.append((factor, value))
    unknowns = [value]
    for factor, value in reversed(reduced[:-1]):
        unknowns.append(value - factor * unknowns[-1])
    return np.array(unknowns[::-1])
