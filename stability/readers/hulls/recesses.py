"""Finds the hollows in the top of a hull that would hold water."""

from bisect import bisect_left

import numpy as np

from stability.readers.hulls.booleans import Block
from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings
from stability.readers.hulls.shapes import Points, Recess, Solid, size_of

_STATIONS, _LINES = 24, 16
_SHALLOWEST = 0.02  # of the hull's height
_SMALLEST = 0.005  # of the hull's volume
_HAIR = 1e-7  # of the hull's height


def recesses_of(solid: Solid) -> tuple[Recess, ...]:
    """Each hollow, filled until it spills. One that is open to the sea below, such as a moonpool, holds nothing."""
    pits = _pits(solid)
    if not pits:
        return ()
    hull, (low, high), depth = Block.of(solid), solid.bounds, size_of(solid).depth
    air = Block.box(low - depth, high + depth).without([hull])
    # Water always spills at the height of some vertex.
    levels = (np.unique(solid.vertices[:, 2]) - _HAIR * depth).tolist()
    pools: dict[float, list[Block]] = {}

    def pool_at(pit: Block, level: float) -> Block | None:
        if level not in pools:
            pools[level] = [piece for piece in air.pieces_below(level) if piece.bounds[0][2] > low[2]]
        return next((pool for pool in pools[level] if pool.shared_with(pit).volume > 0), None)

    def filled(pit: Block, above: list[float]) -> Block | None:
        if not above or pool_at(pit, above[0]) is None:
            return None
        return pool_at(pit, above[bisect_left(above, True, key=lambda level: pool_at(pit, level) is None) - 1])

    plugs: list[Block] = []
    for point in pits:
        pit = Block.box(point - _SHALLOWEST * depth / 4, point + _SHALLOWEST * depth / 4)
        if any(plug.shared_with(pit).volume > 0 for plug in plugs):
            continue
        if plug := filled(pit, [level for level in levels if level > point[2]]):
            plugs.append(plug)
    return tuple(Recess(plug.solid, plug.volume) for plug in plugs if plug.volume > _SMALLEST * hull.volume)


def _pits(solid: Solid) -> list[Points]:
    """A point just over the bottom of the deepest dip in the top of each section that has one, lowest first."""
    slicer, shallowest, pits = Slicer(solid), _SHALLOWEST * size_of(solid).depth, []
    for x in sample_points(solid.bounds[0, 0], solid.bounds[1, 0], _STATIONS).tolist():
        start, end = slicer.at(x)
        if not len(start):
            continue
        y = sample_points(start[:, 0].min(), start[:, 0].max(), _LINES)
        top = np.fmax.reduce(vertical_crossings(start, end, y), axis=1)
        to_port = start[:, 0] > y[:, None]
        walls = [np.where(side, start[:, 1], -np.inf).max(axis=1) for side in (to_port, ~to_port)]
        dips = np.nan_to_num(np.minimum(*walls) - top)
        if dips.max() > shallowest:
            pits.append(np.array([x, y[dips.argmax()], top[dips.argmax()] + shallowest / 2]))
    return sorted(pits, key=lambda pit: float(pit[2]))
