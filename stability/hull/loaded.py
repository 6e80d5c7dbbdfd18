"""A hull with one load: how it floats, its righting arms, and the heel at which points go under water."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from stability.core.errors import InputError
from stability.core.sides import Side
from stability.hull import arguments
from stability.hull.body import Body, Immersions, outward
from stability.hull.errors import NoEquilibriumError
from stability.hull.kernel import FIELDS, Vector
from stability.hull.results import RightingArms
from stability.hull.tree import Array
from stability.hull.waterplane import Waterplane

Measure = Callable[[Immersions], Array]

_SIGNS = {"port": -1.0, "starboard": 1.0}
_SUBDIVISIONS = 8
_PRECISION = math.radians(1e-4)  # a root is interpolated within a step this short
_SHORTEST_DIP = math.radians(0.01)


@dataclass(frozen=True)
class Position:
    """How the vessel floats when it is held at one heel."""

    heel: float  # degrees to starboard
    trim_angle: float  # degrees by the head
    waterplane: Waterplane
    buoyancy: Vector  # B, in the hull's axes
    gz: float


@dataclass(frozen=True)
class Submergence:
    """The heel at which the first of some points goes under water."""

    angle: float  # degrees from upright toward the side asked about, so never negative
    point: int  # which of the points goes under


class LoadedHull:
    """A hull afloat at one displacement and center of gravity.

    Made by `Hull.loaded`. At fixed trim, the vessel keeps the trim that it takes upright.
    """

    def __init__(self, body: Body, volume: float, g: Vector, *, fixed_trim: bool) -> None:
        self.g = g
        self.volume = volume
        self.fixed_trim = fixed_trim
        self._body = body
        self._upright = body.upright(g, volume, free_trim=True)
        if math.isnan(self._upright["volume"][0]):
            raise NoEquilibriumError.by_trim(0.0)
        self._start = self._upright.attitude(0)

    @cached_property
    def upright(self) -> Position:
        """The position at zero heel, free to trim."""
        return _position(self._upright)

    @cached_property
    def km(self) -> float:
        """The upright KM, at the trim that the vessel takes."""
        return self.upright.buoyancy[2] + float(self._upright.metacentric_radius("ivv", "sv")[0])

    @property
    def gm(self) -> float:
        return self.km - self.g[2]

    def position(self, heel: float) -> Position:
        """The position when held at `heel` degrees. Raises NoEquilibriumError."""
        return _position(self._heeled(arguments.heels("heel", arguments.number("heel", heel))))

    def righting_arms(self, angles: ArrayLike) -> RightingArms:
        """GZ and trim at each heel, in degrees. Raises NoEquilibriumError."""
        angles = arguments.heels("angles", angles)
        wet = self._heeled(angles)
        return RightingArms(angle=angles, gz=wet.gz, trim_angle=np.degrees(wet["trim"]))

    def first_under(self, points: ArrayLike, side: Side) -> Submergence | None:
        """Finds the smallest heel to one side that puts any of `points` under water. None if all stay dry to 180°."""
        points, sign = arguments.points("points", points), _sign(side)
        if not len(points):
            return None
        span = np.ptp(np.vstack([points, self._body.low, self._body.high]), axis=0)

        def travel(wet: Immersions) -> Array:
            # The vessel turns about the waterplane's center, and no point is further from that than the span. Trim
            # need not change steadily within a step, so its share is doubled.
            rolled, pitched = np.abs(np.diff(wet["heel"])), np.abs(np.diff(wet["trim"]))
            return np.asarray(rolled * math.hypot(*span[1:]) + 2 * pitched * math.hypot(*span))

        def clearance(wet: Immersions) -> Array:
            return np.asarray(wet.heights(points).min(axis=1))

        immersed = self._first_zero(clearance, self._start, sign * math.pi, steps=36, travel=travel)
        if immersed is None:
            return None
        return Submergence(abs(math.degrees(immersed["heel"][0])), int(immersed.heights(points).argmin()))

    def half_freeboard_angle(self, deck_edge: ArrayLike, side: Side) -> float | None:
        """The heel that immerses half of the minimum upright freeboard. The deck edge is mirrored to both sides."""
        edge = arguments.points("deck_edge", deck_edge)
        if not len(edge):
            raise InputError.at("", "deck_edge", "has no points")
        edge = np.vstack([edge, edge * (1, -1, 1)])
        water = self.upright.waterplane
        edge[:, 2] -= water.heights(edge).min() / water.normal[2] / 2
        submergence = self.first_under(edge, side)
        return None if submergence is None else submergence.angle

    def _follow(self, start: Vector, heels: Array) -> Immersions:
        return self._body.follow(self.g, self.volume, start, heels, free_trim=not self.fixed_trim)

    def _heeled(self, angles: Array) -> Immersions:
        rows = np.empty((len(angles), FIELDS))
        for side in outward(angles):
            wet = self._follow(self._start, np.radians(angles[side]))
            if math.isnan(wet["heel"][-1]):
                raise NoEquilibriumError.by_trim(angles[side][np.isnan(wet["heel"])][0])
            rows[side] = wet.rows
        return Immersions(self.g, rows)

    def _first_zero(
        self, margin: Measure, start: Vector, end: float, steps: int, travel: Measure | None = None
    ) -> Immersions | None:
        """The first position from `start` to a heel of `end` at which `margin` is not positive.

        `travel` bounds how far the margin moves within each step. A step that could hide a dip is searched too.
        """
        heels = np.linspace(start[0], end, steps + 1)
        step = abs(heels[1] - heels[0])
        wet = self._follow(start, heels)
        margins = margin(wet)
        if margins[0] <= 0:
            return wet.only(0)
        suspect = ~(margins[1:] > 0)
        if travel and step > _SHORTEST_DIP:
            suspect |= margins[:-1] + margins[1:] <= travel(wet)
        for i in np.flatnonzero(suspect).tolist():
            if step > _PRECISION:
                if found := self._first_zero(margin, wet.attitude(i), heels[i + 1], _SUBDIVISIONS, travel):
                    return found
            elif margins[i + 1] <= 0:
                root = heels[i] + (heels[i + 1] - heels[i]) * margins[i] / (margins[i] - margins[i + 1])
                if not math.isnan((found := self._follow(wet.attitude(i), np.array([root])))["heel"][0]):
                    return found
            if math.isnan(margins[i + 1]):
                raise NoEquilibriumError.by_trim(math.degrees(heels[i + 1]))
            if margins[i + 1] <= 0:
                # The zero is at the very end of the step, where finer steps rounded the other way.
                return wet.only(i + 1)
        return None


def _position(wet: Immersions) -> Position:
    (heel, trim, _), water = wet.attitude(0), wet.waterplane(0)
    return Position(math.degrees(heel), math.degrees(trim), water, tuple(wet.buoyancy[0].tolist()), float(wet.gz[0]))


def _sign(side: Side) -> float:
    if side not in _SIGNS:
        raise InputError.at("", "side", f"must be port or starboard, not {side!r}")
    return _SIGNS[side]
