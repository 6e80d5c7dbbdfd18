"""Floods a dredge with one load of spoil aboard."""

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
from stability.rules.damage.reserve import MIN_RANGE

# The rule looks no further than 20° beyond a heel of 30°, and asks only the heel of a stage.
MAX_ANGLE = 60.0
METHOD = Method(
    final=Sweep(np.r_[0, NUDGE, np.arange(2, MAX_ANGLE + 1, 2)], precision=1e-4, range=MIN_RANGE),
    stage=Sweep(np.r_[0, NUDGE, np.arange(2.5, MAX_ANGLE + 1, 2.5)], Enough(0.0, 0.0, MAX_ANGLE), precision=1e-3),
    margin_line=False,
)


class FloodedDredge(FloodedCondition):
    """A flooded condition whose hoppers can spill their spoil and take in the sea."""

    def __init__(self, interior: Interior, load: SpoilLoad) -> None:
        rest = load.base.loaded_for_damage
        assert isinstance(rest, LoadedHull)
        super().__init__(interior, load.base.given, rest, METHOD)
        self._spoil = load

    def _holed(self, case: DamageCase, *, equalized: bool) -> Body:
        lost = [(tree, -share) for tree, share in self._spaces(case.flooded if equalized else case.breached)]
        return HopperBody(Body([*self._spoil.hull.solids, *lost]), self._fills(case), self._spoil.displaced)

    def _filling(self, case: DamageCase, load: Load, full: Immersions) -> Iterator[tuple[float, Body]]:
        """The damaged hull at each intermediate stage. Each space fills under a surface of its own."""
        heel, trim, level = full.attitude(0)
        water = []
        for tree, share in self._spaces(case.breached):
            volume = float(Body([(tree, share)]).cut(load.g, heel, trim, np.array([level]))["volume"][0])
            if volume > 1e-6 * load.volume:
                water.append((tree, share, volume))
        if not water:
            return
        for stage in STAGES:
            part = [(tree, share, stage * volume) for tree, share, volume in water]
            yield stage, HopperBody(self._spoil.hull, self._fills(case), self._spoil.displaced, part)

    def _scale(self, load: Load) -> float:
        return 1.0

    def _spaces(self, flooded: tuple[Flooded, ...]) -> list[tuple[MomentTree, float]]:
        """The flooded spaces other than hoppers, each with its permeability."""
        return self.interior.solids(tuple(each for each in flooded if not each.space.open_space))

    def _fills(self, case: DamageCase) -> list[Fill]:
        """The hoppers' contents after damage. A holed hopper is open to the sea, and may have lost its spoil."""
        spills = {each.space.open_space: each.spills for each in case.breached}
        fills = list(self._spoil.fills)
        for number, fill in enumerate(fills):
            if fill.hold.given in spills:
                fills[number] = replace(fill, open=True, volume=0.0 if spills[fill.hold.given] else fill.volume)
        return fills
