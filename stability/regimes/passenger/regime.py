"""The regime for passenger vessels."""

from collections.abc import Iterator

from stability.regimes.passenger import large_vessels, small_vessels
from stability.regimes.passenger.advice import advice
from stability.regimes.passenger.damage.analysis import damage_analysis
from stability.regimes.passenger.restrictions import restrictions
from stability.regimes.passenger.rules import RULES, SECTIONS
from stability.rules.not_assessed import BALLAST, BALLAST_AND_FOAM, DRAINAGE, INTEGRITY, without
from stability.rules.regime import Regime
from stability.rules.scope import Scope


def _unused_inputs(scope: Scope) -> Iterator[str]:
    is_used = scope.under_convention | scope.chooses_index | scope.type_iii
    if scope.vessel.probabilistic.used and not is_used.certain:
        yield "The probabilistic method is requested but not used, since the vessel is not shown to be eligible for it."


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    """The checklists cover drainage, watertight integrity and foam, and on a Subchapter T boat its ballast too."""
    if scope.t_boat.certain:
        return (*without(topics, DRAINAGE, INTEGRITY, BALLAST_AND_FOAM), "Passenger count by lifesaving equipment")
    if scope.passenger.certain:
        counts = "Passenger count by rail, deck area, seats and lifesaving equipment"
        return (*without(topics, DRAINAGE, INTEGRITY, BALLAST_AND_FOAM), counts, BALLAST)
    return topics


PASSENGER = Regime(
    name="Passenger vessels",
    rules=RULES,
    sections=SECTIONS,
    checklists=(
        small_vessels.PROOF_TEST,
        small_vessels.DRAINAGE,
        small_vessels.SUBCHAPTER_T,
        small_vessels.GUARDS_AND_WINDOWS,
        small_vessels.SUBCHAPTER_K,
        large_vessels.PART_171,
        large_vessels.DOUBLE_BOTTOM,
        large_vessels.DOUBLE_BOTTOM_DETAILS,
        large_vessels.SUBCHAPTER_H,
    ),
    damage=damage_analysis,
    unused_inputs=_unused_inputs,
    not_assessed=_not_assessed,
    restrictions=restrictions,
    advice=advice,
)
