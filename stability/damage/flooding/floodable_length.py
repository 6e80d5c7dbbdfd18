"""The length of hull that can flood before the water meets the margin line."""

import math

import numpy as np
from scipy.optimize import brentq

from stability.core.curves import Array
from stability.damage.flooding.interior import Interior
from stability.damage.layout import Span
from stability.damage.margin_line import both_sides
from stability.hull import LoadedHull
from stability.hull.body import Body

SEARCH_STEPS = 6
PRECISION = 1e-7  # of the hull's length


class FloodableLengths:
    """Calculates the floodable lengths of one loading condition.

    The vessel is upright, with buoyancy on the true vertical through G. Balancing along the keel instead overstates
    them.
    """

    def __init__(self, interior: Interior, intact: LoadedHull, margin_line: Array) -> None:
        self._slabs, self._hull, self._intact = interior.slabs, interior.geometry.hull.body, intact
        self._margin_line = both_sides(margin_line)
        self._aft, self._forward = interior.ends

    def at(self, middle: float, permeability: float) -> float:
        """The floodable length centered at `middle`. One that would run past an end of the hull is moved inside it."""

        def clearance(length: float) -> float:
            aft = min(max(middle - length / 2, self._aft), self._forward - length)
            return self._clearance((aft, aft + length), permeability)

        whole = self._forward - self._aft
        if clearance(0.0) <= 0:
            return 0.0
        for step in range(1, SEARCH_STEPS + 1):
            if clearance(longer := whole * step / SEARCH_STEPS) <= 0:
                return float(brentq(clearance, longer - whole / SEARCH_STEPS, longer, xtol=PRECISION * whole))
        return whole

    def curve(self, permeability: float, points: int) -> tuple[Array, Array]:
        """The floodable-length curve as middles and lengths, from the stern to the bow."""
        first = self._aft + self.at(self._aft, permeability) / 2
        last = self._forward - self.at(self._forward, permeability) / 2
        middles = np.linspace(first, last, points) if last > first else np.array([first])
        return middles, np.array([self.at(middle, permeability) for middle in middles.tolist()])

    def _clearance(self, along: Span, permeability: float) -> float:
        """The margin line's minimum height above water with a length flooded. It is negative if the vessel sinks."""
        lost = [(tree, -permeability * weight) for tree, weight in self._slabs.between(*along)]
        body, sunk = Body([*self._hull.solids, *lost]), -float(self._hull.high[2] - self._hull.low[2])
        if body.volume <= self._intact.volume:
            return sunk
        minimum = float(
            body.upright(self._intact.g, self._intact.volume, free_trim=True).heights(self._margin_line).min()
        )
        return sunk if math.isnan(minimum) else minimum
