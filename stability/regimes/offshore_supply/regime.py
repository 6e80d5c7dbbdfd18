"""The regime for offshore supply vessels."""

from collections.abc import Sequence

from stability.core.rounding import up
from stability.loading.floated import FloatedCondition
from stability.regimes.offshore_supply.advice import advice
from stability.regimes.offshore_supply.checklists import CHECKLIST
from stability.regimes.offshore_supply.collision_bulkhead import collision_bulkhead_findings
from stability.regimes.offshore_supply.damage import damage_analysis
from stability.regimes.offshore_supply.freeing_ports import freeing_ports
from stability.regimes.offshore_supply.restrictions import restrictions
from stability.regimes.offshore_supply.righting_arms import intact_findings, required_stern_freeboard
from stability.regimes.offshore_supply.scope import has_many_workers, is_covered, is_supply_vessel
from stability.results.limits import Limits
from stability.rules.damage.cases import EMPTY_HOLDS
from stability.rules.marks import FINE, as_marked, in_steps
from stability.rules.not_assessed import DRAINAGE, INTEGRITY, without
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import Rule, Section, Treatment
from stability.rules.scope import Scope


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    return without(topics, DRAINAGE, INTEGRITY) if is_covered(scope).certain else topics


def _with_stern_freeboard(scope: Scope, conditions: Sequence[FloatedCondition], limits: Limits) -> Limits:
    """Adds the stern freeboard that the rule requires, unless a condition has less and so passes by 170.173."""
    checked = [height for each in conditions if isinstance(height := each.stated("stern_freeboard"), float)]
    vessel, required = scope.vessel, required_stern_freeboard(scope.vessel)
    if not (checked and is_supply_vessel(scope).certain) or min(checked) < required:
        return limits
    # Rounding up a whole step must not forbid an approved condition.
    parts = 1 if in_steps(min(checked) - required, vessel.units, vessel.details.marks.units) >= 1 else FINE
    freeboard = as_marked(required, vessel.units, vessel.details.marks.units, up, parts=parts)
    return limits.model_copy(update={"stern_freeboard": freeboard})


RULES = (
    Rule(
        id="174.185",
        title="Intact stability of a supply vessel",
        applies=is_covered,
        per_condition=intact_findings,
        invokes=("170.170",),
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
    kind=VesselKind(
        includes=is_supply_vessel, covered=is_covered, subchapter=lambda _: "L", permeabilities=EMPTY_HOLDS
    ),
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
    advice=advice,
)
