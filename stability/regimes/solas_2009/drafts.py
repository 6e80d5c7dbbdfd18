"""The three drafts of the index, and the loading conditions held to them: regulations 2, 5-1 and 7."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from stability.core.units import ANGLE, LENGTH, SMALL_WEIGHTS_PER_TON, WEIGHT, Quantity
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.persons import person_weight
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Case, Criterion, Working
from stability.vessel.model import Vessel

FIELDS = ("deepest_draft", "light_draft", "light_trim", "deepest_gm", "partial_gm", "light_gm")
PARTIAL_SHARE = 0.6
TRIM_BAND = 0.005  # of the length
NEAR = 0.02  # of the deepest draft: how far a stated draft may lie outside the loads that bear it out
GREATEST_LIST = 0.5  # degrees
DECIMALS = 6  # a load may be the very one that the index was worked for, and floating it leaves a little noise


@dataclass(frozen=True)
class Draft:
    """Amidships, in the vessel's units."""

    key: str
    name: str
    weight: float  # of its partial index in A
    draft: float
    trim: float
    gm: float
    cargo: float  # the permeabilities that vary with draft
    ro_ro: float


def drafts_of(vessel: Vessel) -> tuple[Draft, Draft, Draft]:
    """The deepest first. Every one of FIELDS must be given."""
    ds, dl, trim, deepest_gm, partial_gm, light_gm = (getattr(vessel.probabilistic, name) for name in FIELDS)
    return (
        Draft("deepest", "Deepest subdivision draft", 0.4, ds, 0.0, deepest_gm, 0.7, 0.9),
        Draft("partial", "Partial subdivision draft", 0.4, dl + PARTIAL_SHARE * (ds - dl), 0.0, partial_gm, 0.8, 0.9),
        Draft("light", "Light service draft", 0.2, dl, trim, light_gm, 0.95, 0.95),
    )


class Envelope:
    """The drafts, trims and GMs that the index holds for."""

    def __init__(self, scope: Scope, section: str, light_displacement: float) -> None:
        self.scope, vessel = scope, scope.vessel
        self.vessel, self.section, self._light_displacement = vessel, section, light_displacement
        self.deepest, self.partial, self.light = drafts_of(vessel)

    def findings(self, conditions: Sequence[Sequence[FloatedCondition]]) -> Iterator[Finding]:
        """Each condition comes in every way that it is judged, the recomputed one last."""
        for ways in conditions:
            ours = ways[-1]
            for side, curve in ours.curves.items():
                case = Case(self.scope, ours, side, curve, ours.toward(side))
                yield from (self._draft(case), self._weight(case), self._gm(case, ways), self._trim(case))
                if ours.given.tcg:
                    yield self._list(case)
        yield self._borne_out([ways[-1] for ways in conditions])

    def _sheet(self, name: str, title: str, quantity: Quantity, case: Case) -> Working:
        return Working(Criterion(f"{self.section}:{name}", title, quantity), case)

    def _draft(self, case: Case) -> Finding:
        work = self._sheet("draft", "Within the subdivision draft", LENGTH, case)
        draft = work.given("d", "Draft", case.floated.draft, LENGTH)
        return _as_a_bound(
            work.at_most(round(draft, DECIMALS), round(work.field("ds", "probabilistic.deepest_draft"), DECIMALS))
        )

    def _weight(self, case: Case) -> Finding:
        work, floated = self._sheet("light", "Within the light service draft", WEIGHT, case), case.floated
        work.readings.append("The light draft has everyone aboard, so a load may be lighter by the persons it lacks.")
        weight = work.given("Δ", "Displacement", floated.displacement, WEIGHT)
        absent = work.given("W", "Weight of the persons not aboard", self._absent(floated), WEIGHT)
        full = work.step("Δf", "With everyone aboard", "Δ + W", weight + absent, WEIGHT)
        least = work.given("Δl", "Displacement at the light service draft", self._light_displacement, WEIGHT)
        return _as_a_bound(work.at_least(round(full, DECIMALS), round(least, DECIMALS)))

    def _gm(self, case: Case, ways: Sequence[FloatedCondition]) -> Finding:
        work = self._sheet("gm", "GM that the index rests on", LENGTH, case)
        least = self._between(work, case.floated, "gm", "GM")
        gm = work.given("GM", "Corrected for free surface", case.floated.gm, LENGTH)
        if stated := [way.gm for way in ways[:-1] if not isinstance(way.gm, Unknown) and way.gm < gm]:
            gm = work.given("GM", "As submitted, or with the free surface of 170.290, if less", min(stated), LENGTH)
        return work.at_least(round(gm, DECIMALS), round(least, DECIMALS))

    def _trim(self, case: Case) -> Finding:
        work, floated = self._sheet("trim", "Trim that the index rests on", LENGTH, case), case.floated
        work.readings.append("Between the light and partial drafts, the trim of the index is interpolated.")
        reference = self._between(work, floated, "trim", "t")
        trim = work.given("t", "Trim", floated.trim or 0.0, LENGTH)
        off = work.step("e", "Difference", "|t − t0|", abs(trim - reference), LENGTH)
        band = work.step("emax", "Allowed", f"{TRIM_BAND} × L", TRIM_BAND * work.field("L", "vessel.lbp"), LENGTH)
        finding = _as_a_bound(work.at_most(off, band))
        reason = "The index would be needed at this trim too, and it is worked at one only."
        return finding.but(reason=reason) if finding.outcome is Outcome.FAIL else finding

    def _list(self, case: Case) -> Finding:
        work, floated = self._sheet("list", "List before damage", ANGLE, case), case.floated
        work.readings.append("The index starts from upright. A list of over half a degree is referred.")
        tcg, gm = work.field("TCG", f"{floated.path}.tcg"), work.given("GM", "GM", floated.gm, LENGTH)
        angle = work.step("θ", "List", "atan(|TCG| / GM)", math.degrees(math.atan2(abs(tcg), gm)), ANGLE)
        finding = _as_a_bound(work.at_most(angle, GREATEST_LIST))
        return finding.but(outcome=Outcome.REFER) if finding.outcome is Outcome.FAIL else finding

    def _between(self, work: Working, floated: FloatedCondition, field: str, symbol: str) -> float:
        """On a straight line between the two drafts of the index that the condition lies between."""
        d = work.given("d", "Draft", floated.draft, LENGTH)
        pair = (self.light, self.partial) if d < self.partial.draft else (self.partial, self.deepest)
        for number, each in enumerate(pair, start=1):
            work.given(f"d{number}", each.name, each.draft, LENGTH)
            work.given(f"{symbol}{number}", "At that draft", getattr(each, field), LENGTH)
        value = float(np.interp(d, [each.draft for each in pair], [getattr(each, field) for each in pair]))
        if not pair[0].draft <= d <= pair[1].draft:
            return work.given(f"{symbol}0", "That of the nearest draft of the index", value, LENGTH)
        formula = f"{symbol}1 + ({symbol}2 − {symbol}1) × (d − d1) / (d2 − d1)"
        return work.step(f"{symbol}0", "At the condition's draft", formula, value, LENGTH)

    def _absent(self, floated: FloatedCondition) -> float:
        vessel, aboard = self.vessel, floated.given.persons_aboard
        absent = 0 if aboard is None else max((vessel.vessel.persons_asked or 0) - aboard, 0)
        return absent * (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]

    def _borne_out(self, conditions: Sequence[FloatedCondition]) -> Finding:
        """A draft or a GM that the vessel never sails at would still add to A."""
        work = Working(Criterion(f"{self.section}:drafts", "Loads that bear out the three drafts"), self.vessel)
        work.readings.append("The light and deepest drafts must be within 2% of loads that carry everyone asked for.")
        loads = sorted(
            (each.draft, each.gm, bool(each.given.cargo))
            for each in conditions
            if not (isinstance(each.draft, Unknown) or isinstance(each.gm, Unknown) or self._absent(each))
        )
        if not loads:
            return work.conclude(Outcome.REFER, "No condition that floats carries everyone asked for.")
        near, doubts = NEAR * self.deepest.draft, []
        if work.given("dmax", "Deepest such load", loads[-1][0], LENGTH) < self.deepest.draft - near:
            doubts.append("No load comes down to the deepest subdivision draft.")
        if work.given("dmin", "Lightest such load", loads[0][0], LENGTH) > self.light.draft + near:
            doubts.append("The light service draft is lighter than any load with everyone aboard.")
        elif all(has_cargo for d, _, has_cargo in loads if d <= self.light.draft + near):
            doubts.append("Each load at the light service draft carries cargo. Without it, the vessel floats lighter.")
        for each in (self.deepest, self.partial, self.light):
            on_the_way = float(np.interp(each.draft, [d for d, _, _ in loads], [gm for _, gm, _ in loads]))
            if max([on_the_way, *(gm for d, gm, _ in loads if abs(d - each.draft) <= near)]) < each.gm - 10**-DECIMALS:
                doubts.append(f"No load shows the GM that is stated for the {each.name.lower()}.")
        if doubts:
            return work.conclude(Outcome.REFER, " ".join(doubts))
        return work.conclude(Outcome.PASS, "The loads span the three drafts, with the GM that is stated for each.")


def _as_a_bound(finding: Finding) -> Finding:
    """A load that sits on the edge of the range is no nearer to capsizing for that."""
    return finding.but(relative_margin=None)
