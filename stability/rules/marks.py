"""Lengths as a crew reads them at the draft marks."""

from stability.core.rounding import Rounding
from stability.core.units import LENGTH, Units
from stability.vessel.details import MarkUnits


def as_marked(length: float, units: Units, marked_in: MarkUnits | None, rounded: Rounding) -> str:
    """A length in words, rounded as given to what the marks can show."""
    return in_words(rounded(in_steps(length, units, marked_in)), marked_in)


def in_steps(length: float, units: Units, marked_in: MarkUnits | None) -> float:
    """A length in the inches or centimeters that the marks are read to."""
    if marked_in is MarkUnits.METERS:
        return LENGTH.convert(length, units, Units.METRIC) * 100
    return LENGTH.convert(length, units, Units.US) * 12


def in_words(steps: int, marked_in: MarkUnits | None) -> str:
    """A number of those steps as feet and inches, or as meters."""
    return f"{steps / 100:.2f} m" if marked_in is MarkUnits.METERS else f"{steps // 12} ft {steps % 12} in"
