"""A load of spoil, flooded."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stability.damage.flooding.flood import STAGES, FloodedCondition, Method
from stability.damage.flooding.heeling import NUDGE, Enough, Load, Sweep
from stability.damage.flooding.interior import Interior
from stability.damage.states import DamageCase, Flooded
from stability.hull import LoadedHull, MomentTree
from stability.hull.body import Body, Immersions
from stability.regimes.hopper_dredge.hoppers import Fill, HopperBody
from stability.regimes.hopper_dredge.spoil import SpoilLoad
from stability.rules.damage.reserve import LEAST_RANGE

# The rule looks no further than 20° beyond a heel of 30°, and asks only the heel of a stage.
FURTHEST = 60.0
METHOD = Method(
    final=Sweep(np.r_[0, NUDGE, np.arange(2, FURTHEST + 1, 2)], precision=1e-4, range=LEAST_RANGE),
    stage=Sweep(np.r_[0, NUDGE, np.arange(2.5, FURTHEST + 1, 2.5)], Enough(0.0, 0.0, FURTHEST), precision=1e-3),
    margin_line=False,
)


class FloodedDredge(FloodedCondition):
    def __init__(self, interior: Interior, load: SpoilLoad) -> None:
        rest = load.base.loaded_for_damage
        assert isinstance(rest, LoadedHull)
        super().__init__(interior, load.base.given, rest, METHOD)
        self._spoil = load

    def _holed(self, case: DamageCase, *, equalized: bool) -> Body:
        lost = [(tree, -share) for tree, share in self._spaces(case.flooded if equalized else case.breached)]
        return HopperBody(Body([*self._spoil.hull.solids, *lost]), self._fills(case), self._spoil.displaced)

    def _filling(self, case: DamageCase, load: Load, full: Immersions) -> Iterator[tuple[float, Body]]:
        """Each space fills under a surface of its own."""
        heel, trim, level = full.attitude(0)
        water = [
            (tree, share, volume)
            for tree, share in self._spaces(case.breached)
            if (volume := float(Body([(tree, share)]).cut(load.g, heel, trim, np.array([level]))["volume"][0]))
            > 1e-6 * load.volume
        ]
        for stage in STAGES if water else ():
            part = [(tree, share, stage * volume) for tree, share, volume in water]
            yield stage, HopperBody(self._spoil.hull, self._fills(case), self._spoil.displaced, part)

    def _scale(self, load: Load) -> float:
        return 1.0

    def _spaces(self, flooded: tuple[Flooded, ...]) -> list[tuple[MomentTree, float]]:
        return self.interior.solids(tuple(each for each in flooded if not each.space.open_space))

    def _fills(self, case: DamageCase) -> list[Fill]:
        spills = {each.space.open_space: each.spills for each in case.breached}
        return [
            fill
            if fill.hold.given not in spills
            else replace(fill, open=True, volume=0.0 if spills[fill.hold.given] else fill.volume)
            for fill in self._spoil.fills
        ]
