"""A drawing's outlines, and where the drawing lies on the vessel."""

from collections.abc import Iterable
from dataclasses import dataclass

from pydantic import BaseModel

from stability.core.units import LENGTH, METRES_PER_FOOT, Units

Point = tuple[float, float]
Points = tuple[Point, ...]

# Each has its name, and its length in meters.
DRAWING_UNITS = {
    "in": ("Inches", METRES_PER_FOOT / 12),
    "ft": ("Feet", METRES_PER_FOOT),
    "mm": ("Millimeters", 0.001),
    "cm": ("Centimeters", 0.01),
    "m": ("Meters", 1.0),
}
SMALL_GAP = 0.002  # of an outline's size: a drafting slip, and not a missing side
DECIMALS = 4


class Outline(BaseModel, frozen=True):
    """A loop that does not cross itself."""

    layer: str
    points: Points
    area: float
    gap: float = 0.0  # the longest straight line that was added to close it
    inside: int | None = None  # the index of the smallest outline that holds it

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return bounds_of([self.points])

    @property
    def is_open(self) -> bool:
        """Whether it was closed over a gap that is too wide to take for a slip."""
        left, bottom, right, top = self.bounds
        return self.gap > SMALL_GAP * max(right - left, top - bottom)


class Drawing(BaseModel, frozen=True):
    unit: str | None  # a key of DRAWING_UNITS, if the file states one
    outlines: tuple[Outline, ...]
    lines: tuple[Points, ...]  # the longest of all that is drawn, to show the outlines against
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Placement:
    """How a side view lies in its drawing. The two positions are in the drawing's own coordinates."""

    unit: str
    aft_perpendicular: float
    baseline: float
    bow_to_right: bool

    def scale(self, units: Units) -> float:
        """The length of one of the drawing's units, in the vessel's."""
        return LENGTH.convert(DRAWING_UNITS[self.unit][1], Units.METRIC, units)

    def place(self, points: Points, units: Units) -> Points:
        """Points of the drawing as the vessel's x and z."""
        up = self.scale(units)
        forward = up if self.bow_to_right else -up
        placed = (((x - self.aft_perpendicular) * forward, (y - self.baseline) * up) for x, y in points)
        return tuple((round(x, DECIMALS) + 0.0, round(z, DECIMALS) + 0.0) for x, z in placed)


def bounds_of(lines: Iterable[Iterable[Point]]) -> tuple[float, float, float, float]:
    """The left, bottom, right and top of some lines."""
    across, up = zip(*(point for line in lines for point in line), strict=True)
    return min(across), min(up), max(across), max(up)
