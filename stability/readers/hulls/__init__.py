"""Reads hull geometry, and repairs or refuses it."""

from stability.readers.hulls.bounds import MAX_HULL_BYTES, MAX_TRIANGLES
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.deck_edge import deck_edge_of
from stability.readers.hulls.reader import read_geometry
from stability.readers.hulls.shapes import Geometry, Points, Recess, Repair, Size, Solid, size_of

__all__ = [
    "MAX_HULL_BYTES",
    "MAX_TRIANGLES",
    "Geometry",
    "HullChoices",
    "Points",
    "Recess",
    "Repair",
    "Size",
    "Solid",
    "deck_edge_of",
    "read_geometry",
    "size_of",
]
