"""A booklet's limit curve, with its safe side shaded and the approved conditions on it."""

import math

from stability.core.units import LENGTH, WEIGHT
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, as_svg, canvas
from stability.results.booklet import Booklet, LimitCurve

MOST_NUMBERED = 30


def plot_limit_curve(booklet: Booklet, curve: LimitCurve) -> bytes:
    """Corrected KG against displacement. The conditions are numbered in the booklet's order.

    They are left off a curve for harsher waters, where they are not approved.
    """
    weights, heights = ([x or math.nan for x in curve.table.values(key)] for key in ("displacement", "max_kg"))
    conditions = () if curve.harsher_waters else booklet.conditions
    known = [each for each in (*heights, *(condition.kg for condition in conditions)) if not math.isnan(each)]
    room = max(0.25 * (max(known) - min(known)), 0.04 * max(known))
    bottom, top = max(min(known) - room, 0.0), max(known) + room
    with canvas(7.0, 3.9) as figure:
        axes = figure.subplots()
        axes.fill_between(weights, bottom, heights, color=FILL, alpha=0.6, linewidth=0, label="Safe")
        axes.plot(weights, heights, ".-", color=INK, linewidth=1.8, label="Maximum KG")
        places = [(each.displacement, each.kg) for each in conditions]
        if places:
            axes.plot(*zip(*places, strict=True), "D", color=LIMIT, markersize=4.5, label="Approved condition")
        for number, place in enumerate(places if len(places) <= MOST_NUMBERED else (), start=1):
            axes.annotate(str(number), place, xytext=(5, -9), textcoords="offset points", fontsize=8)
        middle = sum(weights[:: len(weights) - 1 or 1]) / 2
        for words, height, color in (("SAFE", bottom + room / 3, INK), ("NOT SAFE", top - room / 3, FLOOD)):
            axes.text(middle, height, words, color=color, ha="center", va="center", fontweight="bold")
        axes.set(
            xlabel=f"Displacement, {WEIGHT.unit(booklet.units)}",
            ylabel=f"KG corrected for free surface, {LENGTH.unit(booklet.units)}",
            ylim=(bottom, top),
        )
        figure.legend(loc="outside lower center", ncols=3)
        return as_svg(figure)
