"""Finds a point that is out of line with its neighbours, without mistaking a knuckle or a peak for one."""

import numpy as np

from stability.core.curves import Array


def fair_values(x: Array, y: Array, rounding: float) -> tuple[Array, Array]:
    """For each point, what its neighbours suggest, and how far it lies outside all that they allow.

    Wherever a curve bends one way, a point lies between the chord across it and the chords on either side, produced.
    An end has only one side, so a parabola stands in for the other. `y` may hold a curve in each row, of four points
    or more.
    """
    step = np.diff(x)
    slope = np.diff(y) / step
    across, before, after = (np.full(y.shape, np.nan) for _ in range(3))
    across[..., 1:-1] = (y[..., :-2] * step[1:] + y[..., 2:] * step[:-1]) / (step[1:] + step[:-1])
    before[..., 2:] = y[..., 1:-1] + slope[..., :-1] * step[1:]
    after[..., :-2] = y[..., 1:-1] - slope[..., 1:] * step[:-1]
    across[..., 0], across[..., -1] = after[..., 0], before[..., -1]
    before[..., 0], after[..., -1] = _parabola(x[1:4], y[..., 1:4], x[0]), _parabola(x[-4:-1], y[..., -4:-1], x[-1])
    guesses = np.array([across, before, after])
    outside = np.maximum(y - np.fmax.reduce(guesses), np.fmin.reduce(guesses) - y)
    # Producing a short chord over a long step magnifies its rounding.
    reach = np.maximum(np.r_[1, 1, step[1:] / step[:-1]], np.r_[step[:-1] / step[1:], 1, 1])
    return across, outside - rounding * (1 + reach)


def widest_step(x: Array) -> Array:
    """For each point, the wider of the two steps beside it."""
    step = np.diff(x)
    return np.maximum(np.append(step[0], step), np.append(step, step[-1]))


def _parabola(x: Array, y: Array, at: float) -> Array:
    first, second = (np.diff(y) / np.diff(x)).T
    return np.asarray(y[..., 0] + (at - x[0]) * (first + (at - x[1]) * (second - first) / (x[2] - x[0])))
