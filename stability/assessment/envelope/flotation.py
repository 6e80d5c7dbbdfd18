"""How a condition floats, as its crew would read it, without the cost of its curves."""

import math
from dataclasses import dataclass

from stability.assessment.evaluator import ConditionEvaluator, NotEvaluableError
from stability.core.errors import InputError
from stability.loading.floated import Unknown
from stability.loading.from_tables import OnTables
from stability.vessel.conditions import Condition


@dataclass(frozen=True)
class Flotation:
    draft: float  # at the marks, above the baseline
    trim: float | None  # between the perpendiculars; None if nothing in the file gives it
    gm: float
    upright_arm: float  # how far G lies to port of B
    trim_is_estimated: bool = False

    @property
    def list(self) -> float:
        """In degrees, positive to port. With no positive GM it is 90° or more, since she does not stand upright."""
        return math.degrees(math.atan2(self.upright_arm, self.gm))


def flotation(evaluator: ConditionEvaluator, condition: Condition) -> Flotation:
    """Floats a condition on the hull, or else on the tables. Raises NotEvaluableError if neither can."""
    if evaluator.geometry is None:
        return _on_tables(evaluator.on_tables(condition))
    if not (condition.displacement and condition.kg and condition.lcg is not None):
        raise NotEvaluableError(f"“{condition.name}” does not give its weight and center.")
    center, lbp = (
        (condition.lcg, condition.tcg or 0.0, condition.kg + condition.free_surface_rise),
        evaluator.geometry.lbp,
    )
    try:
        loaded = evaluator.geometry.hull.loaded(condition.displacement, center)
        water, arm = loaded.upright.waterplane, float(loaded.righting_arms([0.0]).gz[0])
    except InputError as error:
        raise NotEvaluableError(f"On the hull, {error.problems[0].cause}.") from None
    return Flotation(water.draft_at(evaluator.vessel.details.marks.middle(lbp)), water.slope * lbp, loaded.gm, arm)


def _on_tables(tables: OnTables) -> Flotation:
    given, lbp = tables.given, tables.vessel.vessel.lbp
    draft, gm = tables.hydrostatic("draft"), tables.gm_from_kg if given.gm is None else given.gm
    if isinstance(draft, Unknown) or isinstance(gm, Unknown) or lbp is None:
        reasons = (each.reason for each in (draft, gm) if isinstance(each, Unknown) and each.reason)
        raise NotEvaluableError(next(reasons, "No hydrostatics give the draft."))
    trim = tables.trim if isinstance(tables.trim, float) else tables.estimated_trim()
    draft += rise_at_marks(tables, trim or 0.0)
    arms = given.righting_arms
    arm = arms.gz[arms.angle.index(0)] if arms and 0 in arms.angle else 0.0
    return Flotation(draft, trim, gm, max(arm, given.tcg or 0.0, key=abs), not isinstance(tables.trim, float))


def rise_at_marks(tables: OnTables, trim: float) -> float:
    """How much deeper the marks are at a trim than the hydrostatics say.

    A table for several trims gives the draft amidships. From a table for one, she trims about her center of flotation.
    """
    vessel, table = tables.vessel, tables.vessel.hydrostatics
    lbp = vessel.vessel.lbp or 0.0
    at_marks = vessel.details.marks.draft(0.0, trim, lbp)
    if table is None or len(set(table.trim or ())) > 1:
        return at_marks
    pivot = next((x for x in map(tables.hydrostatic, ("lcf", "lcb")) if not isinstance(x, Unknown)), lbp / 2)
    return at_marks + (trim - (table.trim[0] if table.trim else 0.0)) * (0.5 - pivot / lbp)
