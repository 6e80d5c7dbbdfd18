"""The maximum KG over displacement, with the rule that sets each stretch and the conditions on it."""

import math
from collections.abc import Sequence
from itertools import cycle, groupby

import numpy as np
from matplotlib.axes import Axes

from stability.core.units import LENGTH, WEIGHT
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.results.solved import ConditionLimit, KgLimit, Solution

COLORS = (INK, LIMIT, "#17613a", "#533b96")
MOST_NUMBERED = 30


def plot_limits(solution: Solution) -> bytes:
    """The maximum KG curve and each condition, numbered in the solution's order."""
    units = solution.units
    with canvas(7.2, 4.4) as figure:
        axes = figure.subplots()
        _conditions(axes, solution.conditions)
        for (words, curve), style in zip(solution.named_trim_curves, cycle(("-.", ":")), strict=False):
            if curve.points:
                weights, heights = zip(
                    *((each.displacement, each.max_kg or math.nan) for each in curve.points), strict=True
                )
                axes.plot(weights, heights, color=INK, linestyle=style, linewidth=1, label=words.capitalize())
        _curve(axes, solution.curve)
        _safe_side(axes, [solution.curve, *(each.points for each in solution.trim_curves)])
        axes.set(xlabel=f"Displacement, {WEIGHT.unit(units)}", ylabel=f"KG with free surface, {LENGTH.unit(units)}")
        named = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
        if named:
            figure.legend(named.values(), named.keys(), loc="outside lower center", ncols=2)
        return as_svg(figure)


def _curve(axes: Axes, points: Sequence[KgLimit]) -> None:
    """Draws the curve in a color for each governing rule. A gap is left wherever no limit was found."""
    weights = [point.displacement or math.nan for point in points]
    heights = [point.max_kg or math.nan for point in points]
    intact = [point.intact_max_kg or math.nan for point in points]
    if any(point.intact_max_kg not in {None, point.max_kg} for point in points):
        axes.plot(weights, intact, color=MUTED, linestyle="--", linewidth=1, label="Intact rules alone")
    palette, colors, first = cycle(COLORS), dict[str | None, str](), 0
    for rule, stretch in groupby(points, lambda point: point.governing):
        same = list(stretch)
        span = slice(first, first + len(same) + 1)
        if any(point.max_kg for point in same):
            color = colors[rule] = colors.get(rule) or next(palette)
            label = f"{rule} {same[0].title}" if rule else "Limit of the submitted data"
            axes.plot(weights[span], heights[span], color=color, linewidth=2, label=label)
            axes.plot(weights[span][: len(same)], heights[span][: len(same)], ".", color=color)
            middle = same[len(same) // 2]
            if rule and middle.displacement and middle.max_kg and len(same) * 7 >= len(points):
                place = (middle.displacement, middle.max_kg)
                axes.annotate(
                    rule, place, xytext=(0, 9), textcoords="offset points", color=color, fontsize=8, ha="center"
                )
        first += len(same)
    axes.margins(y=0.1)


def _safe_side(axes: Axes, curves: Sequence[Sequence[KgLimit]]) -> None:
    """Shades what lies under every curve."""
    drawn = [
        np.array([(p.displacement, p.max_kg or math.nan) for p in each])
        for each in curves
        if any(p.max_kg for p in each)
    ]
    if not drawn:
        return
    weights = np.unique(np.concatenate([each[:, 0] for each in drawn]))
    lowest = np.min(
        [np.interp(weights, each[:, 0], each[:, 1], left=math.nan, right=math.nan) for each in drawn], axis=0
    )
    bottom, top = axes.get_ylim()
    axes.fill_between(weights, bottom, lowest, color=FILL, alpha=0.4, linewidth=0, zorder=0, label="Passes")
    axes.set_ylim(bottom, top)


def _conditions(axes: Axes, conditions: Sequence[ConditionLimit]) -> None:
    for number, each in enumerate(conditions, start=1):
        if each.kg is None or each.displacement is None:
            continue
        weight, rise = each.displacement, each.free_surface_rise
        over = each.max_kg is not None and each.kg > each.max_kg
        marker, color, label = ("X", FLOOD, "Condition over its limit") if over else ("o", INK, "Condition")
        axes.plot(weight, each.kg + rise, marker, color=color, label=label, zorder=4)
        if each.max_kg is not None:
            axes.plot(
                weight,
                each.max_kg + rise,
                "_",
                color=MUTED,
                markersize=12,
                label="Maximum KG of the condition",
                zorder=3,
            )
            axes.vlines(weight, each.kg + rise, each.max_kg + rise, color=MUTED, linewidth=0.6, linestyle=":")
        if len(conditions) <= MOST_NUMBERED:
            axes.annotate(str(number), (weight, each.kg + rise), xytext=(6, -3), textcoords="offset points")
