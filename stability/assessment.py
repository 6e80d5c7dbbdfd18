"""Checks a vessel against every rule that binds it."""

import datetime
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from typing import TypeVar

from stability.audit import audit
from stability.curves import Curve
from stability.damage.check import DamageCheck
from stability.damage_summary import DamageSummary
from stability.findings import Finding, Outcome, worst
from stability.limits import limits_of
from stability.loading.afloat import Afloat, Unknown
from stability.loading.building import built
from stability.loading.from_tables import float_conditions
from stability.loading.persons import legal_weight_per_person
from stability.report import Attitude, ConditionSummary, HullSummary, Report
from stability.rules.applicability import applicability, not_assessed
from stability.rules.intact.conditions import intact_findings
from stability.rules.proof_test.plan import plan_for
from stability.rules.rulebook import vessel_findings
from stability.rules.scope import Scope
from stability.rules.support import hull_finding
from stability.units import figure
from stability.version import engine_version
from stability.vessel.fields import label_of
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.model import Vessel

T = TypeVar("T")
UNSAFE_FIRST = {True: 0, None: 1, False: 2}
GEOMETRY = ("hull", "deck_edge", "openings", "profile", "sail_profile")
ARRANGEMENT = ("bulkheads", "compartments", "damage_results", "floodable_lengths")


def check(
    vessel: Vessel, *, assessed_on: datetime.date | None = None, progress: Callable[[int, int], None] | None = None
) -> Report:
    """`assessed_on` overrides the vessel file's date. `progress` is told how many steps are done, of how many."""
    day = assessed_on or vessel.assessed_on or datetime.date.today()
    vessel = vessel.model_copy(update={"assessed_on": day})
    set_aside = bool(vessel.conditions) and not Scope(vessel).needs_conditions
    if set_aside:
        vessel = vessel.model_copy(update={"conditions": ()})
    vessel, loading = built(vessel)
    scope = Scope(vessel)
    judged = conditions = float_conditions(vessel)
    again, faults = None, None
    if vessel.hull and vessel.by_calculation:
        from stability.recheck import recheck

        outcome = recheck(vessel, conditions)
        again, faults = (None, outcome) if isinstance(outcome, list) else (outcome, [])
    if again:
        judged = [afloat for pair in again.conditions for afloat in pair.judged]
        conditions = [pair.for_limits for pair in again.conditions]
    discrepancies = again.discrepancies + audit(again.with_drafts) if again else audit(vessel)

    findings: list[Finding] = []
    damage, done = DamageCheck(scope, judged, again), count(1)

    def advance() -> None:
        if progress:
            progress(next(done), len(judged) + damage.size)

    for condition in judged:
        findings += intact_findings(scope, condition)
        advance()
    damage.run(advance)
    findings += damage.findings
    discrepancies = sorted(discrepancies + damage.discrepancies, key=lambda each: UNSAFE_FIRST[each.unsafe])
    findings += [] if faults is None else [hull_finding(vessel, faults)]
    findings += vessel_findings(scope, conditions)
    verdict = worst([*(f.outcome for f in findings if f.part_of is None), *(Outcome.REFER for _ in discrepancies)])

    return Report(
        verdict=verdict,
        units=vessel.units,
        edition=vessel.edition,
        assessed_on=day,
        engine=engine_version(),
        vessel=vessel.vessel.name,
        legal_weight_per_person=legal_weight_per_person(day, vessel.units),
        hull=again.hull if again else None,
        loading=loading,
        conditions=tuple(each for afloat in judged for each in _summaries(afloat, again.heeling if again else {})),
        damage=damage.summary,
        findings=tuple(findings),
        discrepancies=tuple(discrepancies),
        applicability=applicability(scope),
        test_plan=plan_for(scope) if vessel.by_test else None,
        not_assessed=not_assessed(scope),
        notes=(*_notes(vessel, findings, set_aside, again.hull if again else None, damage.summary), *damage.notes),
        limits=limits_of(scope, conditions, findings, damage.summary)
        if verdict in {Outcome.PASS, Outcome.REFER}
        else None,
    )


def _summaries(afloat: Afloat, heeling: Mapping[str, tuple[Attitude, ...]]) -> Iterator[ConditionSummary]:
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
            heeling=heeling[afloat.name] if afloat.basis == "recomputed" else (),
            notes=afloat.notes,
        )


def _known(value: T | Unknown) -> T | None:
    return None if isinstance(value, Unknown) else value


def _notes(
    vessel: Vessel,
    findings: list[Finding],
    conditions_set_aside: bool,
    hull: HullSummary | None,
    damage: DamageSummary | None,
) -> Iterator[str]:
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
    if vessel.proof_test and not vessel.by_test:
        yield "The proof test in the vessel file is not used, since the method is calculation."
    if conditions_set_aside:
        yield "The loading conditions in the vessel file are not used, since the method is a proof test."
    if idle := sorted(set(vessel.attested) - {f.id for f in findings if f.basis == "attested"}):
        yield f"These attestations match no item that applies, and count for nothing: {', '.join(idle)}."
    # The deck edge gives the margin line, even with no hull.
    geometry = [name for name in GEOMETRY if hull is None and not (damage and name == "deck_edge")]
    if unused := [
        name for name in (*geometry, *ARRANGEMENT * (damage is None)) if getattr(vessel, name) not in (None, ())
    ]:
        yield f"These parts of the vessel file are not used: {', '.join(unused)}."
