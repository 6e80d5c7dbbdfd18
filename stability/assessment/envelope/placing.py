"""Moves a load's center, or changes its weight, until the vessel floats at a given trim, list or draft."""

import math
from collections.abc import Callable

from stability.assessment.envelope.flotation import flotation, rise_at_marks
from stability.assessment.envelope.reloading import trims
from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.vessel.conditions import Condition

CLOSE = 1e-8  # of the length
MOST_TRIES = 12


def trimmed(evaluator: ConditionEvaluator, condition: Condition, trim: float) -> Condition:
    """The load at a trim. Tables of one trim give the same at any, so there only its LCG is forgotten."""
    if not evaluator.has_hull:
        return condition.model_copy(update={"lcg": None, "trim": trim if trims(evaluator) else None})

    def at(lcg: float) -> Condition:
        return condition.model_copy(update={"lcg": lcg, "trim": None})

    def excess(lcg: float) -> float:
        return (flotation(evaluator, at(lcg)).trim or 0.0) - trim

    lbp = evaluator.vessel.vessel.lbp or 0.0
    return at(_root(excess, condition.lcg or 0.0, 0.002 * lbp, CLOSE * lbp))


def weight_at(evaluator: ConditionEvaluator, condition: Condition, draft: float, trim: float) -> float:
    """The displacement at a draft at the marks and a trim. The condition is one that floats near there."""
    lbp, weight = evaluator.vessel.vessel.lbp or 0.0, condition.displacement or 0.0
    # Tables of one trim are read at that trim, so the marks' own draft must be brought to it.
    if not trims(evaluator):
        draft -= rise_at_marks(evaluator.on_tables(condition), trim)

    def excess(displacement: float) -> float:
        heavier = condition.model_copy(update={"displacement": displacement})
        return flotation(evaluator, trimmed(evaluator, heavier, trim)).draft - draft

    # The first step is down, since tables may end at the deepest condition.
    return _root(excess, weight, -0.002 * weight, 10 * CLOSE * lbp)


def heeled(evaluator: ConditionEvaluator, condition: Condition, degrees: float, *, free_surface: bool) -> Condition:
    """The load with G moved until it lists so far to port.

    Unless `free_surface`, the liquids are taken not to move, so that it takes more moment to show that list.
    """
    afloat, arms = flotation(evaluator, condition), condition.righting_arms
    if arms and min(arms.angle) * max(arms.angle) >= 0:
        # A curve for one side stands for both, so the list is put toward it.
        degrees = math.copysign(degrees, -sum(arms.angle))
    gm = max(afloat.gm, 0.0) + (0.0 if free_surface else condition.free_surface_rise)
    shift = gm * math.tan(math.radians(degrees)) - afloat.upright_arm
    if abs(shift) < 1e-9:
        return condition
    if arms:
        gz = tuple(gz + shift * math.cos(math.radians(angle)) for angle, gz in zip(arms.angle, arms.gz, strict=True))
        arms = arms.model_copy(update={"gz": gz})
    return condition.model_copy(update={"tcg": (condition.tcg or 0.0) + shift, "righting_arms": arms})


def _root(excess: Callable[[float], float], start: float, step: float, close: float) -> float:
    """Where a nearly straight function is zero, by the secant method. A start that is right is kept to the digit."""
    last, before = start, excess(start)
    if abs(before) <= close:
        return start
    point = start + step
    for _ in range(MOST_TRIES):
        now = excess(point)
        if abs(now) <= close:
            return point
        if now == before:
            break
        last, before, point = point, now, point - now * (point - last) / (now - before)
    raise NotEvaluableError("No load floats at that waterline.")
