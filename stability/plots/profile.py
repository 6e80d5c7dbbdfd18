"""A vessel's side view with its bulkheads and compartments, from a stored report."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from stability.core.units import LENGTH, Units
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, USE_FILLS
from stability.results.damage import DamageSummary, SpaceSummary
from stability.results.report import HullSummary

Loops = Sequence[Sequence[Sequence[float]]]

WIDTH = 7.6  # inches
WATER = "#8fc1e3"
LONGEST_LABEL = 16
LETTERS_ACROSS = 120  # that fit in the length of the drawing


@dataclass(frozen=True)
class SideView:
    """What a profile shows: the hull's outline, and how it is subdivided."""

    outline: Loops
    depth: float
    spaces: Sequence[SpaceSummary]
    bulkheads: Sequence[float]
    collision_bulkheads: Sequence[float]
    margin_line: Sequence[tuple[float, float, float]] = ()


def side_view(damage: DamageSummary, hull: HullSummary | None) -> SideView:
    """The side view of a report. With no hull, its outline is a box of the stated size."""
    (aft, forward), top = damage.ends, max([damage.depth, *(z for _, _, z in damage.margin_line)])
    outline: Loops = hull.lines.side if hull else [[(aft, 0), (aft, top), (forward, top), (forward, 0)]]
    return SideView(
        outline, damage.depth, damage.spaces, damage.bulkheads, damage.collision_bulkheads, damage.margin_line
    )


def draw_outline(axes: Axes, loops: Loops) -> PathPatch:
    """Draws a closed outline, and returns it for clipping what lies inside."""
    path = Path.make_compound_path(*(Path(np.array([*loop, loop[0]], dtype=float), closed=True) for loop in loops))
    outline = PathPatch(path, facecolor="none", edgecolor=INK, linewidth=1.2, zorder=4)
    axes.add_patch(outline)
    axes.autoscale_view()
    axes.grid(visible=False)
    return outline


def draw_box(axes: Axes, across: Sequence[float], up: Sequence[float], outline: PathPatch, **style: Any) -> None:
    box = Rectangle((across[0], up[0]), across[1] - across[0], up[1] - up[0], linewidth=0.5, **style)
    axes.add_artist(box)
    box.set_clip_path(outline)


def draw_profile(axes: Axes, view: SideView, units: Units, flooded: Collection[str] | None = None) -> None:
    """Draws a side view. Heights are stretched to fill the axes. With `flooded`, only those spaces are shaded."""
    outline = draw_outline(axes, view.outline)
    (aft, keel), (forward, top) = outline.get_path().get_extents().get_points()
    labels = defaultdict(list)
    for space in view.spaces:
        wet = flooded is not None and space.name in flooded
        dry_colour = USE_FILLS.get(space.use, "none") if flooded is None else "none"
        colour = WATER if wet else dry_colour
        for box in space.boxes:
            draw_box(axes, box.x, box.z, outline, facecolor=colour, edgecolor=MUTED, zorder=1 + wet)
        if wet or flooded is None:
            box = space.boxes[0]
            labels[*box.x, (max(box.z[0], keel) + min(box.z[1], view.depth)) / 2].append(space.name)
    for (start, end, height), names in labels.items():
        short = [name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…" for name in names]
        fits = max(map(len, short)) < LETTERS_ACROSS * (end - start) / (forward - aft)
        style: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 7, "color": INK, "clip_on": True}
        axes.text((start + end) / 2, height, "\n".join(short), rotation=0 if fits else 90, zorder=6, **style)
    for x in view.bulkheads:
        colour = FLOOD if x in view.collision_bulkheads else INK
        axes.plot([x, x], [keel, top], color=colour, linewidth=1.6, zorder=3)[0].set_clip_path(outline)
    if view.margin_line:
        x, _, z = np.array(view.margin_line).T
        axes.plot(x, z, "--", color=LIMIT, linewidth=1, zorder=5, label="Margin line")
    unit = LENGTH.unit(units)
    axes.set(xlabel=f"Forward of the aft perpendicular, {unit}", ylabel=f"Height, {unit}")
