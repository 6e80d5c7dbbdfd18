"""The working for a rule on one damaged state."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from stability.core.units import ANGLE, CURVE_AREA, LENGTH, Quantity, figure, measure
from stability.damage.states import FINAL, CurveToSide, Damaged, DamagedState
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.findings import Finding, Outcome, Sketch
from stability.rules.working import Criterion, Working
from stability.vessel.damage_results import Fate
from stability.vessel.model import Vessel

MINUTES = Quantity("min", "min")


@dataclass(frozen=True)
class DamagedCase:
    """One case of damage in one condition, with the states that it leaves the vessel in."""

    vessel: Vessel
    floated: FloatedCondition  # the condition before damage
    damaged: Damaged
    number: int  # of the final state among the report's; its stages follow it


class DamageWorking(Working):
    """Working on one damaged state.

    `stage` counts from 1, and 0 is the final state. If the vessel is lost, the finding fails whatever was compared.
    """

    def __init__(self, criterion: Criterion, subject: DamagedCase, stage: int = 0) -> None:
        super().__init__(criterion, subject.vessel)
        self.subject, self.stage = subject, stage
        self.state: DamagedState = subject.damaged.stages[stage - 1].state if stage else subject.damaged.final

    def conclude(self, outcome: Outcome, reason: str = "") -> Finding:
        subject, damaged = self.subject, self.subject.damaged
        placed = {"condition": subject.floated.name, "case": damaged.case.name, "side": damaged.side}
        finding = (
            super().conclude(outcome, reason).but(**placed, basis=damaged.basis, state=subject.number + self.stage)
        )
        if self.state.fate is Fate.FLOATS:
            return finding
        when = "" if self.state.stage == FINAL else f", at the stage “{self.state.stage}”"
        return finding.but(outcome=Outcome.FAIL, reason=f"The vessel {self.state.fate}{when}.", missing=())

    def heel(self) -> float:
        """Records the heel at equilibrium."""
        return self.given("θe", "Equilibrium heel", self.state.greatest_heel, ANGLE)

    def worst(self, measure: Callable[[CurveToSide], float]) -> CurveToSide | None:
        """Picks the side toward which a measure is smallest, and records the heel at equilibrium there."""
        if isinstance(self.state.leans, Unknown):
            self.lack(self.state.leans)
            return None
        # Rounding keeps mirror images from being told apart by noise.
        lean = min(self.state.leans, key=lambda lean: round(measure(lean), 7))
        self.given("θe", f"Equilibrium heel, toward {lean.toward}", lean.rest, ANGLE)
        return lean

    def range_at_least(self, required: float) -> Finding:
        """Checks the range of positive GZ beyond equilibrium."""
        if (lean := self.worst(lambda lean: lean.positive_to - lean.rest)) is None:
            return self.at_least(math.nan, required)
        meaning = "Angle of vanishing stability" if lean.vanishing is not None else "Still positive at"
        end = self.given("θv", meaning, lean.positive_to, ANGLE)
        attained = self.step("R", "Range", "θv − θe", end - lean.rest, ANGLE)
        sketch = Sketch(least_angle=lean.rest + required, toward=lean.toward)
        return self._on_curve(attained, required, sketch, cut_short=lean.vanishing is None)

    def flooding_at_least(self, required: float) -> Finding:
        """Checks the angle from equilibrium to downflooding."""

        def room(lean: CurveToSide) -> float:
            flooding = lean.downflooding
            return (
                -math.inf if isinstance(flooding, Unknown) else math.inf if flooding == "none" else flooding - lean.rest
            )

        if (lean := self.worst(room)) is None:
            return self.at_least(math.nan, required)
        if lean.downflooding == "none":
            return self.conclude(Outcome.PASS, "No opening floods.").but(required=required)
        attained = self.step(
            "R", "From equilibrium to downflooding", "θf − θe", self._flooding(lean) - lean.rest, ANGLE
        )
        return self.at_least(attained, required, Sketch(least_angle=lean.rest + required, toward=lean.toward))

    def area_at_least(self, required: float) -> Finding:
        """Checks the area from equilibrium to downflooding, or to the end of positive GZ."""
        if (lean := self.worst(lambda lean: lean.curve.area(lean.rest, lean.dry_to))) is None:
            return self.at_least(math.nan, required)
        end = self._limit(lean)
        area = math.nan if math.isnan(end) else lean.curve.area(lean.rest, end)
        self.step("Area", "Under the curve from θe to θlim, by trapezoids", "", area, CURVE_AREA)
        sketch = Sketch(area=(lean.rest, end), toward=lean.toward)
        return self._on_curve(area, required, sketch, cut_short=lean.vanishing is None and end == lean.curve.end)

    def peak_at_least(self, required: float, within: float | None = None) -> Finding:
        """Checks the maximum GZ up to downflooding, or else `within` so many degrees of equilibrium."""

        def until(lean: CurveToSide) -> float:
            return lean.dry_to if within is None else min(lean.positive_to, lean.rest + within)

        if (lean := self.worst(lambda lean: lean.peak(until(lean))[1])) is None:
            return self.at_least(math.nan, required)
        end = self._limit(lean) if within is None else self.given("θlim", "Upper limit", until(lean), ANGLE)
        if math.isnan(end):
            return self.at_least(math.nan, required)
        angle, peak = lean.peak(end)
        self.given("GZ", f"Maximum GZ up to θlim, at {figure(angle, 4)}°", peak, LENGTH)
        sketch = None if math.isnan(required) else Sketch(angle=angle, least_gz=required, toward=lean.toward)
        return self._on_curve(peak, required, sketch, cut_short=lean.vanishing is None and angle == lean.curve.end)

    def _flooding(self, lean: CurveToSide) -> float:
        assert lean.downflooding != "none"
        place = f", at {lean.opening}" if lean.opening else ""
        return self.given("θf", f"Downflooding angle{place}", lean.downflooding, ANGLE)

    def _limit(self, lean: CurveToSide) -> float:
        if lean.downflooding != "none" and math.isnan(self._flooding(lean)):
            return math.nan
        return self.given("θlim", "Downflooding, or the end of positive GZ if sooner", lean.dry_to, ANGLE)

    def _on_curve(self, attained: float, required: float, sketch: Sketch | None, *, cut_short: bool) -> Finding:
        """A submitted curve that ends too soon passes what its known part proves, and fails nothing."""
        if cut_short and attained < required and self.subject.damaged.basis == "submitted":
            self.lack(Unknown(self.subject.damaged.path, "The curve ends too soon, and must be extended."))
        return self.at_least(attained, required, sketch)


def margin_line_dry(criterion: Criterion, subject: DamagedCase) -> Finding:
    """Checks that the margin line is not under water."""
    work = DamageWorking(criterion, subject)
    state = work.state
    for symbol, meaning, value, quantity in (
        ("Ta", "Draft aft", state.draft_aft, LENGTH),
        ("Tf", "Draft forward", state.draft_forward, LENGTH),
        ("θe", "Equilibrium heel", state.heel, ANGLE),
    ):
        if not isinstance(value, Unknown):
            work.given(symbol, meaning, value, quantity)
    clearance = work.given("c", "Minimum height of the margin line above water", state.margin_line_clearance, LENGTH)
    finding = work.at_least(clearance, 0.0)
    if finding.outcome is Outcome.FAIL and state.fate is Fate.FLOATS:
        depth = measure(-clearance, finding.unit, 3)
        return finding.but(reason=f"The margin line is submerged by {depth}, and must stay above water.")
    return finding
