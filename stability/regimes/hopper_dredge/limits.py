"""The limits that only a dredge's letter has."""

from collections.abc import Sequence

from stability.core.rounding import Rounding, down, up
from stability.loading.floated import FloatedCondition
from stability.regimes.hopper_dredge.scope import carries_spoil
from stability.results.limits import DredgeLimits, Limits, Overflow
from stability.rules.marks import as_marked
from stability.rules.scope import Scope
from stability.vessel.details import MarkUnits


def with_spoil_limits(scope: Scope, _: Sequence[FloatedCondition], limits: Limits) -> Limits:
    """Adds the spoil's specific gravity, the overflow heights and the load line freeboard to the limits."""
    if not carries_spoil(scope).certain:
        return limits
    vessel, dredge = scope.vessel, scope.vessel.dredge
    assert dredge.spoil_specific_gravity is not None and dredge.load_line_freeboard is not None

    def at_marks(length: float, rounded: Rounding) -> str:
        return as_marked(length, vessel.units, vessel.details.marks.units, rounded)

    own = DredgeLimits(
        spoil_specific_gravity=dredge.spoil_specific_gravity,
        overflows=tuple(Overflow(hopper=each.name, height=at_marks(each.overflow, down)) for each in dredge.hoppers),
        jettisons=bool(dredge.working_freeboard) and dredge.jettisons,
        working_freeboard=bool(dredge.working_freeboard),
        load_line=dredge.load_line_freeboard,
        load_line_freeboard=at_marks(dredge.load_line_freeboard, up),
        seas="3 m" if vessel.details.marks.units is MarkUnits.METERS else "10 ft",
    )
    return limits.model_copy(update={"dredge": own.keeping(limits.freeboard)})
