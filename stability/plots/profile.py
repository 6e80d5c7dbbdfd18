"""A vessel's side view with its bulkheads and compartments: from a stored report, or from a vessel document."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from stability.core.units import LENGTH, Units
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, as_svg, canvas

Stored = Mapping[str, Any]
Loops = Sequence[Sequence[Sequence[float]]]

WIDTH = 7.6  # inches
WATER = "#8fc1e3"
USES = {"machinery": "#e9dcc3", "accommodation": "#dcebd5", "stores": "#e6dff0", "cargo": "#e6dff0", "tank": "#f6e3a8"}
LONGEST_LABEL = 16
LETTERS_ACROSS = 120  # that fit in the length of the drawing


def plot_arrangement(document: Stored) -> bytes | None:
    """From a document that may be unfinished: whatever is not yet a number is left out. None without LBP and depth."""
    particulars = document.get("vessel") or {}
    lbp, depth = particulars.get("lbp", 0), particulars.get("depth", 0)
    if not _numbers(lbp, depth) or min(lbp, depth) <= 0:
        return None
    line = document.get("bulkhead_deck") or document.get("deck_edge")
    points = [p for p in line if isinstance(p, list | tuple) and len(p) == 3] if isinstance(line, list | tuple) else []
    deck = sorted([x, z] for x, _, z in points if _numbers(x, z))
    deck = deck if len(deck) > 1 else [[0, depth], [lbp, depth]]
    whole = [0, max(z for _, z in deck)]
    spaces = [
        {
            "name": str(each.get("name") or ""),
            "use": each.get("use"),
            "boxes": [{"x": [each["aft"], each["forward"]], "z": _span(each.get("z")) or whole}],
        }
        for each in document.get("compartments") or ()
        if _numbers(each.get("aft"), each.get("forward"))
    ]
    layout = {
        "depth": depth,
        "spaces": spaces,
        "bulkheads": [x for x in document.get("bulkheads") or () if _numbers(x)],
        "collision_bulkheads": [document.get("collision_bulkhead"), document.get("aft_collision_bulkhead")],
    }
    with canvas(WIDTH, 2.5) as figure:
        axes = figure.subplots()
        draw_profile(axes, layout, [[[deck[0][0], 0], *deck, [deck[-1][0], 0]]], Units(document["units"]))
        return as_svg(figure)


def side_of(damage: Stored, hull: Stored | None) -> Loops:
    """With no hull, a box of the stated size."""
    if hull:
        return list(hull["lines"]["side"])
    (aft, forward), top = damage["ends"], max([damage["depth"], *(z for _, _, z in damage["margin_line"])])
    return [[[aft, 0], [aft, top], [forward, top], [forward, 0]]]


def draw_outline(axes: Axes, loops: Loops) -> PathPatch:
    """Draws it, and gives it back for clipping what lies inside."""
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


def draw_profile(axes: Axes, damage: Stored, side: Loops, units: Units, flooded: Collection[str] | None = None) -> None:
    """Heights are stretched to fill the axes. With `flooded`, only those spaces are shaded."""
    outline = draw_outline(axes, side)
    (aft, keel), (forward, top) = outline.get_path().get_extents().get_points()
    labels = defaultdict(list)
    for space in damage["spaces"]:
        wet = flooded is not None and space["name"] in flooded
        colour = WATER if wet else USES.get(space["use"], "none") if flooded is None else "none"
        for box in space["boxes"]:
            draw_box(axes, box["x"], box["z"], outline, facecolor=colour, edgecolor=MUTED, zorder=1 + wet)
        if wet or flooded is None:
            box = space["boxes"][0]
            labels[*box["x"], (max(box["z"][0], keel) + min(box["z"][1], damage["depth"])) / 2].append(space["name"])
    for (start, end, height), names in labels.items():
        short = [name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…" for name in names]
        fits = max(map(len, short)) < LETTERS_ACROSS * (end - start) / (forward - aft)
        style: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 7, "color": INK, "clip_on": True}
        axes.text((start + end) / 2, height, "\n".join(short), rotation=0 if fits else 90, zorder=6, **style)
    for x in damage["bulkheads"]:
        colour = FLOOD if x in damage["collision_bulkheads"] else INK
        axes.plot([x, x], [keel, top], color=colour, linewidth=1.6, zorder=3)[0].set_clip_path(outline)
    if line := damage.get("margin_line"):
        x, _, z = np.array(line).T
        axes.plot(x, z, "--", color=LIMIT, linewidth=1, zorder=5, label="Margin line")
    unit = LENGTH.unit(units)
    axes.set(xlabel=f"Forward of the aft perpendicular, {unit}", ylabel=f"Height, {unit}")


def _numbers(*values: Any) -> bool:
    return all(isinstance(value, int | float) and abs(value) < 1e9 for value in values)


def _span(value: Any) -> Sequence[float] | None:
    return value if isinstance(value, list | tuple) and len(value) == 2 and _numbers(*value) else None
