"""Calculates the lightship's weight and LCG from a deadweight survey. A survey never gives KG, so that is assumed."""

import math
from collections.abc import Iterator

from stability.core.units import LENGTH, WEIGHT, figure
from stability.loading.as_tested import AsTested, completeness_concerns, read_waterline
from stability.loading.floated import Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.trimmed_tables import Floating
from stability.loading.weight_table import WeightTable
from stability.results.loading import LightshipSummary, Line, SurveySummary
from stability.vessel.inclining import Inclining
from stability.vessel.weights import Action, weight_of

MAX_LIST = 2.0  # degrees: beyond this, upright hydrostatics no longer give the weight
NO_KG = Unknown(
    "lightship.kg", "A deadweight survey gives no KG. State a cautious one, such as the main deck's height."
)


def survey(
    table: WeightTable, test: Inclining, hull: LazyHull | None, *, kg: float | None, tcg: float | None
) -> LightshipSummary:
    """Enters the vessel as surveyed, and the items that make it the lightship. Returns what the survey found.

    The lightship has the `kg` that is assumed, and `tcg` too unless a list was read.
    """
    waterline = read_waterline(table, test, hull)
    table.change(test.items, "inclining.items")
    summary = LightshipSummary(waterline=waterline)
    if kg is None:
        table.add_unknowns(NO_KG)
    if table.unknowns or waterline is None or kg is None:
        return summary
    day = AsTested(table.vessel, test, hull, waterline)
    if isinstance(floating := day.floating(), Unknown):
        table.add_unknowns(floating)
        return summary

    items = list(table.lines)
    surveyed = _as_surveyed(day, floating, items, kg, tcg or 0.0)
    table.lines.insert(0, surveyed)
    if (lightship := table.total("Lightship", "inclining.items")) is None:
        return summary
    lightship = lightship.model_copy(update={"vcg": kg})  # which it is already, but for rounding
    table.concerns += _concerns(day, surveyed, lightship)
    found = _summary(day, surveyed, lightship)
    return summary.model_copy(update={"afloat": surveyed, "measured": lightship, "survey": found})


def _as_surveyed(day: AsTested, floating: Floating, items: list[Line], kg: float, tcg: float) -> Line:
    """The vessel with the items still aboard. At a trim, the height of G moves the LCG that balances it."""
    weight, heel = floating.displacement, day.waterline.heel
    light = weight + sum(item.weight for item in items)
    vcg = (light * kg - sum(item.weight * item.vcg for item in items)) / weight
    if heel is None:
        across = (light * tcg - sum(item.weight * item.tcg for item in items)) / weight
    else:
        gm = floating.km - vcg - (day.test.free_surface_moment or 0.0) / weight
        across = 0.0 - max(gm, 0.0) * math.tan(math.radians(heel))
    return Line(name="As surveyed", weight=weight, lcg=floating.lcg(vcg), tcg=across, vcg=vcg)


def _summary(day: AsTested, surveyed: Line, lightship: Line) -> SurveySummary:
    """The working, with what the uncertainty of the draft and of the trim does to the weight and LCG."""

    def in_weight(other: Floating) -> float:
        return other.displacement - surveyed.weight

    def in_lcg(other: Floating) -> float:
        moment = other.displacement * (other.lcg(surveyed.vcg) - lightship.lcg)
        return (moment - surveyed.weight * (surveyed.lcg - lightship.lcg)) / lightship.weight

    # Two drafts that are each a little out give a trim that is out by √2 times as much.
    draft_error = day.draft_error
    trim_error = max(day.waterline.trim_uncertainty, math.sqrt(2) * draft_error)
    weight = _together(day.greatest(in_weight, deeper=draft_error), day.greatest_by_trim(in_weight, trim_error))
    lcg = _together(day.greatest(in_lcg, deeper=draft_error), day.greatest(in_lcg, by_the_head=trim_error))
    working = [
        day.step("Δ", f"From the {day.source}, at the drafts and density of the survey", surveyed.weight, WEIGHT),
        day.step("LCG", "As surveyed: over the center of buoyancy, at the assumed KG", surveyed.lcg, LENGTH),
        day.step("Δ0", "Lightship, after the items to add, remove and move", lightship.weight, WEIGHT),
        day.step("LCG0", "Lightship LCG", lightship.lcg, LENGTH),
        day.step("KG0", "Lightship KG, which is assumed and not measured", lightship.vcg, LENGTH),
    ]
    if weight is not None:
        working.append(day.step("U", "Uncertainty of that weight, at 95%", weight, WEIGHT))
    return SurveySummary(weight_uncertainty=weight, lcg_uncertainty=lcg, working=tuple(working))


def _together(by_draft: float | None, by_trim: float | None) -> float | None:
    return None if by_draft is None or by_trim is None else math.hypot(by_draft, by_trim)


def _concerns(day: AsTested, surveyed: Line, lightship: Line) -> Iterator[str]:
    items = day.test.items
    yield from day.scatter_concerns(surveyed, lightship)
    yield from completeness_concerns(
        removed=weight_of(items, Action.REMOVE),
        added_or_moved=weight_of(items, Action.ADD, Action.MOVE),
        lightship=lightship.weight,
    )
    if (heel := abs(day.waterline.heel or 0.0)) > MAX_LIST:
        yield f"The vessel listed {figure(heel, 3)}° in the survey. At most {MAX_LIST:g}° is expected."
