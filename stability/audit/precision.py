"""How far correct numbers may stray: by being rounded, and by being interpolated between the rows of a table."""

import numpy as np
from numpy.typing import ArrayLike

from stability.core.curves import Array
from stability.core.units import Quantity, Units

NEARBY_WEIGHTS = (1 / 3, 1.0, 1.0, 1 / 3)


def resolution(values: ArrayLike, quantity: Quantity, units: Units, coarsest: float) -> float:
    """The last place to which a column was printed, in either unit system. Rounder numbers are taken as exact.

    `coarsest` counts in the system that the column was printed in, so converting a column never changes its tolerance.
    """
    column = np.asarray(values, dtype=float).ravel()
    scales = [quantity.convert(1.0, printed_in, units) for printed_in in Units]
    for step in sorted((scale * coarsest / 10**place for scale in scales for place in range(5)), reverse=True):
        counts = column / step
        if np.all(np.abs(counts - counts.round()) < 1e-3):
            return float(step)
    return 0.0


def reading_error(keys: Array, values: Array, at: ArrayLike) -> Array:
    """The most that a straight line between two rows is likely to miss by. `values` has a number or a row for each key.

    A curve that bends one way, even at a knuckle, lies between its chord and the chords on either side, produced.
    """
    at = np.asarray(at, dtype=float)
    steps = np.diff(keys)
    slopes = np.diff(values, axis=0).T / steps
    bends = np.abs(np.diff(slopes)) if len(keys) > 2 else np.abs(slopes)
    bends = np.concatenate([2 * bends[..., :1], bends, 2 * bends[..., -1:]], axis=-1)
    row = np.searchsorted(keys, at).clip(1, len(steps))
    before, after = np.abs(at - keys[row - 1]), np.abs(keys[row] - at)
    knuckle = np.minimum(bends[..., row - 1] * before, bends[..., row] * after)
    # Where the bend changes hands, one side looks straight. A parabola as bent as the rows nearby gives the error.
    nearby = (row - 2).clip(0), row - 1, row, (row + 1).clip(max=len(steps))
    bend = np.max([weight * bends[..., index] for weight, index in zip(NEARBY_WEIGHTS, nearby, strict=True)], axis=0)
    parabola = bend * before * after / (2 * steps[row - 1])
    return np.asarray(np.maximum(knuckle, parabola))
