"""Which subdivision and damage rules a vessel is held to, and the cases that they call for. It needs no hull."""

import datetime
import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal

from stability.core.units import figure
from stability.damage.layout import Layout, Span
from stability.damage.states import DamageCase
from stability.loading.floated import Unknown
from stability.regimes.passenger.damage.factor import REGIONS, factor_finding, permeability_finding
from stability.regimes.passenger.damage.flooding_standard import Standard, standard_of
from stability.results.damage import RequiredCase
from stability.results.findings import Finding
from stability.rules.damage.cases import Cases, permeabilities_of
from stability.rules.damage.extents import Extent, designator, supply_extents, type_i_extents, type_ii_extents
from stability.rules.register import binds
from stability.rules.scope import Scope
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

NEW_FROM = datetime.date(1996, 4, 15)
EXISTING, NEW, SUPPLY, DREDGE = "171.080(e)", "171.080(f)", "174.207", "174.320"


def section_binding(scope: Scope) -> str | None:
    """A rule that only may bind is run if there are bulkheads to run it on; 170.001 asks for what would settle it."""
    for section, truth in (("171.080", scope.damage_stability), (SUPPLY, scope.small_supply)):
        if truth.certain or (truth.possible and scope.vessel.bulkheads):
            return section
    return None


def layout_faults(vessel: Vessel) -> list[Unknown]:
    """Why the hull cannot be divided into zones."""
    particulars, bulkheads = vessel.vessel, sorted(vessel.bulkheads or ())
    faults = [Unknown(f"vessel.{name}") for name in ("lbp", "beam", "depth") if getattr(particulars, name) is None]
    if not vessel.by_calculation:
        reason = "Damage is calculated for loading conditions, which a proof test does not give."
        return [Unknown("method", reason)]
    if not bulkheads:
        return [*faults, Unknown("bulkheads"), *[Unknown("compartments")] * (vessel.compartments is None)]
    if particulars.lbp is not None:
        if min(particulars.beam or particulars.lbp, particulars.depth or particulars.lbp) < particulars.lbp / 1000:
            faults.append(Unknown("vessel.lbp", "The LBP is over a thousand times the beam or the depth."))
        gaps = [forward - aft for aft, forward in zip(bulkheads, [*bulkheads[1:], particulars.lbp], strict=True)]
        if min(gaps) < particulars.lbp / 1000 or bulkheads[0] < -0.3 * particulars.lbp:
            faults.append(Unknown("bulkheads", "Each bulkhead must have a place of its own, within the length."))
    return faults


def conditions_to_flood(vessel: Vessel) -> list[Condition]:
    """A pontoon's crowded conditions answer to one intact rule alone."""
    return [condition for condition in vessel.conditions if not condition.crowding] or list(vessel.conditions)


class DamageStandard:
    """Types I and II, and supply vessels. Another regime overrides `survival`, `words` and `_extents`."""

    tanks_spill = True  # whether a breached tank loses the contents that it has in a condition

    def __init__(self, scope: Scope, layout: Layout, section: str) -> None:
        self.scope, self.layout, self.vessel, self.section = scope, layout, scope.vessel, section
        self.type: Literal["I", "II"] | None = None
        if section == "171.080":
            self.type = "I" if scope.type_i.certain else "II"

    @cached_property
    def survival(self) -> str | None:
        """The paragraph that damaged states are judged by. None where that is left to SOLAS."""
        if self.section == SUPPLY:
            return SUPPLY
        if binds("171.080(g)", self.scope).certain:
            return None
        old = (~self.scope.built_from(NEW_FROM)).certain and not self.vessel.damage.new_vessel
        return EXISTING if old else NEW

    @property
    def permeability_by_use(self) -> Mapping[str, float]:
        """A stated figure below these needs approval."""
        return permeabilities_of(self.vessel)

    @cached_property
    def standard(self) -> Standard:
        return standard_of(self.scope, self.layout)

    @cached_property
    def factor(self) -> Finding:
        return factor_finding(self.scope)

    @cached_property
    def permeabilities(self) -> dict[str, Finding]:
        return {region: permeability_finding(self.scope, region) for region in REGIONS}

    @cached_property
    def cases(self) -> Cases:
        layout = self.layout
        singles = [*layout.zones] if self.type == "II" else []
        pairs = [layout.along(number, number + 1) for number in self.standard.doubled] if self.type == "II" else []
        return Cases(layout, self._extents() if self.survival else (), singles + pairs)

    @cached_property
    def ends(self) -> tuple[float | Unknown, float | Unknown]:
        """Of the bulkhead deck."""
        vessel, shell = self.vessel, self.layout.shell
        line = vessel.bulkhead_deck or vessel.deck_edge
        found = (min(line)[0], max(line)[0]) if line else shell.ends if shell else None
        stated = {"damage.aft_end": vessel.damage.aft_end, "damage.forward_end": vessel.damage.forward_end}
        aft, forward = (
            x if x is not None else found[end] if found else Unknown("hull" if vessel.hull else path)
            for end, (path, x) in enumerate(stated.items())
        )
        if shell and not isinstance(aft, Unknown) and not isinstance(forward, Unknown):
            return max(aft, shell.ends[0]), min(forward, shell.ends[1])
        return aft, forward

    def measured(self, along: Span, ends: Span | None = None) -> tuple[float | Unknown, float | Unknown]:
        """With the ends of the deck, or those given, in place of infinity."""
        aft, forward = ends or self.ends
        return aft if math.isinf(along[0]) else along[0], forward if math.isinf(along[1]) else along[1]

    @property
    def words(self) -> str:
        if self.type == "II":
            return self.standard.words
        if self.type == "I":
            factor = self.factor.attained
            return "" if factor is None else f"a factor of subdivision of {figure(factor, 3)}"
        return "damage anywhere between bulkheads" if self._anywhere else "damage to each machinery space"

    @property
    def designators(self) -> str:
        if self.type == "I":
            return "" if self.factor.attained is None else designator(self.factor.attained)
        doubled = self.standard.doubled
        return "Y" if len(doubled) == len(self.layout.bulkheads) else "Y and Z" if doubled else "Z"

    def described(self, case: DamageCase) -> RequiredCase:
        flooded = sorted(case.flooded, key=lambda each: self.layout.spaces.index(each.space))
        return RequiredCase(
            name=case.name,
            side=case.side,
            compartments=tuple(each.space.name for each in flooded),
            permeabilities=tuple(each.permeability for each in flooded),
            cross_flooded=tuple(each.space.name for each in case.cross_flooded),
            rules=("171.070",) * (case.standard is not None) + (self.section,) * case.survival,
        )

    @property
    def _anywhere(self) -> bool:
        return binds("174.205", self.scope).possible

    def _extents(self) -> Iterator[Extent]:
        if self.type is None:
            yield from supply_extents(self.layout, anywhere=self._anywhere)
        elif self.type == "II":
            yield from type_ii_extents(self.scope, self.layout, self.standard)
        elif self.factor.attained is not None:
            yield from type_i_extents(self.layout, self.factor.attained)
