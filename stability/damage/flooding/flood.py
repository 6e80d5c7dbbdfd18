"""One loading condition, flooded by lost buoyancy with free sinkage, trim and heel."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from stability.core.curves import Array, Curve
from stability.damage.flooding.heeling import NUDGE, Heeling, Load, Sweep
from stability.damage.flooding.interior import Interior
from stability.damage.layout import Space
from stability.damage.margin_line import both_sides
from stability.damage.states import BEFORE_EQUALIZATION, FINAL, CurveToSide, DamageCase, Damaged, DamagedState, Stage
from stability.damage.tanks import contents_of
from stability.hull import LoadedHull
from stability.hull.body import Body, Immersions, SwampedBody
from stability.loading.floated import Flooding, Unknown
from stability.results.findings import Side
from stability.vessel.conditions import Condition
from stability.vessel.damage_results import Fate

# The regulation fixes no stages. These are shares of the water that the breached spaces hold in the end.
STAGES = (0.25, 0.5, 0.75)
FINAL_ANGLES = np.r_[0, NUDGE, np.arange(1, 45), np.arange(45, 90.1, 2.5)]
STAGE_ANGLES = np.r_[0, NUDGE, np.arange(2.5, 30, 2.5), np.arange(30, 60.1, 5)]
BRIMFUL = 1.02  # a tank's stated contents may pass its calculated volume by this much


@dataclass(frozen=True)
class Method:
    """How much of each damage case to calculate."""

    final: Sweep
    stage: Sweep
    margin_line: bool = True
    needs_stages: Callable[[DamagedState], bool] = lambda _: True  # asked of the final state


IN_FULL = Method(Sweep(FINAL_ANGLES), Sweep(STAGE_ANGLES, precision=1e-3))


@dataclass(frozen=True)
class Rest:
    """An equilibrium heel, as seen toward one side."""

    heeling: Heeling
    angle: float  # toward that side
    wet: Immersions


@dataclass(frozen=True)
class Floating:
    """A flooded vessel that comes to rest, as seen toward its list and then away from it."""

    upright: Immersions
    rests: tuple[Rest, Rest]

    def clearances(self, points: Array) -> Array:
        """The height of each point above water, at the worse of the two equilibrium heels."""
        return np.asarray(np.minimum(*(rest.wet.heights(points)[0] for rest in self.rests)))

    def clearance(self, points: Array) -> float:
        """The least of those heights."""
        return min(float(rest.wet.lowest(points)[0]) for rest in self.rests)


class FloodedCondition:
    """Floods one loading condition, case by case.

    A subclass whose load itself changes with flooding overrides `_holed`, `_filling` and `_scale`.
    """

    def __init__(self, interior: Interior, given: Condition, intact: LoadedHull, method: Method = IN_FULL) -> None:
        self.interior, self.given, self.intact, self._method = interior, given, intact, method
        self._hull = interior.geometry.hull
        line = interior.margin_line if method.margin_line else Unknown("margin_line")
        self._margin_line = line if isinstance(line, Unknown) else both_sides(line)
        self._contents, geometry = cache(self._weigh_contents), interior.geometry
        self.openings_fault = geometry.stray_opening if geometry.lists_openings else Unknown("openings")

    def damaged(self, case: DamageCase, *, stages: bool) -> Damaged:
        """Calculates the final state of a case, and with `stages` the intermediate ones too."""
        load = self.load(case)
        if isinstance(load, Unknown):
            return Damaged.lacking(case, "recomputed", load)
        settled = _float(self._holed(case, equalized=True), load, case.side, self._method.final)
        leaks = self._leaks(settled)
        final, earlier = self._state(FINAL, settled, load, leaks), []
        if stages and isinstance(settled, Floating) and self._method.needs_stages(final):
            found = self._stages(case, load, settled)
            leaks_at_any_stage = self._leaks(settled, *found.values())
            if (leaks_at_any_stage != leaks).any():
                final = self._state(FINAL, settled, load, leaks_at_any_stage)
            earlier = [self._state(stage, each, load, leaks_at_any_stage) for stage, each in found.items()]
        return Damaged(
            case=case,
            side=case.side,
            basis="recomputed",
            path="hull",
            final=final,
            stages=tuple(map(Stage.of, earlier)),
        )

    def righting_arms(self, case: DamageCase) -> Curve | None:
        """The final curve over both sides, positive to starboard. A vessel that capsizes has one too."""
        load, body = self.load(case), self._holed(case, equalized=True)
        if isinstance(load, Unknown) or (upright := _upright(body, load)) is None:
            return None
        angles = Sweep(FINAL_ANGLES[FINAL_ANGLES != NUDGE])
        port, starboard = (
            Heeling(body, load, upright, "port", angles),
            Heeling(body, load, upright, "starboard", angles),
        )
        gz = np.r_[-port.gz[:0:-1], starboard.gz] * self._scale(load)
        return Curve(np.r_[-port.angle[:0:-1], starboard.angle], gz)

    def _leaks(self, *states: Floating | Fate) -> NDArray[np.bool_]:
        """Marks the openings that let water in. A weathertight one does if any of these states submerges it."""
        openings, weathertight = self.interior.openings
        leaks = ~weathertight
        if not weathertight.any():
            return leaks
        for each in states:
            if isinstance(each, Floating):
                leaks = leaks | (each.clearances(openings.points) <= 0)
        return leaks

    def _holed(self, case: DamageCase, *, equalized: bool) -> Body:
        """The hull without the buoyancy of the breached spaces, and if `equalized` of those they cross-flood to."""
        return self._hull.flooded(self.interior.solids(case.flooded if equalized else case.breached)).body

    def load(self, case: DamageCase) -> Load | Unknown:
        """The intact load less what the flooded tanks held. Their free-surface moment, not given apart, stays."""
        volume, center = self.intact.volume, self.intact.g
        for space, _, spills in case.flooded:
            if not spills or (lost := self._contents(space)) is None:
                continue
            if isinstance(lost, Unknown) or lost.volume >= volume:
                return Unknown(
                    "tank_loads",
                    f"The stated contents of “{space.name}” exceed its capacity, or the condition's displacement.",
                )
            left = volume - lost.volume
            x, y, z = ((volume * own - lost.volume * its) / left for own, its in zip(center, lost.g, strict=True))
            volume, center = left, (x, y, z)
        return Load(volume, center)

    def _weigh_contents(self, space: Space) -> Load | Unknown | None:
        """What a tank holds, as the water that it displaces. None if it is empty."""
        held = contents_of(self.interior.vessel, space.name, self.given.name)
        if held is None or not held.weight or (tree := self.interior.tree(space)) is None:
            return None
        assert held.specific_gravity is not None
        displaced = held.weight / self._hull.density
        liquid = displaced * self.interior.vessel.specific_gravity / held.specific_gravity
        if liquid > BRIMFUL * tree.volume:
            return Unknown("tank_loads")
        tank = Body([(tree, 1.0)])
        x, y, z = tank.upright(tank.middle, min(liquid, 0.999999 * tree.volume), free_trim=False).buoyancy[0].tolist()
        return Load(displaced, (x, y, z))

    def _stages(self, case: DamageCase, load: Load, final: Floating) -> dict[str, Floating | Fate]:
        """Floats each intermediate stage. The breached spaces fill under one free surface, and only then equalize."""
        found: dict[str, Floating | Fate] = {}
        sweep = self._method.stage
        full = _float(self._holed(case, equalized=False), load, case.side, sweep) if case.cross_flooded else final
        if isinstance(full, Floating):
            for share, body in self._filling(case, load, full.rests[0].wet):
                found[f"{share:.0%}"] = _float(body, load, case.side, sweep)
        if case.cross_flooded:
            found[BEFORE_EQUALIZATION] = full
        return found

    def _filling(self, case: DamageCase, load: Load, full: Immersions) -> Iterator[tuple[float, Body]]:
        """The body at each stage, with its share of the water that lies under the waterplane `full`."""
        if solids := self.interior.solids(case.breached):
            spaces = Body(solids)
            heel, trim, level = full.attitude(0)
            water = float(spaces.cut(load.g, heel, trim, np.array([level]))["volume"][0])
            if water > 1e-6 * load.volume:
                for share in STAGES:
                    yield share, SwampedBody(self._hull.body, spaces, share * water)

    def _scale(self, load: Load) -> float:
        """The factor that puts an arm of the flooded body on the intact displacement."""
        return load.volume / self.intact.volume

    def _state(self, stage: str, floating: Floating | Fate, load: Load, leaks: NDArray[np.bool_]) -> DamagedState:
        if isinstance(floating, Fate):
            return DamagedState.lost(floating, stage)
        scale, (near, far), upright = self._scale(load), floating.rests, floating.upright
        water, margin_line = near.wet.waterplane(0), self._margin_line
        opening_clearance, lowest = self._lowest_opening(floating)

        def lean(rest: Rest, other: Rest) -> CurveToSide:
            curve = rest.heeling.curve(rest.angle, other.heeling)
            flooding, opening = self._downflooding(rest, leaks)
            arms = Curve(curve.angle, scale * curve.gz)
            return CurveToSide(rest.heeling.side, rest.angle, arms, flooding, opening, rest.heeling.founders)

        return DamagedState(
            stage=stage,
            heel=math.degrees(near.wet["heel"][0]) + 0.0,
            draft_aft=water.draft_at(0.0),
            draft_forward=water.draft_at(self.interior.geometry.lbp),
            gm=scale * (upright.km(0) - load.g[2]),
            margin_line_clearance=(
                margin_line if isinstance(margin_line, Unknown) else floating.clearance(margin_line)
            ),
            opening_clearance=opening_clearance,
            lowest_opening=lowest,
            leans=(lean(near, far), lean(far, near)),
            clearances=floating.clearances,
        )

    def _lowest_opening(self, floating: Floating) -> tuple[float | Literal["none"] | Unknown, str]:
        openings, _ = self.interior.openings
        if self.openings_fault:
            return self.openings_fault, ""
        if not openings.names:
            return "none", ""
        heights = floating.clearances(openings.points)
        return float(heights.min()), openings.names[int(heights.argmin())]

    def _downflooding(self, rest: Rest, leaks: NDArray[np.bool_]) -> tuple[Flooding, str]:
        """The downflooding angle toward one side, and the name of the opening that floods first."""
        if self.openings_fault:
            return self.openings_fault, ""
        openings, _ = self.interior.openings
        points, numbers = openings.points[leaks], np.flatnonzero(leaks)
        if len(points) and (heights := rest.wet.heights(points)[0]).min() <= 0:
            return rest.angle, openings.names[numbers[heights.argmin()]]
        if len(points) and rest.angle < 0 and (upright := rest.heeling.wet.heights(points)[0]).min() <= 0:
            # One on the high side goes under on the way back to upright, over which its height falls steadily.
            shares = np.where(upright <= 0, heights / np.maximum(heights - upright, heights), np.inf)
            return rest.angle * (1 - float(shares.min())), openings.names[numbers[shares.argmin()]]
        first = rest.heeling.first_under(points, rest.angle)
        return ("none", "") if first is None else (first[0], openings.names[numbers[first[1]]])


def _upright(body: Body, load: Load) -> Immersions | None:
    """Floats a body upright at free trim. Returns None if it sinks."""
    if body.volume <= load.volume:
        return None
    upright = body.upright(load.g, load.volume, free_trim=True)
    return None if math.isnan(upright["volume"][0]) else upright


def _float(body: Body, load: Load, damaged: Side | None, sweep: Sweep) -> Floating | Fate:
    """Finds where a flooded body comes to rest, or how it is lost. One that can loll either way lolls to its damage."""
    if (upright := _upright(body, load)) is None:
        return Fate.SINKS
    sides: tuple[Side, Side] = ("port", "starboard") if damaged == "port" else ("starboard", "port")
    near, far = (Heeling(body, load, upright, side, sweep) for side in sides)
    if not (near.falls or far.falls):
        return Floating(upright, (Rest(near, 0.0, upright), Rest(far, 0.0, upright)))
    near, far = (near, far) if near.falls else (far, near)
    if (rest := near.rest_beyond(0)) is None:
        return Fate.SINKS if near.founders else Fate.CAPSIZES
    angle, wet = rest
    # With a negative GM the vessel can be pushed through upright, and flop to a second heel of rest.
    flops = np.flatnonzero((far.gz < 0) & (far.angle <= angle))
    if not flops.size:
        return Floating(upright, (Rest(near, angle, wet), Rest(far, -angle, wet)))
    if (second := far.rest_beyond(int(flops[0]))) is None:
        return Fate.SINKS if far.founders else Fate.CAPSIZES
    return Floating(upright, (Rest(near, angle, wet), Rest(far, *second)))
