"""Calculates the lightship from an inclining test, 46 CFR 170.175."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from stability.core.errors import InputError
from stability.core.units import LENGTH, MOMENT, WEIGHT, Quantity, Units, figure
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.lazy_hull import LazyHull
from stability.loading.lookup import OutsideTable, look_up
from stability.loading.pendulums import Fit
from stability.loading.weight_table import WeightTable
from stability.results.findings import Step
from stability.results.loading import InclineSummary, Line
from stability.vessel.inclining import Inclining
from stability.vessel.model import Vessel
from stability.vessel.weights import Action

REQUIRED_FIELDS = ("draft_aft", "draft_forward", "specific_gravity", "heel", "pendulums")
# What the readings cannot show: the error of a draft in m, and that of weights, distances and lengths together.
DRAFT_ERROR, MEASURING_ERROR = 0.005, 0.01
MAX_UNCERTAINTY = 0.05  # of KG
# Of the lightship: what may be added or moved on paper, and what may be removed besides the test weights.
MAX_UNFINISHED, MAX_REMOVED = 0.02, 0.1
MAX_LIST = 0.5  # degrees
MAX_TRIM_OFF_TABLES = 0.01  # of the length


class Floating(NamedTuple):
    """The hydrostatics at the test's drafts, in water of the tables' density."""

    displacement: float
    km: float
    lcg: Callable[[float], float]  # for a KG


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


def incline(table: WeightTable, test: Inclining, hull: LazyHull | None) -> InclineSummary | None:
    """Enters the vessel as inclined, and the items that make it the lightship. With no hull, it uses the hydrostatics.

    Returns the test's summary, or None if no line can be fitted to its readings.
    """
    vessel, fit = table.vessel, _fit(table, test)
    table.add_unknowns(*(Unknown(f"inclining.{name}") for name in REQUIRED_FIELDS if getattr(test, name) is None))
    if vessel.vessel.lbp is None:
        table.add_unknowns(Unknown("vessel.lbp"))
    if fit is None:
        return None
    (slope, intercept), readings = fit.line, fit.readings()
    summary = InclineSummary(readings=readings, slope=slope, intercept=intercept)
    table.concerns += fit.concerns(readings)
    if table.unknowns:
        return summary
    if isinstance(floating := _floating(vessel, test, hull), Unknown):
        table.add_unknowns(floating)
        return summary
    inclined = _as_inclined(vessel, test, floating, slope)
    table.lines.append(inclined)
    table.change(test.items, "inclining.items")
    if (lightship := table.total("Lightship", "inclining.items")) is None:
        return summary
    result = _TestResult(fit, floating.km, inclined, lightship)
    uncertainty = _kg_uncertainty(vessel, test, hull, result)
    table.concerns += _concerns(vessel, test, lightship.weight, uncertainty / lightship.vcg)
    working = _working(vessel.units, test, result, uncertainty, source="hull" if hull else "hydrostatics")
    return summary.model_copy(update={"gm": result.gm, "uncertainty": uncertainty, "working": working})


def _kg_uncertainty(vessel: Vessel, test: Inclining, hull: LazyHull | None, result: _TestResult) -> float:
    """The uncertainty of the lightship KG at 95%: from the line's scatter, the measurements and the drafts."""
    fit, inclined, lightship = result.fit, result.inclined, result.lightship
    draft_error = LENGTH.convert(DRAFT_ERROR, Units.METRIC, vessel.units)
    by_draft = []
    for deeper in (draft_error, -draft_error):
        if isinstance(floating := _floating(vessel, test, hull, deeper), Floating):
            other = _as_inclined(vessel, test, floating, result.slope)
            moment = other.weight * other.vcg - inclined.weight * inclined.vcg
            by_draft.append(abs(moment - (other.weight - inclined.weight) * lightship.vcg) / lightship.weight)
    weight_ratio = inclined.weight / lightship.weight
    by_line = result.gm * weight_ratio * math.hypot(fit.slope_error / result.slope, MEASURING_ERROR)
    # KM stands in for BM, which is less.
    return math.hypot(by_line, max(by_draft, default=draft_error)) + fit.bend * result.km * weight_ratio


def _working(
    units: Units, test: Inclining, result: _TestResult, uncertainty: float, *, source: str
) -> tuple[Step, ...]:
    def step(symbol: str, meaning: str, value: float, quantity: Quantity, formula: str = "", numbers: str = "") -> Step:
        unit = quantity.unit(units)
        return Step(symbol=symbol, meaning=meaning, formula=formula, numbers=numbers, value=value, unit=unit)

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


def _as_inclined(vessel: Vessel, test: Inclining, floating: Floating, slope: float) -> Line:
    assert test.specific_gravity is not None and test.heel is not None
    weight = floating.displacement * test.specific_gravity / vessel.specific_gravity
    gm = 1 / (slope * weight)
    kg = floating.km - gm - (test.free_surface_moment or 0.0) / weight
    tcg = -gm * math.tan(math.radians(test.heel)) + 0.0
    return Line(name="As inclined", weight=weight, lcg=floating.lcg(kg), tcg=tcg, vcg=kg)


def _concerns(vessel: Vessel, test: Inclining, lightship: float, uncertainty: float) -> Iterator[str]:
    """What a reviewer should question in how the test was run. `uncertainty` is a share of KG."""
    removed = sum(item.weight for item in test.items if item.action is Action.REMOVE)
    if removed < (heaviest := max(move.weight for move in test.moves)):
        yield (
            f"The items to remove total {WEIGHT.show(removed, vessel.units)}, less than the "
            f"{WEIGHT.show(heaviest, vessel.units)} moved in the test, so the test weights are still in the lightship."
        )
    # Each test weight goes out and comes back, so they come to no more than half of all that was moved.
    if (share := (removed - sum(move.weight for move in test.moves) / 2) / lightship) > MAX_REMOVED:
        yield (
            f"Besides the test weights, {share:.0%} of the lightship weight is removed by calculation. At most "
            f"{MAX_REMOVED:.0%} is expected."
        )
    if (share := (sum(item.weight for item in test.items) - removed) / lightship) > MAX_UNFINISHED:
        yield (
            f"Items to add or move total {share:.1%} of the lightship weight, so the vessel was tested unfinished. At "
            f"most {MAX_UNFINISHED:.0%} is expected."
        )
    if (beam := vessel.vessel.beam) and (furthest := max(abs(move.distance) for move in test.moves)) > beam:
        yield (
            f"A test weight is moved {LENGTH.show(furthest, vessel.units)}, further than the beam of "
            f"{LENGTH.show(beam, vessel.units)}, which would overstate GM. Check the unit."
        )
    if (initial_list := abs(test.heel or 0.0)) > MAX_LIST:
        yield f"The vessel listed {figure(initial_list)}° before the first move. At most {MAX_LIST:g}° is expected."
    if test.free_surface_moment:
        moment = MOMENT.show(test.free_surface_moment, vessel.units)
        yield f"KG is lowered for a free-surface moment of {moment}. Slack tanks need prior approval."
    if uncertainty > MAX_UNCERTAINTY:
        yield (
            f"The test leaves the lightship KG uncertain by {uncertainty:.1%}. At most {MAX_UNCERTAINTY:.0%} is "
            "expected."
        )


def _floating(vessel: Vessel, test: Inclining, hull: LazyHull | None, deeper: float = 0.0) -> Floating | Unknown:
    """Reads the hull or the hydrostatics at the test's waterline, or at one that is `deeper`."""
    assert test.draft_aft is not None and test.draft_forward is not None and vessel.vessel.lbp is not None
    draft, trim = (test.draft_aft + test.draft_forward) / 2 + deeper, test.draft_forward - test.draft_aft
    lbp = vessel.vessel.lbp
    try:
        if hull is None:
            return _on_tables(vessel, test, draft, trim, lbp)
        found = hull.geometry().hull.hydrostatics([draft], trim=trim, lbp=lbp)
    except MissingDataError as error:
        return error.unknowns[0]
    except OutsideTable as error:
        return Unknown("hydrostatics", f"For the inclining test, the table of hydrostatics {error}.")
    except InputError as error:
        return Unknown("inclining.draft_aft", f"In the inclining test, {error.problems[0].cause}.")
    displacement, km, kb, lcb = (float(column[0]) for column in (found.displacement, found.km, found.kb, found.lcb))
    return Floating(displacement, km, lambda kg: lcb - (kg - kb) * trim / lbp)


def _on_tables(vessel: Vessel, test: Inclining, draft: float, trim: float, lbp: float) -> Floating | Unknown:
    """Reads the hydrostatics at a draft, correcting for a small trim that they were not calculated at."""
    table = vessel.hydrostatics
    if table is None or table.lcb is None or not table.trim_is_known:
        return Unknown("hydrostatics", "The inclining test needs a hull, or hydrostatics with LCB at a known trim.")

    def read(column: tuple[float, ...]) -> float:
        return float(look_up(table.draft, column, draft, table.trim, trim))

    off = 0.0 if len(set(table.trim or ())) > 1 else trim - (table.trim[0] if table.trim else 0.0)
    longitudinal_km = test.longitudinal_km or 0.0
    if abs(off) > MAX_TRIM_OFF_TABLES * lbp:
        return Unknown(
            "hydrostatics",
            f"The test's trim differs from that of the hydrostatics by {abs(off) / lbp:.1%} of LBP, more than the "
            f"{MAX_TRIM_OFF_TABLES:.0%} allowed. Give hydrostatics at the test's trim.",
        )
    if abs(off) > 1e-9 * lbp:
        if table.lcf is None:
            return Unknown("hydrostatics", "The vessel was inclined at a trim, so the hydrostatics need an LCF column.")
        if not longitudinal_km:
            return Unknown("inclining.longitudinal_km")
        draft += off * (read(table.lcf) / lbp - 0.5)
    lcb, kb = read(table.lcb), read(table.kb) if table.kb else None

    def lcg(kg: float) -> float:
        return lcb + ((longitudinal_km - kg) * off - (0.0 if kb is None else kg - kb) * (trim - off)) / lbp

    return Floating(read(table.displacement), read(table.km), lcg)
