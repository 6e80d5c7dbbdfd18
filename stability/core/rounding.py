"""Rounds up or down on purpose, for figures that a crew acts on."""

import math
from collections.abc import Callable
from fractions import Fraction

from stability.core.units import Units

Rounding = Callable[[float], int]


# Rounding first keeps 41.99999999999 inches from losing a whole inch.
def down(value: float) -> int:
    """Rounds down to a whole number, ignoring floating-point noise."""
    return math.floor(round(value, 8))


def up(value: float) -> int:
    """Rounds up to a whole number, ignoring floating-point noise."""
    return math.ceil(round(value, 8))


def fine_length(length: float, units: Units, rounded: Rounding) -> str:
    """Writes a length as a tape measure shows it: to the eighth of an inch, or to the millimeter."""
    if units is Units.METRIC:
        return f"{rounded(length * 1000):,} mm"
    whole, eighths = divmod(rounded(length * 96), 8)
    return f"{whole} {Fraction(eighths, 8)} in" if eighths else f"{whole} in"
