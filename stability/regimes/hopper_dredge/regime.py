"""The regime for hopper dredges."""

from collections.abc import Iterator

from stability.regimes.hopper_dredge.advice import advice
from stability.regimes.hopper_dredge.analysis import FIXED_LOAD, damage_analysis, spoil_conditions
from stability.regimes.hopper_dredge.fittings import CHECKLIST, collision_bulkhead_findings, jettisoning_findings
from stability.regimes.hopper_dredge.inputs import inputs_finding
from stability.regimes.hopper_dredge.limits import with_spoil_limits
from stability.regimes.hopper_dredge.restrictions import restrictions
from stability.regimes.hopper_dredge.scope import carries_spoil, is_hopper_dredge, seeks_working_freeboard
from stability.rules.damage.cases import EMPTY_HOLDS
from stability.rules.not_assessed import BALLAST, BALLAST_AND_FOAM, without
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import Rule, Treatment
from stability.rules.scope import Scope


def _unused_inputs(scope: Scope) -> Iterator[str]:
    if scope.vessel.dredge.model_dump(exclude_defaults=True) and not carries_spoil(scope).certain:
        yield "The hoppers and spoil are not used, since the vessel is not a self-propelled hopper dredge."


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    if not seeks_working_freeboard(scope).certain:
        return topics
    return ("The load line, strength and draft indicators of Part 44", *without(topics, BALLAST_AND_FOAM), BALLAST)


RULES = (
    Rule(
        id="170.300",
        title="Free surface of spoil",
        applies=carries_spoil,
        per_vessel=lambda scope, _: [inputs_finding(scope)],
        found_under=("170.300:loads",),
        listed_with="174.300",
        reading=(
            "A hull file is required. The specific gravities checked are at most 0.25 apart. GZ is based on the "
            "displacement before any spoil spills."
        ),
    ),
    Rule(
        id="174.300",
        title="Dredges with a working freeboard",
        treatment=Treatment.DERIVED,
        applies=seeks_working_freeboard,
    ),
    Rule(
        id="174.310",
        title="Damage stability of a hopper dredge",
        applies=seeks_working_freeboard,
        found_under=("174.320",),
        invokes=("170.170", "170.173"),
        reading=(
            "Damage is checked with the hoppers full of seawater, as well as with spoil. The trims are those of even "
            "loading."
        ),
    ),
    Rule(
        id="174.315",
        title="Extent of damage to a dredge",
        applies=seeks_working_freeboard,
        found_under=("174.315",),
    ),
    Rule(
        id="174.320",
        title="Survival of a dredge",
        applies=seeks_working_freeboard,
        found_under=("174.320",),
        reading=(
            "The stages are 25, 50 and 75% of the floodwater. Where the sea comes in over a hopper's rim, the GZ "
            "curve continues with that hopper flooded."
        ),
    ),
    Rule(
        id="174.325",
        title="Equalization on a dredge",
        applies=seeks_working_freeboard,
        found_under=("174.320",),
        reading="Where cross-flooding earns no credit, each case is checked both with it and without it.",
    ),
    Rule(
        id="174.330",
        title="Jettisoning of spoil",
        applies=seeks_working_freeboard,
        per_vessel=jettisoning_findings,
    ),
    Rule(
        id="174.335",
        title="Watertight doors of a dredge",
        applies=seeks_working_freeboard,
        found_under=("174.335",),
        reading="A hinged door is taken to be at the low side, and its sill must be over 24 in above the water.",
    ),
    Rule(
        id="174.340",
        title="Collision bulkhead of a dredge",
        applies=seeks_working_freeboard,
        per_vessel=collision_bulkhead_findings,
    ),
)

HOPPER_DREDGE = Regime(
    name="Hopper dredges",
    # Table 174.310 gives a hold no credit for its cargo.
    kind=VesselKind(
        includes=is_hopper_dredge,
        covered=carries_spoil,
        permeabilities=EMPTY_HOLDS,
        fixed_load=FIXED_LOAD,
    ),
    rules=RULES,
    checklists=(CHECKLIST,),
    derived_conditions=spoil_conditions,
    damage=damage_analysis,
    unused_inputs=_unused_inputs,
    not_assessed=_not_assessed,
    limits=with_spoil_limits,
    restrictions=restrictions,
    advice=advice,
)
