"""A box 40 by 10 by 3, in feet or meters, with things built on its deck or cut out of it."""

import math

import numpy as np

from stability.loading.from_hull import OnHull
from stability.loading.geometry import load_geometry
from stability.readers.hulls.booleans import difference, union
from tests.stability.damage.barge import barge, built
from tests.stability.hull.solids import box, obj
from tests.stability.readers.hulls.making import volume

BOX = 40 * 10 * 3


def shaped(plus=(), minus=(), hull=None):
    """The file of a hull that is one surface with whatever is added to it."""
    return obj(difference(union([hull or box(), *plus]), list(minus))).encode()


def decked(hull, changes=None, units="metric"):
    """The barge at a draft of 1.5, with no deck edge of its own."""
    in_feet = {"units": "us", "hull.unit": "ft", "conditions.0.displacement": 600 / 35} if units == "us" else {}
    return built(barge({"deck_edge": None, "vessel.deck": "flush"} | in_feet | (changes or {})), hull)


def geometry_of(hull, changes=None, units="metric"):
    return load_geometry(decked(hull, changes, units))


def buoyancy(geometry):
    return volume(geometry.shapes.buoyant)


def floated(geometry):
    return OnHull(geometry, 0).floated()


def deck_at(geometry, x):
    return np.interp(x, *geometry.own_deck_edge[:, ::2].T)


def heel_to(y, height):
    """The heel at which a point goes under, while a wall-sided hull turns about the middle of its waterline."""
    return math.degrees(math.atan2(height, y))
