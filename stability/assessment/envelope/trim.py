"""The ranges of trim that a letter may allow, at every draft or by draft, from generous to tight."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stability.assessment.envelope.basis import Basis
from stability.assessment.envelope.bounds import Bounds
from stability.assessment.envelope.narrowing import Dial, Settings
from stability.results.envelope import TrimLimit, interpolated
from stability.rules.support import TRIM_WITHIN_TABLES

# How far beyond the trims of the loads that were checked, as shares of the length.
SPARE = (0.01, 0.005, 0.0025)
NEAR = 0.001
FORWARD, AFT = 1, -1


class Waterline(NamedTuple):
    draft: float  # at the marks
    trim: float


class _Edge(NamedTuple):
    """One side of the range, with its trims counted positive toward that side."""

    rows: tuple[Waterline, ...]  # one stands for every draft
    spare: float  # how much of each may be lost to rounding

    def at(self, draft: float) -> float:
        return interpolated(draft, *zip(*self.rows, strict=True))


@dataclass(eq=False)
class TrimRange:
    """The dials for trim by the stern and by the bow."""

    basis: Basis
    approved: Sequence[Waterline]
    lighter: Sequence[Waterline]  # of the other loads that were checked, the thinnest margin first

    @cached_property
    def dials(self) -> dict[int, Dial[_Edge]]:
        return {side: Dial(self._options(side)) for side in (AFT, FORWARD)}

    def at(self, settings: Settings) -> tuple[TrimLimit, ...]:
        bounds, edges = Bounds(self.basis.vessel), {side: dial.at(settings) for side, dial in self.dials.items()}
        drafts = sorted({row.draft for edge in edges.values() if len(edge.rows) > 1 for row in edge.rows})
        limits = []
        for draft in drafts or [0.0]:
            aft, forward = (
                bounds.trim(edges[side].at(draft) - edges[side].spare, edges[side].at(draft), side)
                for side in (AFT, FORWARD)
            )
            limits.append(TrimLimit(draft=bounds.draft(draft, draft) if drafts else None, aft=aft, forward=forward))
        return tuple(limits)

    def _options(self, side: int) -> list[_Edge]:
        basis, lbp = self.basis, self.basis.vessel.vessel.lbp or 0.0
        step = Bounds(basis.vessel).step / basis.vessel.details.marks.trim_share(lbp)
        every = [*self.approved, *self.lighter]
        if basis.proves_trim:
            furthest = max(side * each.trim for each in every)
            spares = [*(max(share * lbp, step) for share in SPARE), step]
            options = [_Edge((Waterline(0.0, furthest + spare),), spare) for spare in spares]
            options += [self._by_draft(every, side, share * lbp) for share in (SPARE[-1], NEAR)]
        else:
            spare = basis.spare_trim
            if not basis.evaluator.has_hull:
                spare = min(spare, max(TRIM_WITHIN_TABLES * lbp - max(side * each.trim for each in every), 0.0))
            options = [self._by_draft(every, side, share * spare) for share in (1.0, 0.5)]
        options.append(self._by_draft([*self.approved, *self.lighter[:2]], side, 0.0))
        return list(dict.fromkeys(options))

    def _by_draft(self, waterlines: Sequence[Waterline], side: int, spare: float) -> _Edge:
        """The fewest rows that hold each waterline, and allow no more than `spare` beyond it."""
        near = Bounds(self.basis.vessel).step / 4
        points = sorted(
            Waterline(draft, side * trim)
            for draft, trim in waterlines
            # Of two trims at much the same draft, the range must hold the further.
            if not any(abs(other.draft - draft) < near and side * other.trim > side * trim for other in waterlines)
        )
        least, most = min(each.trim for each in points), max(each.trim for each in points)
        if most - least <= spare + 1e-9:
            return _Edge((Waterline(0.0, least + spare),), max(least + spare - most, 0.0))
        rows = {points[0], points[-1]}
        while True:
            edge = _Edge(tuple(sorted(rows)), 0.0)
            worst = max(points, key=lambda each: abs(edge.at(each.draft) - each.trim))
            off = abs(edge.at(worst.draft) - worst.trim)
            if off <= spare / 3 + 1e-9:
                return _Edge(tuple(Waterline(draft, trim + spare - off) for draft, trim in edge.rows), spare - 2 * off)
            rows.add(worst)
