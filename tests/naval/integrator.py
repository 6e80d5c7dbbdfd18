"""Polygon sections, clipped by a waterline and summed along the length. Any one unit of length will do.

x runs forward, y to port and z up. Heel is in degrees, positive to starboard. In a heeled section, u runs to port along
the waterline and w up from it, both from the keel.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Point = tuple[float, float, float]

PRECISION = 1e-9
MAX_STEPS = 100
MAX_SLOPE_STEP = 0.05


@dataclass(frozen=True, eq=False)
class Hull:
    length: float
    x: Array  # of each section; a twin hull has two sections at each station
    dx: Array  # the length that each section stands for
    y: Array  # a row of corners for each section, anticlockwise in (y, z)
    z: Array
    deck_edge: Array  # (x, y, z) along the starboard side


@dataclass(frozen=True, eq=False)
class Immersion:
    """The hull under each of several waterplanes. Plan dimensions are projected on the hull's own x axis."""

    heel: Array
    level: Array  # height of the water over the keel amidships
    slope: Array  # its rise in a unit of length forward
    volume: Array
    x: Array  # x, u and w of the center of buoyancy
    u: Array
    w: Array
    waterplane_area: Array
    lcf: Array
    transverse_inertia: Array
    longitudinal_inertia: Array

    def height_of(self, hull: Hull, points: ArrayLike) -> Array:
        """Of the lowest of some points, above each waterplane."""
        x, y, z = np.asarray(points, dtype=float).T[:, :, None]
        _, w = _heeled(y, z, self.heel)
        return np.asarray((w - self.level - self.slope * (x - hull.length / 2)).min(axis=0))


def immerse(hull: Hull, heel: ArrayLike, level: ArrayLike, slope: ArrayLike = 0.0) -> Immersion:
    """By Green's theorem about the waterline, which then adds nothing: only the wet part of each edge is summed."""
    heel, level, slope = (np.array(v, dtype=float) for v in np.broadcast_arrays(np.atleast_1d(heel), level, slope))
    water = level[:, None] + slope[:, None] * (hull.x - hull.length / 2)
    u0, w0 = _heeled(hull.y, hull.z, heel[:, None, None])
    d0 = water[:, :, None] - w0
    u1, d1 = np.roll(u0, -1, axis=2), np.roll(d0, -1, axis=2)
    crossing = u0 + (u1 - u0) * d0 / np.where(d0 == d1, 1.0, d0 - d1)
    u0, u1 = np.where(d0 > 0, u0, crossing), np.where(d1 > 0, u1, crossing)
    d0, d1 = np.maximum(d0, 0), np.maximum(d1, 0)
    du, u_sum, d_sum = u1 - u0, u0 + u1, d0 + d1

    def around(integrand: Array | float) -> Array:
        return np.asarray((du * integrand).sum(axis=2))

    area, breadth = around(d_sum) / 2, around(1.0)
    volume, waterplane = np.maximum(area @ hull.dx, PRECISION), np.maximum(breadth @ hull.dx, PRECISION)
    lcf, tcf = (breadth * hull.x) @ hull.dx / waterplane, around(u_sum) @ hull.dx / 2 / waterplane
    return Immersion(
        heel=heel,
        level=level,
        slope=slope,
        volume=volume,
        x=(area * hull.x) @ hull.dx / volume,
        u=around(u_sum * d_sum + u0 * d0 + u1 * d1) @ hull.dx / 6 / volume,
        w=(area * water - around(d_sum**2 - d0 * d1) / 6) @ hull.dx / volume,
        waterplane_area=waterplane,
        lcf=lcf,
        transverse_inertia=around(u_sum**2 - u0 * u1) @ hull.dx / 3 - waterplane * tcf**2,
        longitudinal_inertia=(breadth * hull.x**2) @ hull.dx - waterplane * lcf**2,
    )


def hydrostatics(hull: Hull, drafts: ArrayLike, trim: float = 0.0) -> dict[str, Array]:
    """Drafts are amidships; trim is the forward draft less the aft."""
    wet = immerse(hull, 0.0, drafts, trim / hull.length)
    bm = wet.transverse_inertia / wet.volume
    return {
        "draft": wet.level,
        "volume": wet.volume,
        "km": wet.w + bm,
        "kb": wet.w,
        "bm": bm,
        "lcb": wet.x,
        "lcf": wet.lcf,
        "waterplane_area": wet.waterplane_area,
    }


def sink(hull: Hull, volume: float, heel: ArrayLike, slope: ArrayLike = 0.0, guess: Array | None = None) -> Immersion:
    """At fixed trim: Newton's method on the level, halving its bracket whenever a step would leave it."""
    heel, slope = np.broadcast_arrays(np.atleast_1d(heel), slope)
    _, w = _heeled(hull.y.ravel(), hull.z.ravel(), heel[:, None])
    reach = np.abs(slope) * hull.length
    low, high = w.min(axis=1) - reach, w.max(axis=1) + reach
    level = (low + high) / 2 if guess is None else guess
    for _ in range(MAX_STEPS):
        wet = immerse(hull, heel, level, slope)
        excess = wet.volume - volume
        settled = np.abs(excess) < PRECISION * volume
        if settled.all():
            return wet
        low, high = np.where(excess < 0, level, low), np.where(excess > 0, level, high)
        step = level - excess / wet.waterplane_area
        level = np.where(settled, level, np.where((low < step) & (step < high), step, (low + high) / 2))
    raise ArithmeticError(f"the hull cannot displace {volume}")


def float_free(hull: Hull, volume: float, g: Point, heel: ArrayLike) -> Immersion:
    """At free trim: the centers of buoyancy and gravity lie in one vertical athwartships plane."""
    wet = sink(hull, volume, heel)
    _, g_height = _heeled(g[1], g[2], wet.heel)
    for _ in range(MAX_STEPS):
        bg = g_height - wet.w
        lever = wet.x - g[0] - wet.slope * bg
        if np.all(np.abs(lever) < 100 * PRECISION * hull.length):
            return wet
        stiffness = np.maximum(wet.longitudinal_inertia / volume - bg, PRECISION)
        turn = np.clip(-lever / stiffness, -MAX_SLOPE_STEP, MAX_SLOPE_STEP)
        wet = sink(hull, volume, wet.heel, wet.slope + turn, wet.level - turn * (wet.lcf - hull.length / 2))
    raise ArithmeticError("the hull finds no trim")


def righting_arms(hull: Hull, volume: float, g: Point, heel: ArrayLike) -> Array:
    """GZ at free trim. With G at the keel, this is KN."""
    wet = float_free(hull, volume, g, heel)
    return _heeled(g[1], g[2], wet.heel)[0] - wet.u


def immersion_angles(hull: Hull, volume: float, g: Point, groups: list[Array]) -> list[float | None]:
    """The starboard heel at which each group of points first touches the water; None if it is dry to 90°."""
    coarse = float_free(hull, volume, g, np.arange(0.0, 91.0, 7.5))
    return [_first_wet(hull, volume, g, points, coarse) for points in groups]


def half_freeboard_line(hull: Hull, upright: Immersion) -> Array:
    """The deck edge, lowered by half of the least freeboard."""
    return hull.deck_edge - np.array([0.0, 0.0, upright.height_of(hull, hull.deck_edge)[0] / 2])


def windage(hull: Hull, upright: Immersion, houses: list[tuple[float, float]]) -> tuple[float, float]:
    """Side area above water, and the height of its center above that of the side area under water.

    Each house is an area with the height of its center.
    """
    keel, deck = hull.z.min(axis=1), hull.z.max(axis=1)
    water = np.clip(upright.level[0] + upright.slope[0] * (hull.x - hull.length / 2), keel, deck)
    # One hull of a pair hides the other.
    dx = hull.dx * hull.length / hull.dx.sum()
    area = (deck - water) @ dx + sum(area for area, _ in houses)
    moment = (deck**2 - water**2) @ dx / 2 + sum(area * height for area, height in houses)
    return float(area), float(moment / area - (water**2 - keel**2) @ dx / 2 / ((water - keel) @ dx))


def _first_wet(hull: Hull, volume: float, g: Point, points: Array, coarse: Immersion) -> float | None:
    wet = np.flatnonzero(coarse.height_of(hull, points) <= 0)
    if not wet.size:
        return None
    fine = float_free(hull, volume, g, np.linspace(coarse.heel[max(wet[0] - 1, 0)], coarse.heel[wet[0]], 6))
    return float(np.interp(0.0, -fine.height_of(hull, points), fine.heel))


def _heeled(y: Array | float, z: Array | float, heel: Array) -> tuple[Array, Array]:
    sin, cos = np.sin(np.radians(heel)), np.cos(np.radians(heel))
    return y * cos - z * sin, y * sin + z * cos
