"""A condition and a lightship whose totals were added up from weights.

Each can be used wherever a typed one can. `model_copy` keeps the added fields, so the totals can be varied like any
others.
"""

from pydantic import InstanceOf

from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid
from stability.results.loading import ConditionLoad, LightshipSummary, Line
from stability.vessel.conditions import Condition
from stability.vessel.damage import TankLoad
from stability.vessel.lightship import Lightship


class BuiltCondition(Condition):
    """A condition with calculated totals. `recipe` is the condition as submitted, and `load` its table of weights."""

    recipe: Condition
    load: ConditionLoad
    summed: Line | None = None  # the sum of its weights, before any typed total is taken as the worse
    unknowns: tuple[Unknown, ...] = ()  # with any, it has no totals
    liquids: tuple[InstanceOf[Liquid], ...] = ()
    damage_moment: float = 0.0
    typed_loads: tuple[TankLoad, ...] = ()  # its tanks' contents as given for damage, which its own replace


class BuiltLightship(Lightship):
    """The lightship after its test and the weight changes since. `recipe` is the lightship as submitted."""

    recipe: Lightship
    measured: Line | None = None  # as its own test gives it, before any changes
    summary: LightshipSummary
    unknowns: tuple[Unknown, ...] = ()
    uncertain_moment: float = 0.0  # how much greater the test leaves it possible for the vertical moment to be


def as_submitted(condition: Condition) -> Condition:
    """The condition as it was submitted, before any weights were added up."""
    return condition.recipe if isinstance(condition, BuiltCondition) else condition


def uncertain_moment(lightship: Lightship) -> float:
    """How much greater its vertical moment may be than an inclining test gives. Without a test it is 0."""
    return lightship.uncertain_moment if isinstance(lightship, BuiltLightship) else 0.0


def first_unknown(condition: Condition) -> Unknown | None:
    """The first missing input that kept a built condition from being added up, if any did."""
    return condition.unknowns[0] if isinstance(condition, BuiltCondition) and condition.unknowns else None
