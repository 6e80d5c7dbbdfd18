"""What has been added up from its weights. To the rules it is as plain as what was typed.

`model_copy` keeps what these classes add, so their totals can be varied like any others.
"""

from pydantic import InstanceOf

from stability.loading.floated import Unknown
from stability.loading.free_surface import Liquid
from stability.results.loading import ConditionLoad, LightshipSummary
from stability.vessel.conditions import Condition
from stability.vessel.lightship import Lightship


class BuiltCondition(Condition):
    recipe: Condition
    load: ConditionLoad
    lacks: tuple[Unknown, ...] = ()  # with any, it has no totals
    liquids: tuple[InstanceOf[Liquid], ...] = ()
    damage_moment: float = 0.0


class BuiltLightship(Lightship):
    """After its inclining test and the changes since."""

    summary: LightshipSummary
    lacks: tuple[Unknown, ...] = ()
    warnings: tuple[str, ...] = ()
    uncertain_moment: float = 0.0  # how much greater the test leaves it possible for the vertical moment to be


def recipe_of(condition: Condition) -> Condition:
    """As it was submitted."""
    return condition.recipe if isinstance(condition, BuiltCondition) else condition


def uncertain_moment(lightship: Lightship) -> float:
    """How much greater its vertical moment may be than an inclining test gives. Without a test it is 0."""
    return lightship.uncertain_moment if isinstance(lightship, BuiltLightship) else 0.0


def first_lack(condition: Condition) -> Unknown | None:
    return condition.lacks[0] if isinstance(condition, BuiltCondition) and condition.lacks else None
