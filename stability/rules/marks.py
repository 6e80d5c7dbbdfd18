"""Lengths as a crew reads them at the draft marks."""

from stability.core.rounding import Rounding
from stability.core.units import LENGTH, Units
from stability.vessel.details import MarkUnits

# The marks are read to the inch or the centimeter. A limit that needs it is printed to a tenth of that.
FINE = 10


def as_marked(length: float, units: Units, marked_in: MarkUnits | None, rounded: Rounding, *, parts: int = 1) -> str:
    """A length in words, rounded as given to what the marks can show, or to so many `parts` of that."""
    return in_words(rounded(in_steps(length, units, marked_in) * parts) / parts, marked_in)


def in_steps(length: float, units: Units, marked_in: MarkUnits | None) -> float:
    """A length in the inches or centimeters that the marks are read to."""
    if marked_in is MarkUnits.METERS:
        return LENGTH.convert(length, units, Units.METRIC) * 100
    return LENGTH.convert(length, units, Units.US) * 12


def in_words(steps: float, marked_in: MarkUnits | None) -> str:
    """A number of those steps as feet and inches, or as meters."""
    if marked_in is MarkUnits.METERS:
        return f"{steps / 100:.{2 if steps == int(steps) else 3}f} m"
    feet, tenths = divmod(round(steps * FINE), 12 * FINE)
    return f"{feet} ft {tenths / FINE:g} in"
