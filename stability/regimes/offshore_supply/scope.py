"""Which vessels are offshore supply vessels, and which of those subpart G covers."""

from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.vessel.particulars import Service

FEW_WORKERS = 16


def is_supply_vessel(scope: Scope) -> Truth:
    return known(scope.particulars.service is Service.OSV, "is an offshore supply vessel", "is not a supply vessel")


def is_covered(scope: Scope) -> Truth:
    """Whether subpart G applies. 174.180 leaves out liftboats and large supply vessels."""
    tons = scope.particulars.convention_tons
    if tons is None:
        large = scope.tons_from(500)
    else:
        large = known(tons >= 6000, "is of 6,000 GT ITC or more", "is under 6,000 GT ITC")
    return is_supply_vessel(scope) & ~large & ~scope.fact("vessel.liftboat", "is a liftboat", "is not a liftboat")


def has_many_workers(scope: Scope) -> Truth:
    """Whether 174.205 applies, so that damage may fall anywhere and not only at a machinery space."""
    words = "carries more than 16 offshore workers", "carries at most 16 offshore workers"
    return is_covered(scope) & scope.fact("vessel.passengers", *words, lambda workers: workers > FEW_WORKERS)
