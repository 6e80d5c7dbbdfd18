"""How tables of weights and an inclining test are written on a page."""

from django import template

from reviews.documents.sections.cells import NOTHING
from stability.core.units import FINE_LENGTH, FINE_LENGTHS_PER_LENGTH, MOMENT, Units

register = template.Library()


@register.filter
def thousandths(value: float | str | None) -> str:
    return f"{round(value, 3) + 0:,.3f}".replace("-", "−") if isinstance(value, int | float) else NOTHING


@register.filter
def moment_unit(system: str) -> str:
    return MOMENT.unit(Units(system))


@register.filter
def fine_unit(system: str) -> str:
    return FINE_LENGTH.unit(Units(system))


@register.filter
def fine(length: float, system: str) -> str:
    """A small length with its sign, in inches or millimeters."""
    decimals = 2 if system == Units.US else 1
    return f"{round(length * FINE_LENGTHS_PER_LENGTH[Units(system)], decimals) + 0:+.{decimals}f}".replace("-", "−")


@register.filter
def list_words(heel: float | None) -> str:
    """Such as “0.25° to port”."""
    if heel is None:
        return "Not read"
    return f"{abs(heel):.2f}° to {'starboard' if heel > 0 else 'port'}" if round(heel, 2) else "None"
