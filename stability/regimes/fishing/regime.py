"""The regime for commercial fishing vessels. No authority approves them, so it ends in instructions, not a letter."""

from collections.abc import Iterator, Mapping, Sequence

from stability.loading.floated import FloatedCondition
from stability.regimes.fishing.advice import advice
from stability.regimes.fishing.criteria import bare_and_with_ice
from stability.regimes.fishing.energy import ENERGY, energy_findings
from stability.regimes.fishing.fittings import (
    CHECKLIST,
    collision_bulkhead_findings,
    freeing_port_findings,
    has_bulwarks,
)
from stability.regimes.fishing.flooding import damage_analysis, may_flood, must_survive
from stability.regimes.fishing.gear import GEAR, chart_findings, gear_findings
from stability.regimes.fishing.icing import icing_findings, thickness_findings
from stability.regimes.fishing.instructions import restrictions
from stability.regimes.fishing.pots import POTS, pot_findings, with_pot_table
from stability.regimes.fishing.scope import (
    alteration_findings,
    covered_findings,
    has_load_line,
    is_bound,
    is_fishing_vessel,
    is_older,
    may_be_bound,
    states_load_line,
)
from stability.regimes.fishing.sister import SISTER_RULE
from stability.regimes.fishing.water_on_deck import WATER, water_findings
from stability.regimes.fishing.wind import AREAS, wind_findings
from stability.results.findings import Finding
from stability.results.limits import Limits
from stability.rules.damage.cases import EMPTY_HOLDS
from stability.rules.hook_chart import with_hook_chart
from stability.rules.lifts import lifts
from stability.rules.not_assessed import DRAINAGE, INTEGRITY, without
from stability.rules.proved import ProvedLoads
from stability.rules.regime import Regime, VesselKind
from stability.rules.rule import FURTHER_CALCULATION, Excuse, Rule, Section, Treatment
from stability.rules.scope import Scope
from stability.rules.truth import known
from stability.rules.working import Case
from stability.vessel.fishing import Pots
from stability.vessel.lifting import Hook
from stability.vessel.particulars import Waters

PAPERWORK = (
    "Stability instructions, which no authority approves (28.530)",
    "A qualified individual, chosen by the owner",
)
IN_DOUBT = Excuse("This applies to the vessel unless the law requires its load line, so the reviewer decides.")


def _unless_bound(case: Case) -> Mapping[str, Excuse]:
    if is_bound(case.scope).possible:
        return {}
    excuse = IN_DOUBT if may_be_bound(case.scope).possible else Excuse("The subpart does not cover this vessel.")
    return dict.fromkeys((GEAR.id, WATER.id, ENERGY.id, "28.575"), excuse)


def _freeing_ports(scope: Scope, conditions: Sequence[FloatedCondition]) -> Iterator[Finding]:
    found = freeing_port_findings(scope, conditions)
    return found if is_bound(scope).possible else map(IN_DOUBT.applied_to, found)


def _offers(scope: Scope) -> Iterator[str]:
    if not is_fishing_vessel(scope).certain:
        return
    yield from ("vessel.converted", "vessel.load_line", "vessel.bilge", "fishing.hatches_shut", "icing.zone", "profile")
    yield from ("deck_cargo.ends", "deck_cargo.height", *(f"pots.{name}" for name in Pots.model_fields))
    if scope.vessel.icing.share:
        yield "icing.surfaces"
    if scope.applies(WATER.id).certain:
        yield from ("fishing.well_breadth", "fishing.well_deck")
    if scope.applies(GEAR.id).certain:
        yield from ("lifts", "crane.rated_load", "crane.boom_moment")


def _unused_inputs(scope: Scope) -> Iterator[str]:
    if (scope.vessel.fishing.is_given or scope.vessel.pots.is_given) and not is_fishing_vessel(scope).certain:
        yield "The inputs on fishing and pots are not used, since the vessel is not a fishing vessel."


def _not_assessed(scope: Scope, topics: tuple[str, ...]) -> tuple[str, ...]:
    return without(topics, DRAINAGE, INTEGRITY) if is_bound(scope).certain else topics


def _as_instructions(scope: Scope, _: Sequence[FloatedCondition], limits: Limits) -> Limits:
    return limits.revised(as_instructions=True) if is_fishing_vessel(scope).certain else limits


def _with_tables(scope: Scope, loads: ProvedLoads, limits: Limits) -> Limits:
    def on_the_hook(hook: Hook, case: Case) -> list[Finding]:
        return list(bare_and_with_ice(GEAR, lambda each: chart_findings(hook, each))(case))

    # With a load line the vessel comes under 173.020, and a chart by either rule alone would not do.
    if scope.calculates(GEAR.id) and not scope.calculates("173.020"):
        limits = with_hook_chart(scope, loads, limits, on_the_hook)
    return with_pot_table(scope, loads, limits)


RULES = (
    Rule(
        id="28.500",
        title="Fishing vessels",
        applies=is_fishing_vessel,
        per_vessel=covered_findings,
        excuses=_unless_bound,
        reading=(
            "One that the subpart does not cover is referred, and 28.545, 28.570 and 28.575 are run on it as a guide. "
            "A vessel of 79 ft built after July 1, 2013 is taken to need a load line on the oceans or the Great Lakes."
        ),
    ),
    Rule(
        id="28.505",
        title="Uninspected fishing vessels",
        treatment=Treatment.DERIVED,
        applies=lambda scope: is_fishing_vessel(scope) & ~has_load_line(scope),
        displaces=("170.170", FURTHER_CALCULATION, "170.173", "173.020"),
    ),
    Rule(id="28.501", title="Altered fishing vessels", applies=is_older, per_vessel=alteration_findings),
    Rule(
        id=POTS.id,
        title=POTS.title,
        applies=lambda scope: is_fishing_vessel(scope) & known(scope.vessel.pots.is_given, "carries pots", ""),
        per_vessel=pot_findings,
        listed=False,
        reading="The weight of a pot is asked for with the date that it was weighed.",
    ),
    Rule(
        id=GEAR.id,
        title=GEAR.title,
        applies=lambda scope: is_fishing_vessel(scope) & lifts(scope),
        per_condition=bare_and_with_ice(GEAR, gear_findings),
        reading="28.570 is run on GZ less the heeling arm. The freeboard is to the deck at the vessel's depth.",
    ),
    Rule(
        id="28.550",
        title="Icing",
        applies=is_fishing_vessel,
        per_vessel=icing_findings,
        reading="Both sides and the ends count. Each condition is checked bare and iced, and is flooded iced.",
    ),
    Rule(
        id="28.555",
        title="Freeing ports of a fishing vessel",
        applies=lambda scope: may_be_bound(scope) & has_bulwarks(scope),
        per_vessel=_freeing_ports,
        reading="The metric figures that are misprinted are read as 1.22 m and 0.91 m.",
    ),
    Rule(
        id=WATER.id,
        title=WATER.title,
        applies=lambda scope: may_be_bound(scope) & ~scope.on(Waters.PROTECTED) & has_bulwarks(scope),
        per_condition=bare_and_with_ice(WATER, water_findings),
        reading="The figure was not seen. The well is a box, and only water above the sea's level counts.",
    ),
    Rule(
        id=ENERGY.id,
        title=ENERGY.title,
        applies=is_fishing_vessel,
        per_condition=bare_and_with_ice(ENERGY, energy_findings),
        reading="A pass that needs the shorter range of (b) is referred.",
    ),
    Rule(
        id="28.575",
        title="Severe wind and roll",
        applies=is_fishing_vessel,
        per_condition=bare_and_with_ice(AREAS, wind_findings),
        reading="The figure was not seen. The tables hold their end values, and the profile is cut into level bands.",
    ),
    Rule(
        id="28.580",
        title="Unintentional flooding",
        applies=must_survive,
        per_vessel=collision_bulkhead_findings,
        found_under=("28.580(f)",),
        reading="Spaces with through-hull fittings flood one at a time. A hold floods as if empty.",
    ),
    Rule(
        id="28.580(i)",
        title="A load line in place of flooding",
        applies=lambda scope: may_be_bound(scope) & states_load_line(scope) & may_flood(scope),
        per_vessel=lambda scope, conditions: map(IN_DOUBT.applied_to, collision_bulkhead_findings(scope, conditions)),
        listed=False,
        reading="The collision bulkhead is still checked, and a miss is referred.",
    ),
)

FISHING = Regime(
    name="Fishing vessels",
    kind=VesselKind(
        includes=is_fishing_vessel,
        covered=is_fishing_vessel,
        subchapter=lambda _: "C",
        paperwork=PAPERWORK,
        permeabilities=EMPTY_HOLDS,
    ),
    rules=(*RULES, SISTER_RULE),
    checklists=(CHECKLIST,),
    sections=(
        Section(id="28.515", title="Submergence test", treatment=Treatment.REFERRED, reading="It is not offered."),
    ),
    damage=damage_analysis,
    studies=thickness_findings,
    offers=_offers,
    unused_inputs=_unused_inputs,
    not_assessed=_not_assessed,
    limits=_as_instructions,
    solved_limits=_with_tables,
    restrictions=restrictions,
    advice=advice,
)
