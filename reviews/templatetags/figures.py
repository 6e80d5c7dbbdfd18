"""How stored numbers are written on a page."""

import datetime
import re

from django import template
from django.urls import reverse

from reviews.documents.sections.cells import NOTHING, percent, significant
from reviews.models import CheckRun, Job, Solving
from reviews.presenters.results import attained_and_required, breakable, place_of
from reviews.services.limits import solving_of
from stability.core import units
from stability.core.rounding import down, up

register = template.Library()


@register.filter
def measure(value: float | str | None, unit: str = "") -> str:
    if value is None or isinstance(value, str):
        return value or NOTHING
    return significant(value, unit, 5)


@register.filter
def exact(value: float | None, unit: str = "") -> str:
    """A number with all the digits that were given."""
    return significant(value, unit, 9)


@register.filter
def brief(value: float | str | None, unit: str = "") -> str:
    """A number to four significant digits."""
    return measure(float(units.figure(value, 4)) if isinstance(value, int | float) else value, unit)


@register.filter
def hundredths(value: float | None) -> str:
    return NOTHING if value is None else f"{round(value, 2) + 0:.2f}".replace("-", "−")


@register.filter
def at_most(value: float | None) -> str:
    """A maximum, rounded down to hundredths."""
    return hundredths(None if value is None else down(value * 100) / 100)


@register.filter
def at_least(value: float | None) -> str:
    """A minimum, rounded up to hundredths."""
    return hundredths(None if value is None else up(value * 100) / 100)


register.filter(attained_and_required)
register.filter(breakable)
register.filter(percent)
register.filter(place_of)


@register.filter
def signed(value: float | None, unit: str = "") -> str:
    return ("+" if value is not None and value >= 0 else "") + brief(value, unit)


@register.filter
def length_unit(system: str) -> str:
    return units.LENGTH.unit(units.Units(system))


@register.filter
def weight_unit(system: str) -> str:
    return units.WEIGHT.unit(units.Units(system))


@register.filter
def small_weight_unit(system: str) -> str:
    return units.SMALL_WEIGHT.unit(units.Units(system))


@register.filter
def unbroken(text: str) -> str:
    """Keeps “2 ft 5 in” on one line."""
    return re.sub(r"\d[\d.]* (ft [\d.]+ in|m)\b", lambda length: length[0].replace(" ", "\N{NO-BREAK SPACE}"), text)


@register.filter
def words(slug: str) -> str:
    return slug.replace("-", " ")


@register.filter
def solving(run: CheckRun) -> Solving | None:
    return solving_of(run)


@register.filter
def day(date: datetime.date | str) -> str:
    """A date, or one in ISO form, as “March 5, 2027”."""
    if isinstance(date, str):
        date = datetime.date.fromisoformat(date)
    return f"{date:%B} {date.day}, {date.year}"


@register.filter
def progress_url(job: Job) -> str:
    return reverse("progress", args=[job._meta.model_name, job.pk])


@register.filter
def units_kept_with_numbers(text: str) -> str:
    """Stops a narrow cell from wrapping between a number and its unit."""
    return re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", text)
