"""The independent check: the designer's numbers worked again from the hull. Importing it loads the hull engine."""

from dataclasses import dataclass

from stability.audit.recheck import differences
from stability.audit.recheck.summary import heeling, summarize
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry, geometry_of
from stability.loading.pair import ConditionPair
from stability.results.findings import Discrepancy
from stability.results.report import Attitude, HullSummary
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Recheck:
    conditions: list[ConditionPair]
    discrepancies: list[Discrepancy]
    with_drafts: Vessel  # for the audit, which needs a draft for some of its checks
    hull: HullSummary
    heeling: dict[str, tuple[Attitude, ...]]  # by the condition's name
    geometry: VesselGeometry
    floated: list[OnHull]


def recheck(vessel: Vessel, submitted: list[FloatedCondition]) -> Recheck | list[Unknown]:
    """Or why the hull cannot be used."""
    geometry = geometry_of(vessel)
    if isinstance(geometry, list):
        return geometry
    floated = [OnHull(geometry, index) for index in range(len(submitted))]
    pairs = [
        ConditionPair(theirs, ours.afloat(), geometry.lists_openings, vessel.vessel.has_sails)
        for theirs, ours in zip(submitted, floated, strict=True)
    ]
    found = list(differences.of_the_vessel(geometry))
    for pair, ours in zip(pairs, floated, strict=True):
        found += differences.of_a_condition(pair, ours)
    drafted = tuple(
        pair.submitted.given.model_copy(update={"draft": pair.recomputed.draft})
        if vessel.hydrostatics is None
        and pair.submitted.given.draft is None
        and isinstance(pair.recomputed.draft, float)
        else pair.submitted.given
        for pair in pairs
    )
    attitudes = {ours.given.name: heeling(ours) for ours in floated}
    return Recheck(
        pairs,
        found,
        vessel.model_copy(update={"conditions": drafted}),
        summarize(geometry, pairs),
        attitudes,
        geometry,
        floated,
    )
