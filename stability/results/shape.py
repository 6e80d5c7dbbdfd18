"""A hull's outlines and a coarse mesh of it. They are for viewing, and no check uses them."""

from stability.core.units import Units
from stability.results.findings import Result
from stability.results.report import Lines

Point = tuple[float, float, float]


class Mesh(Result):
    """A closed surface. Each face has the numbers of three vertices, counterclockwise as seen from outside."""

    vertices: tuple[Point, ...]
    faces: tuple[tuple[int, int, int], ...]


class HullShape(Result):
    """A hull as a check places it: x forward of the aft perpendicular, y to port and z above the baseline."""

    units: Units
    lines: Lines
    mesh: Mesh
    parts: dict[str, Mesh] = {}  # the file's own tanks and compartments, by name
