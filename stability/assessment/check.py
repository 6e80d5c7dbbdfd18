"""Checks a vessel against every rule that binds it."""

import datetime
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import TYPE_CHECKING, TypeVar

from stability.assessment.applicability import applicability, not_assessed
from stability.assessment.conditions import intact_findings
from stability.assessment.damage import DamageCheck
from stability.assessment.envelope.limits import limits_of
from stability.assessment.envelope.ranges import prove_range
from stability.assessment.envelope.waters import prove_harsher_waters
from stability.assessment.evaluator import ConditionEvaluator
from stability.assessment.rulebook import vessel_findings
from stability.audit import audit
from stability.core.curves import Curve
from stability.core.units import figure
from stability.loading.building import built
from stability.loading.built import BuiltCondition
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.from_tables import float_conditions
from stability.loading.persons import legal_weight_per_person
from stability.regimes.passenger.proof_test.plan import plan_for
from stability.results.damage import DamageSummary
from stability.results.findings import Discrepancy, Finding, Outcome, counted, worst
from stability.results.report import Attitude, ConditionSummary, HullSummary, Report
from stability.rules.scope import Scope
from stability.rules.support import TOP_HEAVY, hull_finding
from stability.version import engine_version
from stability.vessel.fields import label_of
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.audit.recheck import Recheck
    from stability.regimes.hopper_dredge.spoil import Spoil

T = TypeVar("T")
Progress = Callable[[int, int], None]
UNSAFE_FIRST = {True: 0, None: 1, False: 2}
GEOMETRY = ("hull", "deck_edge", "openings", "profile", "sail_profile")
ARRANGEMENT = ("bulkheads", "compartments", "damage_results", "floodable_lengths")


@dataclass(frozen=True)
class _Floating:
    """The conditions afloat, on the tables alone or on the hull as well. `check` need not ask which."""

    evaluator: ConditionEvaluator
    judged: list[FloatedCondition]
    for_limits: list[FloatedCondition]
    discrepancies: list[Discrepancy]
    findings: list[Finding] = field(default_factory=list)  # on the hull itself, and on a dredge's spoil
    recheck: "Recheck | None" = None
    hull: HullSummary | None = None
    heeling: Mapping[str, tuple[Attitude, ...]] = field(default_factory=dict)
    spoil: "Spoil | None" = None


def check(vessel: Vessel, *, assessed_on: datetime.date | None = None, progress: Progress | None = None) -> Report:
    """`assessed_on` overrides the vessel file's date. `progress` is told how many steps are done, of how many."""
    submitted = dated(vessel, assessed_on)
    day = submitted.assessed_on
    assert day is not None
    set_aside = bool(vessel.conditions) and not submitted.conditions
    vessel, loading = built(submitted)
    floating = _floated(vessel)
    evaluator, scope, conditions = floating.evaluator, floating.evaluator.scope, floating.for_limits

    intact, damage = _judge_conditions(floating, progress)
    ranged = prove_range(evaluator, vessel, conditions, counted(intact))
    whole = [f for f in vessel_findings(scope, conditions) if not (ranged.shows_top_heavy and f.id == TOP_HEAVY.id)]
    findings = [*intact, *damage.findings, *floating.findings, *whole, *ranged.findings]
    harsher = prove_harsher_waters(submitted, evaluator, findings)
    findings = harsher.findings

    discrepancies = sorted(floating.discrepancies + damage.discrepancies, key=lambda each: UNSAFE_FIRST[each.unsafe])
    outcomes = [*(finding.outcome for finding in counted(findings)), *(Outcome.REFER for _ in discrepancies)]
    verdict, limits = worst(outcomes), None
    if outcomes and Outcome.INCOMPLETE not in outcomes and not any(afloat.lost for afloat in floating.judged):
        limits = limits_of(scope, conditions, findings, damage.summary, harsher.loads)
    notes = (
        *_basis(vessel, floating.hull),
        *_unused(scope, findings, set_aside, floating.hull, damage.summary),
        *ranged.notes,
        *damage.notes,
        *(loading.warnings if loading else ()),
    )

    return Report(
        verdict=verdict,
        units=vessel.units,
        edition=vessel.edition,
        assessed_on=day,
        engine=engine_version(),
        vessel=vessel.vessel.name,
        legal_weight_per_person=legal_weight_per_person(day, vessel.units),
        hull=floating.hull,
        loading=loading,
        conditions=tuple(each for afloat in floating.judged for each in _summaries(afloat, floating.heeling)),
        damage=damage.summary,
        findings=tuple(findings),
        discrepancies=tuple(discrepancies),
        applicability=applicability(scope),
        test_plan=plan_for(scope) if vessel.by_test else None,
        not_assessed=(*not_assessed(scope), *ranged.not_assessed),
        notes=notes,
        limits=None if verdict is Outcome.FAIL else limits,
        limits_if_excused=limits if verdict is Outcome.FAIL else None,
    )


def dated(vessel: Vessel, day: datetime.date | None) -> Vessel:
    """As the rules take it: with its day of assessment, and without conditions that its method has no use for."""
    vessel = vessel.model_copy(update={"assessed_on": day or vessel.assessed_on or datetime.date.today()})
    return vessel if Scope(vessel).needs_conditions else vessel.model_copy(update={"conditions": ()})


def _floated(vessel: Vessel) -> _Floating:
    on_tables, findings = float_conditions(vessel), []
    if vessel.hull and vessel.by_calculation:
        from stability.audit.recheck import recheck

        again = recheck(vessel, on_tables)
        if not isinstance(again, list):
            return _on_the_hull(vessel, again)
        findings.append(hull_finding(vessel, again))
    return _Floating(ConditionEvaluator(vessel, None), on_tables, on_tables, audit(vessel), findings)


def _on_the_hull(vessel: Vessel, again: "Recheck") -> _Floating:
    """A dredge is judged under each load of spoil too, and takes its limits from the densest."""
    evaluator, spoil = ConditionEvaluator(vessel, again.geometry), None
    judged = [afloat for pair in again.conditions for afloat in pair.judged]
    for_limits, findings = [pair.for_limits for pair in again.conditions], [hull_finding(vessel, [])]
    if evaluator.scope.carries_spoil.certain:
        from stability.regimes.hopper_dredge.spoil import load_hoppers

        spoil = load_hoppers(evaluator.scope, again)
    if spoil:
        judged += spoil.judged
        findings += spoil.findings
        for_limits = spoil.for_limits or for_limits
    discrepancies = again.discrepancies + audit(again.with_drafts)
    return _Floating(evaluator, judged, for_limits, discrepancies, findings, again, again.hull, again.heeling, spoil)


def _judge_conditions(floating: _Floating, progress: Progress | None) -> tuple[list[Finding], DamageCheck]:
    """Intact and then damaged. These are the steps that `progress` counts."""
    scope, judged, done = floating.evaluator.scope, floating.judged, count(1)
    damage = DamageCheck(scope, judged, floating.recheck, floating.spoil)

    def advance() -> None:
        if progress:
            progress(next(done), len(judged) + damage.size)

    intact: list[Finding] = []
    for condition in judged:
        intact += intact_findings(scope, condition)
        advance()
    damage.run(advance)
    return intact, damage


def _summaries(afloat: FloatedCondition, heeling: Mapping[str, tuple[Attitude, ...]]) -> Iterator[ConditionSummary]:
    for side, curve in afloat.curves.items():
        angles = afloat.toward(side)
        yield ConditionSummary(
            name=afloat.name,
            side=side,
            basis=afloat.basis,
            stage=afloat.given.stage,
            persons=afloat.given.persons_aboard,
            displacement=afloat.given.displacement,
            draft=_known(afloat.draft),
            trim=afloat.trim,
            km=_known(afloat.km),
            kg=afloat.given.kg,
            gm=_known(afloat.gm),
            downflooding_angle=_known(angles.downflooding),
            opening=angles.opening,
            deck_edge_angle=_known(angles.deck_edge),
            half_freeboard_angle=_known(angles.half_freeboard),
            freeboard=_known(afloat.figures.get("freeboard")),
            wind_area=_known(afloat.stated("wind_area")),
            wind_lever=_known(afloat.stated("wind_lever")),
            angle=tuple(curve.angle.tolist()) if isinstance(curve, Curve) else (),
            gz=tuple(curve.gz.tolist()) if isinstance(curve, Curve) else (),
            heeling=heeling.get(afloat.name, ()) if afloat.basis == "recomputed" else (),
            notes=afloat.notes,
        )


def _known(value: T | Unknown) -> T | None:
    return None if isinstance(value, Unknown) else value


def _basis(vessel: Vessel, hull: HullSummary | None) -> Iterator[str]:
    """Notes on what the results rest on."""
    if vessel.by_test:
        yield "The results rest on the record of a proof test."
    if hull:
        yield f"Each condition was recomputed from the hull, {hull.file}, and both ways must pass where there are two."
        if hull.trusted:
            yield f"Not recomputed, for want of geometry: {', '.join(hull.trusted)}."
        yield from hull.notes
    elif vessel.by_calculation:
        yield "The results rest on the submitted tables. Nothing was recomputed from the hull."
    if vessel.by_calculation:
        yield "Curves are read by straight lines between their points, and never beyond them."
        yield f"The water's specific gravity is taken as {figure(vessel.specific_gravity)}."
    for name in VESSEL_TABLES:
        table = getattr(vessel, name)
        yield from (f"{label_of(name)}, as read: {note}" for note in (table.notes if table else ()))


def _unused(
    scope: Scope,
    findings: list[Finding],
    conditions_set_aside: bool,
    hull: HullSummary | None,
    damage: DamageSummary | None,
) -> Iterator[str]:
    """Notes on what was submitted and counts for nothing."""
    vessel = scope.vessel
    if vessel.proof_test and not vessel.by_test:
        yield "The proof test in the vessel file is not used, since the method is calculation."
    if conditions_set_aside:
        yield "The loading conditions in the vessel file are not used, since the method is a proof test."
    if vessel.dredge.model_dump(exclude_defaults=True) and not scope.carries_spoil.certain:
        yield "The hoppers and spoil are not used, since the vessel is not a self-propelled hopper dredge."
    if idle := sorted(set(vessel.attested) - {f.id for f in findings if f.basis == "attested"}):
        yield f"These attestations match no item that applies, and count for nothing: {', '.join(idle)}."
    # Even with no hull, the deck edge gives the margin line, and submitted damage is held against the openings.
    weighed = any(isinstance(condition, BuiltCondition) for condition in vessel.conditions)
    used = {"deck_edge": damage, "openings": damage and vessel.damage_results, "profile": weighed}
    geometry = [name for name in GEOMETRY if hull is None and not used.get(name)]
    if unused := [
        name for name in (*geometry, *ARRANGEMENT * (damage is None)) if getattr(vessel, name) not in (None, ())
    ]:
        yield f"These parts of the vessel file are not used: {', '.join(unused)}."
