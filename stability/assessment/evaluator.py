"""Floats and judges one condition at a time by the ordinary check's own code, less its audit and drawings."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import TYPE_CHECKING, Self, cast

from stability.assessment.conditions import intact_findings
from stability.assessment.damage import DamageCheck
from stability.core.errors import InputError
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.from_tables import OnTables, float_conditions
from stability.loading.pair import ConditionPair
from stability.results.findings import Finding, counted
from stability.rules.damage.standard import layout_faults, section_binding
from stability.rules.scope import Scope
from stability.vessel.conditions import Condition
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

if TYPE_CHECKING:
    from stability.audit.recheck import Recheck
    from stability.loading.geometry import VesselGeometry

OWN_LOAD_ONLY = "The submitted damage results hold only for their own weight and KG. With a hull, we work them again."


class NotEvaluableError(Exception):
    """The submission does not show what the vessel would do under that load. The message says why."""


@dataclass(frozen=True)
class Floated:
    judged: list[FloatedCondition]  # as submitted and as recomputed, where there are both
    for_limits: FloatedCondition
    on_hull: FloatedCondition | None = None  # from the geometry alone


class ConditionEvaluator:
    """For a vessel that is dated, and whose conditions are built."""

    def __init__(self, vessel: Vessel, geometry: "VesselGeometry | None") -> None:
        self.vessel, self.scope, self._ship = vessel, Scope(vessel), geometry
        self._submitted: dict[str, Floated] = {}

    @classmethod
    def of(cls, vessel: Vessel) -> Self:
        if vessel.hull is None:
            return cls(vessel, None)
        from stability.loading.geometry import geometry_of

        if isinstance(geometry := geometry_of(vessel), list):
            raise NotEvaluableError(f"The hull cannot be used. {' '.join(fault.reason for fault in geometry)}".strip())
        return cls(vessel, geometry)

    def with_vessel(self, vessel: Vessel) -> Self:
        """For the same hull, keeping what was worked out from it."""
        return type(self)(vessel, self._ship) if vessel.openings == self.vessel.openings else self.of(vessel)

    @property
    def has_hull(self) -> bool:
        return self._ship is not None

    @property
    def lists_openings(self) -> bool:
        return self._ship is not None and self._ship.lists_openings

    @cached_property
    def floods(self) -> bool:
        """Whether damage rules bind."""
        return section_binding(self.scope) is not None or self._by_index

    @cached_property
    def refloods(self) -> bool:
        """Whether they can be checked under a load that was not submitted."""
        return self.floods and self.has_hull and not self._by_index and not layout_faults(self.vessel)

    @property
    def _by_index(self) -> bool:
        return (self.scope.solas_2009 | self.scope.chooses_solas | self.scope.type_iii).certain

    def submitted(self, condition: Condition) -> Floated:
        if condition.name not in self._submitted:
            self._submitted[condition.name] = self.floated(condition)
        return self._submitted[condition.name]

    def floated(self, condition: Condition) -> Floated:
        alone = self._with(condition)
        [theirs] = float_conditions(alone)
        if self._ship is None:
            return Floated([theirs], theirs)
        from stability.loading.from_hull import OnHull

        ours = OnHull(self._ship_of(alone), 0).afloat()
        pair = ConditionPair(theirs, ours, self.lists_openings, alone.vessel.has_sails)
        return Floated(pair.judged, pair.for_limits, ours)

    def on_tables(self, condition: Condition) -> OnTables:
        return OnTables(self._with(condition), 0)

    def draft(self, condition: Condition) -> float:
        if self._ship is None:
            draft = self.on_tables(condition).hydrostatic("draft")
            if isinstance(draft, Unknown):
                raise NotEvaluableError(draft.reason or "No hydrostatics give the draft.")
            return draft
        assert condition.displacement and condition.kg and condition.lcg is not None
        try:
            loaded = self._ship.hull.loaded(condition.displacement, (condition.lcg, 0.0, condition.kg))
        except InputError as error:
            raise NotEvaluableError(f"On the hull, {error.problems[0].cause}.") from None
        return loaded.upright.waterplane.draft_at(self._ship.lbp / 2)

    def intact(self, judged: Iterable[FloatedCondition]) -> list[Finding]:
        return counted(finding for afloat in judged for finding in intact_findings(self.scope, afloat))

    def require_layout(self) -> None:
        if self._by_index:
            raise NotEvaluableError(
                "The subdivision index is worked at the designer's own drafts and GMs, and is not solved for."
            )
        if self.floods and (faults := layout_faults(self.vessel)):
            lacking = "; ".join(label_of(fault.path).lower() for fault in faults)
            raise NotEvaluableError(f"Damage rules bind that load, and checking them needs: {lacking}.")

    def damaged(self, floated: Floated) -> list[Finding]:
        """The other conditions stay in the vessel, since they set the deepest waterline and the number aboard."""
        given = floated.judged[0].given
        if not self.floods or given.crowding:
            return []
        self.require_layout()
        own = given in self.vessel.conditions and not self.has_hull
        if not (own or self.has_hull):
            raise NotEvaluableError(OWN_LOAD_ONLY)
        others = [each.model_copy(update={"name": f"\0{each.name}"}) for each in self.vessel.conditions]
        vessel = self._with(given, *others)
        if not own:
            vessel = vessel.model_copy(update={"damage_results": (), "floodable_lengths": ()})
        check = DamageCheck(Scope(vessel), floated.judged, self._recheck(vessel), drawn=False)
        check.run(lambda: None)
        if findings := counted(f for f in check.findings if f.condition == given.name):
            return findings
        raise NotEvaluableError(
            " ".join(["No damage case could be worked.", *(f.reason for f in check.findings if f.missing)])
        )

    def arrangement(self) -> list[Finding]:
        """The damage findings that turn on no condition. Every submitted result goes unmatched among them."""
        if not self.floods or self._by_index:
            return []
        check = DamageCheck(self.scope, [], self._recheck(self.vessel), drawn=False)
        check.run(lambda: None)
        return check.findings

    def _recheck(self, vessel: Vessel) -> "Recheck | None":
        if self._ship is None:
            return None
        from stability.loading.from_hull import OnHull

        geometry = self._ship_of(vessel)
        floated = [OnHull(geometry, index) for index in range(len(vessel.conditions))]
        # Flooding reads no more of a recheck than these, and the rest is slow to make.
        return cast("Recheck", SimpleNamespace(geometry=geometry, floated=floated))

    def _with(self, *conditions: Condition) -> Vessel:
        return self.vessel.model_copy(update={"conditions": conditions})

    def _ship_of(self, vessel: Vessel) -> "VesselGeometry":
        """Each copy is made from the last, so that the outlines and deck edge are found once."""
        assert self._ship is not None
        self._ship = copy.copy(self._ship)
        self._ship.vessel = vessel
        return self._ship
