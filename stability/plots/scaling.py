"""Puts a designer's drawing to the vessel's scale, from two points whose places on both are known."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from stability.core.units import LENGTH, Units
from stability.plots.svg import Loop, box

NEAREST = 0.1  # of the picture's width. Any nearer, and a click's error would grow tenfold across it.
MAX_TILT = 5.0  # degrees, which allows for a crooked scan or a raked keel


class Landmark(NamedTuple):
    """A point in pixels from the picture's top left corner, and the same point on the vessel."""

    across: float
    down: float
    x: float
    z: float


@dataclass(frozen=True)
class Scaling:
    """How a picture lies on the profile: moved, enlarged and turned, and mirrored if its bow points left."""

    width: int
    height: int
    units: Units
    first: Landmark
    second: Landmark

    def fault(self) -> str | None:
        """Why these points cannot scale the picture, as a sentence for the designer."""
        first, second = self.first, self.second
        if not all(0 <= each.across <= self.width and 0 <= each.down <= self.height for each in self.landmarks):
            return f"Each point must lie on the drawing, which is {self.width} pixels across and {self.height} down."
        if abs(second.across - first.across) < NEAREST * self.width:
            return (
                "The points are too close together along the drawing to scale it accurately. "
                "Choose one near the stern and one near the bow."
            )
        if abs(second.x - first.x) <= abs(second.z - first.z):
            return "The points must be further apart along the vessel than they are in height. Check their positions."
        if abs(self.tilt) > MAX_TILT:
            return (
                f"These positions would tilt the drawing by {abs(self.tilt):.1f}°, and the limit is {MAX_TILT:.0f}°. "
                "Check the height of each point, and that the drawing is upright."
            )
        return None

    @property
    def landmarks(self) -> tuple[Landmark, Landmark]:
        return self.first, self.second

    @property
    def is_mirrored(self) -> bool:
        """Whether the drawing's bow points left."""
        return (self.second.across - self.first.across) * (self.second.x - self.first.x) < 0

    @property
    def tilt(self) -> float:
        """The angle by which the drawing is turned, in degrees."""
        return math.degrees(cmath.phase(self._factor))

    @property
    def pixel(self) -> float:
        """The length on the vessel of one pixel."""
        return abs(self._factor)

    def at(self, across: float, down: float) -> tuple[float, float]:
        """The x and z of a pixel."""
        offset = self._upright(across - self.first.across, down - self.first.down) * self._factor
        return self.first.x + offset.real, self.first.z + offset.imag

    @property
    def corners(self) -> Loop:
        """The picture's corners on the vessel."""
        return [self.at(*corner) for corner in box((0, self.width), (0, self.height))]

    def in_units(self, units: Units) -> Self:
        factor = LENGTH.convert(1.0, self.units, units)
        first, second = (each._replace(x=each.x * factor, z=each.z * factor) for each in self.landmarks)
        return type(self)(self.width, self.height, units, first, second)

    def _upright(self, across: float, down: float) -> complex:
        return complex(-across if self.is_mirrored else across, -down)

    @cached_property
    def _factor(self) -> complex:
        """Multiplying by this turns and enlarges a step on the picture into the same step on the vessel."""
        first, second = self.first, self.second
        on_picture = self._upright(second.across - first.across, second.down - first.down)
        return complex(second.x - first.x, second.z - first.z) / on_picture
