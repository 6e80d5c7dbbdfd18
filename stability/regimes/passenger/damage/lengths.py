"""Bulkhead spacing against floodable length: Type I, 46 CFR 171.065 and 171.067; and Type II from a submitted curve."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from stability.core.units import LENGTH, NUMBER, Threshold
from stability.damage.layout import Span
from stability.damage.states import Basis, DamageCase
from stability.loading.floated import Unknown
from stability.regimes.passenger.damage.bulkheads import is_recess, step_name
from stability.regimes.passenger.damage.standard import PassengerStandard
from stability.results.damage import Triangle
from stability.results.findings import Finding, Outcome
from stability.rules.damage.cases import name_of
from stability.rules.working import Criterion, Working

PERMISSIBLE = Criterion("171.065(a)", "Permissible length", LENGTH, governs=True, measured="The compartment's length")
FROM_THE_BOW = Criterion(
    "171.065(d)",
    "First bulkhead aft of the collision bulkhead",
    LENGTH,
    governs=True,
    measured="The bulkhead's distance from the forward perpendicular",
)
STEP = Criterion(
    "171.067:step",
    "Compartments on both sides of a step",
    LENGTH,
    measured="The combined length of the two compartments",
)
FLOODABLE = Criterion("171.070:length", "Floodable length", LENGTH, governs=True, measured="The flooded length")

LONG_VESSEL = Threshold(330.0, 100.0)
STEP_SHARE = 0.9


@dataclass
class FloodableLengthCheck:
    """Checks bulkhead spacing against one condition's floodable lengths, submitted or recomputed."""

    standard: PassengerStandard
    condition: str
    basis: Basis
    floodable: Callable[[Span, float], float | Unknown]  # at the middle of a length, for a permeability
    triangles: list[Triangle] = field(default_factory=list)  # of what has been judged so far

    def type_i_findings(self) -> Iterator[Finding]:
        """Checks each compartment, the first bulkhead aft of the collision bulkhead, and each step."""
        standard, layout = self.standard, self.standard.layout
        for zone in range(len(layout.zones)):
            yield from self._compartment(zone)
        collision = standard.vessel.collision_bulkhead
        number = None if collision is None else layout.bulkhead_at(collision)
        if LONG_VESSEL.reached_by(layout.lbp, standard.vessel.units) and number is not None:
            work, along = Working(FROM_THE_BOW, standard.vessel), (layout.zones[number][0], layout.lbp)
            length, _, permissible = self._permissible(work, along)
            yield self._placed(work.at_most(length, permissible), name_of(layout.within(along)))
        for index, step in enumerate(standard.vessel.bulkhead_steps):
            if not is_recess(standard, step) and (number := layout.bulkhead_at(step.bulkhead)) is not None:
                yield self._placed(self._step(number), step_name(standard, index))

    def type_ii_finding(self, case: DamageCase) -> Finding:
        """Checks the length that a case floods against the floodable length at its middle."""
        assert case.standard is not None
        work = Working(FLOODABLE, self.standard.vessel)
        permeability = work.given("μ", "Highest permeability", max(each.permeability for each in case.flooded), NUMBER)
        length, floodable = self._length_and_floodable(work, case.standard, permeability)
        self._record_triangle(work, case.name, floodable)
        return self._placed(work.at_most(length, floodable), case.name)

    def _compartment(self, zone: int) -> Iterator[Finding]:
        """Checks one compartment. One that is too long may still pass with both its neighbors, by 171.065(c)."""
        layout, work = self.standard.layout, Working(PERMISSIBLE, self.standard.vessel)
        name = name_of(layout.within(layout.zones[zone]))
        length, _, permissible = self._permissible(work, layout.zones[zone])
        permissible = self._with_local_subdivision(work, layout.zones[zone], length, permissible)
        self._record_triangle(work, name, permissible)
        finding = self._placed(work.at_most(length, permissible), name)
        if finding.outcome is not Outcome.FAIL or zone in {0, len(layout.bulkheads)}:
            yield finding
            return
        pairs = [self._placed(self._pair(zone - 1, "aft"), name), self._placed(self._pair(zone, "forward"), name)]
        worst = min(pairs, key=lambda pair: (pair.outcome.rank, pair.relative_margin or 0.0))
        if worst.outcome is Outcome.PASS:
            reason = (
                "The compartment exceeds the permissible length, but 171.065(c) allows that: its combined length with "
                "each neighbor is within the limit."
            )
            figures = {key: getattr(worst, key) for key in ("required", "attained", "margin", "relative_margin")}
            finding = finding.but(reason=reason, **figures)
        else:
            finding = finding.adding("171.065(c) allows more only if its combined length with each neighbor passes.")
        yield from (finding.but(outcome=worst.outcome, missing=worst.missing), *pairs)

    def _pair(self, first: int, direction: str) -> Finding:
        """Checks the combined length of zone `first` and the next one forward."""
        criterion = Criterion(
            f"171.065(c):{direction}",
            f"Combined with the next compartment {direction}",
            LENGTH,
            PERMISSIBLE.id,
            governs=True,
            measured="The combined length of the two compartments",
        )
        work = Working(criterion, self.standard.vessel)
        work.readings.append(
            "The distances in the rule's figure are taken to be these two pairs of compartments. This is from memory, "
            "not verified against the published text."
        )
        length, floodable, permissible = self._permissible(work, self.standard.layout.along(first, first + 1))
        maximum = work.smallest(
            "smax", "Maximum length", "min(FL, 2 × PL)", floodable, 2 * permissible, quantity=LENGTH
        )
        return work.at_most(length, maximum)

    def _step(self, bulkhead: int) -> Finding:
        """Checks the combined length of the compartments on both sides of a stepped bulkhead."""
        work = Working(STEP, self.standard.vessel)
        length, floodable, maximum = self._permissible(work, self.standard.layout.along(bulkhead, bulkhead + 1))
        if (self.standard.factor.attained or 1.0) <= STEP_SHARE:
            limits = STEP_SHARE * floodable, 2 * maximum
            maximum = work.smallest("smax", "Maximum length", "min(0.9 × FL, 2 × PL)", *limits, quantity=LENGTH)
        finding = work.at_most(length, maximum)
        if finding.outcome is Outcome.FAIL:
            reason = "The step may still be allowed with additional bulkheads, or with a margin line under it."
            return finding.adding(reason, outcome=Outcome.REFER)
        return finding

    def _permissible(self, work: Working, along: Span) -> tuple[float, float, float]:
        """The length itself, then the floodable and the permissible length at its middle."""
        factor = self._value_of(work, "FS", self.standard.factor)
        length, floodable = self._length_and_floodable(work, along, self._permeability(work, along))
        return length, floodable, work.step("PL", "Permissible length", "FL × FS", floodable * factor, LENGTH)

    def _permeability(self, work: Working, along: Span) -> float:
        """The permeability of a length. One that straddles a machinery space bulkhead takes the mean."""
        aft, forward = work.field("xa", "damage.machinery_aft"), work.field("xf", "damage.machinery_forward")
        regions = {"aft": (-math.inf, aft), "machinery": (aft, forward), "forward": (forward, math.inf)}
        if math.isnan(aft + forward):
            return math.nan
        values = [
            self._value_of(work, f"μ{region[0]}", self.standard.permeabilities[region])
            for region, span in regions.items()
            if self.standard.layout.overlap(span, along)
        ]
        return work.given("μ", "Permeability", sum(values) / len(values), NUMBER)

    def _with_local_subdivision(self, work: Working, along: Span, length: float, permissible: float) -> float:
        """The permissible length, increased for any local subdivision in the compartment."""
        rows = [i for i, row in enumerate(work.vessel.local_subdivision) if along[0] < row.x < along[1]]
        if len(rows) > 1:
            return work.lack(
                Unknown("local_subdivision", "A main compartment can have only one row of local subdivision.")
            )
        for index in rows:
            fields = {"Vp": "port_volume", "Vs": "starboard_volume", "A": "section_area"}
            Vp, Vs, A = (work.field(symbol, f"local_subdivision.{index}.{name}") for symbol, name in fields.items())
            if 2 * min(Vp, Vs) / A > length:
                return work.lack(
                    Unknown(f"local_subdivision.{index}", "The volume that stays dry is larger than the compartment.")
                )
            longer = permissible + 2 * min(Vp, Vs) / A
            return work.step("PL1", "With local subdivision", "PL + 2 × min(Vp, Vs) / A", longer, LENGTH)
        return permissible

    def _length_and_floodable(self, work: Working, along: Span, permeability: float) -> tuple[float, float]:
        # Our floodable lengths run to the ends of the hull, so an end compartment must be measured to them too.
        shell = self.standard.layout.shell
        aft, forward = self.standard.measured(along, shell.ends if shell and self.basis == "recomputed" else None)
        x1, x2 = work.given("x1", "Aft end", aft, LENGTH), work.given("x2", "Forward end", forward, LENGTH)
        length = work.step("s", "Length", "x2 − x1", x2 - x1, LENGTH)
        if math.isnan(length + permeability):
            return length, math.nan
        floodable = self.floodable((x1, x2), permeability)
        return length, work.given("FL", "Floodable length at its middle", floodable, LENGTH)

    def _value_of(self, work: Working, symbol: str, finding: Finding) -> float:
        """Enters another finding's result as a line of working, or notes what that finding lacks."""
        for missing in finding.missing:
            work.lack(Unknown(missing.path, f"This check needs the result of {finding.id}."))
        return work.given(symbol, finding.title, math.nan if finding.attained is None else finding.attained, NUMBER)

    def _record_triangle(self, work: Working, name: str, allowed: float) -> None:
        if work.steps.keys() >= {"x1", "x2", "μ"}:
            aft, forward, permeability = (work.steps[symbol].value for symbol in ("x1", "x2", "μ"))
            known = None if math.isnan(allowed) else allowed
            self.triangles.append(
                Triangle(case=name, aft=aft, forward=forward, permeability=permeability, allowed=known)
            )

    def _placed(self, finding: Finding, case: str) -> Finding:
        """The finding, labeled with this condition and a case."""
        return finding.but(condition=self.condition, case=case, basis=self.basis)
