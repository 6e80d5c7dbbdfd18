"""The independent check: the designer's numbers recomputed from the hull. Importing it loads the hull engine."""

from dataclasses import dataclass

from stability.audit.recheck import differences
from stability.audit.recheck.summary import heeling, summarize
from stability.loading.floated import FloatedCondition
from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry, load_geometry
from stability.loading.hull_conditions import HullConditions
from stability.loading.pair import ConditionPair
from stability.results.findings import Discrepancy
from stability.results.report import Attitude, HullSummary
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Recheck:
    """Every condition as submitted and as recomputed, and where the two disagree."""

    conditions: list[ConditionPair]
    discrepancies: list[Discrepancy]
    with_drafts: Vessel  # for the audit, which needs a draft for some of its checks
    hull: HullSummary
    heeling: dict[str, tuple[Attitude, ...]]  # by the condition's name
    geometry: VesselGeometry
    floated: list[OnHull]

    @property
    def on_hull(self) -> HullConditions:
        return HullConditions(self.geometry, self.floated, deepest_of=self.floated)


def recheck_on_hull(vessel: Vessel, submitted: list[FloatedCondition], *, drawn: bool = True) -> Recheck:
    """Recomputes each condition from the hull, and compares. Raises MissingDataError if the hull cannot be used."""
    geometry = load_geometry(vessel)
    floated = [OnHull(geometry, index) for index in range(len(submitted))]
    pairs = [
        ConditionPair(condition, on_hull.floated(), geometry.lists_openings, vessel.vessel.has_sails)
        for condition, on_hull in zip(submitted, floated, strict=True)
    ]
    discrepancies = list(differences.of_the_vessel(geometry))
    for pair, on_hull in zip(pairs, floated, strict=True):
        discrepancies += differences.of_a_condition(pair, on_hull)
    return Recheck(
        conditions=pairs,
        discrepancies=discrepancies,
        with_drafts=vessel.model_copy(update={"conditions": tuple(_with_draft(vessel, pair) for pair in pairs)}),
        heeling={on_hull.given.name: heeling(on_hull) for on_hull in floated if drawn},
        hull=summarize(geometry, pairs),
        geometry=geometry,
        floated=floated,
    )


def _with_draft(vessel: Vessel, pair: ConditionPair) -> Condition:
    """The submitted condition, with the recomputed draft if the submission gives no other."""
    given, draft = pair.submitted.given, pair.recomputed.draft
    if vessel.hydrostatics is None and given.draft is None and isinstance(draft, float):
        return given.model_copy(update={"draft": draft})
    return given
