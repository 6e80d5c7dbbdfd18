"""What a form should ask of a vessel that is still being described. The rules say, by what they miss."""

import datetime
from dataclasses import dataclass

from stability.assessment.applicability import applicability
from stability.assessment.conditions import intact_findings
from stability.assessment.damage import damage_analyses
from stability.assessment.rulebook import scope_of, vessel_findings
from stability.loading.from_tables import OnTables
from stability.regimes.passenger.proof_test.eligibility import is_open, takes_pontoon_test
from stability.regimes.passenger.proof_test.plan import plan_for
from stability.results.applicability import Applicability
from stability.results.damage import RequiredCase
from stability.results.findings import Finding, Missing
from stability.results.proof_test import Plan
from stability.rules.damage.standard import conditions_to_flood
from stability.rules.scope import Scope
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType, Waters


@dataclass(frozen=True)
class RequiredInputs:
    """What the rules need of one vessel as it is described so far."""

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
    """Finds the fields to ask for.

    It is quick enough for each save: the rules run on one blank condition, whatever the vessel has.
    """
    scope = scope_of(vessel.model_copy(update={"assessed_on": today}))
    findings = list(vessel_findings(scope, []))
    if scope.needs_conditions:
        blank = scope_of(scope.vessel.model_copy(update={"conditions": (Condition(name="Any"),)}))
        findings += intact_findings(blank, OnTables(blank.vessel, 0).floated())
    offered, cases = _offered(scope), None
    for analysis in damage_analyses(scope):
        findings += analysis.input_findings()
        offered |= analysis.optional_inputs()
        cases = analysis.required_cases() if cases is None else cases
    findings += _on_harsher_waters(scope, findings)
    missing = (path.split(".") for finding in findings for field in finding.missing for path in _with_siblings(field))
    wanted = {".".join("*" if part.isdigit() else part for part in path) for path in missing}
    return RequiredInputs(
        wanted=frozenset(wanted | offered),
        attestations=[finding for finding in findings if finding.basis == "attested"],
        applicability=applicability(scope),
        plan=plan_for(scope) if vessel.by_test else None,
        by_test=vessel.by_test,
        by_calculation=vessel.by_calculation,
        needs_conditions=scope.needs_conditions,
        damage_cases=cases or (),
        damage_conditions=() if cases is None else tuple(condition.name for condition in conditions_to_flood(vessel)),
    )


def _with_siblings(field: Missing) -> list[str]:
    """The field's path, and those of any alternatives in the same row. Tables and the hull are always offered."""
    return [field.path, *(other.path for other in field.alternatives if "." in other.path)]


def _on_harsher_waters(scope: Scope, asked: list[Finding]) -> list[Finding]:
    vessel, more = scope.vessel, dict[str, Finding]()
    for row in vessel.details.harsher_waters:
        particulars = vessel.vessel.model_copy(update={"waters": row.waters, "route": row.route})
        more |= {f.id: f for f in vessel_findings(scope_of(vessel.model_copy(update={"vessel": particulars})), [])}
    attested = {finding.id for finding in asked if finding.basis == "attested"}
    return [finding for finding in more.values() if finding.id not in attested]


def _offered(scope: Scope) -> set[str]:
    """The choices and reliefs to offer. No rule asks for these when they are left out."""
    protected_test = scope.by_test & scope.on(Waters.PROTECTED)
    offers = {
        "probabilistic.used": (scope.may_choose_index | scope.may_choose_type_iii).certain,
        "method": is_open(scope).possible or scope.by_test.certain,
        "conditions.*.crowding": scope.needs_crowding.certain,
        "proof_test.families": (protected_test & ~scope.current).certain and not takes_pontoon_test(scope),
        "proof_test.non_return_scuppers": (protected_test & scope.has_deck(DeckType.WELL)).certain,
        "proof_test.gunwale_height": bool(scope.vessel.test.non_return_scuppers),
    }
    by_regimes = {path for regime in scope.regimes if regime.offers for path in regime.offers(scope)}
    if any(each.cross_floods_to for each in scope.vessel.compartments or ()):
        by_regimes |= {"crossings", "ducts"}
    return {path for path, offered in offers.items() if offered} | by_regimes
