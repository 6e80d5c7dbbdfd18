"""Checks the two submissions that come before the calculations: a test's procedure, and its report.

Each gives an ordinary report with only the findings of its stage. It has no conditions, and never any limits.
"""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress

from stability.assessment.applicability import applicability
from stability.assessment.rulebook import scope_of
from stability.audit import audit
from stability.core.units import LENGTH, PERCENT, WEIGHT
from stability.loading.accepted_lightship import lightship_differences
from stability.loading.building import built
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.procedure import plan_test
from stability.results.findings import Discrepancy, Finding, Outcome, counted, worst
from stability.results.loading import LightshipSummary, LoadingSummary
from stability.results.procedure import ProcedurePlan
from stability.results.report import Report
from stability.rules.procedure import procedure_findings
from stability.rules.support import lightship_source
from stability.rules.working import Criterion, Working
from stability.version import engine_version
from stability.vessel.inclining import Inclining
from stability.vessel.lightship import Source
from stability.vessel.model import Method, Vessel

__all__ = ["check_procedure", "check_test", "lightship_differences"]

ASSUMED_KG = Criterion("170.175:kg", "KG assumed with the survey", LENGTH)
ESTIMATE = Criterion("170.175:estimate", "Result against the procedure's estimate")
NEAR_ESTIMATE = 10.0  # percent
# The fields that both stages are calculated from.
FORM = ("hydrostatics", "specific_gravity", "deck_edge", "vessel.length", "vessel.lbp", "vessel.beam", "vessel.depth")
NOT_ASSESSED = ("The vessel's stability, which is shown by the calculations that follow the test",)


def check_procedure(vessel: Vessel, assessed_on: datetime.date | None = None) -> Report:
    """Plans the test that `test_procedure` describes, and checks the plan. Notice is counted from `assessed_on`."""
    vessel, plan, unknowns = _alone(vessel, assessed_on), None, tuple[Unknown, ...]()
    try:
        plan = plan_test(vessel)
    except MissingDataError as error:
        unknowns = error.unknowns
    findings = list(procedure_findings(vessel, plan, unknowns))
    return _report(vessel, findings, _discrepancies(vessel, "test_procedure"), plan=plan)


def check_test(vessel: Vessel, assessed_on: datetime.date | None = None) -> Report:
    """Works out the lightship from the record of an inclining test or a deadweight survey, and checks the record."""
    with_record = vessel.model_copy(update={"inclining": vessel.inclining or Inclining()})
    vessel, loading = built(_alone(with_record, assessed_on))
    scope = scope_of(vessel)
    findings = [lightship_source(vessel)]
    for rule in scope.rules.values():
        if rule.on_lightship and rule.per_vessel and scope.calculates(rule.id):
            findings += rule.per_vessel(scope, [])
    findings += _assumed_kg(vessel)
    summary = LoadingSummary(lightship=loading and loading.lightship)
    findings += _against_the_estimate(vessel, summary.lightship or LightshipSummary())
    return _report(vessel, findings, _discrepancies(vessel, "lightship", "inclining"), loading=summary)


def _alone(vessel: Vessel, day: datetime.date | None) -> Vessel:
    """The vessel on its day of assessment, without its conditions."""
    day = day or vessel.assessed_on or datetime.date.today()
    return vessel.model_copy(update={"assessed_on": day, "conditions": (), "method": Method.CALCULATION})


def _assumed_kg(vessel: Vessel) -> Iterator[Finding]:
    """Refers a survey's KG unless it is plainly cautious, since nothing at this stage tries a higher one."""
    if not (vessel.is_surveyed and vessel.lightship.source is Source.SURVEY and vessel.lightship.kg):
        return
    work = Working(ASSUMED_KG, vessel)
    work.readings.append("A KG at or above the main deck is taken to be cautious.")
    kg, deck = work.field("KG", "lightship.kg"), work.field("D", "vessel.depth")
    assumed = f"A survey gives no KG. It is assumed to be {LENGTH.show(kg, vessel.units)}"
    if kg >= deck:
        yield work.conclude(Outcome.PASS, f"{assumed}, which is no lower than the main deck.")
    else:
        yield work.conclude(Outcome.REFER, f"{assumed}, which is below the main deck. Check that it is cautious.")


def _against_the_estimate(vessel: Vessel, found: LightshipSummary) -> Iterator[Finding]:
    """Refers a result that is far from the estimate. Readings that share one error agree, so their fit hides it."""
    plan, measured = vessel.test_procedure, found.measured
    if not (plan and plan.weight and measured):
        return
    work, doubts = Working(ESTIMATE, vessel), []
    work.readings.append(f"A weight over {NEAR_ESTIMATE:g}% from the estimate, or a KG that far below it, is referred.")
    off = work.given("w", "Weight over the estimate", 100 * (measured.weight / plan.weight - 1), PERCENT)
    if abs(off) > NEAR_ESTIMATE:
        now, was = (WEIGHT.show(each, vessel.units) for each in (round(measured.weight, 2), plan.weight))
        doubts.append(f"The lightship weighs {now}, and {was} was estimated. Check the heights and the allowances.")
    if found.inclining and plan.kg:
        below = work.given("k", "KG under the estimate", 100 * (1 - measured.vcg / plan.kg), PERCENT)
        if below > NEAR_ESTIMATE:
            now, was = (LENGTH.show(each, vessel.units) for each in (round(measured.vcg, 2), plan.kg))
            doubts.append(f"Its KG is {now}, and {was} was estimated. Check the pendulums, the moves and the items.")
    yield work.pass_unless(doubts, "The estimate gives no cause to doubt the result.")


def _discrepancies(vessel: Vessel, *parts: str) -> list[Discrepancy]:
    """What the audit finds in these parts of the file, and in the form that they are calculated on."""
    geometry = None
    if vessel.hull:
        with suppress(MissingDataError):  # A finding reports a hull that cannot be used.
            geometry = LazyHull(vessel).geometry()
    found = audit(vessel, geometry)
    return [each for each in found if not each.fields or each.fields[0].startswith((*parts, *FORM))]


def _report(
    vessel: Vessel,
    findings: Sequence[Finding],
    discrepancies: Sequence[Discrepancy],
    *,
    plan: ProcedurePlan | None = None,
    loading: LoadingSummary | None = None,
) -> Report:
    assert vessel.assessed_on is not None
    return Report(
        verdict=worst([*(each.outcome for each in counted(findings)), *(Outcome.REFER for _ in discrepancies)]),
        units=vessel.units,
        edition=vessel.edition,
        assessed_on=vessel.assessed_on,
        engine=engine_version(),
        vessel=vessel.vessel.name,
        legal_weight_per_person=None,
        applicability=applicability(scope_of(vessel)).model_copy(update={"rules": ()}),
        test_procedure=plan,
        loading=loading,
        conditions=(),
        findings=tuple(findings),
        discrepancies=tuple(discrepancies),
        assumptions=(),
        not_assessed=NOT_ASSESSED,
        notes=(),
    )
