"""The regime for barges that carry cargo on deck."""

from collections.abc import Iterator

from stability.regimes.deck_barge.advice import advice
from stability.regimes.deck_barge.cargo_table import restrictions, with_cargo_table
from stability.regimes.deck_barge.criteria import area_findings, by_proportions, proportions_finding
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import FURTHER_CALCULATION, Rule
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.vessel.particulars import Propulsion, Service


def _is_deck_barge(scope: Scope) -> Truth:
    return scope.in_service(Service.DECK_BARGE, "a deck barge")


def _is_covered(scope: Scope) -> Truth:
    unpropelled = known(scope.particulars.propulsion is Propulsion.NONE, "is not self-propelled", "is self-propelled")
    return _is_deck_barge(scope) & unpropelled


def _claims_exception(scope: Scope) -> Truth:
    claimed = bool(scope.vessel.deck_cargo.watertight_deck)
    return _is_covered(scope) & known(claimed, "has a watertight deck", "does not claim a watertight deck")


def _offers(scope: Scope) -> Iterator[str]:
    if _is_covered(scope).certain:
        yield from ("deck_cargo.ends", "deck_cargo.height", "deck_cargo.watertight_deck")
        yield from ("conditions.*.manual_closure_angle", "openings.*.closes_itself", "profile")


RULES = (
    Rule(
        id="174.015",
        title="Intact stability of a deck barge",
        applies=_is_covered,
        per_condition=area_findings,
        displaces=(FURTHER_CALCULATION,),
        reading="On rivers, the area for lakes, bays and sounds is used, and a miss is referred.",
    ),
    Rule(
        id="174.020",
        title="Deck barges that need no calculation",
        applies=_claims_exception,
        per_condition=lambda case: [proportions_finding(case)],
        excuses=by_proportions,
        reading="It is tried for each load. The cargo's height is to its top, and a load with no GM is not excused.",
    ),
)

DECK_BARGE = Regime(
    name="Deck barges",
    kind=VesselKind(includes=_is_deck_barge, covered=_is_covered, subchapter=lambda _: "I"),
    rules=RULES,
    offers=_offers,
    solved_limits=with_cargo_table,
    restrictions=restrictions,
    advice=advice,
)
