"""Calculates the lightship from an inclining test, 46 CFR 170.175."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from stability.core.units import LENGTH, MOMENT, WEIGHT, figure
from stability.loading.as_tested import AsTested, completeness_concerns, read_waterline
from stability.loading.floated import Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.pendulums import Fit, bend_of
from stability.loading.trimmed_tables import Floating
from stability.loading.weight_table import WeightTable
from stability.results.findings import Step
from stability.results.loading import InclineSummary, LightshipSummary, Line
from stability.vessel.inclining import Inclining
from stability.vessel.weights import Action, weight_of

MEASURING_ERROR = 0.01  # of weights, distances and lengths together, which the readings cannot show
MAX_UNCERTAINTY = 0.05  # of KG
MAX_LIST = 0.5  # degrees


class _TestResult(NamedTuple):
    fit: Fit
    km: float
    inclined: Line
    lightship: Line

    @property
    def slope(self) -> float:
        return self.fit.line[0]

    @property
    def gm(self) -> float:
        return 1 / (self.slope * self.inclined.weight)


def incline(table: WeightTable, test: Inclining, hull: LazyHull | None) -> LightshipSummary:
    """Enters the vessel as inclined, and the items that make it the lightship. Returns what the test found."""
    fit = _fit(table, test)
    waterline = read_waterline(table, test, hull)
    if test.heel is None and not test.freeboards:
        table.add_unknowns(Unknown("inclining.heel"))
    if test.pendulums is None:
        table.add_unknowns(Unknown("inclining.pendulums"))
    if fit is None:
        return LightshipSummary(waterline=waterline)
    (slope, intercept), readings = fit.line, fit.readings()
    line = InclineSummary(readings=readings, slope=slope, intercept=intercept)
    summary = LightshipSummary(waterline=waterline, inclining=line)
    table.concerns += fit.concerns(readings)
    if table.unknowns or waterline is None:
        return summary
    day = AsTested(table.vessel, test, hull, waterline)
    if isinstance(floating := day.floating(), Unknown):
        table.add_unknowns(floating)
        return summary

    inclined = _as_inclined(day, floating, slope)
    table.lines.append(inclined)
    table.change(test.items, "inclining.items")
    if (lightship := table.total("Lightship", "inclining.items")) is None:
        return summary
    result = _TestResult(fit, floating.km, inclined, lightship)
    uncertainty = _kg_uncertainty(day, result)
    table.concerns += _concerns(day, result, uncertainty / lightship.vcg)
    working = _working(day, result, uncertainty)
    line = line.model_copy(update={"gm": result.gm, "uncertainty": uncertainty, "working": working})
    return summary.model_copy(update={"inclining": line, "afloat": inclined, "measured": lightship})


def _kg_uncertainty(day: AsTested, result: _TestResult) -> float:
    """The uncertainty of the lightship KG at 95%: from the line's scatter, the measurements and the waterline."""
    fit, inclined, lightship = result.fit, result.inclined, result.lightship

    def change_in_kg(floating: Floating) -> float:
        other = _as_inclined(day, floating, result.slope)
        moment = other.weight * (other.vcg - lightship.vcg) - inclined.weight * (inclined.vcg - lightship.vcg)
        return moment / lightship.weight

    trim_error = day.waterline.trim_uncertainty
    by_draft = day.greatest(change_in_kg, deeper=day.draft_error)
    by_trim = day.greatest_by_trim(change_in_kg, trim_error)
    # Where the table is too short to tell, KG is taken to move as far as the waterline.
    by_waterline = math.hypot(
        day.draft_error if by_draft is None else by_draft, trim_error / 2 if by_trim is None else by_trim
    )
    weight_ratio = inclined.weight / lightship.weight
    by_line = result.gm * weight_ratio * math.hypot(fit.slope_error / result.slope, MEASURING_ERROR)
    # KM stands in for BM, which is less.
    return math.hypot(by_line, by_waterline) + bend_of(fit.tangents.mean(axis=1)) * result.km * weight_ratio


def _working(day: AsTested, result: _TestResult, uncertainty: float) -> tuple[Step, ...]:
    step, test, source = day.step, day.test, day.source
    inclined, lightship, km, gm, moment = result.inclined, result.lightship, result.km, result.gm, 1 / result.slope
    rise = (test.free_surface_moment or 0.0) / inclined.weight
    return (
        step("Δ", f"From the {source}, at the drafts and density of the test", inclined.weight, WEIGHT),
        step("KM", f"From the {source}", km, LENGTH),
        step("m", "Heeling moment per unit tangent of heel, from the fitted line", moment, MOMENT),
        step("GM", "As inclined", gm, LENGTH, "m / Δ", f"{figure(moment)} / {figure(inclined.weight)}"),
        step("KG", "As inclined", inclined.vcg, LENGTH, "KM − GM − FSM / Δ", " − ".join(map(figure, (km, gm, rise)))),
        step("Δ0", "Lightship, after the items to add, remove and move", lightship.weight, WEIGHT),
        step("KG0", "Lightship KG", lightship.vcg, LENGTH),
        step("U", "Uncertainty of that KG, at 95%", uncertainty, LENGTH),
    )


def _fit(table: WeightTable, test: Inclining) -> Fit | None:
    """The line through the readings. Returns None, and records why, if there can be none."""
    if test.pendulums is None:
        return None
    for index, move in enumerate(test.moves):
        if len(move.deflections) != len(test.pendulums):
            reason = f"Move {index + 1} needs a deflection for each of the {len(test.pendulums)} pendulums."
            table.add_unknowns(Unknown(f"inclining.moves.{index}.deflections", reason))
            return None
    fit = Fit.of(test.pendulums, test.moves)
    if len(test.moves) < 3 or not fit.moments.var():
        table.add_unknowns(Unknown("inclining.moves", "The inclining test needs at least three weight moves."))
    elif fit.line[0] * abs(fit.moments).max() <= 1e-9:
        table.add_unknowns(Unknown("inclining.moves", "The vessel does not heel toward the weights. Check the signs."))
    else:
        return fit
    return None


def _as_inclined(day: AsTested, floating: Floating, slope: float) -> Line:
    assert day.waterline.heel is not None
    weight = floating.displacement
    gm = 1 / (slope * weight)
    kg = floating.km - gm - (day.test.free_surface_moment or 0.0) / weight
    tcg = -gm * math.tan(math.radians(day.waterline.heel)) + 0.0
    return Line(name="As inclined", weight=weight, lcg=floating.lcg(kg), tcg=tcg, vcg=kg)


def _concerns(day: AsTested, result: _TestResult, uncertainty: float) -> Iterator[str]:
    """What a reviewer should question in how the test was run. `uncertainty` is a share of KG."""
    vessel, test = day.vessel, day.test
    yield from day.scatter_concerns(result.inclined, result.lightship)
    removed = weight_of(test.items, Action.REMOVE)
    if removed < (least := _least_test_weight(test, result.fit, vessel.vessel.beam)) * (1 - MEASURING_ERROR):
        yield (
            f"The items to remove total {WEIGHT.show(removed, vessel.units)}, but the moves take at least "
            f"{WEIGHT.show(least, vessel.units)}, so test weights are still in the lightship."
        )
    # Each test weight goes out and comes back, so they come to no more than half of all that was moved.
    yield from completeness_concerns(
        removed=removed - sum(move.weight for move in test.moves) / 2,
        added_or_moved=weight_of(test.items, Action.ADD, Action.MOVE),
        lightship=result.lightship.weight,
    )
    if (beam := vessel.vessel.beam) and (furthest := max(abs(move.distance) for move in test.moves)) > beam:
        yield (
            f"A test weight is moved {LENGTH.show(furthest, vessel.units)}, further than the beam of "
            f"{LENGTH.show(beam, vessel.units)}, which would overstate GM. Check the unit."
        )
    if (initial_list := abs(day.waterline.heel or 0.0)) > MAX_LIST:
        yield f"The vessel listed {figure(initial_list, 3)}° before the first move. At most {MAX_LIST:g}° is expected."
    if test.free_surface_moment:
        moment = MOMENT.show(test.free_surface_moment, vessel.units)
        yield f"KG is lowered for a free-surface moment of {moment}. Slack tanks need prior approval."
    if uncertainty > MAX_UNCERTAINTY:
        yield (
            f"The test leaves the lightship KG uncertain by {uncertainty:.1%}. At most {MAX_UNCERTAINTY:.0%} is "
            "expected."
        )


def _least_test_weight(test: Inclining, fit: Fit, beam: float | None) -> float:
    """The least that the test weights can total: together they give the whole range of moment, within the beam."""
    reach = max(beam or math.inf, *(abs(move.distance) for move in test.moves))
    return max(float(fit.moments.max() - fit.moments.min()) / reach, *(move.weight for move in test.moves))
