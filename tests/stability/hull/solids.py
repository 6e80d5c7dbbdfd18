"""Meshes for the tests, and plane geometry to hold them against."""

import numpy as np
import shapely
from scipy.optimize import brentq

from stability.core.units import Units
from stability.hull import Hull
from stability.readers.hulls.shapes import Geometry, Solid

SEAWATER = 1.025


def loft(x, y, z):
    """Through convex sections, each a row of corners anticlockwise in (y, z)."""
    y, z = np.broadcast_to(y, (len(x), np.shape(y)[-1])), np.broadcast_to(z, (len(x), np.shape(z)[-1]))
    vertices = np.stack([np.broadcast_to(np.asarray(x)[:, None], y.shape), y, z], axis=2).reshape(-1, 3)
    ring = np.arange(len(vertices)).reshape(y.shape)
    a, d = ring[:-1].ravel(), ring[1:].ravel()
    b, c = np.roll(ring[:-1], -1, axis=1).ravel(), np.roll(ring[1:], -1, axis=1).ravel()
    fan = np.array([(0, i, i + 1) for i in range(1, y.shape[1] - 1)])
    return Solid(
        vertices.astype(float), np.vstack([np.c_[a, b, c], np.c_[a, c, d], ring[0][fan[:, ::-1]], ring[-1][fan]])
    )


def box(x=(0, 40), y=(-5, 5), z=(0, 3), seam=None):
    """`seam` puts a row of vertices at that height."""
    levels = [z[0], *([] if seam is None else [seam]), z[1]]
    return loft(np.linspace(*x, 5), [y[1]] * len(levels) + [y[0]] * len(levels), levels + levels[::-1])


def cylinder(length, radius, corners):
    turn = np.arange(corners) * 2 * np.pi / corners
    return loft([0, length], radius * np.sin(turn), np.round(radius * (1 - np.cos(turn)), 13))


def together(first, second):
    faces = np.vstack([first.faces, second.faces + len(first.vertices)])
    return Solid(np.vstack([first.vertices, second.vertices]), faces)


def afloat(solid, units=Units.METRIC, specific_gravity=SEAWATER):
    return Hull(Geometry(solid), units, specific_gravity)


def obj(solid):
    vertices = [f"v {x} {y} {z}\n" for x, y, z in solid.vertices.tolist()]
    return "".join(vertices + [f"f {a} {b} {c}\n" for a, b, c in (solid.faces + 1).tolist()])


def box_gz(beam, depth, draft, kg, heel):
    """The closed form at any heel: the wet section is a trapezium or a triangle, or what one of those leaves dry."""
    if heel < 0:
        return -box_gz(beam, depth, draft, kg, -heel)
    if heel > 90:
        return -box_gz(beam, depth, draft, depth - kg, 180 - heel)
    angle = np.radians(heel)
    share = min(draft, depth - draft) / depth
    area, tan = share * beam * depth, np.tan(angle)
    # The center of the lesser part, as if it were the wet one, from the middle of the box and toward the low side.
    if tan <= 2 * area / beam**2:
        mean = area / beam
        y, z = beam**2 * tan / (12 * mean), mean / 2 + (beam * tan) ** 2 / (24 * mean) - depth / 2
    elif tan <= depth**2 / (2 * area):
        leg = np.sqrt(2 * area / tan)
        y, z = beam / 2 - leg / 3, leg * tan / 3 - depth / 2
    else:
        mean = area / depth
        y, z = beam / 2 - mean / 2 - (depth / tan) ** 2 / (24 * mean), -(depth**2) / (12 * mean * tan)
    scale = area / (beam * draft)
    return scale * (y * np.cos(angle) + z * np.sin(angle)) - (kg - depth / 2) * np.sin(angle)


def prism_gz(section, area, kg, heel):
    """For a level prism of any section, by cutting its outline."""
    turned = shapely.affinity.rotate(section, heel, origin=(0, kg))

    def under(level):
        return turned.intersection(shapely.box(-99, -99, 99, level))

    return -under(brentq(lambda level: under(level).area - area, -50, 50, xtol=1e-13)).centroid.x


def rests_at(loaded, heel, within):
    """Whether the arm rises through zero there."""
    before, after = loaded.righting_arms([heel - within, heel + within]).gz
    return before < 0 < after
