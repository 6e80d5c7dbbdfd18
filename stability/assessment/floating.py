"""Floats every condition of a vessel, and audits the submitted figures as it does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from stability.assessment.evaluator import ConditionEvaluator
from stability.assessment.rulebook import derived_conditions
from stability.audit import audit
from stability.loading.floated import FloatedCondition, MissingDataError
from stability.loading.from_tables import float_conditions
from stability.results.findings import Discrepancy, Finding
from stability.results.report import Attitude, HullSummary
from stability.rules.derived import DerivedConditions
from stability.rules.support import hull_finding
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.audit.recheck import Recheck
    from stability.loading.hull_conditions import HullConditions


@dataclass(frozen=True, kw_only=True)
class FloatedVessel:
    """A vessel's conditions afloat. It is the same whether they came from the tables alone or from the hull too."""

    evaluator: ConditionEvaluator
    judged: list[FloatedCondition]  # every version of every condition that the rules are run on
    for_limits: list[FloatedCondition]  # those that the letter's limits come from
    discrepancies: list[Discrepancy]
    findings: list[Finding]  # on the hull itself, and on how any derived conditions were made
    on_hull: "HullConditions | None" = None
    derived: Sequence[DerivedConditions] = ()
    hull: HullSummary | None = None
    heeling: Mapping[str, tuple[Attitude, ...]] = field(default_factory=dict)


def float_vessel(vessel: Vessel, *, drawn: bool = True) -> FloatedVessel:
    """Floats the conditions on the submitted tables, and again on the hull if there is one that can be used.

    Unless they are to be `drawn`, the hull's attitudes as it heels are left out.
    """
    on_tables, findings = float_conditions(vessel), []
    if vessel.hull and vessel.by_calculation:
        from stability.audit.recheck import recheck_on_hull

        try:
            recheck = recheck_on_hull(vessel, on_tables, drawn=drawn)
        except MissingDataError as error:
            findings.append(hull_finding(vessel, error.unknowns))
        else:
            return _on_the_hull(vessel, recheck)
    return FloatedVessel(
        evaluator=ConditionEvaluator(vessel, None),
        judged=on_tables,
        for_limits=on_tables,
        discrepancies=audit(vessel),
        findings=findings,
    )


def _on_the_hull(vessel: Vessel, recheck: "Recheck") -> FloatedVessel:
    evaluator, on_hull = ConditionEvaluator(vessel, recheck.on_hull.geometry), recheck.on_hull
    derived = derived_conditions(evaluator.scope, on_hull)
    derived_for_limits = [condition for each in derived for condition in each.for_limits]
    judged = [condition for pair in recheck.conditions for condition in pair.judged]
    judged += [condition for each in derived for condition in each.judged]
    return FloatedVessel(
        evaluator=evaluator,
        judged=judged,
        for_limits=derived_for_limits or [pair.for_limits for pair in recheck.conditions],
        discrepancies=recheck.discrepancies + audit(recheck.with_drafts, recheck.geometry),
        findings=[hull_finding(vessel, []), *(finding for each in derived for finding in each.findings)],
        on_hull=on_hull,
        derived=derived,
        hull=recheck.hull,
        heeling=recheck.heeling,
    )
