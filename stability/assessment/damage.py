"""Runs the damage analyses that the regimes call for."""

from collections.abc import Iterable, Sequence

from stability.loading.floated import FloatedCondition
from stability.rules.damage.analysis import Advance, DamageAnalysis, DamageJob, DamageResults
from stability.rules.damage.standard import conditions_to_flood
from stability.rules.rule import RuleError
from stability.rules.scope import Scope
from stability.vessel.model import Vessel


def damage_analyses(scope: Scope) -> list[DamageAnalysis]:
    """The analyses that this vessel needs."""
    return [analysis for regime in scope.regimes if regime.damage and (analysis := regime.damage(scope))]


def versions_to_flood(vessel: Vessel, judged: Sequence[FloatedCondition]) -> list[list[FloatedCondition]]:
    """Groups the judged versions, submitted and recomputed, of each condition that is to be flooded."""
    return [[each for each in judged if each.name == given.name] for given in conditions_to_flood(vessel)]


def run_jobs(jobs: Iterable[DamageJob], advance: Advance = lambda: None) -> DamageResults:
    """Runs each job, and joins their results."""
    joined = DamageResults()
    for job in jobs:
        results = job.run(advance)
        joined.findings += results.findings
        joined.discrepancies += results.discrepancies
        joined.ample += results.ample
        joined.notes += results.notes
        if results.summary and joined.summary:
            raise RuleError("Two damage analyses flooded this vessel, and a report can hold the states of only one.")
        joined.summary = joined.summary or results.summary
    return joined
