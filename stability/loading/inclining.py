"""The lightship from an inclining test, 46 CFR 170.175."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from stability.core.errors import InputError
from stability.core.units import LENGTH, MOMENT, WEIGHT, Quantity, Units, figure
from stability.loading.floated import Unknown
from stability.loading.lookup import OutsideTable, look_up
from stability.loading.pendulums import Fit
from stability.loading.weight_table import WeightTable
from stability.results.findings import Step
from stability.results.loading import InclineSummary, Line
from stability.vessel.inclining import Inclining
from stability.vessel.model import Vessel
from stability.vessel.weights import Action

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry

NEEDED = ("draft_aft", "draft_forward", "specific_gravity", "heel", "pendulums")
# What the readings cannot show: the error of a draft in m, and that of weights, distances and lengths together.
DRAFT_ERROR, MEASURING_ERROR = 0.005, 0.01
MOST_UNCERTAINTY = 0.05  # of KG
# Of the lightship: what may be added or moved on paper, and what may be removed besides the test weights.
MOST_UNFINISHED, MOST_REMOVED = 0.02, 0.1
MOST_LIST = 0.5  # degrees
MOST_TRIM_OFF_TABLES = 0.01  # of the length


class Floating(NamedTuple):
    """In the water of the tables."""

    displacement: float
    km: float
    lcg: Callable[[float], float]  # for a KG


def incline(
    tally: WeightTable, test: Inclining, geometry: "VesselGeometry | list[Unknown] | None"
) -> InclineSummary | None:
    """Enters the vessel as inclined, and the items that make it the lightship."""
    vessel, fit = tally.vessel, _fit(tally, test)
    tally.lack(*(Unknown(f"inclining.{name}") for name in NEEDED if getattr(test, name) is None))
    tally.lack(*[Unknown("vessel.lbp")] * (vessel.vessel.lbp is None))
    if fit is None:
        return None
    (slope, intercept), readings = fit.line, fit.readings()
    summary = InclineSummary(readings=readings, slope=slope, intercept=intercept)
    tally.doubts += fit.doubts(readings)
    if tally.lacks:
        return summary
    if isinstance(floating := _floating(vessel, test, geometry, 0.0), Unknown):
        tally.lack(floating)
        return summary

    inclined = _as_inclined(vessel, test, floating, slope)
    tally.enter(inclined)
    tally.change(test.items, "inclining.items")
    if (lightship := tally.total("Lightship", "inclining.items")) is None:
        return summary

    def kg_moved_by(other: Line) -> float:
        moment = other.weight * other.vcg - inclined.weight * inclined.vcg
        return abs(moment - (other.weight - inclined.weight) * lightship.vcg) / lightship.weight

    error = LENGTH.convert(DRAFT_ERROR, Units.METRIC, vessel.units)
    nearby = [_floating(vessel, test, geometry, sign * error) for sign in (1, -1)]
    by_draft = [kg_moved_by(_as_inclined(vessel, test, each, slope)) for each in nearby if isinstance(each, Floating)]
    gm, lever = 1 / (slope * inclined.weight), inclined.weight / lightship.weight
    by_line = gm * lever * math.hypot(fit.slope_error / slope, MEASURING_ERROR)
    # KM stands in for BM, which is less.
    uncertainty = math.hypot(by_line, max(by_draft, default=error)) + fit.bend * floating.km * lever
    _question(tally, test, lightship.weight, uncertainty / lightship.vcg)

    def step(symbol: str, meaning: str, value: float, quantity: Quantity, formula: str = "", *terms: float) -> Step:
        numbers = " − ".join(map(figure, terms)) if symbol == "KG" else " / ".join(map(figure, terms))
        unit = quantity.unit(vessel.units)
        return Step(symbol=symbol, meaning=meaning, formula=formula, numbers=numbers, value=value, unit=unit)

    source, rise = "hull" if geometry else "hydrostatics", (test.free_surface_moment or 0.0) / inclined.weight
    working = (
        step("Δ", f"From the {source}, at the drafts and density of the test", inclined.weight, WEIGHT),
        step("KM", f"From the {source}", floating.km, LENGTH),
        step("m", "Moment for a tangent of 1, from the fitted line", 1 / slope, MOMENT),
        step("GM", "As inclined", gm, LENGTH, "m / Δ", 1 / slope, inclined.weight),
        step("KG", "As inclined", inclined.vcg, LENGTH, "KM − GM − FSM / Δ", floating.km, gm, rise),
        step("Δ0", "Lightship, after the items to add, remove and move", lightship.weight, WEIGHT),
        step("KG0", "Lightship KG", lightship.vcg, LENGTH),
        step("U", "Uncertainty of that KG, at 95%", uncertainty, LENGTH),
    )
    return summary.model_copy(update={"gm": gm, "uncertainty": uncertainty, "working": working})


def _fit(tally: WeightTable, test: Inclining) -> Fit | None:
    if test.pendulums is None:
        return None
    for index, move in enumerate(test.moves):
        if len(move.deflections) != len(test.pendulums):
            reason = f"Move {index + 1} needs a deflection for each of the {len(test.pendulums)} pendulums."
            tally.lack(Unknown(f"inclining.moves.{index}.deflections", reason))
            return None
    fit = Fit.of(test.pendulums, test.moves)
    if len(test.moves) < 3 or not fit.moments.var():
        tally.lack(Unknown("inclining.moves", "A line needs three moves or more."))
    elif fit.line[0] * abs(fit.moments).max() <= 1e-9:
        tally.lack(Unknown("inclining.moves", "The vessel does not heel toward the weights. Check the signs."))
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


def _question(tally: WeightTable, test: Inclining, lightship: float, uncertainty: float) -> None:
    removed = sum(item.weight for item in test.items if item.action is Action.REMOVE)
    if removed < max(move.weight for move in test.moves):
        tally.doubts.append("Less weight is removed than was moved, so the test weights are still in the lightship.")
    # Each test weight goes out and comes back, so they come to no more than half of all that was moved.
    if (share := (removed - sum(move.weight for move in test.moves) / 2) / lightship) > MOST_REMOVED:
        tally.doubts.append(f"Besides the test weights, {share:.0%} of the lightship is removed by calculation.")
    if (share := (sum(item.weight for item in test.items) - removed) / lightship) > MOST_UNFINISHED:
        tally.doubts.append(f"Items to add or move come to {share:.1%} of the lightship, so it was tested unfinished.")
    if (beam := tally.vessel.vessel.beam) and max(abs(move.distance) for move in test.moves) > beam:
        tally.doubts.append("A weight is moved further than the beam, which would overstate GM. Check the unit.")
    if abs(test.heel or 0.0) > MOST_LIST:
        tally.doubts.append(f"The vessel listed more than {MOST_LIST:g}° before the first move.")
    if test.free_surface_moment:
        moment = MOMENT.show(test.free_surface_moment, tally.vessel.units)
        tally.doubts.append(f"KG is lowered for a free-surface moment of {moment}. Slack tanks need prior approval.")
    if uncertainty > MOST_UNCERTAINTY:
        tally.doubts.append(f"The test leaves KG uncertain by {uncertainty:.0%} of itself.")


def _floating(
    vessel: Vessel, test: Inclining, geometry: "VesselGeometry | list[Unknown] | None", deeper: float
) -> Floating | Unknown:
    assert test.draft_aft is not None and test.draft_forward is not None and vessel.vessel.lbp is not None
    draft, trim = (test.draft_aft + test.draft_forward) / 2 + deeper, test.draft_forward - test.draft_aft
    lbp = vessel.vessel.lbp
    if isinstance(geometry, list):
        return geometry[0]
    try:
        if geometry is None:
            return _on_tables(vessel, test, draft, trim, lbp)
        found = geometry.hull.hydrostatics([draft], trim=trim, lbp=lbp)
    except OutsideTable as error:
        return Unknown("hydrostatics", f"For the inclining test, the table of hydrostatics {error}.")
    except InputError as error:
        return Unknown("inclining.draft_aft", f"In the inclining test, {error.problems[0].cause}.")
    displacement, km, kb, lcb = (float(column[0]) for column in (found.displacement, found.km, found.kb, found.lcb))
    return Floating(displacement, km, lambda kg: lcb - (kg - kb) * trim / lbp)


def _on_tables(vessel: Vessel, test: Inclining, draft: float, trim: float, lbp: float) -> Floating | Unknown:
    table = vessel.hydrostatics
    if table is None or table.lcb is None or not table.level:
        return Unknown("hydrostatics", "The inclining test needs a hull, or hydrostatics with LCB at a known trim.")

    def read(column: tuple[float, ...]) -> float:
        return float(look_up(table.draft, column, draft, table.trim, trim))

    off = 0.0 if len(set(table.trim or ())) > 1 else trim - (table.trim[0] if table.trim else 0.0)
    longitudinal_km = test.longitudinal_km or 0.0
    if abs(off) > MOST_TRIM_OFF_TABLES * lbp:
        return Unknown("hydrostatics", "The test's trim is over 1% of the length. Give hydrostatics at that trim.")
    if abs(off) > 1e-9 * lbp:
        if table.lcf is None:
            return Unknown("hydrostatics", "A test at a trim needs the hydrostatics' LCF.")
        if not longitudinal_km:
            return Unknown("inclining.longitudinal_km")
        draft += off * (read(table.lcf) / lbp - 0.5)
    lcb, kb = read(table.lcb), read(table.kb) if table.kb else None

    def lcg(kg: float) -> float:
        return lcb + ((longitudinal_km - kg) * off - (0.0 if kb is None else kg - kb) * (trim - off)) / lbp

    return Floating(read(table.displacement), read(table.km), lcg)
