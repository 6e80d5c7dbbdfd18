"""Which vessels are hopper dredges, and which of the dredge rules apply to them."""

from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.vessel.particulars import Propulsion, Service


def is_hopper_dredge(scope: Scope) -> Truth:
    return known(scope.particulars.service is Service.HOPPER_DREDGE, "is a hopper dredge", "is not a hopper dredge")


def carries_spoil(scope: Scope) -> Truth:
    """Whether 170.300 applies, as it does to a self-propelled hopper dredge."""
    propelled = known(scope.particulars.propulsion is not Propulsion.NONE, "is self-propelled", "is not propelled")
    return is_hopper_dredge(scope) & propelled


def seeks_working_freeboard(scope: Scope) -> Truth:
    """Whether Part 174, subpart I applies, by 174.300."""
    words = "seeks a working freeboard", "seeks no working freeboard"
    return carries_spoil(scope) & scope.fact("dredge.working_freeboard", *words)
