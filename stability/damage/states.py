"""A damage case, and the states that it leaves the vessel in, whether submitted or recomputed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from stability.core.curves import Array, Curve
from stability.damage.layout import Space, Span
from stability.loading.floated import Flooding, Unknown
from stability.results.findings import Side
from stability.vessel.damage_results import Fate

Basis = Literal["submitted", "recomputed"]

FINAL, BEFORE_EQUALIZATION, WORST_STAGE = "final", "before equalization", "worst intermediate"
AT_REST = 1e-4  # degrees: a point of the curve this near equilibrium may have an arm that was rounded to 0


class Flooded(NamedTuple):
    """A flooded space, with the permeability that it floods at."""

    space: Space
    permeability: float
    spills: bool  # whether it is a tank that loses its contents


@dataclass(frozen=True, kw_only=True)
class DamageCase:
    """A set of spaces that flood together: those that are breached, and those that they cross-flood to."""

    name: str
    side: Side | None
    breached: tuple[Flooded, ...]
    cross_flooded: tuple[Flooded, ...] = ()
    zones: int = 1  # the fewest main compartments that this damage can lie in
    long: bool = False  # whether only the greater length of damage opens these spaces
    survival: bool = False  # whether it is judged for stability
    standard: Span | None = None  # the length between main bulkheads, if the standard of flooding calls for it

    @property
    def flooded(self) -> tuple[Flooded, ...]:
        """Every space that is flooded in the final state."""
        return (*self.breached, *self.cross_flooded)

    @property
    def floods_evenly(self) -> bool:
        """Whether it leaves a symmetric hull upright, as floodable length assumes."""
        to_one_side = any(box.y[0] != -box.y[1] for each in self.flooded for box in each.space.boxes)
        alike = len({each.permeability for each in self.flooded}) == 1 and not any(e.spills for e in self.flooded)
        return alike or not to_one_side


@dataclass(frozen=True, kw_only=True)
class StateNeeds:
    """Figures that are enough for a flooded state to pass. Angles are in degrees, and count from rest."""

    heel: float  # the most
    gm: float = 0.0
    range: float = 0.0  # of positive arms, with no opening under water
    area: float = 0.0
    arm: float = 0.0
    arm_within: float = 90.0


@dataclass(frozen=True, kw_only=True)
class Needs:
    """What is enough for a case to pass every rule of a standard. A case that shows less may still pass them."""

    final: StateNeeds
    stage: StateNeeds | None = None
    margin_line: bool = False  # whether it must stay dry
    heel_of_several: float | None = None  # in place of the final heel, where the damage spans several compartments

    def heel(self, case: DamageCase) -> float:
        return self.heel_of_several if self.heel_of_several and case.zones > 1 else self.final.heel


@dataclass(frozen=True)
class CurveToSide:
    """The damaged vessel's righting arms toward one side.

    Angles are from upright, so `rest`, the equilibrium heel, is negative on the side away from a list.
    """

    toward: Side
    rest: float
    curve: Curve  # with a point at `rest`
    downflooding: Flooding
    opening: str = ""
    founders: bool = False  # whether the curve ends because the vessel goes down by one end

    @cached_property
    def vanishing(self) -> float | None:
        """The angle of vanishing stability, or None if the arm is still positive at the curve's last point."""
        angle, gz = self.curve.angle, self.curve.gz
        lost = np.flatnonzero((angle > self.rest + AT_REST) & (gz <= 0))
        if not lost.size:
            return self.curve.end if self.founders else None
        last = int(lost[0]) - 1
        if gz[last] <= 0:
            return self.rest
        return float(angle[last] + (angle[last + 1] - angle[last]) * gz[last] / (gz[last] - gz[last + 1]))

    @property
    def positive_to(self) -> float:
        """The angle up to which the curve shows a positive arm."""
        return self.curve.end if self.vanishing is None else self.vanishing

    @cached_property
    def dry_to(self) -> float:
        """The angle up to which the arm is positive and no opening floods."""
        flooding = self.downflooding if isinstance(self.downflooding, float) else np.inf
        return max(self.rest, min(self.positive_to, flooding))

    def peak(self, until: float) -> tuple[float, float]:
        """The angle and the size of the maximum arm between equilibrium and `until`."""
        part = self.curve.between(self.rest, until)
        highest = int(part.gz.argmax())
        return float(part.angle[highest]), float(part.gz[highest])


@dataclass(frozen=True, kw_only=True)
class DamagedState:
    """How the damaged vessel floats at one stage of flooding.

    GM and arms are on the intact displacement. A figure that is not available is Unknown.
    """

    stage: str = FINAL
    fate: Fate = Fate.FLOATS
    heel: float | Unknown  # to starboard
    draft_aft: float | Unknown
    draft_forward: float | Unknown
    gm: float | Unknown
    margin_line_clearance: float | Unknown
    opening_clearance: float | Literal["none"] | Unknown  # of the lowest that is not watertight
    lowest_opening: str = ""
    leans: tuple[CurveToSide, ...] | Unknown  # toward the list first
    clearances: Callable[[Array], Array] | None = None  # of any points above the water, if it was floated on the hull

    @classmethod
    def blank(cls, why: Unknown, stage: str = FINAL, fate: Fate = Fate.FLOATS) -> "DamagedState":
        """A state in which every figure is unknown, for one reason."""
        return cls(
            stage=stage,
            fate=fate,
            heel=why,
            draft_aft=why,
            draft_forward=why,
            gm=why,
            margin_line_clearance=why,
            opening_clearance=why,
            leans=why,
        )

    @classmethod
    def lost(cls, fate: Fate, stage: str = FINAL) -> "DamagedState":
        """The state of a vessel that sinks or capsizes."""
        return cls.blank(Unknown("compartments", f"The vessel {fate}."), stage, fate)

    @property
    def greatest_heel(self) -> float | Unknown:
        """The maximum equilibrium heel, without sign. A lolling vessel can rest to either side."""
        if isinstance(self.heel, Unknown):
            return self.heel
        return max([abs(self.heel), *(() if isinstance(self.leans, Unknown) else (each.rest for each in self.leans))])


@dataclass(frozen=True)
class Stage:
    """A state on the way to the final one, and the figures that it is judged by."""

    state: DamagedState
    range: float | Unknown  # from rest, to where the arm vanishes or an opening floods
    peak: float | Unknown  # within that range

    @classmethod
    def of(cls, state: DamagedState) -> "Stage":
        """Takes the range and the maximum arm of a state, each on its worse side."""
        if isinstance(state.leans, Unknown):
            return cls(state, state.leans, state.leans)
        for lean in state.leans:
            if isinstance(lean.downflooding, Unknown):
                return cls(state, lean.downflooding, lean.downflooding)
        spans = [(lean.dry_to - lean.rest, lean.peak(lean.dry_to)[1]) for lean in state.leans]
        return cls(state, min(span for span, _ in spans), min(peak for _, peak in spans))


@dataclass(frozen=True, kw_only=True)
class Damaged:
    """The outcome of one damage case in one condition: its final state, and the stages on the way."""

    case: DamageCase
    side: Side | None
    basis: Basis
    path: str  # of the field to correct if its curve is at fault
    final: DamagedState
    stages: tuple[Stage, ...] = ()
    unusable: Unknown | None = None  # why there is nothing to judge
    # The final state on a spline through a submitted curve, and on the lowest curve that its table allows.
    between_points: tuple[DamagedState, ...] = ()

    @classmethod
    def lacking(cls, case: DamageCase, basis: Basis, why: Unknown) -> "Damaged":
        """An outcome that cannot be judged, because an input is missing or unusable."""
        return cls(case=case, side=case.side, basis=basis, path=why.path, final=DamagedState.blank(why), unusable=why)

    def other_readings(self) -> list["Damaged"]:
        """The same outcome on each other curve that its submitted table could stand for."""
        return [replace(self, final=state, between_points=()) for state in self.between_points]
