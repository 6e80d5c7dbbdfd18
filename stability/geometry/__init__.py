"""Reads hull geometry, and repairs or refuses it."""

from stability.geometry.choices import HullChoices
from stability.geometry.limits import MAX_HULL_BYTES, MAX_TRIANGLES
from stability.geometry.reader import read_geometry
from stability.geometry.shapes import Geometry, Solid

__all__ = ["MAX_HULL_BYTES", "MAX_TRIANGLES", "Geometry", "HullChoices", "Solid", "read_geometry"]
