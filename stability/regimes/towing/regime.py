"""The regime for towing: any vessel that is equipped to tow, and tugs and towboats as a kind."""

from collections.abc import Iterator, Mapping

from stability.regimes.towing import lightship
from stability.regimes.towing.advice import advice
from stability.regimes.towing.limits import restrictions, with_proved_freeboard, with_towing
from stability.regimes.towing.righting_arms import sheltered_findings, tug_findings
from stability.regimes.towing.scope import (
    is_existing,
    is_new,
    is_towing_vessel,
    needs_sheltered_criteria,
    needs_tug_criteria,
    tows,
    under_subchapter_i,
)
from stability.regimes.towing.towline import PATHS, pushing_findings, steering_findings, towline_findings
from stability.rules.checklist import Attest, Checklist
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import FURTHER_CALCULATION, Excuse, Rule, Treatment
from stability.rules.scope import Scope
from stability.rules.truth import known
from stability.rules.working import Case
from stability.vessel.particulars import WORKBOATS, Waters

UNUSUAL_FORM = ("170.173", FURTHER_CALCULATION)


def _without_towline(scope: Scope) -> tuple[str, ...]:
    vessel = scope.vessel
    is_begun = vessel.towline.is_given or any(each.least_freeboard for each in vessel.conditions)
    return () if is_begun or vessel.vessel.service in WORKBOATS else PATHS


def _on_protected_waters(case: Case) -> Mapping[str, Excuse]:
    if not (case.scope.on(Waters.PROTECTED) & needs_sheltered_criteria(case.scope)).certain:
        return {}
    return {"170.170": Excuse("144.305 does not list this rule for protected waters, so the reviewer decides.")}


def _as_existing(_: Case) -> Mapping[str, Excuse]:
    return {"170.173": Excuse("No curve criterion applies to an existing towing vessel, so the reviewer decides.")}


def _subchapter(scope: Scope) -> str:
    return {True: "I", False: "M", None: ""}[under_subchapter_i(scope).value]


def _offers(scope: Scope) -> Iterator[str]:
    if tows(scope).certain:
        yield from (*PATHS, "towline.steerable_drives", "conditions.*.manual_closure_angle", "openings.*.closes_itself")
    if is_towing_vessel(scope).certain:
        yield from ("vessel.converted", "vessel.load_line", "vessel.gross_tons")


RULES = (
    Rule(
        id="173.095",
        title="Towline pull",
        applies=tows,
        per_condition=towline_findings,
        referred_without=_without_towline,
        referral=lambda _: "A tug or towboat may come under 174.145 too, which is checked if its service says so.",
        reading=(
            "Both formulas are from memory, not verified against the published text. Every condition is taken to be "
            "one for towing. A file that gives no towline is referred, unless it is a workboat's."
        ),
    ),
    Rule(
        id="173.095:drives",
        title="Steerable drives",
        applies=lambda scope: known(bool(scope.vessel.towline.steerable_drives), "steers by its drives", ""),
        per_vessel=steering_findings,
        listed=False,
        reading="The share s of an azimuthing or cycloidal drive is referred.",
    ),
    Rule(
        id="173.095:pushing",
        title="Towboats that only push",
        applies=lambda scope: is_towing_vessel(scope) & ~tows(scope),
        per_vessel=pushing_findings,
        listed=False,
    ),
    Rule(
        id="174.145",
        title="Intact stability of a tug",
        applies=needs_tug_criteria,
        per_condition=tug_findings,
        displaces=UNUSUAL_FORM,
        reading="A towing vessel of 300 gross tons or more in ocean service is taken to be under Subchapter I.",
    ),
    Rule(
        id="144.305",
        title="New towing vessels on sheltered waters",
        applies=needs_sheltered_criteria,
        per_condition=sheltered_findings,
        displaces=UNUSUAL_FORM,
        reading="170.173(e) applies to them. On protected waters, a miss of 170.170 is referred.",
    ),
    Rule(
        id="144.305:weather",
        title="Wind heel of a new towing vessel",
        treatment=Treatment.DERIVED,
        applies=is_new,
        invokes=("170.170",),
        excuses=_on_protected_waters,
        listed=False,
    ),
    Rule(
        id="144.300",
        title="Existing towing vessels",
        treatment=Treatment.ATTESTED,
        applies=is_existing,
        found_under=("144.300",),
        displaces=("170.170", FURTHER_CALCULATION),
        excuses=_as_existing,
        reading="So that a letter rests on some criterion, 170.173 is run, and a miss is referred.",
    ),
)

CHECKLIST = Checklist(
    "An existing towing vessel",
    is_existing,
    (
        Attest(
            "144.300",
            "Stability in service",
            "Any earlier stability document is aboard. If there is none, its service, a trial or an assessment shows "
            "that it is stable.",
        ),
        Attest(
            "144.315",
            "Log of weight changes",
            "Each weight added, removed or moved since its lightship was approved is logged.",
        ),
    ),
)

TOWING = Regime(
    name="Towing",
    kind=VesselKind(includes=is_towing_vessel, covered=is_towing_vessel, subchapter=_subchapter),
    rules=(*RULES, *lightship.RULES),
    checklists=(CHECKLIST,),
    offers=_offers,
    limits=with_towing,
    solved_limits=with_proved_freeboard,
    restrictions=restrictions,
    advice=advice,
)
