"""Reads hull geometry, and repairs or refuses it."""

from stability.geometry.choices import HullChoices
from stability.geometry.deck_edge import deck_edge_of
from stability.geometry.limits import MAX_HULL_BYTES, MAX_TRIANGLES
from stability.geometry.reader import read_geometry
from stability.geometry.shapes import Geometry, Points, Size, Solid, size_of

__all__ = [
    "MAX_HULL_BYTES",
    "MAX_TRIANGLES",
    "Geometry",
    "HullChoices",
    "Points",
    "Size",
    "Solid",
    "deck_edge_of",
    "read_geometry",
    "size_of",
]
