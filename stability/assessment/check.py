"""The check's entry point: takes a vessel, and gives its report."""

import datetime
from collections.abc import Callable
from typing import Any

from stability.assessment.applicability import applicability, not_assessed
from stability.assessment.assumptions.cautious.subject import Subject
from stability.assessment.assumptions.listing import assumptions_of
from stability.assessment.damage import damage_analyses, run_jobs, versions_to_flood
from stability.assessment.envelope.basis import Basis, CheckedService
from stability.assessment.envelope.fresh_water import prove_fresh_water
from stability.assessment.envelope.limits import limits_of
from stability.assessment.envelope.proof import NO_ENVELOPE, with_envelope
from stability.assessment.envelope.ranges import prove_range
from stability.assessment.envelope.waters import prove_harsher_waters
from stability.assessment.floating import FloatedVessel, float_vessel
from stability.assessment.notes import basis_notes, unused_notes
from stability.assessment.rulebook import scope_of, studies, unchecked_rules, vessel_findings
from stability.assessment.summaries import condition_summaries, tank_summaries
from stability.assessment.workload import Progress, StepCounter, Workload
from stability.core.cores import on_every_core
from stability.loading.building import built
from stability.loading.persons import legal_weight_per_person
from stability.regimes.passenger.proof_test.plan import plan_for
from stability.results.assumptions import Assumption
from stability.results.findings import Finding, Outcome, counted, worst
from stability.results.limits import Limits
from stability.results.report import Report
from stability.rules.damage.analysis import DamageInputs, DamageResults, Detail
from stability.rules.support import TOP_HEAVY
from stability.version import engine_version
from stability.vessel.model import Vessel

UNSAFE_FIRST = {True: 0, None: 1, False: 2}


def check(
    vessel: Vessel,
    *,
    assessed_on: datetime.date | None = None,
    progress: Progress | None = None,
    assumptions: bool = True,
    announce: Callable[[Workload], None] | None = None,
) -> Report:
    """Checks a vessel against every rule that applies to it.

    `assessed_on` overrides the vessel file's date. `progress` is told how many steps are done, of how many.
    Turning `assumptions` off gives the same verdict sooner, without what it rests on or what a letter would allow.
    Early in a long check, `announce` is told its number of damage cases and about how long it will take.
    """
    return assess(
        vessel,
        assessed_on=assessed_on,
        progress=progress,
        announce=announce,
        assumptions=assumptions,
        envelope=assumptions,
    )


def assess(
    vessel: Vessel,
    *,
    assessed_on: datetime.date | None = None,
    progress: Progress | None = None,
    announce: Callable[[Workload], None] | None = None,
    assumptions: bool,
    envelope: bool,
    detail: Detail = Detail.REPORT,
) -> Report:
    """The check, with a choice of each of the two slow steps that leave the verdict alone.

    With less `detail` on damage the verdict is the same too, and the report has no damaged states and no limits.
    """
    submitted = dated(vessel, assessed_on)
    day = submitted.assessed_on
    assert day is not None
    set_aside = bool(vessel.conditions) and not submitted.conditions

    # 1. Add up the weights, and float each condition.
    vessel, loading = built(submitted)
    floated = float_vessel(vessel, drawn=detail is Detail.REPORT)
    evaluator, scope, conditions = floated.evaluator, floated.evaluator.scope, floated.for_limits

    # 2. Run the rules on each condition, intact and damaged, and then on the vessel as a whole.
    intact, damage = _judge_conditions(floated, progress, announce, detail)
    whole = list(vessel_findings(scope, conditions))

    # 3. Prove the other loads that a letter would allow.
    ranged = prove_range(evaluator, vessel, conditions, counted(intact))
    if ranged.shows_top_heavy:
        whole = [finding for finding in whole if finding.id != TOP_HEAVY.id]
    findings = [*intact, *damage.findings, *floated.findings, *whole, *ranged.findings]
    findings += list(unchecked_rules(scope, floated.judged, findings))
    fresh = prove_fresh_water(evaluator, vessel, findings)
    harsher = prove_harsher_waters(submitted, evaluator, [*findings, *fresh.findings])
    findings = [_with_caveat(finding) for finding in harsher.findings]

    # 4. Reach the verdict, and the limits if nothing is missing.
    discrepancies = sorted(floated.discrepancies + damage.discrepancies, key=lambda each: UNSAFE_FIRST[each.unsafe])
    outcomes = [*(finding.outcome for finding in counted(findings)), *(Outcome.REFER for _ in discrepancies)]
    verdict, limits = worst(outcomes), None
    lacks_nothing = outcomes and Outcome.INCOMPLETE not in outcomes and not any(each.lost for each in floated.judged)
    if lacks_nothing and detail is Detail.REPORT:
        limits = limits_of(scope, fresh.for_limits or conditions, findings, damage.summary, harsher.loads)
        limits = limits.revised(in_fresh_water=bool(fresh.for_limits))
        findings += studies(scope, conditions)

    # 5. Prove all else that a crew can vary, and narrow the limits until it passes. Find what a letter would rest on.
    own = evaluator.tried(vessel.conditions, [*intact, *damage.findings])
    tried = [*own, *ranged.tried, *fresh.tried, *harsher.tried]

    def proved_limits() -> Limits | None:
        if not (envelope and limits):
            return limits
        in_fresh_water = bool(fresh.for_limits)
        full = CheckedService(evaluator, vessel.conditions, [*own, *ranged.tried], ranged.emptied, in_fresh_water)
        found = [*counted([*intact, *damage.findings]), *(each for load in tried for each in load.findings)]
        return with_envelope(
            Basis([full, *harsher.services], conditions, floated.judged, found, damage.summary), limits
        )

    def assumed() -> tuple[Assumption, ...]:
        if not (assumptions and limits):
            return ()
        unproved = fresh.unproved or harsher.unproved_in_fresh_water
        return assumptions_of(Subject(evaluator, conditions, verdict is Outcome.PASS, unproved), tried)

    steps: list[Callable[[], Any]] = [proved_limits, assumed]
    proved, rests_on = on_every_core(
        steps, worthwhile=bool(envelope and assumptions and limits and (evaluator.has_hull or loading))
    )
    unproved = limits is not None and proved is None
    limits, rests_on = proved, rests_on if proved else ()

    notes = (
        *basis_notes(vessel, floated.hull),
        *unused_notes(scope, findings, floated.hull, damage.summary, conditions_set_aside=set_aside),
        *ranged.notes,
        *([NO_ENVELOPE] if unproved else []),
        *damage.notes,
    )
    return Report(
        verdict=verdict,
        units=vessel.units,
        edition=vessel.edition,
        assessed_on=day,
        engine=engine_version(),
        vessel=vessel.vessel.name,
        legal_weight_per_person=legal_weight_per_person(day, vessel.units),
        hull=floated.hull,
        loading=loading,
        tanks=tuple(tank_summaries(vessel)),
        conditions=tuple(summary for each in floated.judged for summary in condition_summaries(each, floated.heeling)),
        damage=damage.summary,
        findings=tuple(findings),
        discrepancies=tuple(discrepancies),
        assumptions=rests_on if assumptions else None,
        applicability=applicability(scope),
        test_plan=plan_for(scope) if vessel.by_test else None,
        not_assessed=(*not_assessed(scope), *ranged.not_assessed),
        notes=notes,
        limits=None if verdict is Outcome.FAIL else limits,
        limits_if_excused=limits if verdict is Outcome.FAIL else None,
    )


def dated(vessel: Vessel, day: datetime.date | None) -> Vessel:
    """The vessel as the rules take it: with its day of assessment, and without conditions that it has no use for."""
    vessel = vessel.model_copy(update={"assessed_on": day or vessel.assessed_on or datetime.date.today()})
    return vessel if scope_of(vessel).needs_conditions else vessel.model_copy(update={"conditions": ()})


def _with_caveat(finding: Finding) -> Finding:
    """Refers a pass that has a caveat. That comes last, since the other loads are judged as if it had none."""
    is_doubted = finding.caveat and finding.outcome is Outcome.PASS
    return finding.but(outcome=Outcome.REFER, reason=finding.caveat) if is_doubted else finding


def _judge_conditions(
    floated: FloatedVessel, progress: Progress | None, announce: Callable[[Workload], None] | None, detail: Detail
) -> tuple[list[Finding], DamageResults]:
    """Runs the intact rules and then the damage rules. These are the steps that `progress` counts."""
    evaluator, judged = floated.evaluator, floated.judged
    inputs = DamageInputs(
        conditions=versions_to_flood(evaluator.vessel, judged),
        hull=floated.on_hull,
        derived=floated.derived,
        detail=detail,
    )
    jobs = [analysis.prepare(inputs) for analysis in damage_analyses(evaluator.scope)]
    advance = StepCounter(len(judged), jobs, progress, announce).advance
    intact: list[Finding] = []
    for condition in judged:
        intact += evaluator.intact_in_full(condition)
        advance()
    return intact, run_jobs(jobs, advance)
