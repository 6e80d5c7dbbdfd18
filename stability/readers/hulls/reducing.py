"""Reduces a solid to a mesh that is light enough to send to a browser."""

from stability.readers.hulls.booleans import Block
from stability.readers.hulls.shapes import Solid, size_of

FIRST_TOLERANCE = 2e-4  # of the solid's middle dimension
COARSEST = 0.05  # likewise: a solid that still has too many faces keeps them, and stays recognizable
GROWTH = 1.6


def reduced(solid: Solid, faces: int) -> Solid:
    """The solid with at most about `faces` triangles, and its surface moved no further than that takes."""
    if len(solid.faces) <= faces:
        return solid
    block, size, share = Block.of(solid), sorted(size_of(solid))[1], FIRST_TOLERANCE
    while len(solid.faces) > faces and share < COARSEST:
        solid = block.simplified(share * size).solid
        share *= GROWTH
    return solid
