"""The attained index, summed by flooding the hull at each draft. Importing it loads the hull engine."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from stability.core.curves import Array
from stability.core.units import AREA, LENGTH, MOMENT, WEIGHT, Units
from stability.damage.flooding import FloodedCondition, Interior
from stability.damage.flooding.flood import Method
from stability.damage.flooding.heeling import NUDGE, Enough, Sweep
from stability.damage.states import Damaged
from stability.hull.profile import Profile
from stability.regimes.solas_2009 import factors
from stability.regimes.solas_2009.drafts import Draft
from stability.regimes.solas_2009.holes import Group, Holes, Spaces
from stability.regimes.solas_2009.standard import SolasStandard
from stability.regimes.solas_2009.survival import Moments, Survival, SurvivalFactors
from stability.results.findings import Side
from stability.vessel.conditions import Condition

FINAL_ANGLES = np.r_[0, NUDGE, np.arange(2, 40, 2), np.arange(40, 90.1, 5)]
STAGE_ANGLES = np.r_[0, NUDGE, np.arange(2.5, 30, 2.5), np.arange(30, 60.1, 5)]
PRECISION = 1e-4  # degrees


class AtDraft:
    """The ship floating at one of the three drafts, with the GM that is stated for it. Raises InputError."""

    def __init__(self, standard: SolasStandard, interior: Interior, draft: Draft, profile: Profile) -> None:
        self.standard, self.draft = standard, draft
        vessel, hull, lbp = standard.vessel, interior.geometry.hull, standard.layout.lbp
        table = hull.hydrostatics([draft.draft], trim=draft.trim, lbp=lbp)
        self.displacement, self.kg = float(table.displacement[0]), float(table.km[0]) - draft.gm
        # G lies on the true vertical through B.
        lcg = float(table.lcb[0]) - (self.kg - float(table.kb[0])) * draft.trim / lbp
        self.loaded = hull.loaded(self.displacement, (lcg, 0.0, self.kg))
        wind = profile.windage(self.loaded.upright.waterplane)
        moments = Moments(
            displacement=WEIGHT.convert(self.displacement, vessel.units, Units.METRIC),
            passengers=vessel.vessel.passengers or 0,
            breadth=standard.breadth,
            wind_area=AREA.convert(wind.area, vessel.units, Units.METRIC),
            wind_lever=standard.in_metres(wind.height + (draft.draft - min(interior.geometry.bounds[0, 2], 0.0)) / 2),
            survival_craft=MOMENT.convert(vessel.damage.survival_craft_moment or 0.0, vessel.units, Units.METRIC),
        )
        self.survivals = SurvivalFactors(vessel, moments)

        def sweep(angles: Array, span: float, arm: float) -> Sweep:
            return Sweep(
                angles, Enough(span, LENGTH.convert(arm, Units.METRIC, vessel.units), factors.MAX_HEEL), PRECISION
            )

        brief = Method(
            final=sweep(FINAL_ANGLES, factors.FINAL_RANGE, max(factors.FINAL_ARM, factors.ARM_RESERVE + moments.arm)),
            stage=sweep(STAGE_ANGLES, factors.STAGE_RANGE, factors.STAGE_ARM),
            margin_line=False,
            needs_stages=lambda final: self.survivals.at_rest(final).s > 0,
        )
        whole = replace(brief, final=Sweep(FINAL_ANGLES), stage=Sweep(STAGE_ANGLES))
        given = Condition(name=draft.name)
        self._brief, self._whole = (FloodedCondition(interior, given, self.loaded, each) for each in (brief, whole))
        self._found: dict[Spaces, Survival] = {}

    def survival(self, spaces: Spaces) -> Survival:
        """The survival factor with these spaces flooded. Each set is flooded only once."""
        if spaces not in self._found:
            self._found[spaces] = self.survivals.of(
                self._brief.damaged(self.standard.case(spaces, self.draft), stages=True)
            )
        return self._found[spaces]

    def worst(self, floodings: Iterable[Spaces]) -> tuple[float, Spaces]:
        """The lowest survival factor among some sets of flooded spaces, and the set that gives it."""
        found: tuple[float, Spaces] = 1.0, frozenset()
        for spaces in floodings:
            if (s := self.survival(spaces).s) < found[0] or not found[1]:
                found = s, spaces
            if s == 0:
                break
        return found

    def in_full(self, spaces: Spaces, name: str) -> Damaged:
        """Floods the spaces with the curves carried to their ends, for the report."""
        return self._whole.damaged(self.standard.case(spaces, self.draft, name), stages=True)


@dataclass(frozen=True)
class PartialIndex:
    """The attained index at one draft, for damage on one side."""

    at: AtDraft
    side: Side
    # The probability of the holes in each group whose worst flooding is this one.
    cases: dict[tuple[Group, Spaces], float]

    def s(self, spaces: Spaces) -> float:
        return self.at.survival(spaces).s if spaces else 0.0

    @property
    def index(self) -> float:
        return sum(probability * self.s(spaces) for (_, spaces), probability in self.cases.items())


def partial_index(at: AtDraft, holes: Holes, sides: Iterable[Side], done: Callable[[], None]) -> PartialIndex:
    """Sums the index at one draft, and gives the worse side's. `done` is called after each group on each side."""
    found = []
    for side in sides:
        cases: dict[tuple[Group, Spaces], float] = defaultdict(float)
        for group in holes.groups:
            for hole in holes.of(group, side, at.draft.draft):
                cases[group, at.worst(hole.floodings)[1]] += hole.probability
            done()
        found.append(PartialIndex(at, side, cases))
    # Rounding keeps mirror images from being told apart by noise.
    return min(found, key=lambda each: round(each.index, 9))
