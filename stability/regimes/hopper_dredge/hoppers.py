"""Open hoppers in a floating body: spoil spills over the rim, and the sea comes in over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from stability.hull import MomentTree
from stability.hull.body import Body, Immersions, LadenBody
from stability.hull.kernel import Immersion, Vector
from stability.hull.tree import Array
from stability.readers.hulls.booleans import Block
from stability.vessel.dredge import Hopper

VOLUME = Immersion._fields.index("volume")
NEGLIGIBLE_DENSITY = 1e-9


class Hold:
    """A hopper as a solid, from its bottom to its rim."""

    def __init__(self, given: Hopper, block: Block) -> None:
        self.given, self.block = given, block
        self.tree = MomentTree(block.solid)
        self.edges = np.array([*given.corners(given.rim), *given.corners(given.overflow)])
        self.rim = self.edges[:4]
        self._body = Body([(self.tree, 1.0)])

    @cached_property
    def capacity(self) -> float:
        """The volume up to the overflow, on an even keel."""
        return self.volume_to(self.given.overflow)

    def volume_to(self, height: float) -> float:
        return float(self._body.cut((0.0, 0.0, 0.0), 0.0, 0.0, np.array([height]))["volume"][0])

    def under(self, water: Immersions) -> Immersions:
        """The part of the hopper that is below one waterplane."""
        heel, trim, level = water.attitude(0)
        return self._body.cut(water.pivot, heel, trim, np.array([level]))

    def holding(self, volume: float, water: Immersions) -> Immersions:
        """What is left of a volume of spoil, once any has spilled at the heel and trim of one waterplane."""
        heel, trim, level = water.attitude(0)
        brim = self._body.cut(water.pivot, heel, trim, water.heights(self.rim).min(axis=1) + level)
        if brim["volume"][0] <= volume:
            return brim
        return self._body.follow(water.pivot, volume, (heel, trim, level), np.array([heel]), free_trim=False)


@dataclass(frozen=True)
class Fill:
    """What one hopper holds."""

    hold: Hold
    volume: float = 0.0
    density: float = 1.0  # over that of the sea
    open: bool = False  # to the sea below the waterline, by its doors or by a hole

    def takes_in_sea(self, wet: Immersions) -> NDArray[np.bool_]:
        """At each waterplane: whether the sea has a way in, and stands higher than the spoil."""
        hold = self.hold
        awash, over_lip = (wet.heights(hold.edges).reshape(-1, 2, 4).min(axis=2) <= 0).T
        way_in = ~np.isnan(wet["level"]) if self.open else over_lip
        for row in np.flatnonzero(way_in & ~awash).tolist():
            awash[row] = not self.volume or hold.under(wet.only(row))["volume"][0] > self.volume
        return np.asarray(awash)


class HopperBody(Body):
    """A hull with open hoppers, whose spoil shifts and spills as it heels.

    `follow` takes the solid load alone, and gives arms on `displaced`, however much has spilled or come in.

    Sea over spoil is that hopper's buoyancy lost, with a liquid in it as dense as the spoil less the sea. `water` is
    floodwater on its way in: each space's solid and permeability, and the volume in it.
    """

    def __init__(
        self,
        hull: Body,
        fills: Sequence[Fill],
        displaced: float,
        water: Sequence[tuple[MomentTree, float, float]] = (),
    ) -> None:
        super().__init__(hull.solids)
        self._hull, self._fills, self._displaced, self._water = hull, fills, displaced, water
        self._bodies: dict[tuple[bool, ...], Body] = {}
        self._always_flooded = tuple(fill.open and not fill.volume for fill in fills)
        self.volume = self._with_sea_in(self._always_flooded).volume

    def follow(self, g: Vector, volume: float, start: Vector, heels: Array, *, free_trim: bool) -> Immersions:
        rows = self._with_sea_in(self._always_flooded).follow(g, volume, start, heels, free_trim=free_trim).rows
        awash = np.full((len(rows), len(self._fills)), self._always_flooded)
        # The sea in one hopper can put the rim of the next under.
        for _ in range(self._always_flooded.count(False)):
            now = awash | np.column_stack([fill.takes_in_sea(Immersions(g, rows)) for fill in self._fills])
            changed = (now != awash).any(axis=1)
            if not changed.any():
                break
            for hoppers in set(map(tuple, now[changed].tolist())):
                own = np.flatnonzero(changed & (now == hoppers).all(axis=1))
                body, near = self._with_sea_in(hoppers), Immersions(g, rows).attitude(int(own[0]))
                sinks = body.volume <= volume and not isinstance(body, LadenBody)
                rows[own] = np.nan if sinks else body.follow(g, volume, near, heels[own], free_trim=free_trim).rows
            awash = now
        rows[:, VOLUME] = self._displaced
        rows[np.logical_or.accumulate(np.isnan(rows[:, 0]))] = np.nan
        return Immersions(g, rows)

    def _with_sea_in(self, awash: tuple[bool, ...]) -> Body:
        """The body to float when the sea is in the hoppers that `awash` marks."""
        if awash not in self._bodies:
            lost = [(fill.hold.tree, -1.0) for fill, wet in zip(self._fills, awash, strict=True) if wet]
            body = Body([*self._hull.solids, *lost]) if lost else self._hull
            pools, rims = list(self._water), list[tuple[float, ...]]()
            for fill, wet in zip(self._fills, awash, strict=True):
                density = fill.density - 1 if wet else fill.density
                if fill.volume and density > NEGLIGIBLE_DENSITY:
                    rims += [(len(pools), *point) for point in fill.hold.rim.tolist()]
                    pools.append((fill.hold.tree, density, fill.volume * density))
            if pools:
                tanks, liquids = Body([pool[:2] for pool in pools]), np.array([pool[2] for pool in pools])
                body = LadenBody(body, tanks, liquids, np.array(rims, dtype=float).reshape(-1, 4))
            self._bodies[awash] = body
        return self._bodies[awash]
