"""The regime for passenger vessels that 46 CFR sends to SOLAS 2009, or lets choose it."""

from stability.regimes.solas_2009.analysis import damage_analysis
from stability.regimes.solas_2009.checklists import CHECKLISTS, collision_bulkhead_findings
from stability.regimes.solas_2009.restrictions import restrictions
from stability.rules.regime import Regime
from stability.rules.rule import CURRENT, Rule
from stability.rules.scope import Scope

REST_OF_SOLAS = (
    "SOLAS II-1 regulations 18 to 25: subdivision load lines, damage control information and operation",
    "The machinery, electrical, fire and lifesaving parts of IMO MSC.216(82), bilge pumping among them",
)


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    return (*topics, *REST_OF_SOLAS) if scope.under_convention.certain else topics


RULES = (
    Rule(
        id="171.001(d)",
        title="SOLAS 2009 subdivision",
        applies=lambda scope: scope.under_convention & scope.large,
        per_vessel=collision_bulkhead_findings,
        found_under=("171.001(d):index", "171.001(d):stated"),
        listed_with="171.060",
        reading=(
            "The worse side governs. With no hull, or over 260 m, the index is referred. The intact rules of Part 171 "
            "are still run."
        ),
        editions=CURRENT,
    ),
    Rule(
        id="179.212(b)",
        title="SOLAS 2009 subdivision",
        applies=lambda scope: scope.under_convention & scope.t_boat,
        per_vessel=collision_bulkhead_findings,
        found_under=("179.212:index", "179.212:stated"),
        editions=CURRENT,
    ),
    Rule(
        id="179.212(d)",
        title="SOLAS 2009 by choice",
        applies=lambda scope: scope.chooses_index,
        found_under=("179.212:index", "179.212:stated"),
        reading="By choice, SOLAS 2009 replaces 171.070 to 171.073 and 171.080, and nothing else.",
        editions=CURRENT,
    ),
)

SOLAS_2009 = Regime(
    name="SOLAS 2009",
    rules=RULES,
    checklists=CHECKLISTS,
    damage=damage_analysis,
    not_assessed=_not_assessed,
    restrictions=restrictions,
)
