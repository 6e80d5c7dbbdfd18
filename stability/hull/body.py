"""Combines closed solids into one buoyant body. This is the only caller of the kernel."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import reduce
from typing import Self

import numpy as np
from numpy.typing import NDArray

from stability.core.cores import cores
from stability.hull import kernel
from stability.hull.kernel import Goal, Immersion, Marks, Vector
from stability.hull.tree import Array, MomentTree
from stability.hull.waterplane import Waterplane

_COLUMNS = {name: column for column, name in enumerate(Immersion._fields)}


@dataclass(frozen=True, eq=False)
class Immersions:
    """The underwater properties of a body at several waterplanes, in the kernel's axes and in radians.

    A waterplane that was not found has a row of NaN.
    """

    pivot: Vector
    rows: Array

    def __getitem__(self, field: str) -> Array:
        """One field of `kernel.Immersion`, for each waterplane."""
        return self.rows[:, _COLUMNS[field]]

    def only(self, row: int) -> Self:
        """The same results for just one of the waterplanes."""
        return type(self)(self.pivot, self.rows[row : row + 1])

    def attitude(self, row: int) -> Vector:
        """The heel, trim and level of one waterplane, from which `Body.follow` can continue."""
        heel, trim, level = self.rows[row, :3].tolist()
        return heel, trim, level

    def waterplane(self, row: int) -> Waterplane:
        (heel, trim, level), (x, y, z) = self.attitude(row), self.pivot
        up = -math.sin(trim), math.cos(trim) * math.sin(heel), math.cos(trim) * math.cos(heel)
        return Waterplane(up, level + up[0] * x + up[1] * y + up[2] * z)

    def km(self, row: int) -> float:
        """The height of the transverse metacenter at an upright waterplane."""
        wet = Immersion(*self.rows[row].tolist())
        inertia = wet.ivv - (wet.sv**2 / wet.area if wet.area > 0 else 0.0)
        return self.pivot[2] + (wet.mu * math.sin(wet.trim) + (wet.mw + inertia) * math.cos(wet.trim)) / wet.volume

    @property
    def gz(self) -> Array:
        """The righting arm at each waterplane, with G at the pivot."""
        return _gz(self.rows)

    @property
    def buoyancy(self) -> Array:
        """The center of buoyancy at each waterplane, as x, y and z."""
        return self._in_hull_axes(*(self[moment] / self["volume"] for moment in ("mu", "mv", "mw")))

    @property
    def flotation(self) -> Array:
        """The center of flotation at each waterplane, as x, y and z."""
        return self._in_hull_axes(self["su"] / self["area"], self["sv"] / self["area"], self["level"])

    def metacentric_radius(self, second_moment: str, first_moment: str) -> Array:
        """BM about an axis through the waterplane's center, measured square to the baseline as KB and KG are."""
        area = self["area"]
        shift = np.divide(self[first_moment] ** 2, area, out=np.zeros_like(area), where=area > 0)
        return (self[second_moment] - shift) / self["volume"] * np.cos(self["trim"])

    def heights(self, points: Array) -> Array:
        """The height of each point above the water, with a row for each waterplane."""
        return kernel.heights(self.rows, self.pivot, np.ascontiguousarray(points, dtype=float))

    def lowest(self, points: Array) -> Array:
        """The least height of any of the points above the water, for each waterplane."""
        return kernel.lowest(self.rows, self.pivot, np.ascontiguousarray(points, dtype=float))

    def _in_hull_axes(self, u: Array, v: Array, w: Array) -> Array:
        heel, trim = self["heel"], self["trim"]
        x, rise = u * np.cos(trim) - w * np.sin(trim), u * np.sin(trim) + w * np.cos(trim)
        y, z = rise * np.sin(heel) + v * np.cos(heel), rise * np.cos(heel) - v * np.sin(heel)
        return np.column_stack([x, y, z]) + self.pivot


class Body:
    """Closed solids that float as one, each with a factor on its volume.

    A hull counts +1, and a flooded space minus its permeability. No mesh is copied, so a body is cheap to make.
    """

    def __init__(self, solids: Sequence[tuple[MomentTree, float]]) -> None:
        self.solids = tuple(solids)
        self.volume = sum(weight * tree.volume for tree, weight in solids)
        self.low: Array = reduce(np.minimum, (tree.low for tree, _ in solids))
        self.high: Array = reduce(np.maximum, (tree.high for tree, _ in solids))
        self.middle = _vector((self.low + self.high) / 2)
        self.size = math.dist(self.high.tolist(), self.low.tolist())
        first, *others = [
            (tree.boxes, tree.cones, tree.corners, _vector(tree.origin), float(weight)) for tree, weight in solids
        ]
        self._parts = kernel.first_part(*first)
        for other in others:
            kernel.add_part(self._parts, *other)

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        # The kernel's list can be neither pickled nor copied.
        return type(self), (self.solids,)

    def cut(self, pivot: Vector, heel: float, trim: float, levels: Array) -> Immersions:
        """The underwater properties at parallel waterplanes, one for each of `levels`."""
        return Immersions(pivot, kernel.cut(self._parts, pivot, heel, trim, levels))

    def follow(self, g: Vector, volume: float, start: Vector, heels: Array, *, free_trim: bool) -> Immersions:
        """Floats a load near the attitude `start`, and finds its equilibrium at each heel in turn."""
        return Immersions(g, kernel.follow(self._parts, g, volume, free_trim, start, heels))

    def upright(self, g: Vector, volume: float, *, free_trim: bool) -> Immersions:
        """Floats a load at zero heel, on an even keel unless it is free to trim."""
        return self.follow(g, volume, (0.0, 0.0, self.middle[2] - g[2]), np.zeros(1), free_trim=free_trim)

    def arms(self, centers: Array, volumes: Array, heels: Array, *, free_trim: bool) -> Array:
        """Calculates GZ for several loads in parallel: a row for each, with NaN where it has no equilibrium."""
        arms = np.empty((len(volumes), len(heels)))

        def work(share: slice) -> None:
            loads = centers[share].copy(), volumes[share].copy()
            for side in outward(heels):
                rows = kernel.sweep(self._parts, *loads, free_trim, heels[side])
                arms[share, side] = _gz(rows).reshape(-1, len(side))

        _in_threads(work, len(volumes))
        return arms

    def screen(
        self,
        spaces: "Body",
        pieces: Array,
        cases: Array,
        start: Vector,
        marks: Marks,
        goals: tuple[Goal, Goal],
        stages: Array,
    ) -> Array:
        """Floods this hull in many cases in parallel. See `kernel.screen`."""
        found = np.empty((len(cases), 3))

        def work(share: slice) -> None:
            own = cases[share].copy()
            found[share] = kernel.screen(self._parts, spaces._parts, pieces, own, start, marks, goals, stages)

        _in_threads(work, len(cases))
        return found


class SwampedBody(Body):
    """A whole hull with a fixed volume of sea water loose in some spaces, under one free surface. It always trims."""

    def __init__(self, hull: Body, spaces: Body, water: float) -> None:
        vars(self).update(vars(hull))
        self.volume -= water
        self._hull, self._spaces, self._water = hull, spaces, water

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self._hull, self._spaces, self._water)

    def follow(self, g: Vector, volume: float, start: Vector, heels: Array, *, free_trim: bool) -> Immersions:
        rows = kernel.follow_swamped(self._parts, self._spaces._parts, g, volume, self._water, start, heels)
        return Immersions(g, rows)


class LadenBody(Body):
    """A body with a liquid in each of some tanks, under a surface of its own. See `kernel.follow_laden`."""

    def __init__(self, hull: Body, tanks: Body, liquids: Array, rims: Array) -> None:
        super().__init__(hull.solids)
        self.volume -= float(liquids.sum())
        self._hull, self._tanks, self._liquids, self._rims = hull, tanks, liquids, rims

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self._hull, self._tanks, self._liquids, self._rims)

    def follow(self, g: Vector, volume: float, start: Vector, heels: Array, *, free_trim: bool) -> Immersions:
        laden = self._parts, self._tanks._parts, self._liquids, self._rims
        return Immersions(g, kernel.follow_laden(*laden, g, volume, free_trim, start, heels))


class RecessedBody(Body):
    """A hull whose recesses are dry until the water reaches a rim, and are then all open to the sea."""

    def __init__(self, dry: Body, flooded: Body, rims: Array) -> None:
        super().__init__(dry.solids)
        self.volume = dry.volume
        self._dry, self._flooded, self._rims = dry, flooded, rims

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self._dry, self._flooded, self._rims)

    def follow(self, g: Vector, volume: float, start: Vector, heels: Array, *, free_trim: bool) -> Immersions:
        wet = self._dry.follow(g, volume, start, heels, free_trim=free_trim)
        over = np.flatnonzero(wet.lowest(self._rims) <= 0)
        # A hull that the flooding sinks has no righting arm left.
        wet.rows[over, _COLUMNS["mv"]] = 0.0
        if len(over) and volume < self._flooded.volume:
            flooded = self._flooded.follow(g, volume, wet.attitude(over[0]), heels[over], free_trim=free_trim)
            afloat = ~np.isnan(flooded["volume"])
            wet.rows[over[afloat]] = flooded.rows[afloat]
        return wet


def _in_threads(work: Callable[[slice], None], count: int) -> None:
    """Shares so many items among threads. The calling thread is one of them."""
    workers = max(min(cores(), count), 1)
    # A pool that outlived the call would have no threads in a forked worker.
    with ThreadPoolExecutor(workers) as pool:
        others = [pool.submit(work, slice(first, None, workers)) for first in range(1, workers)]
        work(slice(0, None, workers))
        for each in others:
            each.result()


def outward(heels: Array) -> list[NDArray[np.intp]]:
    """The indices of the starboard heels and of the port heels, each in order from upright.

    An empty side is left out.
    """
    order = np.abs(heels).argsort()
    to_port = heels[order] < 0
    return [side for side in (order[~to_port], order[to_port]) if len(side)]


def _gz(rows: Array) -> Array:
    return -rows[:, _COLUMNS["mv"]] / rows[:, _COLUMNS["volume"]]


def _vector(point: Array) -> Vector:
    x, y, z = point.tolist()
    return x, y, z
