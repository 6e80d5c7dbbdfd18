"""Working that reads a condition's GM and curve, and refers a pass that depends on how the curve was drawn."""

import math
from collections.abc import Callable
from dataclasses import replace

from stability.core.between_points import earlier_peak
from stability.core.curves import Curve
from stability.core.units import ANGLE, CURVE_AREA, LENGTH, figure
from stability.loading.floated import Unknown
from stability.results.findings import Diagram, Finding, Outcome, Sketch, Trace
from stability.rules.step_error import unless_within_step
from stability.rules.working import Case, Criterion, Working, sin
from stability.vessel.arrangement import Ingress
from stability.vessel.conditions import TrimMethod

# Beyond this many strips an area's working shows their count, and the curve's table shows the rest.
STRIPS_SHOWN = 20

BEYOND_SPACING = 0.1  # a relative margin that no reading between points a degree apart could take away


class CurveWorking(Working):
    """Working that can read the case's GM, curve and angles. It never reads beyond the curve's ends."""

    def __init__(self, criterion: Criterion, case: Case) -> None:
        super().__init__(criterion, case)
        self.floated = case.floated
        self.angles = case.angles
        self._curve = case.curve

    def at_least(self, attained: float, required: float, sketch: Sketch | None = None, reason: str = "") -> Finding:
        """A sketch on another curve or downflooding angle than the condition's own takes those along."""
        case, curve, flooding = self.case, self._curve, self.angles.downflooding
        assert case is not None
        differs = case.label or flooding != self.floated.toward(case.side).downflooding
        if sketch and self.is_shown and differs and not sketch.diagram and isinstance(curve, Curve):
            angle = flooding if isinstance(flooding, float) else None
            diagram = Diagram(curves=(Trace.of("GZ", curve.angle, curve.gz),), downflooding=angle)
            sketch = sketch.model_copy(update={"diagram": diagram})
        return super().at_least(attained, required, sketch, reason)

    def count_closures_worked_by_hand(self) -> None:
        """From here on, water gets in at any opening that does not close watertight by itself."""
        self.angles = self.angles.by(Ingress.BY_HAND)
        if self.floated.given.manual_closure_angle is None and not (
            self.vessel.hull and self.vessel.openings is not None
        ):
            self.readings.append(
                "No angle is given for a closure that is worked by hand, so none is taken to go under before the "
                "downflooding angle."
            )

    def gm(self) -> float:
        """Records the GM, with its own working if it was calculated."""
        for step in self.floated.gm_working:
            self.steps[step.symbol] = step
            return step.value
        return self.given("GM", "As submitted, corrected for free surface", self.floated.gm, LENGTH)

    def curve(self, low: float, high: float) -> Curve | None:
        """The curve, if it spans these angles. If not, it is noted as missing."""
        curve = self._curve
        if isinstance(curve, Unknown):
            self.lack(curve)
        elif not math.isnan(low + high):
            if curve.covers(low, high):
                return curve
            self.short(f"runs from {figure(curve.start)}° to {figure(curve.end)}°", low if low < curve.start else high)
        return None

    def short(self, fault: str, needed: float | None = None) -> float:
        """Notes that the curve ends too soon. `fault` completes “The curve …”."""
        path = f"{self.floated.path}.righting_arms" if self.floated.given.righting_arms else "cross_curves"
        reach = "further" if needed is None else f"to {figure(needed)}°"
        return self.lack(Unknown(path, f"The curve {fault}, and must be extended {reach}."))

    def arm(self, symbol: str, angle: float) -> float:
        """Records GZ at an angle."""
        curve = self.curve(angle, angle)
        if curve is None:
            return math.nan
        formula = ""
        if self.is_shown and angle not in curve.angle:
            (a0, a1), (g0, g1) = (
                [figure(value) for value in column[max(0, int((curve.angle < angle).sum()) - 1) :][:2]]
                for column in (curve.angle, curve.gz)
            )
            formula = f"{g0} + ({g1} − {g0}) × ({figure(angle)} − {a0}) / ({a1} − {a0})"
        return self.step(symbol, f"From the curve at {figure(angle)}°", formula, curve.at(angle), LENGTH)

    def cut_at(self, level: float) -> None:
        """From here on, read the curve with its top cut off."""
        if isinstance(self._curve, Curve):
            self._curve = self._curve.truncated(level)

    def area(self, low: float, high: float) -> float:
        """Records the area under the curve between two angles."""
        if high <= low:
            self.readings.append(f"With the limit at or below {figure(low)}°, there is no area to count.")
            return self.step("Area", f"From {figure(low)}°", "", 0.0, CURVE_AREA)
        curve = self.curve(low, high)
        if curve is None:
            return math.nan
        part = curve.between(low, high)
        strips = len(part.angle) - 1
        formula = ""
        if self.is_shown and strips <= STRIPS_SHOWN:
            formula = " + ".join(
                f"{figure(part.angle[i + 1] - part.angle[i])} × ({figure(part.gz[i])} + {figure(part.gz[i + 1])}) / 2"
                for i in range(strips)
            )
        trapezoids = f"{strips} trapezoids" if strips > 1 else f"{strips} trapezoid"
        meaning = f"Under the curve from {figure(low)}° to {figure(high)}°, in {trapezoids}"
        return self.step("Area", meaning, formula, part.whole_area, CURVE_AREA)

    def flooding_limit(self, cap: float) -> float:
        """Records the smaller of an angle and the downflooding angle."""
        angle = self.angles.downflooding
        if angle == "none":
            return self.given("θlim", "Upper limit; no opening floods", cap, ANGLE)
        flooding = self.flooding(angle)
        return self.smallest("θlim", "Upper limit", f"min({figure(cap)}°, θf)", cap, flooding)

    def flooding(self, angle: float | Unknown) -> float:
        """Records the downflooding angle."""
        place = f", at {self.angles.opening}" if self.angles.opening else ""
        return self.given("θf", f"Downflooding angle{place}", angle, ANGLE)

    def arm_supports_gm(self, required_gm: float, heel: float) -> Finding:
        """Checks that a GM formula holds. It does only if GZ at the heel T is as large as the required GM implies."""
        required = self.step("GZreq", "Required GZ at T", "GMreq × sin(T)", required_gm * sin(heel), LENGTH)
        return self.at_least(self.arm("GZ", heel), required, Sketch(angle=heel, least_gz=required))


def on_curve(
    criterion: Callable[[Case], Finding], case: Case, *, free_trim: bool = True, to_the_peak: bool = False
) -> Finding:
    """Judges a criterion on straight lines between the points.

    A pass that rests on their spacing, or on fixed trim, is referred. An area that runs `to_the_peak` must also hold
    if it ends half a step sooner.
    """
    finding = criterion(case)
    is_ample = case.has_fine_curve and (finding.relative_margin or 0.0) > BEYOND_SPACING
    if finding.outcome is Outcome.PASS and not is_ample:
        others = list(case.other_readings)
        if to_the_peak and others and isinstance(case.curve, Curve) and not case.floated.also_on_hull:
            others += [replace(others[0], curve=curve) for curve in earlier_peak(case.curve)]
        finding = unless_within_step(finding, [criterion(other) for other in others])
    if finding.outcome is not Outcome.PASS or isinstance(case.curve, Unknown):
        return finding
    if free_trim and case.floated.given.trim_method is TrimMethod.FIXED:
        return finding.but(outcome=Outcome.REFER, reason="Met at fixed trim, but the rule needs GZ at free trim.")
    return finding
