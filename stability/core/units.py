"""The two unit systems, the kinds of quantity measured in them, and number formatting."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Generic, TypeVar

T = TypeVar("T")

METRES_PER_FOOT = 0.3048
KILOGRAMS_PER_POUND = 0.45359237
POUNDS_PER_LONG_TON = 2240
SEA_WATER = 1.025  # specific gravity
FRESH_WATER = 1.0
CONVERSION_NOISE = 2e-7  # the share by which a figure can move when it is converted, and written to eight digits
TONNES_PER_LONG_TON = POUNDS_PER_LONG_TON * KILOGRAMS_PER_POUND / 1000


class Units(StrEnum):
    US = "us"
    METRIC = "metric"


@dataclass(frozen=True)
class Printed(Generic[T]):
    """A value that the regulation prints in both unit systems. Each is rounded separately, so neither is converted."""

    us: T
    metric: T

    def __getitem__(self, units: Units) -> T:
        return self.us if units is Units.US else self.metric


@dataclass(frozen=True)
class Threshold(Printed[float]):
    """A length that decides which rules apply.

    Its metric figure is rounded: 65 ft is 19.812 m, and is printed as 19.8 m. So that one boat falls on one side in
    both systems, any metric length from the one figure to the other is at the threshold, and neither over nor under it.
    """

    def span(self, units: Units) -> tuple[float, float]:
        """The least and the greatest length that is at the threshold."""
        figures = (self.us,) if units is Units.US else (self.us * METRES_PER_FOOT, self.metric)
        return min(figures) * (1 - CONVERSION_NOISE), max(figures) * (1 + CONVERSION_NOISE)

    def exceeded_by(self, length: float, units: Units) -> bool:
        return length > self.span(units)[1]

    def reached_by(self, length: float, units: Units) -> bool:
        return length >= self.span(units)[0]


@dataclass(frozen=True)
class Quantity:
    """A kind of quantity, such as length, with its unit in each system and the factor between them."""

    us: str
    metric: str
    metric_per_us: float = 1.0

    def unit(self, units: Units) -> str:
        return self.us if units is Units.US else self.metric

    def convert(self, value: float, source: Units, target: Units) -> float:
        if source is target:
            return value
        return value * self.metric_per_us if target is Units.METRIC else value / self.metric_per_us

    def show(self, value: float, units: Units) -> str:
        """Formats a value with its unit, as in "3.5 ft"."""
        return measure(value, self.unit(units))


NUMBER = Quantity("", "")
ANGLE = Quantity("deg", "deg")
LENGTH = Quantity("ft", "m", METRES_PER_FOOT)
AREA = Quantity("ft²", "m²", METRES_PER_FOOT**2)
VOLUME = Quantity("ft³", "m³", METRES_PER_FOOT**3)
INERTIA = Quantity("ft⁴", "m⁴", METRES_PER_FOOT**4)
WEIGHT = Quantity("LT", "t", TONNES_PER_LONG_TON)
MOMENT = Quantity("ft-LT", "t-m", TONNES_PER_LONG_TON * METRES_PER_FOOT)
SMALL_WEIGHT = Quantity("lb", "kg", KILOGRAMS_PER_POUND)
SMALL_MOMENT = Quantity("ft-lb", "kg-m", KILOGRAMS_PER_POUND * METRES_PER_FOOT)
CURVE_AREA = Quantity("ft-deg", "m-deg", METRES_PER_FOOT)
PRESSURE = Quantity("LT/ft²", "t/m²", TONNES_PER_LONG_TON / METRES_PER_FOOT**2)
FINE_LENGTH = Quantity("in", "mm", 25.4)
SMALL_AREA = Quantity("in²", "cm²", 2.54**2)
SMALL_PRESSURE = Quantity("lb/ft²", "kg/m²", KILOGRAMS_PER_POUND / METRES_PER_FOOT**2)
DENSITY = Quantity("lb/ft³", "kg/m³", KILOGRAMS_PER_POUND / METRES_PER_FOOT**3)
POWER = Quantity("hp", "kW", 0.745699872)
SPEED = Quantity("knots", "knots")
PERCENT = Quantity("%", "%")
IMMERSION = Quantity("LT/in", "t/cm", TONNES_PER_LONG_TON / 2.54)
TRIM_MOMENT = Quantity("ft-LT/in", "t-m/cm", TONNES_PER_LONG_TON * METRES_PER_FOOT / 2.54)

SMALL_WEIGHTS_PER_TON = Printed(float(POUNDS_PER_LONG_TON), 1000.0)
FINE_LENGTHS_PER_LENGTH = Printed(12.0, 1000.0)
IMMERSION_STEPS = Printed(12.0, 100.0)  # inches in a foot, centimeters in a meter


def inches(us: float, metric: float) -> Printed[float]:
    """A length that the regulation prints in inches and, rounded, in meters."""
    return Printed(us / 12, metric)


def water_density(specific_gravity: float, units: Units) -> float:
    """The density of water, in t/m³ or LT/ft³."""
    if units is Units.METRIC:
        return specific_gravity
    return specific_gravity * VOLUME.metric_per_us / WEIGHT.metric_per_us


def figure(value: float, digits: int = 5) -> str:
    """Formats a number to `digits` significant digits, with no exponent and no trailing zeros."""
    return _figure(float(value), digits)


@lru_cache(maxsize=4096)  # A rule's working prints the same few figures in line after line.
def _figure(value: float, digits: int) -> str:
    if abs(value) < 1e-12:
        return "0"
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def digits_to_tell_apart(first: float, second: float, *, at_least: int) -> int:
    """How many significant digits to show, so that two figures which differ do not look equal."""
    return next((digits for digits in range(at_least, 9) if figure(first, digits) != figure(second, digits)), at_least)


def aligned(values: Sequence[float]) -> list[str]:
    """Formats a column of numbers with the same number of decimals, up to four, so that their points line up."""
    decimals = min(4, max(len(figure(value, 7).partition(".")[2]) for value in values))
    return [f"{value:.{decimals}f}" for value in values]


def measure(value: float, unit: str, digits: int = 5) -> str:
    """Formats a number with its unit, as in "3.5 ft" or "12°"."""
    text = figure(value, digits)
    return f"{text}°" if unit == ANGLE.us else f"{text} {unit}".rstrip()


def fine_length(length: float, units: Units) -> str:
    """Formats the size of a small length in inches or millimeters."""
    return measure(abs(length) * FINE_LENGTHS_PER_LENGTH[units], FINE_LENGTH.unit(units), 3)
