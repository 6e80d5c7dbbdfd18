"""An assumption on the vessel's side view: as it was stated, at its limit, and at its cautious value."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stability.core.units import LENGTH
from stability.plots.canvas import FLOOD, LIMIT, MUTED, as_svg, canvas
from stability.plots.features import stated_outline
from stability.plots.lines import WATER
from stability.plots.profile import Loops, draw_outline
from stability.results.assumptions import Picture, Shapes
from stability.results.report import ReportSummary

STATED = "#175a8c"
WINDAGE = "#eef2f5"
HEADROOM = 2.2  # the most height shown, as a multiple of that of the hull and the assumption


def plot_assumption(picture: Picture, report: ReportSummary, document: Mapping[str, Any]) -> bytes:
    """The picture over the report's hull or, with none, over the vessel file's dimensions. Heights are stretched."""
    hull, unit = report.hull, LENGTH.unit(report.units)
    outline: Loops = hull.lines.side if hull else stated_outline(document)
    with canvas(5.8, 2.4) as figure:
        axes = figure.subplots()
        axes.grid(visible=False)
        if outline:
            draw_outline(axes, outline)
        if waterline := _deepest_waterline(report, document["vessel"].get("lbp")):
            axes.plot(*np.array(waterline).T, color=WATER, linewidth=0.8, label="Waterline")
        # Each has a dash and a marker of its own, so that they can be told apart without color.
        _draw(axes, picture.stated, "Stated", STATED, "-", "o")
        _draw(axes, picture.limit, "Limit", LIMIT, "--", "D")
        _draw(axes, picture.cautious, "Cautious", FLOOD, ":", "X")
        _draw_windage(axes, hull.profile if hull else document.get("profile") or ())
        axes.set(xlabel=f"Forward of the aft perpendicular, {unit}", ylabel=f"Height, {unit}")
        figure.legend(loc="outside upper right", ncols=4)
        return as_svg(figure)


def _deepest_waterline(report: ReportSummary, lbp: float | None) -> list[tuple[float, float]]:
    deepest = report.deepest_recomputed or max(report.conditions, key=lambda each: each.draft or 0.0, default=None)
    return deepest.waterline(lbp) if deepest and lbp else []


def _draw_windage(axes: Axes, profile: Loops) -> None:
    """Draws the wind profile behind the rest. It is cut off above, or a mast would flatten what is to be seen."""
    low, high = axes.dataLim.intervaly
    for loop in profile:
        axes.fill(*np.array(loop).T, facecolor=WINDAGE, edgecolor=MUTED, linewidth=0.4, zorder=0)
    axes.margins(0.03, 0.08)
    if high > low and axes.get_ylim()[1] > (top := low + HEADROOM * (high - low)):
        axes.set_ylim(low - 0.05 * (top - low), top)


def _draw(axes: Axes, shapes: Shapes, label: str, color: str, dashes: str, marker: str) -> None:
    for index, shape in enumerate(filter(None, shapes)):
        x, z = np.array(shape).T
        style: dict[str, Any] = {"label": "" if index else label, "zorder": 5}
        if len(shape) == 1:
            axes.plot(x, z, marker, color=color, markersize=7, markeredgecolor="white", markeredgewidth=0.5, **style)
        elif len(shape) == 2:
            axes.plot(x, z, color=color, linestyle=dashes, linewidth=2, **style)
        else:
            axes.fill(x, z, facecolor=(color, 0.12), edgecolor=color, linestyle=dashes, linewidth=1.6, **style)
