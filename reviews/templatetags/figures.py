"""How stored numbers are written on a page."""

import base64
import datetime
import re
from typing import Any

from django import template
from django.urls import reverse

from reviews.models import CheckRun, Job, Solving
from reviews.presenters.results import breakable
from reviews.services.limits import solving_of
from stability.core import units
from stability.core.rounding import down, up
from stability.vessel.particulars import ROUTES

register = template.Library()

NOTHING = "–"


@register.filter
def measure(value: float | str | None, unit: str = "") -> str:
    if value is None or isinstance(value, str):
        return value or NOTHING
    return units.measure(value, unit).replace("-", "−", value < 0)


@register.filter
def exact(value: float | None, unit: str = "") -> str:
    """With all the digits that were given."""
    return NOTHING if value is None else units.measure(value, unit, 9).replace("-", "−", value < 0)


@register.filter
def brief(value: float | str | None, unit: str = "") -> str:
    return measure(float(units.figure(value, 4)) if isinstance(value, int | float) else value, unit)


@register.filter
def hundredths(value: float | None) -> str:
    return NOTHING if value is None else f"{round(value, 2) + 0:.2f}".replace("-", "−")


@register.filter
def at_most(value: float | None) -> str:
    """A greatest value, rounded to the safe side."""
    return hundredths(None if value is None else down(value * 100) / 100)


@register.filter
def at_least(value: float | None) -> str:
    return hundredths(None if value is None else up(value * 100) / 100)


register.filter(breakable)


@register.filter
def signed(value: float | None, unit: str = "") -> str:
    return ("+" if value is not None and value >= 0 else "") + brief(value, unit)


@register.filter
def percent(share: float | None) -> str:
    if share is None:
        return NOTHING
    return (f"{share:+.1%}" if abs(share) < 0.1 else f"{share:+,.0%}").replace("-", "−")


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
    return re.sub(r"\d[\d.]* (ft \d+ in|m)\b", lambda length: length[0].replace(" ", "\N{NO-BREAK SPACE}"), text)


@register.filter
def words(slug: str) -> str:
    return slug.replace("-", " ")


@register.filter
def route_name(route: str) -> str:
    return ROUTES[route]


@register.filter
def solving(run: CheckRun) -> Solving | None:
    return solving_of(run)


@register.filter
def has_heights(solution: dict[str, Any]) -> bool:
    return bool(solution["curve"]) or any(each["max_kg"] for each in solution["conditions"])


@register.filter
def embedded_limits(solution: dict[str, Any]) -> str:
    from stability.plots.limits import plot_limits

    return base64.b64encode(plot_limits(solution)).decode()


@register.filter
def day(iso: str) -> str:
    date = datetime.date.fromisoformat(iso)
    return f"{date:%B} {date.day}, {date.year}"


@register.filter
def progress_url(job: Job) -> str:
    return reverse("progress", args=[job._meta.model_name, job.pk])
