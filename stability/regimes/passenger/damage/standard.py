"""Type I and Type II subdivision, and the damage stability of 46 CFR 171.080 that goes with them."""

import datetime
from collections.abc import Iterator
from functools import cached_property

from stability.core.units import LENGTH, figure
from stability.damage.layout import Layout
from stability.damage.states import Needs
from stability.damage.tanks import contents_of
from stability.loading.floated import Unknown
from stability.regimes.passenger.damage.bulkheads import spacing_findings, step_findings
from stability.regimes.passenger.damage.equalization import equalization_findings
from stability.regimes.passenger.damage.extents import (
    designator,
    long_length,
    type_i_extents,
    type_ii_extents,
    usual_length,
)
from stability.regimes.passenger.damage.factor import REGIONS, factor_finding, permeability_finding
from stability.regimes.passenger.damage.flooding_standard import FloodingStandard, is_short, standard_of
from stability.regimes.passenger.damage.survival import (
    existing_vessel_findings,
    existing_vessel_needs,
    new_vessel_findings,
    new_vessel_needs,
)
from stability.results.findings import Finding, Outcome
from stability.rules.damage.arrangement import extent_conclusion
from stability.rules.damage.cases import Cases, permeabilities_of
from stability.rules.damage.extents import Extent, short_vessel_length
from stability.rules.damage.standard import SurvivalStandard
from stability.rules.damage.working import DamagedCase
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working

NEW_FROM = datetime.date(1996, 4, 15)
EXISTING, NEW = "171.080(e)", "171.080(f)"
EXTENT = Criterion("171.080:extent", "Extent of damage")
MOMENTS = Criterion("171.080(f)(4):moments", "Moments of escape routes and survival craft")
FLOODING_STANDARD = Criterion("171.070:standard", "Standard of flooding")


class PassengerStandard(SurvivalStandard):
    """The cases that a Type I or Type II vessel must survive, and the checks on its bulkheads."""

    section = "171.080"

    def __init__(self, scope: Scope, layout: Layout) -> None:
        super().__init__(scope, layout)
        self.type = "I" if scope.type_i.certain else "II"

    @cached_property
    def survival(self) -> str | None:
        """Paragraph (e) or (f), by the vessel's age; or None where 171.080(g) leaves survival to a certificate."""
        if self.scope.applies("171.080(g)").certain:
            return None
        is_existing = (~self.scope.built_from(NEW_FROM)).certain and not self.vessel.damage.new_vessel
        return EXISTING if is_existing else NEW

    @property
    def judges_stages(self) -> bool:
        return self.survival == NEW

    @property
    def relies_on_upper_hull(self) -> bool:
        return self.survival == NEW

    @cached_property
    def flooding_standard(self) -> FloodingStandard:
        """How many compartments must be able to flood at once, under Type II."""
        return standard_of(self.scope, self.layout)

    @cached_property
    def factor(self) -> Finding:
        """The finding on Type I's factor of subdivision."""
        return factor_finding(self.scope)

    @property
    def subdivision_factor(self) -> float | None:
        return self.factor.attained if self.type == "I" else None

    @cached_property
    def permeabilities(self) -> dict[str, Finding]:
        """The findings on Type I's permeabilities, by region of the hull."""
        return {region: permeability_finding(self.scope, region) for region in REGIONS}

    @property
    def words(self) -> str:
        if self.type == "II":
            return self.flooding_standard.words
        factor = self.subdivision_factor
        return "" if factor is None else f"a factor of subdivision of {figure(factor, 3)}"

    @cached_property
    def cases(self) -> Cases:
        layout, lengths = self.layout, []
        if self.type == "II":
            lengths = [*layout.zones, *(layout.along(number, number + 1) for number in self.flooding_standard.doubled)]
        return Cases(layout, self.extents() if self.survival else (), lengths, permeabilities_of(self.scope))

    def extents(self) -> Iterator[Extent]:
        if self.type == "II":
            yield from type_ii_extents(self.scope, self.layout, self.flooding_standard)
        elif self.subdivision_factor is not None:
            yield from type_i_extents(self.layout, self.subdivision_factor)

    def survival_findings(self, subject: DamagedCase) -> Iterator[Finding]:
        return new_vessel_findings(subject) if self.survival == NEW else existing_vessel_findings(subject)

    def needs(self, subject: DamagedCase) -> Needs | None:
        return new_vessel_needs(subject) if self.survival == NEW else existing_vessel_needs(subject)

    def check_inputs(self, work: Working) -> None:
        if self.type == "I":
            work.need("damage.machinery_aft", "damage.machinery_forward")

    def arrangement_findings(self) -> Iterator[Finding]:
        if self.type == "I":
            yield self.factor
            yield from self.permeabilities.values()
        else:
            yield self._flooding_standard_finding()
        yield from spacing_findings(self)
        yield from step_findings(self)
        if self.survival:
            yield self._extent_finding()
            yield from equalization_findings(self)
        if self.survival == NEW:
            work = Working(MOMENTS, self.vessel)
            work.field("Me", "damage.escape_moment")
            work.field("Mc", "damage.survival_craft_moment")
            yield work.conclude(Outcome.PASS, "Both moments are stated, and are applied in every damage case.")

    def concerns(self) -> Iterator[str]:
        return self._type_i_concerns() if self.type == "I" else self._type_ii_concerns()

    def _type_i_concerns(self) -> Iterator[str]:
        # Permissible lengths are read between the main bulkheads, whatever the compartments show.
        layout = self.layout
        crossing = {space for zone in layout.zones for space in layout.running_out_of(zone)}
        for space in layout.in_order(crossing):
            yield f"water in “{space.name}” passes a main bulkhead that the permissible lengths assume to be watertight"
        for aft, forward in layout.zones:
            spaces = layout.within((aft, forward))
            if len(spaces) == 1 and any(aft < row.x < forward for row in self.vessel.local_subdivision):
                yield f"“{spaces[0].name}” is credited with local subdivision, but is given as one space"

    def _type_ii_concerns(self) -> Iterator[str]:
        for space in self.layout.spaces:
            if space.use == "tank" and space.given and space.given.normally_full:
                loads = [contents_of(self.vessel, space.name, condition.name) for condition in self.vessel.conditions]
                if all(load and not load.weight for load in loads):
                    yield f"“{space.name}” floods at 60% as a full tank, but is empty in every condition"

    def _flooding_standard_finding(self) -> Finding:
        work, particulars = Working(FLOODING_STANDARD, self.vessel), self.scope.particulars
        work.readings.append("A ferry's length is its LBP. The exemption for internal buoyancy is not applied.")
        if particulars.ferry and self.scope.ocean.certain:
            work.readings.append(
                "The rule's definition of a ferry excludes service at sea, so the standard by number of passengers "
                "applies too. The ferry standard is kept for the more sheltered routes. A vessel that serves as a "
                "ferry only at sea may be entered as not a ferry."
            )
        work.lack_all(self.flooding_standard.lacking)
        if self.flooding_standard.harsher_by_length:
            work.field("L", "vessel.length")
            work.field("LBP", "vessel.lbp")
            reason = (
                f"By its LBP the ferry must meet {self.words}, and that was checked. By its stated length it must meet "
                "a harsher one. The rule does not say which length counts."
            )
            return work.conclude(Outcome.REFER, reason)
        return work.conclude(Outcome.PASS, f"The vessel must meet {self.words}.")

    def _designators(self) -> str:
        """The letters of Table 171.080(a) that the vessel takes. There are none while its factor is unknown."""
        if self.type == "I":
            return "" if self.subdivision_factor is None else designator(self.subdivision_factor)
        doubled = self.flooding_standard.doubled
        if len(doubled) == len(self.layout.bulkheads):
            return "Y"
        return "Y and Z" if doubled else "Z"

    def _extent_finding(self) -> Finding:
        work, letters = Working(EXTENT, self.vessel), self._designators()
        L = work.field("L", "vessel.lbp")
        short = self.type == "II" and is_short(self.scope, L)
        if letters != "W" and not (short and letters == "Z"):
            work.given("l1", "Length of damage", usual_length(L, work.units), LENGTH)
        if letters in {"W", "X"}:
            work.given("l2", "Greater length of damage", long_length(L, work.units), LENGTH)
        if short and "Z" in letters:
            work.given("lZ", "Length of damage to a short vessel", short_vessel_length(L, work.units), LENGTH)

        if (B := self.layout.breadth) > self.layout.beam:
            work.given("B", "Maximum breadth of the hull, up to the waterline", B, LENGTH)
        else:
            work.field("B", "vessel.beam")
        work.step("d", "Penetration, from the side", "B / 5", B / 5, LENGTH)

        work.need("vessel.built")
        if letters == "X":
            work.need("outfit.double_bottom_depth")
        if (~self.scope.built_from(NEW_FROM)).certain:
            work.need("damage.new_vessel")
        work.readings.append(
            "B is the maximum beam. Designator Y applies where two compartments must flood, and Z elsewhere."
        )
        if not letters:
            work.lack(
                Unknown(self.factor.missing[0].path, "The extent of damage depends on the factor of subdivision.")
            )
        return extent_conclusion(work, self, f"Designator {letters}")
