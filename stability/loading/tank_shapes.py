"""Where a tank's liquid lies at each level, and how far it shifts. A `share` is of the tank's volume."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from stability.core.units import figure
from stability.loading.floated import Unknown
from stability.readers.hulls import Solid
from stability.vessel.tanks import Capacity

DAMAGE_HEEL = math.radians(5)  # 46 CFR 170.290
SHARES = np.linspace(0, 1, 51)[1:-1].tolist()
# A table that starts higher, or skips more, could leave out the widest surface.
FIRST_ROW, WIDEST_GAP = 0.15, 0.35
BOX_FACES = [(0, 1, 3), (0, 3, 2), (4, 7, 5), (4, 6, 7), (0, 5, 1), (0, 4, 5)]
BOX_FACES += [(2, 3, 7), (2, 7, 6), (0, 2, 6), (0, 6, 4), (1, 7, 3), (1, 5, 7)]


class Level(NamedTuple):
    """The center of the liquid in an upright tank, and the moment of inertia of its surface."""

    lcg: float
    tcg: float
    vcg: float
    inertia: float  # of the surface, about its own fore-and-aft axis


class TankShape(ABC):
    """The shape of a tank's inside, from which its liquid's center and free surface follow."""

    volume: float
    maximum_inertia: float
    solid: Solid | None = None
    permeability = 1.0

    @abstractmethod
    def level(self, share: float) -> Level | Unknown:
        """The liquid's center and surface inertia at a share of the volume, with the vessel upright."""

    @abstractmethod
    def transference(self, share: float, heel: float) -> float:
        """The moment of transference: the liquid's volume times the horizontal shift of its center.

        `heel` is in radians, to the worse side.
        """

    def inertia_at_five_degrees(self, share: float) -> float:
        """The surface inertia that would give the true moment of transference at 5° of heel."""
        return self.transference(share, DAMAGE_HEEL) / math.sin(DAMAGE_HEEL)

    @cached_property
    def maximum_at_five_degrees(self) -> float:
        """The maximum of `inertia_at_five_degrees` over all levels."""
        return max(map(self.inertia_at_five_degrees, SHARES))

    @cached_property
    def full(self) -> Level:
        """The center and inertia of the full tank."""
        full = self.level(1.0)
        assert isinstance(full, Level)
        return full


class BoxShape(TankShape):
    """A rectangular tank, calculated in closed form."""

    def __init__(self, spans: Sequence[tuple[float, float]]) -> None:
        self._spans = spans
        self._length, self._breadth, self._depth = (high - low for low, high in spans)
        self.volume = self._length * self._breadth * self._depth
        self.maximum_inertia = self._length * self._breadth**3 / 12
        self.solid = Solid(np.array(list(product(*spans)), dtype=float), np.array(BOX_FACES))

    def level(self, share: float) -> Level:
        x, y, z = self._spans
        return Level(sum(x) / 2, sum(y) / 2, z[0] + share * self._depth / 2, self.maximum_inertia)

    def transference(self, share: float, heel: float) -> float:
        # The air above the liquid shifts just as that much liquid would.
        b, d, slope = self._breadth, self._depth, math.tan(heel)
        h = min(share, 1 - share) * d
        if b * slope <= 2 * h:
            across, up = b * b * slope / (12 * h), (b * slope) ** 2 / (24 * h)
        elif (foot := math.sqrt(2 * b * h / slope)) * slope <= d:
            across, up = b / 2 - foot / 3, foot * slope / 3 - h / 2
        else:
            # The surface meets both the bottom and the top, and the liquid stands against the side.
            width, run = b * h / d, d / slope
            across, up = (b - width) / 2 - run * run / (24 * width), (d - h) / 2 - d * run / (12 * width)
        return self._length * b * h * (across * math.cos(heel) + up * math.sin(heel))


class TableShape(TankShape):
    """A tank that is known only by its capacity table."""

    def __init__(self, name: str, rows: Sequence[Capacity]) -> None:
        self._name, self._rows = name, sorted(rows, key=lambda row: row.volume)
        self.volume = self._rows[-1].volume
        self.maximum_inertia = max(row.inertia for row in rows)

    @property
    def fault(self) -> str:
        """Why the table cannot be used, in words that follow “The capacity table”. Empty if it can be."""
        rows = self._rows
        if len(rows) < 3 or rows[0].volume > FIRST_ROW * self.volume:
            return f"needs at least three rows, the first at no more than {FIRST_ROW:.0%} of the tank's volume"
        if not all(row.inertia for row in rows[1:-1]):
            return "has no free-surface inertia at a level where the tank is slack"
        if any(low.volume and high.vcg < low.vcg for low, high in pairwise(rows)):
            return "has a VCG that falls as the tank fills"
        if any(high.volume - low.volume > WIDEST_GAP * self.volume for low, high in pairwise(rows)):
            return f"has a gap of more than {WIDEST_GAP:.0%} of the tank's volume between two rows"
        return ""

    @property
    def slenderness(self) -> float:
        """The length-to-breadth ratio of a rectangle with the tank's mean surface area and maximum inertia.

        It is 0 if the VCG does not rise, so that no area follows from it.
        """
        first, last = next(row for row in self._rows if row.volume), self._rows[-1]
        if last.vcg <= first.vcg:
            return 0.0
        area = (last.volume - first.volume) / (2 * (last.vcg - first.vcg))
        return area**2 / (12 * self.maximum_inertia)

    def level(self, share: float) -> Level | Unknown:
        volume, first = share * self.volume, self._rows[0].volume / self.volume
        if share < first * (1 - 1e-9):
            reason = (
                f"The capacity table of “{self._name}” starts at {figure(100 * first, 3)}%, but the tank is only "
                f"{figure(100 * share, 3)}% full."
            )
            return Unknown("capacities", reason)
        # Straight lines between the moments, and not the centers, err toward a higher VCG.
        volumes = [row.volume for row in self._rows]
        lcg, tcg, vcg = (
            float(np.interp(volume, volumes, [row.volume * getattr(row, axis) for row in self._rows])) / volume
            for axis in ("lcg", "tcg", "vcg")
        )
        return Level(lcg, tcg, vcg, self._inertia(share))

    def _inertia(self, share: float) -> float:
        """The greater inertia of the rows on either side, since that of a full tank is often printed as 0."""
        above = int(np.searchsorted([row.volume for row in self._rows], share * self.volume))
        return max(row.inertia for row in self._rows[max(above - 1, 0) : above + 1])

    def transference(self, share: float, heel: float) -> float:
        """Treats the tank as wall-sided and endlessly deep, as a table does not tell when the liquid meets the top."""
        return self._inertia(share) * math.sin(heel) * (1 + math.tan(heel) ** 2 / 2)
