"""The hull as a lines plan shows it, and its curves of form."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from stability.core.tables import TableKind
from stability.core.units import LENGTH, Units
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.plots.tables import column_heading
from stability.results.report import HullSummary, Lines

WATER = "#2f8fd6"
MARKERS = {"open": "v", "weathertight": "s", "watertight": "o"}
REPAIRS = {
    "gap": ("Gap closed", "#e07b00"),
    "hole": ("Hole filled", "#a020a0"),
    "deck": ("Deck added", "#1b8a4b"),
    "transom": ("Transom added", "#0077c8"),
    "dropped": ("Surface dropped", MUTED),
    "refused": ("Not closed", FLOOD),
}
UNSEEN = 0.02  # of the hull's length: a smaller repair is ringed


def plot_body_plan(lines: Lines, units: Units, draft: float | None = None) -> bytes:
    """The sections, with the after body to the left and the fore body to the right."""
    sections, unit = lines.sections, LENGTH.unit(units)
    with canvas(6.8, 4.0) as figure:
        axes = figure.subplots()
        middle, reach = len(sections) // 2, 2 * sum(lines.size)
        for index, section in enumerate(sections):
            side = np.sign(index - middle)
            for loop in section:
                y, z = np.array(loop).T
                (line,) = axes.plot(y, z, color=INK, linewidth=0.7 if side else 1.5)
                if side:
                    line.set_clip_path(Rectangle((0, -reach), side * reach, 2 * reach, transform=axes.transData))
        for kind, edges in lines.repairs.items():
            # Each goes on the side that shows its part of the hull.
            x, y, z = np.moveaxis(np.array(edges), 2, 0)
            side = np.where(x.mean(axis=1, keepdims=True) < lines.stations[middle], -1, 1)
            _repair(axes, kind, np.stack([side * np.abs(y), z], axis=2), UNSEEN * lines.size[1])
        _legend(figure, axes)
        axes.axvline(0, color=MUTED, linewidth=0.8, linestyle="-.")
        if draft is not None:
            axes.axhline(draft, color=WATER, linewidth=1)
        axes.set(aspect="equal", xlabel=f"After body and fore body, {unit}", ylabel=f"Above the baseline, {unit}")
        return as_svg(figure)


def plot_profile(
    lines: Lines, units: Units, hull: HullSummary | None = None, waterline: Sequence[tuple[float, float]] = ()
) -> bytes:
    """The side view with the wind area, over the plan. Without `hull`, only the lines are drawn."""
    unit = LENGTH.unit(units)
    wind_areas = [(hull.sail_profile, "Sails", "#f3ecd9"), (hull.profile, "Wind profile", FILL)] if hull else []
    above = [np.array(loop) for loops, _, _ in wind_areas for loop in loops]
    heights = np.ptp(np.vstack([*above, *lines.side])[:, 1]), lines.size[1]
    with canvas(6.8, min(8.0, 1.7 + 5.8 * sum(heights) / lines.size[0])) as figure:
        side, plan = figure.subplots(2, sharex=True, height_ratios=heights)
        for loops, label, face in wind_areas:
            for index, loop in enumerate(loops):
                side.fill(*np.array(loop).T, facecolor=face, edgecolor=MUTED, lw=0.5, label="" if index else label)
        for axes, loops, across in ((side, lines.side, 2), (plan, lines.plan, 1)):
            for loop in loops:
                axes.plot(*np.array(loop).T, color=INK, linewidth=1.2)
            if hull:
                _deck_edge_and_openings(axes, hull, across)
            for kind, edges in lines.repairs.items():
                _repair(axes, kind, np.array(edges)[..., [0, across]], UNSEEN * lines.size[0])
            axes.set_aspect("equal")
        if waterline:
            side.axline(*waterline, color=WATER, linewidth=1, label="Deepest waterline")
        if not hull:
            side.axhline(0, color=LIMIT, linewidth=0.8, linestyle="-.", label="Baseline and aft perpendicular")
            side.axvline(0, color=LIMIT, linewidth=0.8, linestyle="-.")
        side.set_ylabel(f"z, {unit}")
        plan.set(xlabel=f"Forward of the aft perpendicular, {unit}", ylabel=f"To port, {unit}")
        _legend(figure, side)
        return as_svg(figure)


def _repair(axes: Axes, kind: str, edges: NDArray[np.float64], unseen: float) -> None:
    """Draws the edges of one kind of repair, and rings each group of them that is smaller than `unseen`."""
    label, color = REPAIRS[kind]
    broken = np.insert(edges, 2, np.nan, axis=1).reshape(-1, 2)
    axes.plot(*broken.T, color=color, linewidth=2.2 if kind == "refused" else 1.5, label=label, zorder=3)
    groups = shapely.get_parts(shapely.union_all(shapely.buffer(shapely.linestrings(edges), unseen / 2, quad_segs=2)))
    low, high = np.split(shapely.bounds(groups), 2, axis=1)
    if (small := (high - low).max(axis=1) < 2 * unseen).any():
        axes.plot(*((low + high)[small] / 2).T, "o", color=color, mfc="none", markersize=9, zorder=3)


def _deck_edge_and_openings(axes: Axes, hull: HullSummary, across: int) -> None:
    """`across` is the coordinate that is drawn against x: 1 for y in the plan, and 2 for z in the profile."""
    if hull.deck_edge:
        edge = np.array(hull.deck_edge)
        for sign in (1, -1) if across == 1 else (1,):
            axes.plot(edge[:, 0], sign * edge[:, across], "--", color=LIMIT, linewidth=1.2, label="Deck edge")
    for closure, marker in MARKERS.items():
        if points := [each.point for each in hull.openings if each.closure == closure]:
            x, y = np.array(points)[:, [0, across]].T
            color = MUTED if closure == "watertight" else FLOOD
            axes.plot(x, y, marker, color=color, markersize=5, label=f"Opening: {closure}")


def _legend(figure: Figure, axes: Axes) -> None:
    handles, labels = axes.get_legend_handles_labels()
    if handles:
        figure.legend(handles, labels, loc="outside lower center", ncols=3)


def plot_curves_of_form(recomputed: Mapping[str, Any], submitted: Mapping[str, Any] | None, units: Units) -> bytes:
    """The recomputed hydrostatics as curves, and any submitted as points. Each table is its columns by name."""
    with canvas(6.8, 5.2) as figure:
        panels = figure.subplots(2, 3, sharey=True).ravel()
        for axes, name in zip(panels, ("displacement", "km", "kb", "waterplane_area", "lcb", "lcf"), strict=True):
            axes.plot(recomputed[name], recomputed["draft"], color=INK, label="Recomputed, at level trim")
            if submitted and submitted.get(name):
                values, draft = np.array(submitted[name]), np.array(submitted["draft"])
                trims = np.abs(submitted.get("trim") or [0] * len(draft))
                rows = np.flatnonzero(trims == trims.min())[:: 1 + len(draft) // 200]
                axes.plot(values[rows], draft[rows], "o", color=LIMIT, mfc="none", markersize=4, label="Submitted")
            axes.set_xlabel(column_heading(TableKind.HYDROSTATICS, name, units))
        figure.supylabel(column_heading(TableKind.HYDROSTATICS, "draft", units), fontsize=10)
        _legend(figure, panels[0])
        return as_svg(figure)
