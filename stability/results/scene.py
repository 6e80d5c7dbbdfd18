"""A vessel ready to be drawn in 3D. It is for viewing, and no check uses it.

Its points are in the water's axes: forward, to port, and straight up from the surface. With no waterline, they are in
the vessel's own.
"""

from typing import Literal

from stability.results.findings import Result
from stability.results.shape import Mesh, Point

Segment = tuple[Point, Point]


class Body(Result):
    name: str
    kind: Literal["hull", "tank", "flooded"]
    mesh: Mesh
    edges: tuple[Segment, ...]  # its creases


class Marker(Result):
    name: str
    kind: Literal["open", "weathertight", "watertight", "direction"]
    point: Point


class Scene(Result):
    bodies: tuple[Body, ...]  # the hull first
    sections: tuple[Segment, ...]
    is_afloat: bool
    lists_to_port: bool
    waterline: tuple[Segment, ...]
    markers: tuple[Marker, ...]
    description: tuple[str, ...]  # the same in words
