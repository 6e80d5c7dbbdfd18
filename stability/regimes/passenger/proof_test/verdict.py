"""Judges the record of a proof test: 46 CFR 178.330 and 178.340."""

import math
from collections.abc import Iterator

from stability.core.units import ANGLE, AREA, LENGTH, SMALL_MOMENT, SMALL_WEIGHT, figure
from stability.loading.floated import Unknown
from stability.regimes.passenger.belongings import with_belongings
from stability.regimes.passenger.proof_test.eligibility import is_open, takes_pontoon_test
from stability.regimes.passenger.proof_test.requirements import MAX_HEEL, Requirements
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.model import Edition
from stability.vessel.proof_test import TANKS, Tanks

ELIGIBILITY = Criterion("178.310", "Eligibility for the simplified test")
IMMERSION = Criterion("178.330(d)", "Immersion", LENGTH, governs=True)
HEEL = Criterion("178.330(d):heel", "Heel", ANGLE, governs=True)
FERRY = Criterion("178.330(g)", "Deck edge of a ferry while loading")
TODAYS_MOMENT = Criterion(
    "171.045:moment", "Heeling moment at today's weight", SMALL_MOMENT, measured="The heeling moment applied"
)
DRY_OR_FULL = {Tanks.EMPTY, Tanks.FULL, Tanks.NONE}


def proof_test_findings(scope: Scope) -> Iterator[Finding]:
    """Checks the boat's eligibility, the load and moment of its test, and how far it heeled."""
    pontoon = takes_pontoon_test(scope)
    section = "178.340" if pontoon else "178.330"
    yield _eligibility(scope)
    yield _record(Criterion(f"{section}(a):record", "Witness, date and tanks"), scope)
    yield from _load(section, scope)
    moment = Criterion(f"{section}(b)", "Heeling moment applied", SMALL_MOMENT, measured="The heeling moment applied")
    if scope.current.certain:
        yield _moment(moment, scope)
    else:
        if not pontoon:  # The older pontoon test had no formula: the load went to the deck's edge, which is attested.
            yield _moment(moment, scope, historical=True)
        yield _moment(TODAYS_MOMENT, scope).but(edition=Edition.CURRENT.value)
    yield from _pontoon_limits(scope) if pontoon else _limits(scope)


def _eligibility(scope: Scope) -> Finding:
    work, truth = Working(ELIGIBILITY, scope.vessel), is_open(scope)
    work.need(*truth.missing)
    if truth.possible:
        return work.conclude(Outcome.PASS, truth.reason)
    return work.conclude(Outcome.FAIL, f"{truth.reason} Its stability must be shown by calculation.")


def _record(criterion: Criterion, scope: Scope) -> Finding:
    """Checks that the test is dated and witnessed, and that the tanks were at the required levels."""
    work, test, today = Working(criterion, scope.vessel), scope.vessel.test, scope.vessel.assessed_on
    work.need("proof_test.date", "proof_test.witness", "proof_test.fuel_and_water")
    if test.date and today and test.date > today:
        work.lack(Unknown("proof_test.date", f"The test is dated {test.date}, which is after the assessment."))
    fuel = DRY_OR_FULL if takes_pontoon_test(scope) and scope.current.certain else {Tanks.THREE_QUARTERS, Tanks.NONE}
    wrong = []
    if test.fuel_and_water and test.fuel_and_water not in fuel:
        wrong.append(f"Fuel and water: {TANKS[test.fuel_and_water].lower()}.")
    if scope.current.certain:
        work.need("proof_test.sewage")
        if test.sewage and test.sewage not in DRY_OR_FULL:
            wrong.append(f"Sewage: {TANKS[test.sewage].lower()}.")
    if wrong:
        return work.conclude(Outcome.FAIL, f"The tanks were not as the test requires. {' '.join(wrong)}")
    return work.conclude(Outcome.PASS, f"Tested on {test.date}, witnessed by {test.witness}.")


def _load(section: str, scope: Scope) -> Iterator[Finding]:
    """Checks the test weight and where it was placed.

    It is always at today's weight per person, since the letter allows this load.
    """
    work = Requirements(Criterion(f"{section}(a):weight", "Test weight aboard", SMALL_WEIGHT), scope)
    yield work.at_least(work.measured("Waboard", "weight_aboard"), work.test_weight())
    work = Requirements(Criterion(f"{section}(a):height", "Height of the test weight", LENGTH), scope)
    yield work.at_least(work.measured("hgiven", "weight_height"), work.weight_height())
    if any(deck.persons for deck in scope.vessel.details.decks[1:]):
        work = Requirements(Criterion(f"{section}(a):upper-deck", "Test weight on the upper deck", SMALL_WEIGHT), scope)
        weight = work.measured("Wgiven", "upper_deck_weight")
        if weight > (work.test.weight_aboard or math.inf):
            work.lack(
                Unknown(
                    "proof_test.upper_deck_weight", "The weight on the upper deck is more than the whole test weight."
                )
            )
        yield work.at_least(weight, work.upper_deck_weight())


def _moment(criterion: Criterion, scope: Scope, *, historical: bool = False) -> Finding:
    """Checks the heeling moment applied. `historical` takes the older edition's weight per person."""

    def judge(belongings: bool) -> Finding:
        work = Requirements(criterion, scope)
        person = work.old_person() if historical else work.person()
        return _applied(work, work.moment(person, belongings=belongings and not historical))

    return with_belongings(judge)


def _applied(work: Requirements, required: float) -> Finding:
    """Compares the moment that was applied with the one required."""
    if not (shifts := work.test.shifts):
        return work.at_least(work.measured("Mapplied", "applied_moment"), required)
    formula = " + ".join(f"{figure(shift.weight)} × {figure(shift.distance)}" for shift in shifts)
    moved = sum(shift.weight * shift.distance for shift in shifts)
    applied = work.step("Mmoved", "From the weights moved", formula, moved, SMALL_MOMENT)
    if work.test.applied_moment is not None:
        stated = work.measured("Mstated", "applied_moment")
        applied = work.smallest(
            "Mapplied", "The lesser of the two", "min(Mmoved, Mstated)", moved, stated, quantity=SMALL_MOMENT
        )
    return work.at_least(applied, required)


def _limits(scope: Scope) -> Iterator[Finding]:
    """Checks the immersion and the heel, and a ferry's deck edge while it loads."""
    work = Requirements(IMMERSION, scope)
    allowed = work.allowed_immersion()
    yield work.at_most(work.measured("imeasured", "immersion"), allowed)
    work = Requirements(HEEL, scope)
    yield work.at_most(work.measured("θ", "heel"), MAX_HEEL)

    yield _ferry_loading(scope)


def _ferry_loading(scope: Scope) -> Finding:
    work, loading = Working(FERRY, scope.vessel), scope.vessel.test.ferry_loading
    work.need("proof_test.ferry_loading")
    if loading == "not-a-ferry" and scope.particulars.ferry:
        work.lack(
            Unknown("proof_test.ferry_loading", "The vessel is a ferry, so it must also be tested while loading.")
        )
    if loading == "dry":
        return work.conclude(Outcome.PASS, "The deck edge stayed dry with all passengers and vehicles.")
    if loading == "immersed":
        return work.conclude(
            Outcome.FAIL, "The deck edge was submerged while loading or unloading, and must stay above water."
        )
    return work.conclude(Outcome.NOT_APPLICABLE, "The boat is not a ferry.")


def _pontoon_limits(scope: Scope) -> Iterator[Finding]:
    """Checks the pontoon's cross section left above water, and its freeboard with the load at one end."""

    def sections(rule: str, title: str) -> tuple[Requirements, float, float, float]:
        work = Requirements(
            Criterion(rule, title, AREA, governs=True, measured="The pontoon's cross section left above water"), scope
        )
        depth = work.pontoon_depth()
        before, immersion = work.measured("f", "freeboard"), work.measured("i", "immersion")
        return work, depth, before, work.exposed_section("E1", "Above water after the shift", before - immersion)

    work, _, freeboard, after = sections("178.340(c)(1)", "Pontoon section above water, against that immersed")
    before = work.exposed_section("E0", "Above water before the shift", freeboard)
    yield work.at_least(after, work.step("Elost", "Immersed by the shift", "E0 − E1", before - after, AREA))
    if scope.current.certain:
        work, depth, _, after = sections("178.340(c)(2)", "Pontoon section above water, against the whole")
        whole = work.exposed_section("S", "The whole pontoon", depth)
        yield work.at_least(after, work.step("Ereq", "A quarter of it", "S / 4", whole / 4, AREA))
    work = Requirements(
        Criterion(
            "178.340(d)",
            "Pontoon tops with the weight at one end",
            LENGTH,
            measured="The pontoon's freeboard at the low end",
        ),
        scope,
    )
    yield work.at_least(work.measured("fend", "end_freeboard"), 0.0)
