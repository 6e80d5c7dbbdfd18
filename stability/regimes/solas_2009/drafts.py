"""The three drafts of the index, and the loading conditions checked against them: regulations 2, 5-1 and 7."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from stability.core.units import ANGLE, LENGTH, SMALL_WEIGHTS_PER_TON, WEIGHT, Quantity, figure
from stability.loading.floated import FloatedCondition, Unknown
from stability.loading.persons import person_weight
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Case, Criterion, Working
from stability.vessel.model import Vessel

FIELDS = ("deepest_draft", "light_draft", "light_trim", "deepest_gm", "partial_gm", "light_gm")
PARTIAL_SHARE = 0.6
TRIM_BAND = 0.005  # of the length
DRAFT_TOLERANCE = 0.02  # of the deepest draft: how far a stated draft may lie outside the loading conditions
MAX_LIST = 0.5  # degrees
DECIMALS = 6  # a load may be the very one that the index was calculated for, and floating it leaves a little noise


@dataclass(frozen=True)
class Draft:
    """One of the index's three drafts, amidships and in the vessel's units, with its trim and GM."""

    key: str
    name: str
    weight: float  # of its partial index in A
    draft: float
    trim: float
    gm: float
    cargo: float  # the permeabilities that vary with draft
    ro_ro: float


def drafts_of(vessel: Vessel) -> tuple[Draft, Draft, Draft]:
    """The deepest, partial and light drafts. Every one of FIELDS must be given."""
    ds, dl, trim, deepest_gm, partial_gm, light_gm = (getattr(vessel.probabilistic, name) for name in FIELDS)
    return (
        Draft("deepest", "Deepest subdivision draft", 0.4, ds, 0.0, deepest_gm, 0.7, 0.9),
        Draft("partial", "Partial subdivision draft", 0.4, dl + PARTIAL_SHARE * (ds - dl), 0.0, partial_gm, 0.8, 0.9),
        Draft("light", "Light service draft", 0.2, dl, trim, light_gm, 0.95, 0.95),
    )


class LoadingRange:
    """Checks that each loading condition is within the drafts, trims and GMs that the index holds for."""

    def __init__(self, scope: Scope, section: str, light_displacement: float) -> None:
        self.scope, vessel = scope, scope.vessel
        self.vessel, self.section, self._light_displacement = vessel, section, light_displacement
        self.deepest, self.partial, self.light = drafts_of(vessel)

    def findings(self, conditions: Sequence[Sequence[FloatedCondition]]) -> Iterator[Finding]:
        """Checks each condition. Each comes as all of its versions, with the recomputed one last."""
        for versions in conditions:
            yield from self.of_a_condition(versions)
        yield self._drafts_supported([versions[-1] for versions in conditions])

    def of_a_condition(self, versions: Sequence[FloatedCondition]) -> Iterator[Finding]:
        recomputed = versions[-1]
        for side, curve in recomputed.curves.items():
            case = Case(self.scope, recomputed, side, curve, recomputed.toward(side))
            yield from (self._draft(case), self._weight(case), self._gm(case, versions), self._trim(case))
            if recomputed.given.tcg:
                yield self._list(case)

    def _working(self, name: str, title: str, quantity: Quantity, case: Case, measured: str = "") -> Working:
        return Working(Criterion(f"{self.section}:{name}", title, quantity, measured=measured), case)

    def _draft(self, case: Case) -> Finding:
        work = self._working("draft", "Within the subdivision draft", LENGTH, case, measured="Draft")
        draft = work.given("d", "Draft", case.floated.draft, LENGTH)
        deepest = work.field("ds", "probabilistic.deepest_draft")
        finding = work.at_most(round(draft, DECIMALS), round(deepest, DECIMALS))
        return _unranked(_if_failed(finding, "That is the deepest draft that the index was calculated for."))

    def _weight(self, case: Case) -> Finding:
        floated, measured = case.floated, "Displacement with everyone aboard"
        work = self._working("light", "Within the light service draft", WEIGHT, case, measured=measured)
        work.readings.append(
            "The light service draft includes everyone aboard, so a condition may be lighter by the weight of the "
            "persons not aboard."
        )
        weight = work.given("Δ", "Displacement", floated.displacement, WEIGHT)
        absent = work.given("W", "Weight of the persons not aboard", self._weight_of_absent_persons(floated), WEIGHT)
        full = work.step("Δf", "With everyone aboard", "Δ + W", weight + absent, WEIGHT)
        minimum = work.given("Δl", "Displacement at the light service draft", self._light_displacement, WEIGHT)
        finding = work.at_least(round(full, DECIMALS), round(minimum, DECIMALS))
        return _unranked(_if_failed(finding, "That is the lightest load that the index was calculated for."))

    def _gm(self, case: Case, versions: Sequence[FloatedCondition]) -> Finding:
        work = self._working("gm", "GM assumed for the index", LENGTH, case, measured="GM")
        minimum = self._interpolate(work, case.floated, "gm", "GM")
        gm = work.given("GM", "Corrected for free surface", case.floated.gm, LENGTH)
        if stated := [
            version.gm for version in versions[:-1] if not isinstance(version.gm, Unknown) and version.gm < gm
        ]:
            gm = work.given("GM", "As submitted, or with the free surface of 170.290, if less", min(stated), LENGTH)
        finding = work.at_least(round(gm, DECIMALS), round(minimum, DECIMALS))
        return _if_failed(finding, "That is the GM that the index was calculated with, at this draft.")

    def _trim(self, case: Case) -> Finding:
        floated, measured = case.floated, "The difference from the index's trim"
        work = self._working("trim", "Trim assumed for the index", LENGTH, case, measured=measured)
        work.readings.append("Between the light and partial drafts, the trim of the index is interpolated.")
        reference = self._interpolate(work, floated, "trim", "t")
        trim = work.given("t", "Trim", floated.trim or 0.0, LENGTH)
        off = work.step("e", "Difference", "|t − t0|", abs(trim - reference), LENGTH)
        band = work.step("emax", "Allowed", f"{TRIM_BAND} × L", TRIM_BAND * work.field("L", "vessel.lbp"), LENGTH)
        finding = _unranked(work.at_most(off, band))
        return _if_failed(finding, "The index would be needed at this trim too, but is calculated at only one.")

    def _list(self, case: Case) -> Finding:
        work, floated = self._working("list", "List before damage", ANGLE, case), case.floated
        work.readings.append("The index starts from upright. A list of over half a degree is referred.")
        tcg, gm = work.field("TCG", f"{floated.path}.tcg"), work.given("GM", "GM", floated.gm, LENGTH)
        angle = work.step("θ", "List", "atan(|TCG| / GM)", math.degrees(math.atan2(abs(tcg), gm)), ANGLE)
        finding = _unranked(work.at_most(angle, MAX_LIST))
        if finding.outcome is not Outcome.FAIL:
            return finding
        # The limit is our own, so the reason must not say that the rule sets it.
        reason = (
            f"The vessel lists {figure(angle, 3)}°. The index assumes that it is upright, so a list of over "
            f"{MAX_LIST}° is referred."
        )
        return finding.but(outcome=Outcome.REFER, reason=reason)

    def _interpolate(self, work: Working, floated: FloatedCondition, field: str, symbol: str) -> float:
        """The index's GM or trim at a condition's draft, on a straight line between the two drafts around it."""
        d = work.given("d", "Draft", floated.draft, LENGTH)
        pair = (self.light, self.partial) if d < self.partial.draft else (self.partial, self.deepest)
        for number, each in enumerate(pair, start=1):
            work.given(f"d{number}", each.name, each.draft, LENGTH)
            work.given(f"{symbol}{number}", "At that draft", getattr(each, field), LENGTH)
        value = float(np.interp(d, [each.draft for each in pair], [getattr(each, field) for each in pair]))
        if not pair[0].draft <= d <= pair[1].draft:
            return work.given(f"{symbol}0", "At the nearest draft of the index", value, LENGTH)
        formula = f"{symbol}1 + ({symbol}2 − {symbol}1) × (d − d1) / (d2 − d1)"
        return work.step(f"{symbol}0", "At the condition's draft", formula, value, LENGTH)

    def _weight_of_absent_persons(self, floated: FloatedCondition) -> float:
        vessel, aboard = self.vessel, floated.given.persons_aboard
        absent = 0 if aboard is None else max((vessel.vessel.persons_requested or 0) - aboard, 0)
        return absent * (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]

    def _drafts_supported(self, conditions: Sequence[FloatedCondition]) -> Finding:
        """Checks that real loading conditions reach the three drafts and their GMs.

        A draft or a GM that the vessel never sails at would still add to A.
        """
        work = Working(
            Criterion(f"{self.section}:drafts", "Loading conditions at the three drafts of the index"), self.vessel
        )
        work.readings.append(
            "The light and deepest drafts must be within 2% of the drafts of conditions that carry all the persons "
            "requested."
        )
        loads = sorted(
            (each.draft, each.gm, bool(each.given.cargo))
            for each in conditions
            if not (isinstance(each.draft, Unknown) or isinstance(each.gm, Unknown))
            and not self._weight_of_absent_persons(each)
        )
        if not loads:
            return work.conclude(
                Outcome.REFER, "No condition with a known draft and GM carries all the persons requested."
            )
        near, concerns = DRAFT_TOLERANCE * self.deepest.draft, []
        if work.given("dmax", "Deepest draft with everyone aboard", loads[-1][0], LENGTH) < self.deepest.draft - near:
            concerns.append("No condition with everyone aboard reaches the deepest subdivision draft.")
        if work.given("dmin", "Lightest draft with everyone aboard", loads[0][0], LENGTH) > self.light.draft + near:
            concerns.append("The light service draft is lighter than any condition with everyone aboard.")
        elif all(has_cargo for d, _, has_cargo in loads if d <= self.light.draft + near):
            concerns.append(
                "Each condition at the light service draft carries cargo. Without it, the vessel floats lighter."
            )
        for each in (self.deepest, self.partial, self.light):
            interpolated = float(np.interp(each.draft, [d for d, _, _ in loads], [gm for _, gm, _ in loads]))
            nearby = [gm for d, gm, _ in loads if abs(d - each.draft) <= near]
            if max([interpolated, *nearby]) < each.gm - 10**-DECIMALS:
                concerns.append(f"No condition has the GM that is stated for the {each.name.lower()}.")
        if concerns:
            return work.conclude(Outcome.REFER, " ".join(concerns))
        return work.conclude(Outcome.PASS, "The conditions span the three drafts, with the GM that is stated for each.")


def _if_failed(finding: Finding, sentence: str) -> Finding:
    """Adds a sentence to the reason of a failure."""
    return finding.adding(sentence) if finding.outcome is Outcome.FAIL else finding


def _unranked(finding: Finding) -> Finding:
    """Keeps a finding from being the governing one: a load at the edge of the range is no nearer to capsizing."""
    return finding.but(relative_margin=None)
