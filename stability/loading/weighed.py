"""A condition that has been added up from its weights. To the rules it is as plain as a typed one."""

from stability.loading.afloat import Unknown
from stability.vessel.conditions import Condition


class Weighed(Condition):
    """`model_copy` keeps what is added here, so its totals can be varied like any other condition's."""

    recipe: Condition
    lacks: tuple[Unknown, ...] = ()  # with any, it has no totals


def recipe_of(condition: Condition) -> Condition:
    """As it was submitted."""
    return condition.recipe if isinstance(condition, Weighed) else condition
