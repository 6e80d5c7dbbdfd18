"""Floods many cases at once, each only far enough to see whether it has ample margin."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stability.core.curves import Array
from stability.damage.flooding.flood import STAGES, FloodedCondition
from stability.damage.flooding.interior import Interior
from stability.damage.margin_line import both_sides
from stability.damage.states import DamageCase, Needs, StateNeeds
from stability.hull import MomentTree
from stability.hull.body import Body
from stability.hull.kernel import Goal, Marks
from stability.loading.floated import Unknown

# A case is ample with this share of each requirement to spare. That covers the screen's longer steps of heel, and is
# more than any margin that a caller holds in reserve.
AMPLE = 0.3
LEAST_CLEARANCE = 1e-4  # of the hull's size; the screen's equilibrium is good to far less


class _Pieces(NamedTuple):
    """The flooded solids of some cases, as `kernel.screen` takes them."""

    spaces: Body
    rows: Array
    ends: Array  # the first row of each case, and the one past its last


@dataclass(frozen=True)
class Screened:
    """What each case showed. The figures of one that is not ample are NaN."""

    cases: Sequence[DamageCase]
    heel: Array
    clearance: Array  # of the margin line
    gm: Array

    def not_ample(self, *, with_nearest: bool) -> list[DamageCase]:
        """The cases to flood in full. The ample ones that come nearest show how one load ranks against another."""
        is_ample = ~np.isnan(self.gm)
        survival = np.array([case.survival for case in self.cases])
        standard = np.array([case.standard is not None for case in self.cases])
        chosen = set(np.flatnonzero(~is_ample).tolist())
        measures = ((standard, self.clearance), (survival, self.clearance), (survival, self.gm), (survival, -self.heel))
        for among, measure in measures if with_nearest else ():
            # Rounding keeps mirror images from being told apart by noise. One that rests upright has no heel to rank.
            figures = np.where(among & is_ample & (measure != 0), measure.round(4), np.inf)
            if np.isfinite(figures.min()):
                chosen.add(int(figures.argmin()))
        return [self.cases[number] for number in sorted(chosen)]


def screened(flooded: FloodedCondition, cases: tuple[DamageCase, ...], needs: Needs) -> Screened | None:
    """Screens the cases in one condition. None if something that the rules need is missing."""
    interior, intact = flooded.interior, flooded.intact
    line, (openings, weathertight), hull = interior.margin_line, interior.openings, interior.geometry.hull.body
    is_needed = needs.margin_line or any(case.standard is not None for case in cases)
    if not cases or flooded.openings_fault or (is_needed and isinstance(line, Unknown)):
        return None
    pieces = interior.remembered(("pieces", cases), lambda: _pieces(interior, cases))
    rows = np.zeros((len(cases), 9))
    for row, case, ends in zip(rows, cases, pieces.ends, strict=True):
        if isinstance(load := flooded.load(case), Unknown):
            return None
        heel = math.radians((1 - AMPLE) * needs.heel(case))
        row[:] = *ends, *load.g, load.volume, load.volume / intact.volume, heel, case.survival
    watched = both_sides(line) if is_needed and not isinstance(line, Unknown) else np.empty((0, 3))
    points = np.ascontiguousarray(openings.points, dtype=float)
    marks = Marks(watched, points, points[~weathertight])
    goals = _goal(needs.final), _goal(needs.stage or needs.final)
    stages = np.array(STAGES if needs.stage else (), dtype=float)
    found = hull.screen(pieces.spaces, pieces.rows, rows, intact.attitude, marks, goals, stages)
    found[found[:, 1] <= LEAST_CLEARANCE * hull.size] = np.nan
    return Screened(cases, found[:, 0].round(3), found[:, 1], found[:, 2])


def _goal(needs: StateNeeds) -> Goal:
    more = 1 + AMPLE
    return Goal(
        heel=math.radians((1 - AMPLE) * needs.heel),
        gm=more * needs.gm,
        range=math.radians(more * needs.range),
        area=math.radians(more * needs.area),
        arm=more * needs.arm,
        arm_within=math.radians(needs.arm_within),
    )


def _pieces(interior: Interior, cases: Sequence[DamageCase]) -> _Pieces:
    numbers: dict[MomentTree, int] = {interior.geometry.hull.body.solids[0][0]: 0}  # a Body cannot be empty
    rows: list[tuple[int, float, int]] = []
    ends = []
    for case in cases:
        first = len(rows)
        for equalizes, spaces in enumerate((case.breached, case.cross_flooded)):
            for tree, share in interior.solids(spaces):
                rows.append((numbers.setdefault(tree, len(numbers)), share, equalizes))
        ends.append((first, len(rows)))
    return _Pieces(Body([(tree, 1.0) for tree in numbers]), np.array(rows, dtype=float).reshape(-1, 3), np.array(ends))
