"""Checks a vessel against every rule that binds it."""

import datetime
from collections.abc import Callable, Iterator
from typing import TypeVar

from stability.audit import audit
from stability.curves import Curve
from stability.findings import Finding, Outcome, worst
from stability.limits import limits_of
from stability.loading.afloat import Afloat, Unknown
from stability.loading.from_tables import float_conditions
from stability.loading.persons import legal_weight_per_person
from stability.report import ConditionSummary, Report
from stability.rules.intact import intact_findings
from stability.rules.persons import weight_per_person
from stability.rules.referrals import not_assessed, referrals
from stability.rules.support import support_findings
from stability.units import figure
from stability.version import engine_version
from stability.vessel.model import Vessel

T = TypeVar("T")
GEOMETRY = ("hull", "deck_edge", "openings", "profile", "bulkheads", "collision_bulkhead", "compartments")


def check(
    vessel: Vessel, *, assessed_on: datetime.date | None = None, progress: Callable[[int, int], None] | None = None
) -> Report:
    """`assessed_on` overrides the vessel file's date. `progress` is told how many conditions are done, of how many."""
    day = assessed_on or vessel.assessed_on or datetime.date.today()
    vessel = vessel.model_copy(update={"assessed_on": day})
    conditions = float_conditions(vessel)

    findings: list[Finding] = []
    for done, condition in enumerate(conditions, start=1):
        findings += intact_findings(vessel, condition)
        if progress:
            progress(done, len(conditions))
    findings += [weight_per_person(vessel), *referrals(vessel), *support_findings(vessel, conditions)]
    discrepancies = audit(vessel)
    verdict = worst([*(f.outcome for f in findings if f.part_of is None), *(Outcome.REFER for _ in discrepancies)])

    return Report(
        verdict=verdict,
        units=vessel.units,
        edition=vessel.edition,
        assessed_on=day,
        engine=engine_version(),
        vessel=vessel.vessel.name,
        legal_weight_per_person=legal_weight_per_person(day, vessel.units),
        conditions=tuple(summary for condition in conditions for summary in _summaries(condition)),
        findings=tuple(findings),
        discrepancies=tuple(discrepancies),
        not_assessed=not_assessed(vessel),
        notes=tuple(_notes(vessel)),
        limits=limits_of(vessel, conditions) if verdict in {Outcome.PASS, Outcome.REFER} else None,
    )


def _summaries(afloat: Afloat) -> Iterator[ConditionSummary]:
    for side, curve in afloat.curves.items():
        yield ConditionSummary(
            name=afloat.name,
            side=side,
            stage=afloat.given.stage,
            persons=afloat.given.persons_aboard,
            displacement=afloat.given.displacement,
            draft=_known(afloat.draft),
            trim=afloat.trim,
            km=_known(afloat.km),
            kg=afloat.given.kg,
            gm=_known(afloat.gm),
            downflooding_angle=_known(afloat.downflooding_angle),
            deck_edge_angle=_known(afloat.deck_edge_angle),
            angle=tuple(curve.angle.tolist()) if isinstance(curve, Curve) else (),
            gz=tuple(curve.gz.tolist()) if isinstance(curve, Curve) else (),
            notes=afloat.notes,
        )


def _known(value: T | Unknown) -> T | None:
    return None if isinstance(value, Unknown) else value


def _notes(vessel: Vessel) -> Iterator[str]:
    yield "The results rest on the submitted tables. Nothing was recomputed from the hull."
    yield "Curves are read by straight lines between their points, and never beyond them."
    yield f"The water's specific gravity is taken as {figure(vessel.specific_gravity)}."
    if unused := [name for name in GEOMETRY if getattr(vessel, name) is not None]:
        yield f"These parts of the vessel file are not used: {', '.join(unused)}."
