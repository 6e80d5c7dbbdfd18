"""What a form should ask of a vessel that is still being described. The rules say, by what they miss."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from stability.assessment.applicability import applicability
from stability.assessment.conditions import intact_findings
from stability.assessment.rulebook import vessel_findings
from stability.damage.layout import Layout
from stability.damage.margin_line import margin_line
from stability.loading.floated import Unknown
from stability.loading.from_tables import OnTables
from stability.regimes.hopper_dredge.fittings import DoorSills
from stability.regimes.hopper_dredge.standard import DREDGE_SECTION, HopperDredge
from stability.regimes.passenger.proof_test.eligibility import is_open, takes_pontoon_test
from stability.regimes.passenger.proof_test.plan import plan_for
from stability.regimes.solas_2009.findings import fitting_findings, inputs_finding, is_calculated, stated_findings
from stability.regimes.solas_2009.standard import Solas, solas_section
from stability.results.applicability import Applicability
from stability.results.damage import RequiredCase
from stability.results.findings import Finding
from stability.results.proof_test import Plan
from stability.rules.damage.arrangement import arrangement_findings, layout_findings, without_layout
from stability.rules.damage.standard import NEW, DamageStandard, conditions_to_flood, layout_faults, section_binding
from stability.rules.register import binds
from stability.rules.scope import Scope
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType, Waters


@dataclass(frozen=True)
class RequiredInputs:
    wanted: frozenset[str]  # paths of fields, with `conditions.*` and the like for any row of a list
    attestations: list[Finding]
    applicability: Applicability
    plan: Plan | None
    by_test: bool
    by_calculation: bool
    needs_conditions: bool
    damage_cases: tuple[RequiredCase, ...] = ()  # each is needed in each of `damage_conditions`
    damage_conditions: tuple[str, ...] = ()


def questions_for(vessel: Vessel, today: datetime.date) -> RequiredInputs:
    """Quick enough for each save: the rules run on one blank condition, whatever the vessel has."""
    scope = Scope(vessel.model_copy(update={"assessed_on": today}))
    findings = list(vessel_findings(scope, []))
    if scope.needs_conditions:
        blank = Scope(scope.vessel.model_copy(update={"conditions": (Condition(name="Any"),)}))
        findings += intact_findings(blank, OnTables(blank.vessel, 0).afloat())
    regime = None
    if (section := section_binding(scope)) and (faults := layout_faults(vessel)):
        findings += without_layout(scope, section, faults)
    elif section:
        regime = DamageStandard(scope, Layout(vessel), section)
        findings += arrangement_findings(regime)
    findings += [*_probabilistic(scope), *_dredge(scope)]
    findings += _on_harsher_waters(scope, findings)
    missing = (field.path.split(".") for finding in findings for field in finding.missing)
    wanted = {".".join("*" if part.isdigit() else part for part in path) for path in missing}
    return RequiredInputs(
        wanted=frozenset(wanted | _offered(scope) | (_for_damage(regime) if regime else set())),
        attestations=[finding for finding in findings if finding.basis == "attested"],
        applicability=applicability(scope),
        plan=plan_for(scope) if vessel.by_test else None,
        by_test=vessel.by_test,
        by_calculation=vessel.by_calculation,
        needs_conditions=scope.needs_conditions,
        damage_cases=tuple(map(regime.described, regime.cases.all)) if regime else (),
        damage_conditions=tuple(condition.name for condition in conditions_to_flood(vessel)) if regime else (),
    )


def _on_harsher_waters(scope: Scope, asked: list[Finding]) -> list[Finding]:
    vessel, more = scope.vessel, dict[str, Finding]()
    for row in vessel.details.harsher_waters:
        particulars = vessel.vessel.model_copy(update={"waters": row.waters, "route": row.route})
        more |= {f.id: f for f in vessel_findings(Scope(vessel.model_copy(update={"vessel": particulars})), [])}
    attested = {finding.id for finding in asked if finding.basis == "attested"}
    return [finding for finding in more.values() if finding.id not in attested]


def _probabilistic(scope: Scope) -> Iterator[Finding]:
    vessel = scope.vessel
    yield from stated_findings(scope)
    if (section := solas_section(scope)) and is_calculated(vessel):
        yield inputs_finding(vessel, section, faults := layout_faults(vessel))
        yield from fitting_findings(scope, section)
        yield from () if faults else layout_findings(Solas(scope, Layout(vessel), section), ())


def _dredge(scope: Scope) -> Iterator[Finding]:
    if scope.dredge.certain and (faults := layout_faults(scope.vessel)):
        yield from without_layout(scope, DREDGE_SECTION, faults)
    elif scope.dredge.certain:
        regime = HopperDredge(scope, Layout(scope.vessel))
        yield from (*regime.findings(), *DoorSills(regime).findings())


def _for_damage(regime: DamageStandard) -> set[str]:
    """What each case will need, and what may be given besides. No case is flooded to find that out."""
    vessel, subdivided = regime.vessel, regime.type is not None
    deck = margin_line(vessel)
    offers = {
        "compartments": True,
        "damage_results": vessel.hull is None,
        "floodable_lengths": vessel.hull is None and subdivided,
        "bulkhead_deck": subdivided,
        "margin_line": subdivided and isinstance(deck, Unknown) and deck.path == "margin_line",
        "compartments.*.part": _has_parts(vessel),
        "local_subdivision": regime.type == "I",
        "damage.escape_lever": regime.survival == NEW,
        "vessel.passenger_lever": regime.survival == NEW
        and not (vessel.damage.escape_lever or vessel.vessel.passenger_lever),
    }
    by_length = regime.type == "I" or bool(vessel.floodable_lengths)
    offers |= {end.path: by_length for end in regime.ends if isinstance(end, Unknown)}
    return {path for path, offered in offers.items() if offered}


def _has_parts(vessel: Vessel) -> bool:
    return vessel.hull is not None and vessel.hull.file.lower().endswith((".gf", ".gf1"))


def _offered(scope: Scope) -> set[str]:
    """Choices and reliefs, which no rule misses when they are left out."""
    protected_test = scope.by_test & scope.on(Waters.PROTECTED)
    indexed = solas_section(scope) is not None and is_calculated(scope.vessel)
    offers = {
        "probabilistic.used": (scope.may_choose_solas | scope.may_choose_type_iii).certain,
        "compartments": indexed or scope.dredge.certain,
        **dict.fromkeys(("bulkhead_deck", "probabilistic.dry_points"), indexed),
        "compartments.*.part": (indexed or scope.dredge.certain) and _has_parts(scope.vessel),
        "method": is_open(scope).possible or scope.by_test.certain,
        "conditions.*.crowding": binds("171.052", scope).certain,
        "proof_test.families": (protected_test & ~scope.current).certain and not takes_pontoon_test(scope),
        "proof_test.non_return_scuppers": (protected_test & scope.has_deck(DeckType.WELL)).certain,
        "proof_test.gunwale_height": bool(scope.vessel.test.non_return_scuppers),
    }
    return {path for path, offered in offers.items() if offered}
