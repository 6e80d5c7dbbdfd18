"""The regime for offshore supply vessels."""

from collections.abc import Sequence

from stability.core.rounding import up
from stability.loading.floated import FloatedCondition
from stability.regimes.offshore_supply.checklists import CHECKLIST
from stability.regimes.offshore_supply.collision_bulkhead import collision_bulkhead_findings
from stability.regimes.offshore_supply.damage import damage_analysis
from stability.regimes.offshore_supply.freeing_ports import freeing_ports
from stability.regimes.offshore_supply.restrictions import restrictions
from stability.regimes.offshore_supply.righting_arms import intact_findings
from stability.regimes.offshore_supply.scope import has_many_workers, is_covered, is_supply_vessel
from stability.results.limits import Limits
from stability.rules.damage.cases import EMPTY_HOLDS
from stability.rules.marks import as_marked
from stability.rules.not_assessed import DRAINAGE, INTEGRITY, without
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import Rule, Section, Treatment
from stability.rules.scope import Scope


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    return without(topics, DRAINAGE, INTEGRITY) if is_covered(scope).certain else topics


def _with_stern_freeboard(scope: Scope, conditions: Sequence[FloatedCondition], limits: Limits) -> Limits:
    """Adds the smallest stern freeboard that was checked."""
    checked = [height for each in conditions if isinstance(height := each.stated("stern_freeboard"), float)]
    if not (checked and is_supply_vessel(scope).certain):
        return limits
    freeboard = as_marked(min(checked), scope.vessel.units, scope.vessel.details.marks.units, up)
    return limits.model_copy(update={"stern_freeboard": freeboard})


RULES = (
    Rule(
        id="174.185",
        title="Intact stability of a supply vessel",
        applies=is_covered,
        per_condition=intact_findings,
        absorbs=("170.173",),
        reading=(
            "The stern freeboard is a minimum. 18 in is read as 457.2 mm, and a freeboard between that and the "
            "printed 400 mm is referred."
        ),
    ),
    Rule(
        id="174.190",
        title="Collision bulkhead of a supply vessel",
        applies=is_covered,
        per_vessel=collision_bulkhead_findings,
    ),
    Rule(
        id="174.200",
        title="Damage to machinery spaces",
        applies=is_covered,
        found_under=("174.207(c)",),
    ),
    Rule(
        id="174.205",
        title="Damage stability of a supply vessel",
        applies=has_many_workers,
        found_under=("174.207(c)",),
    ),
    Rule(
        id="174.207",
        title="Survival of a supply vessel",
        applies=is_covered,
        found_under=("174.207(c)",),
        reading=(
            "The required GZ is compared with the maximum GZ within the 20°. Credit for cross-flooding is referred."
        ),
    ),
    Rule(
        id="174.215",
        title="Freeing ports of a supply vessel",
        applies=is_covered,
        per_vessel=lambda scope, _: [freeing_ports(scope)],
        reading="The longest well is calculated, on the documented length, and any others are attested.",
    ),
)

OFFSHORE_SUPPLY = Regime(
    name="Offshore supply vessels",
    # Table 174.207(b) gives a hold no credit for its cargo.
    kind=VesselKind(includes=is_supply_vessel, covered=is_covered, subchapter="L", permeabilities=EMPTY_HOLDS),
    rules=RULES,
    sections=(
        Section(
            id="174.180",
            title="Supply vessels covered",
            treatment=Treatment.DERIVED,
            reading="Liftboats and large supply vessels are referred.",
        ),
    ),
    checklists=(CHECKLIST,),
    damage=damage_analysis,
    not_assessed=_not_assessed,
    limits=_with_stern_freeboard,
    restrictions=restrictions,
)
