"""The maximum KG over the range of displacement, at the conditions' own trims and at each end of the range of trim."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np

from stability.assessment.envelope.flotation import flotation
from stability.assessment.envelope.placing import trimmed
from stability.assessment.envelope.reloading import ANGLES, reloaded, require_variable, trims, with_masses
from stability.assessment.evaluator import NotEvaluableError
from stability.core.rounding import down, up
from stability.core.units import LENGTH, Printed
from stability.loading.masses import Mass
from stability.results.solved import KgLimit, TrimCurve
from stability.rules.support import TRIM_WITHIN_TABLES
from stability.solving.heights import KgSearch
from stability.solving.study import Study, TimeBudgetError
from stability.vessel.conditions import Condition

STEP = Printed(0.02, 0.01)
POINTS, POINTS_FLOODED, POINTS_WITH_SPOIL = 20, 7, 3  # over the range of the conditions
OVERHANG = 0.03  # of the displacement, past the lightest and the heaviest condition
LIGHTER_POINTS = 3  # at most, from there to the lightship
# Where the line between two points is tried, from its lower end. A sudden drop would show only close to that end.
BETWEEN = (0.5, 0.25, 0.75, 0.03)
LIFT = 0.1  # of a step: how far above the line it is tried halfway, for what lies between those places
REFINEMENTS = 3  # how many times a stretch may be divided, before it is lowered to a level line instead
TRIM_DECIMALS = 2


def limit_curve(study: Study, trim: float | None = None) -> tuple[tuple[KgLimit, ...], str]:
    """The maximum KG over displacement, with everyone aboard and free surface in the KG; or none, and why.

    Without a `trim`, each point has the LCG that the conditions have near its weight.
    """
    try:
        curve = _Curve(study, trim)
        points = curve.points()
    except NotEvaluableError as why:
        return (), str(why)
    return (tuple(points), "") if any(map(curve.height, points)) else ((), points[len(points) // 2].reason)


def trim_curve(study: Study, trim: float) -> TrimCurve:
    points, why = limit_curve(study, trim)
    return TrimCurve(trim=trim, points=points, reason=why)


def trims_to_solve(study: Study) -> list[float]:
    """The ends of the range of trim that the vessel may sail at. There are none if its data has only one trim."""
    try:
        require_variable(evaluator := study.evaluator)
    except NotEvaluableError:
        return []
    own = [each.trim for each in study.report.conditions if each.trim is not None]
    if not (own and trims(evaluator)):
        return []
    spare = TRIM_WITHIN_TABLES * (study.vessel.vessel.lbp or 0.0)
    aft, forward = min(own) - spare, max(own) + spare
    if index := study.index:
        reference = [each.trim for each in index.drafts]
        aft, forward = max(reference) - index.trim_band, min(reference) + index.trim_band
    for table in () if evaluator.has_hull else (study.vessel.hydrostatics, study.vessel.cross_curves):
        if table and table.trim:
            aft, forward = max(aft, min(table.trim)), min(forward, max(table.trim))
    scale = 10**TRIM_DECIMALS
    # Where the data ends at a trim, the curve must stay just inside it.
    inside = 1 if study.index else 0
    return [(up(aft * scale) + inside) / scale, (down(forward * scale) - inside) / scale] if aft < forward else []


def notes(study: Study, *, has_trims: bool) -> Iterator[str]:
    """Says how the curves were found, and how to read them."""
    units = study.vessel.units
    yield (
        f"Along the curve, KG is found to {LENGTH.show(STEP[units], units)}. The straight line between each two "
        f"points is tried too, and points are added or lowered until it passes."
    )
    if has_trims:
        yield "At a trim between two curves, use the lower of them."
    if study.derives_conditions:
        yield "The displacement and KG are those without spoil. Each limit holds under every load of spoil."
    if study.index:
        yield "The subdivision index limits KG by the GM that it assumed, within its range of draft and trim."


class CurveSolver(ABC):
    """Joins the limits at some weights by straight lines that lie nowhere above the true limit."""

    step: float

    @abstractmethod
    def height(self, point: KgLimit) -> float | None:
        """A point's limit."""

    @abstractmethod
    def _point(self, weight: float, neighbors: list[KgLimit]) -> KgLimit:
        """The limit at one weight."""

    @abstractmethod
    def _passes(self, weight: float, kg: float, ends: tuple[KgLimit, KgLimit], share: float) -> bool:
        """Whether a KG passes, at a weight that is a share of the way between two points."""

    def _rounded(self, weight: float) -> float:
        """The nearest weight that a point may have."""
        return weight

    def _cleared(self, first: KgLimit, last: KgLimit, share: float, sag: float) -> tuple[KgLimit, KgLimit] | None:
        """The ends of a line, lowered to clear a limit that sags under it; or None, to divide the line there."""
        return None

    def _toward(self, weight: float, found: list[KgLimit]) -> list[KgLimit]:
        """More points, where a rule or a table has ended the curve short of a condition's weight."""
        reached = [weight_of(each) for each in found if self.height(each)]
        if weight in map(weight_of, found) or (reached and min(reached) <= weight <= max(reached)):
            return []
        last = self._point(weight, [])
        if self.height(last) or not reached:
            return [last]
        inside, more = min(reached, key=lambda each: abs(each - weight)), []
        for _ in range(REFINEMENTS):
            point = self._point((inside + weight) / 2, [])
            if self.height(point):
                inside = weight_of(point)
                more.append(point)
            else:
                weight = weight_of(point)
        return more

    def _made_safe(self, points: list[KgLimit]) -> list[KgLimit]:
        """The curve with points added, or lowered, wherever a straight line would cut above the true limit."""
        safe = points[:1]
        for point in points[1:]:
            try:
                safe[-1:] = self._stretch(safe[-1], point, REFINEMENTS)
            except TimeBudgetError as why:
                safe += [KgLimit(displacement=(weight_of(safe[-1]) + weight_of(point)) / 2, reason=str(why)), point]
        return safe

    def _stretch(self, first: KgLimit, last: KgLimit, refinements: int) -> list[KgLimit]:
        """The points from one to another, both included. One with no limit makes a gap."""
        light, heavy, span = self.height(first), self.height(last), weight_of(last) - weight_of(first)
        if light is None or heavy is None:
            return [first, last]
        for share in (each if light <= heavy else 1 - each for each in BETWEEN):
            weight = self._rounded(weight_of(first) + share * span)
            if not weight_of(first) < weight < weight_of(last):
                continue
            kg = light + (weight - weight_of(first)) / span * (heavy - light)
            if self._passes(weight, kg + 4 * share * (1 - share) * LIFT * self.step, (first, last), share):
                continue
            between = self._point(weight, [first, last])
            true = self.height(between)
            if true is not None and (ends := self._cleared(first, last, share, kg - true)):
                if ends == (first, last):
                    continue
                return self._stretch(*ends, refinements)
            if refinements or true is None:
                *lighter, between = self._stretch(first, between, refinements - 1)
                return [*lighter, *self._stretch(between, last, refinements - 1)]
            if kg <= true:
                continue
            level = min(light, heavy, true)
            return self._stretch(lowered(first, light - level), lowered(last, heavy - level), 0)
        return [first, last]


class _Curve(CurveSolver):
    """Solves one curve. Raises NotEvaluableError if the submission can show no other load."""

    def __init__(self, study: Study, trim: float | None) -> None:
        self.study, self.evaluator, self.trim = study, study.evaluator, trim
        if not study.derives_conditions:
            require_variable(self.evaluator)
        known = (each for each in self.evaluator.vessel.conditions if each.displacement and each.kg)
        self.known = sorted((each for each in known if not each.crowding), key=weight_of)
        if not self.known:
            raise NotEvaluableError("No condition gives its displacement and KG.")
        self.step = STEP[study.vessel.units]

    def height(self, point: KgLimit) -> float | None:
        """A point's limit. Where damage cannot be checked again, that of the intact rules is all that there is."""
        return point.max_kg or (None if self.study.judges_beyond_intact else point.intact_max_kg)

    def points(self) -> list[KgLimit]:
        found: list[KgLimit] = []
        for weight in self._weights():
            found.append(self._point(weight, found[-2:]))
        for weight in dict.fromkeys(map(weight_of, (self.known[0], self.known[-1]))):
            found += self._toward(weight, found)
        found.sort(key=weight_of)
        # The lightest loads are only an extension, and are left out if nothing was found for them.
        while not self.height(found[0]) and weight_of(found[0]) < self._lightest * (1 - 1e-9):
            del found[0]
        return self._made_safe(found)

    @property
    def _lightest(self) -> float:
        return weight_of(self.known[0]) * (1 if self.study.derives_conditions else 1 - OVERHANG)

    def _weights(self) -> list[float]:
        """Even steps over the conditions, and a few more down to the lightship."""
        study, heaviest = self.study, weight_of(self.known[-1])
        if study.derives_conditions:
            return list(dict.fromkeys(np.linspace(self._lightest, heaviest, POINTS_WITH_SPOIL).tolist()))
        count = POINTS_FLOODED if study.judges_beyond_intact else POINTS
        weights: list[float] = np.linspace(self._lightest, heaviest * (1 + OVERHANG), count).tolist()
        empty = self.evaluator.vessel.lightship.weight or self._lightest
        more = min(up((self._lightest - empty) / (weights[1] - weights[0])), LIGHTER_POINTS)
        return [*np.linspace(empty, self._lightest, max(more, 0), endpoint=False).tolist(), *weights]

    def _point(self, weight: float, neighbors: list[KgLimit]) -> KgLimit:
        """The limit at one weight. The search starts on the line through the points that are near."""
        known = [(weight_of(each), kg) for each in neighbors if (kg := each.intact_max_kg or each.max_kg)]
        near = known[-1][1] if known else None
        if near and len(known) == 2:
            near += (near - known[0][1]) * (weight - known[1][0]) / (known[1][0] - known[0][0])
        try:
            search = KgSearch(self.study, self._condition(weight), self.step, near, self.trim)
            intact, whole = search.solve(exact=False)
            limit = search.limit(intact, whole)
        except NotEvaluableError as why:
            return KgLimit(displacement=weight, reason=str(why))
        with suppress(NotEvaluableError):
            load = search.at(whole.step or intact.step or search.start)
            limit |= {"draft": self.evaluator.draft(load), "trim": flotation(self.evaluator, load).trim}
        return KgLimit(**limit)

    def _intact_is_enough(self, first: KgLimit, last: KgLimit, share: float) -> bool:
        """Whether to leave damage out of a trial. Where it governs at neither end, it is tried only halfway."""
        if first.max_kg is None or last.max_kg is None:
            return True
        return share != BETWEEN[0] and all(each.max_kg == each.intact_max_kg for each in (first, last))

    def _passes(self, weight: float, kg: float, ends: tuple[KgLimit, KgLimit], share: float) -> bool:
        try:
            search = KgSearch(self.study, self._condition(weight), kg, kg, self.trim)
            return (search.intact(1) if self._intact_is_enough(*ends, share) else search.in_full(1)).holds
        except TimeBudgetError:
            raise
        except NotEvaluableError:
            return False

    def _condition(self, weight: float) -> Condition:
        """The load at one displacement. It is as far off the centerline as any condition."""
        base = next((each for each in self.known if weight_of(each) >= weight), self.known[-1])
        assert base.displacement and base.kg
        added, lcg = weight - base.displacement, base.lcg
        placed = [(weight_of(each), each.lcg) for each in self.known if each.lcg is not None]
        if lcg is not None and added:
            lcg = (float(np.interp(weight, *np.transpose(placed))) * weight - lcg * base.displacement) / added
        masses = [Mass(added, base.kg, lcg)]
        if self.study.derives_conditions:
            # It is no heavier than its base, so any typed angle still holds.
            moved = with_masses(base, masses).model_copy(update=dict.fromkeys(("righting_arms", "gm", "draft", "trim")))
        else:
            moved = reloaded(self.evaluator, base, masses, persons=self._everyone)
        tcg = max((each.tcg or 0.0 for each in self.known), key=abs)
        moved = moved.model_copy(
            update={"kg": base.kg + base.free_surface_rise, "free_surface_moment": 0.0, "tcg": tcg}
        )
        return moved if self.trim is None else self._at_trim(base, moved, self.trim)

    def _at_trim(self, base: Condition, condition: Condition, trim: float) -> Condition:
        """A typed figure holds only at its own trim, so a load that rests on one has no limit at another."""
        moved = trimmed(self.evaluator, condition, trim)
        typed = (*ANGLES, "stern_freeboard", "least_freeboard")
        if any(getattr(condition, name) is not None for name in typed):
            raise NotEvaluableError(f"The angles typed for “{base.name}” hold only at its own trim.")
        return moved

    @cached_property
    def _everyone(self) -> Mapping[str, int] | None:
        return max(self.study.built.conditions, key=lambda condition: condition.persons_aboard or 0).persons


def weight_of(point: KgLimit | Condition) -> float:
    return point.displacement or 0.0


def lowered(point: KgLimit, drop: float) -> KgLimit:
    if not drop:
        return point
    heights = {name: round(kg - drop, 6) for name in ("max_kg", "intact_max_kg") if (kg := getattr(point, name))}
    changes = {name: kg if kg > 0 else None for name, kg in heights.items()}
    return point.model_copy(update=changes | {"least_gm": point.least_gm and point.least_gm + drop})
