"""Curves of floodable length for print, with each compartment's triangle under them."""

from collections.abc import Sequence
from itertools import cycle

from stability.core.units import LENGTH, Units
from stability.plots.arms import CURVES
from stability.plots.canvas import FILL, FLOOD, INK
from stability.plots.svg import PAGE_WIDTH, Pen, Sheet, View
from stability.results.damage import DamageSummary, FloodableCurve

HEIGHT = 120.0
WITHIN, TOO_LONG = Pen(INK, 0.5, FILL), Pen(FLOOD, 1.0, "#f4c7c3")


def plot_floodable(damage: DamageSummary, curves: Sequence[FloodableCurve], units: Units) -> bytes:
    """Give the curves of one condition and basis."""
    factor, unit, sheet = damage.factor or 1.0, LENGTH.unit(units), Sheet(PAGE_WIDTH)
    triangles = sorted((each for curve in curves for each in curve.triangles), key=lambda each: -each.length)
    heights = [*(factor * length for curve in curves for length in curve.length), *(each.length for each in triangles)]
    places = [0.0, *damage.ends, *(x for curve in curves for x in curve.x)]
    view = View((min(places), max(places)), (0, 1.05 * max(heights) or 1.0), 30, 4, PAGE_WIDTH - 40, HEIGHT)
    sheet.grid(view, f"Forward of the aft perpendicular, {unit}", f"Length, {unit}")
    entries = {}
    for each in triangles:
        label, pen = ("Too long", TOO_LONG) if each.is_too_long else ("Length flooded", WITHIN)
        sheet.lines(view.each([[(each.aft, 0), (each.aft + each.length / 2, each.length), (each.forward, 0)]]), pen)
        entries[label] = pen
    for curve, pen in zip(curves, cycle(CURVES)):
        sheet.lines(view.each([[(x, factor * length) for x, length in zip(curve.x, curve.length, strict=True)]]), pen)
        entries[f"{'Permissible' if factor < 1 else 'Floodable'} at {curve.permeability:.0%}"] = pen
    return sheet.svg(sheet.legend(entries.items(), view.left, view.bottom + 19))
