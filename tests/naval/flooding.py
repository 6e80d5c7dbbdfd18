"""Damage by the section integrator, for full-breadth compartments of a symmetric hull that stays upright."""

from dataclasses import replace

import numpy as np

from tests.naval import integrator
from tests.naval.booklet import SEA_WATER, printed

ANGLES = np.arange(0, 70.1, 2.5)
STAGES = (0.25, 0.5, 0.75)


def part(hull, aft, forward, permeability=1.0, stations=13):
    """A length of the hull, by Simpson's rule on sections of its own."""
    x = np.linspace(aft, forward, stations)
    weights = np.r_[1, np.resize([4, 2], stations - 2), 1] * (x[1] - x[0]) / 3
    y, z = (np.column_stack([np.interp(x, hull.x, corner) for corner in each.T]) for each in (hull.y, hull.z))
    return replace(hull, x=x, dx=permeability * weights, y=y, z=z)


def holed(hull, space):
    joined = {name: np.concatenate([getattr(hull, name), getattr(space, name)]) for name in "xyz"}
    return replace(hull, dx=np.r_[hull.dx, -space.dx], **joined)


def margin_line(hull):
    """In feet."""
    x, y, z = hull.deck_edge.T
    sheer = (z[0] + z[-1]) / 2 - np.interp(hull.length / 2, x, z)
    amidships = max(0.25, 0.75 - sheer / 2)
    return np.c_[x, y, z - 0.25 - (amidships - 0.25) * (1 - (2 * x / hull.length - 1) ** 2)]


def volume_below_margin(hull, aft, forward):
    space, (x, _, z) = part(hull, aft, forward), margin_line(hull).T
    lowered = replace(space, z=space.z - np.interp(space.x, x, z)[:, None])
    return float(integrator.immerse(lowered, 0.0, 0.0).volume[0])


def swamped(hull, space, volume, g, water):
    """With loose water as an added weight: the hull at each angle, and its arms on the intact displacement."""
    slope, sin, cos = np.zeros(len(ANGLES)), np.sin(np.radians(ANGLES)), np.cos(np.radians(ANGLES))
    for _ in range(3):
        pool = integrator.sink(space, water, ANGLES, slope)
        center = pool.x, pool.u * cos + pool.w * sin, pool.w * cos - pool.u * sin
        x, y, z = ((volume * own + water * its) / (volume + water) for own, its in zip(g, center, strict=True))
        wet = integrator.float_free(hull, volume + water, (x, y, z), ANGLES)
        slope = wet.slope
    return wet, (y * cos - z * sin - wet.u) * (volume + water) / volume


def first_zero(values):
    """The first angle past upright at which they run out, or the last angle."""
    under = np.flatnonzero(values[1:] <= 0)
    if not under.size:
        return float(ANGLES[-1])
    before = under[0]
    return float(np.interp(0.0, -values[before : before + 2], ANGLES[before : before + 2]))


def result(hull, opening, condition, name, aft, forward, permeability, *, stages):
    """A row of `damage_results`, in feet and long tons."""
    weight, space = condition["displacement"], part(hull, aft, forward, permeability)
    volume = weight / SEA_WATER["us"]
    g = condition["lcg"], 0.0, condition["kg"] + condition["free_surface_moment"] / weight
    wet = integrator.float_free(holed(hull, space), volume, g, ANGLES)
    level, trim, heights = wet.level[0], wet.slope[0] * hull.length, wet.height_of(hull, [opening])
    gm = wet.w[0] + wet.transverse_inertia[0] / volume - g[2]
    assert gm > 0
    row = {
        "condition": condition["name"],
        "case": name,
        "method": "lost-buoyancy",
        "displacement": weight,
        "kg": condition["kg"],
        "heel": 0.0,
        "draft_aft": level - trim / 2,
        "draft_forward": level + trim / 2,
        "gm": gm,
        "margin_line_clearance": wet.height_of(hull, margin_line(hull))[0],
        "opening_clearance": heights[0],
        "downflooding_angle": printed(first_zero(heights), 1),
        "righting_arms": {"angle": ANGLES, "gz": -g[2] * np.sin(np.radians(ANGLES)) - wet.u},
    }
    if stages:
        water, ranges, peaks = integrator.immerse(space, 0.0, level, wet.slope[0]).volume[0], [], []
        for share in STAGES:
            afloat, arms = swamped(hull, space, volume, g, share * water)
            assert arms[1] > 0
            ranges.append(min(first_zero(arms), first_zero(afloat.height_of(hull, [opening]))))
            peaks.append(arms[ranges[-1] >= ANGLES].max())
        row |= {"stage_heel": 0.0, "stage_range": printed(min(ranges), 1), "stage_gz": min(peaks)}
    return printed(row, 3)
