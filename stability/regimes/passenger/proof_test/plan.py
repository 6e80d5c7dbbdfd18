"""The plan for the dock. Each figure is rounded so that a test done to it meets the rule."""

import math

from stability.core.rounding import Rounding, down, fine_length, up
from stability.core.units import LENGTH, SMALL_MOMENT, SMALL_WEIGHT, Quantity
from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.regimes.passenger.proof_test.requirements import MAX_HEEL, Requirements
from stability.results.findings import Outcome
from stability.results.proof_test import Plan, PlanLine
from stability.rules.scope import Scope
from stability.rules.working import Criterion


def plan_for(scope: Scope) -> Plan:
    """The weights, heeling moment and immersion mark that this boat's test needs, with instructions."""
    pontoon, units, decks = takes_pontoon_test(scope), scope.vessel.units, scope.vessel.details.decks
    criterion = Criterion("178.340" if pontoon else "178.330", "Plan")
    work, mark_work = Requirements(criterion, scope), Requirements(criterion, scope)

    def line(label: str, value: float, quantity: Quantity, *, rounded: Rounding = up) -> PlanLine:
        if math.isnan(value):
            return PlanLine(label=label, value=None, text="")
        if quantity is LENGTH:
            return PlanLine(label=label, value=value, text=fine_length(value, units, rounded))
        return PlanLine(label=label, value=value, text=f"{up(value):,} {quantity.unit(units)}")

    total = work.test_weight()
    split = []
    if any(deck.persons for deck in decks[1:]):
        upper = work.upper_deck_weight()
        # With nearly everyone aloft, the upper deck's surcharge can outweigh the whole load.
        total = work.largest("Wall", "Weight to put aboard", "max(Wtest, Wupper)", total, upper, quantity=SMALL_WEIGHT)
        split = [
            line(f"Of that, on “{decks[1].name}”, at least", upper, SMALL_WEIGHT),
            line(f"The rest, on “{decks[0].name}”", total - upper, SMALL_WEIGHT),
        ]
    lines = [line("Test weight aboard, at least", total, SMALL_WEIGHT), *split]
    lines.append(line("Its center above the deck, at least", work.weight_height(), LENGTH))
    lines.append(line("Heeling moment to apply, at least", work.moment(work.person()), SMALL_MOMENT))
    mark = _pontoon_mark(mark_work) if pontoon else mark_work.allowed_immersion()
    lines.append(line("Immersion mark above the upright waterline", mark, LENGTH, rounded=down))
    if not pontoon:
        lines.append(PlanLine(label="Heel, at most", value=MAX_HEEL, text=f"{MAX_HEEL:g}°"))
    findings = [each.conclude(Outcome.PASS) for each in (work, mark_work)]
    return Plan(
        citation=findings[0].citation,
        lines=tuple(lines),
        instructions=_instructions(scope, pontoon=pontoon),
        working=findings[0].working + findings[1].working,
        missing=tuple(dict.fromkeys(findings[0].missing + findings[1].missing)),
    )


def _pontoon_mark(work: Requirements) -> float:
    """The immersion that leaves just enough of the pontoon's cross section above water."""
    from scipy.optimize import brentq

    depth, freeboard = work.pontoon_depth(), work.measured("f", "freeboard")
    if work.unknowns:
        return math.nan
    before = work.exposed_section("E0", "Above water, upright", freeboard)
    minimum = max(before / 2, work.section_above(depth) / 4 if work.scope.current.certain else 0.0)
    left = freeboard if minimum >= before else brentq(lambda height: work.section_above(height) - minimum, 0, freeboard)
    work.exposed_section("E1", "Minimum to be left above water", left)
    return work.step("i", "Immersion that leaves it", "", freeboard - left, LENGTH)


def _instructions(scope: Scope, *, pontoon: bool) -> tuple[str, ...]:
    if pontoon and scope.current.certain:
        tanks = "Have every tank empty or completely full, whichever makes the boat the less stable."
    else:
        tanks = "Fill fuel and water to about three-quarters. Have sewage tanks empty or full."
    steps = [
        "Have a Coast Guard inspector present, the boat complete, and its ballast in place.",
        f"{tanks} Hold open any non-return flaps on the drains.",
        "Load the test weight at normal trim, with any diving gear where it is stowed. Slack the lines.",
        "Measure the freeboard. If it is not the one in this plan, enter it and read the mark again.",
        "Set the mark, then move weights toward the worse side a little at a time, adding up weight times distance.",
        "Stop at once if the water reaches the mark before the moment is reached: the boat has failed.",
        "With the full moment applied, measure the immersion" + ("." if pontoon else " and the heel."),
    ]
    if pontoon:
        steps.append(
            "Move all the weight to the worse end of the centerline, and measure the lowest pontoon freeboard."
        )
    return tuple(steps)
