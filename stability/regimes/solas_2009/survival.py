"""The factor s of one damaged state, regulation 7-2, and its working."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stability.core.units import ANGLE, AREA, LENGTH, MOMENT, NUMBER, WEIGHT, Units
from stability.damage.states import FINAL, Damaged, DamagedState
from stability.loading.floated import Unknown
from stability.regimes.solas_2009 import factors
from stability.results.findings import Side, Sketch
from stability.rules.working import Working
from stability.vessel.damage_results import Fate
from stability.vessel.model import Vessel
from stability.vessel.probabilistic import DryPoint, DryPointKind


@dataclass(frozen=True)
class Moments:
    """What heels the ship at one draft, in metres and tonnes."""

    displacement: float
    passengers: int
    breadth: float
    wind_area: float
    wind_lever: float
    survival_craft: float

    @property
    def greatest(self) -> float:
        wind = factors.wind_moment(self.wind_area, self.wind_lever)
        return max(factors.passenger_moment(self.passengers, self.breadth), wind, self.survival_craft)

    @property
    def arm(self) -> float:
        return self.greatest / self.displacement


class Reading(NamedTuple):
    """A curve's figures toward one side, in metres and degrees."""

    heel: float
    arm: float
    span: float
    toward: Side
    stage: str


@dataclass(frozen=True)
class Survival:
    """The factor s of one case, and the figures that gave it."""

    s: float
    final: Reading | None = None
    stage: Reading | None = None  # the worst
    lost: str = ""  # why s is 0, whatever the curves


class SurvivalFactors:
    """Calculates s at one draft. Each state is read toward both sides, and the worse counts."""

    def __init__(self, vessel: Vessel, moments: Moments) -> None:
        self.moments, self._arm, self._units = moments, moments.arm, vessel.units
        self._points = vessel.probabilistic.dry_points
        self._in_stages = [point for point in self._points if point.kind is not DryPointKind.ROUTE]

    def at_rest(self, state: DamagedState) -> Survival:
        """The factor s from the final state alone."""
        if lost := self._why_lost(state, self._points):
            return Survival(0.0, lost=lost)
        if isinstance(state.opening_clearance, float) and state.opening_clearance <= 0:
            return Survival(0.0, lost=f"“{state.lowest_opening}” is under water at equilibrium.")
        final = min(self._read_curves(state), key=lambda each: (self._s_at_equilibrium(each), each.arm))
        return Survival(self._s_at_equilibrium(final), final)

    def of(self, damaged: Damaged) -> Survival:
        """The factor s from the final state and every stage of flooding."""
        settled, stages = self.at_rest(damaged.final), [stage.state for stage in damaged.stages]
        if settled.s == 0 or not stages:
            return settled
        for state in stages:
            if lost := self._why_lost(state, self._in_stages):
                return replace(settled, s=0.0, lost=lost)
        readings = [each for state in stages for each in self._read_curves(state)]
        worst = min(readings, key=lambda each: (_s_at_stage(each), each.arm))
        return replace(settled, s=min(settled.s, _s_at_stage(worst)), stage=worst)

    def write(self, work: Working, survival: Survival) -> Sketch | None:
        """Adds the calculation of s to a working that is in metres, and gives what to draw on the final curve."""
        if (final := survival.final) is None or survival.lost:
            work.given("s", "Survival factor", 0.0, NUMBER)
            return None
        work.given("θe", "Equilibrium heel", final.heel, ANGLE)
        work.given("GZ", f"Maximum GZ toward {final.toward}, up to downflooding", final.arm, LENGTH)
        work.given("Range", "From equilibrium to vanishing stability or downflooding", final.span, ANGLE)
        K = factors.heel_factor(final.heel)
        work.step("K", "Factor for heel", "√((15° − θe) / 8°)" if 0 < K < 1 else "", K, NUMBER)
        formula = "K × (min(GZ, 0.12) / 0.12 × min(Range, 16°) / 16°)^(1/4)"
        work.step(
            "sf",
            "Survival factor at final equilibrium",
            formula,
            factors.s_final(final.heel, final.arm, final.span),
            NUMBER,
        )
        self._write_moments(work)
        formula = "min(1, max(0, GZ − 0.04) × Δ / M)"
        work.step(
            "sm", "Survival factor under the heeling moment", formula, factors.s_moment(final.arm, self._arm), NUMBER
        )
        if stage := survival.stage:
            work.given("θi", f"Heel at the worst stage, “{stage.stage}”", stage.heel, ANGLE)
            work.given("GZi", "Maximum GZ at that stage", stage.arm, LENGTH)
            work.given("Ri", "Range at that stage", stage.span, ANGLE)
            formula = "(min(GZi, 0.05) / 0.05 × min(Ri, 7°) / 7°)^(1/4)" if stage.heel <= factors.MAX_HEEL else ""
            work.step("si", "Survival factor while flooding, 0 past 15° of heel", formula, _s_at_stage(stage), NUMBER)
        work.step("s", "Survival factor", "min(si, sf × sm)" if stage else "sf × sm", survival.s, NUMBER)
        full = LENGTH.convert(max(factors.FINAL_ARM, factors.ARM_RESERVE + self._arm), Units.METRIC, self._units)
        return Sketch(least_gz=full, toward=final.toward)

    def _write_moments(self, work: Working) -> None:
        given = self.moments
        Np = work.given("Np", "Passengers", given.passengers, NUMBER)
        B = work.given("B", "Breadth", given.breadth, LENGTH)
        work.step("Mp", "Moment of passengers", "0.075 × Np × 0.45 × B", factors.passenger_moment(int(Np), B), MOMENT)
        A = work.given("A", "Projected lateral area above water, intact", given.wind_area, AREA)
        Z = work.given("Z", "Its center above half the draft", given.wind_lever, LENGTH)
        work.step("Mw", "Moment of wind", "120 × A × Z / 9806", factors.wind_moment(A, Z), MOMENT)
        work.given("Mc", "Moment of survival craft", given.survival_craft, MOMENT)
        work.step("M", "Heeling moment", "max(Mp, Mw, Mc)", given.greatest, MOMENT)
        work.given("Δ", "Intact displacement", given.displacement, WEIGHT)

    def _s_at_equilibrium(self, final: Reading) -> float:
        return factors.s_final(final.heel, final.arm, final.span) * factors.s_moment(final.arm, self._arm)

    def _read_curves(self, state: DamagedState) -> list[Reading]:
        heel, leans = state.greatest_heel, state.leans
        assert not isinstance(heel, Unknown) and not isinstance(leans, Unknown)
        assert not any(isinstance(lean.downflooding, Unknown) for lean in leans)
        arms = (LENGTH.convert(lean.peak(lean.dry_to)[1], self._units, Units.METRIC) for lean in leans)
        return [
            Reading(heel, arm, lean.dry_to - lean.rest, lean.toward, state.stage)
            for lean, arm in zip(leans, arms, strict=True)
        ]

    def _why_lost(self, state: DamagedState, points: Sequence[DryPoint]) -> str:
        """Why s is 0 whatever the curves: the vessel is lost, or a dry point is under water. Otherwise empty."""
        when = "" if state.stage == FINAL else f" at the stage “{state.stage}”"
        if state.fate is not Fate.FLOATS:
            return f"The vessel {state.fate}{when}."
        if not points:
            return ""
        assert state.clearances is not None
        heights = state.clearances(np.array([(point.x, point.y, point.z) for point in points]))
        if heights.min() <= 0:
            return f"“{points[int(heights.argmin())].name}” is under water{when or ' at equilibrium'}."
        return ""


def _s_at_stage(stage: Reading) -> float:
    return factors.s_intermediate(stage.heel, stage.arm, stage.span)
