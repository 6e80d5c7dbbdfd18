"""Sounding tables, and the free surface that the loading sheet counts for each tank."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stability.booklet.figures import Series, decimals_for, rounded, table_of
from stability.core.rounding import down, up
from stability.core.units import LENGTH, MOMENT, PERCENT, WEIGHT, Printed
from stability.loading.floated import Unknown
from stability.loading.free_surface import NOMINALLY_FULL, Liquid, worst_consumables
from stability.loading.lazy_hull import LazyHull
from stability.loading.tank_shapes import BoxShape, Level, TankShape
from stability.loading.tanks import VesselTanks
from stability.results.booklet import Decimals, FigureTable, TankTable
from stability.rules.bounds import round_step
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Contents

LIQUID_UNIT = Printed("gal", "L")
LIQUID_PER_VOLUME = Printed(1728 / 231, 1000.0)
ROWS = 20  # at most, besides the empty tank
TRIES_BETWEEN_ROWS = 4
LEAST_SHARE = 0.0002
FIRST_READING = 1000  # a capacity table's first level is found to this fraction of the tank


@dataclass(frozen=True)
class TankTables:
    """Makes the tables of each tank whose shape is known."""

    vessel: Vessel
    decimals: Decimals

    def soundings(self) -> tuple[TankTable, ...]:
        return tuple(map(self._tank_table, self._liquids))

    def capacities(self) -> FigureTable | None:
        if not self._liquids:
            return None
        series = self._contents(self._liquids)
        greatest = self._moments("fsm", "Greatest FSM", [each.maximum_moment for each in self._liquids])
        return table_of([*series, greatest], note="Each tank is full.")

    def standing_moment(self) -> float:
        """The free-surface moment of 46 CFR 170.285, as the sum of its printed parts."""
        moments = (rounded(each.maximum_moment, self.decimals.moment, up) for each in self._standing)
        return rounded(sum(moments), self.decimals.moment)

    @cached_property
    def _liquids(self) -> list[Liquid]:
        """Each tank, full."""
        tanks = VesselTanks(self.vessel, LazyHull(self.vessel))
        pairs = zip(self.vessel.tanks, tanks.shapes, strict=True)
        return [tanks.liquid(tank, shape, 1.0, shape.full) for tank, shape in pairs if not isinstance(shape, Unknown)]

    @cached_property
    def _standing(self) -> list[Liquid]:
        return worst_consumables(self._liquids, lambda liquid: liquid.maximum_moment)

    def _tank_table(self, full: Liquid) -> TankTable:
        units, (soundings, shares) = self.vessel.units, _levels(full.shape, self.decimals.length)
        rows = [_filled(full, share) for share in shares]
        rows[0] = replace(rows[0], level=_bottom(full.shape, rows[1]))
        series = [
            Series("sounding", "Sounding", LENGTH.unit(units), self.decimals.length, soundings),
            Series("percent", "Full", PERCENT.us, 2, [100 * share for share in shares]),
            *self._contents(rows),
            self._moments("fsm", "FSM", [row.moment for row in rows]),
            self._moments("counted", "FSM to enter", self._counted(full, shares)),
        ]
        lowest = 100 * shares[1] if isinstance(full.shape.level(shares[1] / 2), Unknown) else 0.0
        note = (
            "Only a capacity table was submitted, so enter it with the percent full."
            if soundings[0] is None
            else "Soundings are straight up from the tank's lowest point, with no trim or list."
        )
        return TankTable(
            name=full.tank.name,
            contents=full.tank.contents,
            specific_gravity=full.tank.specific_gravity,
            table=table_of(series, note=note),
            is_standing=full in self._standing,
            lowest_percent=round(lowest, 2),
        )

    def _contents(self, rows: Sequence[Liquid]) -> list[Series]:
        units, decimals = self.vessel.units, self.decimals
        volumes = [LIQUID_PER_VOLUME[units] * row.share * row.shape.volume for row in rows]
        levels, length = [row.level for row in rows if row.level], LENGTH.unit(units)
        return [
            Series("volume", "Volume", LIQUID_UNIT[units], decimals_for(max(volumes), 3), volumes),
            Series("weight", "Weight", WEIGHT.unit(units), decimals.weight, [row.weight for row in rows]),
            Series("lcg", "LCG", length, decimals.length, [each.lcg for each in levels]),
            Series("tcg", "TCG", length, decimals.length, [each.tcg for each in levels]),
            Series("vcg", "VCG", length, decimals.height, [each.vcg for each in levels], up),
        ]

    def _moments(self, key: str, heading: str, moments: Sequence[float]) -> Series:
        return Series(key, heading, MOMENT.unit(self.vessel.units), self.decimals.moment, moments, up)

    def _counted(self, full: Liquid, shares: Sequence[float]) -> list[float]:
        """For each row, a moment such that the greater of two rows is no less than the check counts between them."""
        if full in self._standing:
            return [full.maximum_moment] * len(shares)
        contents = full.tank.contents
        counted = [0.0, *(_filled(full, share).moment for share in shares[1:-1]), 0.0]
        if contents not in CONSUMABLES or contents is Contents.SEWAGE:
            counted[1:-1] = [full.maximum_moment] * (len(shares) - 2)
        for row in range(len(shares) - 1):
            between = np.linspace(shares[row], shares[row + 1], TRIES_BETWEEN_ROWS + 2)[1:-1].tolist()
            between += [0.999] if row == len(shares) - 2 else []
            most = max(_filled(full, share).moment for share in between)
            if most > max(counted[row : row + 2]):
                counted[min(row + 1, len(shares) - 2)] = most
        if self.vessel.under_is_code and contents is Contents.CARGO:
            counted[-1] = full.density * full.shape.inertia_at_five_degrees(NOMINALLY_FULL)
        return counted


def _filled(full: Liquid, share: float) -> Liquid:
    level = full.shape.level(share) if share else None
    return replace(full, share=share, level=None if isinstance(level, Unknown) else level)


def _bottom(shape: TankShape, first: Liquid) -> Level:
    """The center to print for an empty tank, so that a low level can be read in proportion."""
    assert first.level is not None
    return first.level._replace(vcg=float(shape.solid.vertices[:, 2].min())) if shape.solid else first.level


def _levels(shape: TankShape, decimals: int) -> tuple[Sequence[float | None], list[float]]:
    """Round soundings from empty to full, and the share of the volume at each. A capacity table has no soundings."""
    if shape.solid is None:
        tried = (count / FIRST_READING for count in range(1, FIRST_READING))
        first = next(share for share in tried if not isinstance(shape.level(share), Unknown))
        above = [count / ROWS for count in range(up(first * ROWS), ROWS + 1)]
        shares = [0.0, *([first] if 1 / FIRST_READING < first < above[0] else []), *above]
        return [None] * len(shares), shares
    bottom, top = shape.solid.vertices[:, 2].min(), shape.solid.vertices[:, 2].max()
    depth = float(top - bottom)
    step = round_step(max(depth / ROWS, 10**-decimals))
    slack = [round(count * step, 6) for count in range(1, max(down(depth / step + 0.8), 2))]
    share_at = (lambda sounding: sounding / depth) if isinstance(shape, BoxShape) else _share_of_solid(shape, bottom)
    # Two rows must not print the same percent.
    rows = {sounding: share for sounding in slack if LEAST_SHARE < (share := share_at(sounding)) < 1 - LEAST_SHARE}
    return [0.0, *rows, depth], [0.0, *rows.values(), 1.0]


def _share_of_solid(shape: TankShape, bottom: float) -> Callable[[float], float]:
    from stability.hull import MomentTree
    from stability.hull.body import Body

    assert shape.solid is not None
    body = Body([(MomentTree(shape.solid), 1.0)])
    pivot = (*body.middle[:2], float(bottom))
    return lambda sounding: float(body.cut(pivot, 0.0, 0.0, np.array([sounding]))["volume"][0] / body.volume)
