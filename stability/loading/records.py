"""The weight calculations behind a condition or the lightship, for the rules that review those calculations.

Stability criteria take a `FloatedCondition` instead, and never see these.
"""

from dataclasses import dataclass

from stability.loading.built import BuiltCondition, BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid
from stability.results.loading import ConditionLoad, LightshipSummary, Line
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel
from stability.vessel.weights import Weight


@dataclass(frozen=True, kw_only=True)
class WeightRecord:
    """How one condition's totals were added up."""

    load: ConditionLoad
    unknowns: tuple[Unknown, ...]  # with any, the load has no total
    weights: tuple[Weight, ...]  # the condition's own, besides those that every condition carries
    liquids: tuple[Liquid, ...]
    damage_moment: float  # the free-surface moment of 46 CFR 170.290


@dataclass(frozen=True, kw_only=True)
class LightshipRecord:
    """How the lightship follows from its test and the weight changes since."""

    summary: LightshipSummary
    before: Line | None  # as it was tested, if that is known
    unknowns: tuple[Unknown, ...]


def weight_record(condition: Condition) -> WeightRecord | None:
    """The calculation behind a condition, or None if only its totals were submitted."""
    if not isinstance(condition, BuiltCondition):
        return None
    return WeightRecord(
        load=condition.load,
        unknowns=condition.unknowns,
        weights=condition.recipe.weights,
        liquids=condition.liquids,
        damage_moment=condition.damage_moment,
    )


def lightship_record(vessel: Vessel) -> LightshipRecord | None:
    """The calculation behind the lightship, or None if it has no test, check survey or weight changes."""
    lightship = vessel.lightship
    if not isinstance(lightship, BuiltLightship):
        return None
    weight, lcg, kg = lightship.recipe.weight, lightship.recipe.lcg, lightship.recipe.kg
    typed = (
        Line(name="As tested", weight=weight, lcg=lcg, tcg=0.0, vcg=kg) if weight and kg and lcg is not None else None
    )
    return LightshipRecord(
        summary=lightship.summary,
        before=lightship.measured or typed,
        unknowns=lightship.unknowns,
    )
