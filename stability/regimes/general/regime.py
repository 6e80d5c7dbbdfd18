"""The rules for every inspected vessel."""

from collections.abc import Iterator, Sequence

from stability.loading.floated import FloatedCondition
from stability.regimes.general import lightship
from stability.regimes.general.advice import advice
from stability.regimes.general.applicability import applicability_findings
from stability.regimes.general.intact import righting_arm_criteria, weather_findings
from stability.regimes.general.persons import weight_per_person
from stability.regimes.general.services import is_uncovered, uncovered_sections, with_uncovered
from stability.regimes.general.weights import weight_findings
from stability.results.findings import Finding
from stability.rules.regime import Regime
from stability.rules.rule import CURRENT, FURTHER_CALCULATION, Rule, Section, Treatment
from stability.rules.scope import Scope
from stability.rules.support import support_findings
from stability.rules.truth import ALWAYS, Truth


def _weights(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    yield weight_per_person(scope.vessel)
    yield from weight_findings(scope.vessel)


def _needs_righting_arms(scope: Scope) -> Truth:
    """Whether 170.173 is run. A rule that invokes it does so whatever the vessel's length."""
    if invoker := scope.invoker_of("170.173"):
        return scope.by_calculation & scope.applies(invoker.id)
    propelled = scope.powered | scope.auxiliary_multihull
    return scope.by_calculation & (propelled & scope.under_328_feet.by_either)


def _further_calculation(scope: Scope) -> Truth:
    """Whether an unusual hull form calls for intact calculations that no rule here provides."""
    settled = (scope.powered & scope.under_328_feet.by_both) | (scope.passenger & scope.sails)
    return scope.by_calculation & ~settled & ~scope.ordinary_form


RULES = (
    Rule(
        id="170.090",
        title="Weight per person",
        applies=lambda _: ALWAYS.called("is checked at today's weight per person, whatever its age", ""),
        per_vessel=_weights,
        reading="A lower weight is referred, and the legal one is used.",
        editions=CURRENT,
    ),
    *lightship.RULES,
    Rule(
        id="170.001",
        title="Rules that apply",
        treatment=Treatment.DERIVED,
        applies=lambda _: ALWAYS,
        per_vessel=applicability_findings,
        listed=False,
    ),
    Rule(
        id="170.110",
        title="Loaded conditions",
        applies=lambda _: ALWAYS,
        per_vessel=support_findings,
        listed=False,
        reading="A full-load departure and a full-load arrival must be submitted.",
    ),
    Rule(
        id="170.170",
        title="Weather criterion",
        applies=lambda scope: (
            scope.by_calculation & ALWAYS.called("is checked by calculation, with no exception under 170.160", "")
        ),
        per_condition=weather_findings,
        reading=(
            "Only a vessel under sail alone may use the deck-edge angle. The older edition is taken to have no test "
            "of GZ like that in (d); this is from memory, not verified against the published text."
        ),
    ),
    Rule(
        id=FURTHER_CALCULATION,
        title="Further intact calculations",
        treatment=Treatment.REFERRED,
        applies=_further_calculation,
    ),
    Rule(
        id="170.173",
        title="Righting-arm criteria",
        applies=_needs_righting_arms,
        per_condition=righting_arm_criteria,
        reports_not_applicable=True,
        reading=(
            "It is always checked, on an auxiliary catamaran too, and a failure is referred where no rule makes it "
            "mandatory. The areas to 30° and to maximum GZ do not stop at downflooding. The older edition's (c) to (e) "
            "are from memory, not verified against the published text."
        ),
    ),
    Rule(
        id="170.001:service",
        title="Rules for a special service",
        treatment=Treatment.REFERRED,
        applies=is_uncovered,
        referral=uncovered_sections,
        listed_with="176.113",
    ),
)

SECTIONS = (
    Section(
        id="170.050",
        title="Waters for the route",
        reading=(
            "Oceans and the Great Lakes fix the least wind and damage figures. The usual class of waters for any other "
            "route is our own interpretation. Limited Coastwise is ocean service."
        ),
    ),
    Section(
        id="170.075",
        title="Hydrostatics",
        reading="A table made at one trim is used up to 1% of the length away from that trim.",
    ),
    Section(
        id="170.160",
        title="Vessels excepted from 170.170",
        treatment=Treatment.DERIVED,
        reading="Only the exceptions for a deck barge and for the IS Code are applied.",
    ),
    Section(id="170.175", title="Source of the lightship", reading="An estimate is referred."),
    Section(id="170.085", title="Notice of a stability test", reading="Less than two weeks is referred."),
    Section(
        id="170.185",
        title="Procedure for a stability test",
        reading="It is checked when it is submitted by itself. A departure from the usual practice is referred.",
    ),
    Section(
        id="170.285",
        title="Free surface, intact",
        reading=(
            "It is calculated for conditions built from weights. Every slack tank counts, in addition to the worst "
            "pair."
        ),
    ),
    Section(
        id="170.290", title="Free surface, damaged", reading="It is calculated from the moment of transference at 5°."
    ),
    Section(id="170.295", title="Passive roll tanks", reading="Line A runs straight from the origin."),
)

GENERAL = Regime(name="General", rules=RULES, sections=SECTIONS, not_assessed=with_uncovered, advice=advice)
