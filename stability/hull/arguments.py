"""Validates the arguments that callers give, raising InputError. The kernel trusts whatever passes."""

import math
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from stability.core.errors import InputError
from stability.core.tables import MAX_ROWS
from stability.core.units import Units
from stability.hull.tree import Array


def units(system: Units | str) -> Units:
    """Returns the unit system that `system` names."""
    try:
        return Units(system)
    except ValueError:
        raise InputError.at("", "units", f"must be us or metric, not {system!r}") from None


def number(name: str, value: float) -> float:
    """Returns `value` if it is a finite number."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError.at("", name, f"must be a finite number, not {value!r}")
    return float(value)


def positive(name: str, value: float) -> float:
    """Returns `value` if it is a finite number above 0."""
    if number(name, value) <= 0:
        raise InputError.at("", name, f"must be more than 0, not {value:g}")
    return float(value)


def column(name: str, values: ArrayLike) -> Array:
    """Returns one number or a list of them as a one-dimensional array."""
    array = np.atleast_1d(_finite(name, values))
    if array.ndim != 1 or not 0 < len(array) <= MAX_ROWS:
        raise InputError.at("", name, f"must be a list of 1 to {MAX_ROWS:,} numbers")
    return array


def heels(name: str, values: ArrayLike) -> Array:
    """Returns angles of heel, from -180° to 180°, as an array."""
    array = column(name, values)
    if np.abs(array).max() > 180:
        raise InputError.at("", name, "must be between -180° and 180°")
    return array


def points(name: str, values: ArrayLike, axes: str = "xyz") -> Array:
    """Returns one point or a list of them as an array, with a column for each of `axes`."""
    array = _finite(name, values)
    if not array.size:
        return array.reshape(0, len(axes))
    if array.ndim > 2 or array.shape[-1:] != (len(axes),):
        raise InputError.at("", name, f"each point must be [{', '.join(axes)}]")
    return np.atleast_2d(array)


def _finite(name: str, values: ArrayLike) -> Array:
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError.at("", name, "has rows of different lengths") from None
    if array.dtype.kind not in "iuf" or not np.isfinite(array).all():
        raise InputError.at("", name, "must be finite numbers")
    return array.astype(np.float64)
