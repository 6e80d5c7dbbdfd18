"""Makes small DXF drawings."""

import io
from itertools import pairwise

import ezdxf

HULL = [(0, 0), (40, 0), (40, 6), (0, 6)]
HOUSE = [(10, 6), (10, 13), (25, 13), (25, 6)]


def drawing(units=2, version="R2010"):
    """A new document in feet, and its model space."""
    document = ezdxf.new(version, units=units)
    return document, document.modelspace()


def lines(space, points, layer="0"):
    """Draws a separate line from each point to the next."""
    for start, end in pairwise(points):
        space.add_line(start, end, dxfattribs={"layer": layer})


def saved(document):
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


def side_view(at=lambda x, z: (x, z), units=2):
    """A hull of 40 by 6, a house of 15 by 7 that is drawn in loose lines on its deck, and a border around them."""
    document, space = drawing(units)
    space.add_lwpolyline([at(*point) for point in HULL], close=True, dxfattribs={"layer": "Hull"})
    lines(space, [at(*point) for point in HOUSE], "House")
    border = [(-10, -10), (60, -10), (60, 30), (-10, 30)]
    space.add_lwpolyline([at(*point) for point in border], close=True, dxfattribs={"layer": "Border"})
    return saved(document)
