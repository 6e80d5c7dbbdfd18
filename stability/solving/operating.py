"""The maximum KG over displacement that holds at every trim, list and water that a letter allows."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from stability.assessment.evaluator import NotEvaluableError
from stability.core.rounding import up
from stability.results.solved import KgLimit
from stability.rules.bounds import round_step
from stability.solving.curve import BETWEEN, CurveSolver, lowered, weight_of
from stability.solving.operating_trials import STEP, OperatingTrials, Place

STRETCHES = 6  # about so many, before any is divided
SLIGHT_SAG = 0.002  # of KG


class OperatingCurve(CurveSolver):
    """Solves the curve for one operation. Its heights are corrected for free surface, and its weights are rounded."""

    def __init__(self, trials: OperatingTrials, decimals: int) -> None:
        self._trials, self._decimals, self.step = trials, decimals, STEP
        self._floors = dict(sorted(trials.operation.approved))  # the highest approved KG at each weight
        self._solved: dict[float, KgLimit] = {}
        self._governing: dict[float, Place] = {}  # by weight, in the order that they were solved

    def height(self, point: KgLimit) -> float | None:
        return point.max_kg

    def points(self, rows: Iterable[float] = ()) -> list[KgLimit]:
        """The curve, with a point at each of `rows` that it reaches. Raises NotEvaluableError if there is none."""
        self._trials.keep_reserve()
        least, most = self._trials.weight_range()
        ends = self._rounded(least), up(most * 10**self._decimals) / 10**self._decimals
        found: list[KgLimit] = []
        for weight in self._weights(ends, rows):
            found.append(self._point(weight, found[-2:]))
        if not any(each.max_kg for each in found):
            raise NotEvaluableError(found[len(found) // 2].reason)
        for weight in ends:
            found += self._toward(weight, [each for each in found if each.max_kg])
        found += self._bends(found)
        while True:
            by_weight = sorted({weight_of(each): each for each in found}.values(), key=weight_of)
            reached = [weight_of(each) for each in by_weight if each.max_kg]
            curve = self._made_safe([each for each in by_weight if reached[0] <= weight_of(each) <= reached[-1]])
            # An approved condition that the lines come too near gets a point of its own.
            near = (x for x, kg in self._floors.items() if (_line(curve, x) or 0.0) < kg * (1 + SLIGHT_SAG))
            if not (more := [weight for weight in near if weight not in map(weight_of, found)]):
                return curve
            found += [self._point(weight, []) for weight in more]

    def _bends(self, points: Sequence[KgLimit]) -> list[KgLimit]:
        """The points halfway between these where the straight line would give much away."""
        middles = []
        for first, last in pairwise(sorted(points, key=weight_of)):
            if first.max_kg and last.max_kg:
                middle = self._point((weight_of(first) + weight_of(last)) / 2, [first, last])
                if (middle.max_kg or 0.0) > (1 + 2 * SLIGHT_SAG) * (first.max_kg + last.max_kg) / 2:
                    middles.append(middle)
        return middles

    def _weights(self, ends: tuple[float, float], rows: Iterable[float]) -> list[float]:
        """The ends, the given rows, and round weights wherever those leave room."""
        weights = {*ends, *(self._rounded(each) for each in rows if ends[0] < each < ends[1])}
        step = round_step(max((ends[1] - ends[0]) / (STRETCHES + 2), 10**-self._decimals))
        rounds = (self._rounded(count * step) for count in range(up(ends[0] / step), up(ends[1] / step)))
        return sorted(weights | {each for each in rounds if all(abs(each - other) > step / 3 for other in weights)})

    def _rounded(self, weight: float) -> float:
        return round(weight, self._decimals)

    def _cleared(self, first: KgLimit, last: KgLimit, share: float, sag: float) -> tuple[KgLimit, KgLimit] | None:
        """An end that an approved condition is close under stays, and the other is lowered the more."""
        if sag <= 0:
            return first, last
        # A limit that bends one way lies nowhere more than twice as far under a line as at its middle.
        drop, most = 2 * sag + self.step, 2 * SLIGHT_SAG * (first.max_kg or 0.0)
        first_stays, last_stays = (
            (each.max_kg or 0.0) - drop < self._floors.get(weight_of(each), 0.0) * (1 + SLIGHT_SAG)
            for each in (first, last)
        )
        if drop > most or (first_stays and last_stays):
            return None
        if first_stays:
            return (first, lowered(last, drop / share)) if sag / share < most else None
        if last_stays:
            return (lowered(first, drop / (1 - share)), last) if sag / (1 - share) < most else None
        return lowered(first, drop), lowered(last, drop)

    def _point(self, weight: float, neighbors: list[KgLimit]) -> KgLimit:
        if (weight := self._rounded(weight)) not in self._solved:
            try:
                self._solved[weight] = self._lowest(weight, neighbors)
            except NotEvaluableError as why:
                self._solved[weight] = KgLimit(displacement=weight, reason=str(why))
        return self._solved[weight]

    def _lowest(self, weight: float, neighbors: list[KgLimit]) -> KgLimit:
        """Solves the place that governed last. Any other is searched only if it does not pass at that height."""
        first, *others = dict.fromkeys([*reversed(self._governing.values()), *self._trials.places])
        near = _line(self._solved.values(), weight) or next((x.max_kg for x in reversed(neighbors) if x.max_kg), None)
        base = self._trials.bases(weight)[0]
        search = next(self._trials.searches(weight, near or (base.kg or 0.0) + base.free_surface_rise, first))
        point, self._governing[weight] = search.point(weight, search.solve(exact=True)), first
        for place in [first, *others] if len(self._trials.bases(weight)) > 1 else others:
            for search in self._trials.searches(weight, point.max_kg, place) if point.max_kg else ():
                if (found := search.point(weight, search.solve_up_to_start())).max_kg is None:
                    return found
                if found.max_kg < (point.max_kg or 0.0):
                    point, self._governing[weight] = found, place
        return point

    def _passes(self, weight: float, kg: float, ends: tuple[KgLimit, KgLimit], share: float) -> bool:
        """The middle is solved in full. Elsewhere, the places that govern at the ends stand for all."""
        if share == BETWEEN[0]:
            return kg <= (self._point(weight, list(ends)).max_kg or 0.0)
        return all(self._trials.holds(weight, kg, self._governing[weight_of(each)]) for each in ends)


def _line(points: Iterable[KgLimit], weight: float) -> float | None:
    """The limit on the line between the points on either side, if both have one."""
    for first, last in pairwise(sorted(points, key=weight_of)):
        if weight_of(first) <= weight <= weight_of(last) and first.max_kg and last.max_kg:
            return float(np.interp(weight, [weight_of(first), weight_of(last)], [first.max_kg, last.max_kg]))
    return None
