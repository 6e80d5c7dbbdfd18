"""The damage triangle: each group of zones at its middle and its length, with its s."""

from bisect import bisect_right

import numpy as np

from stability.core.units import LENGTH, Units
from stability.plots.canvas import INK, as_svg, canvas
from stability.plots.profile import draw_profile, side_view
from stability.results.damage import DamageSummary, IndexSummary
from stability.results.report import HullSummary

WIDTH = 10.0  # inches
# From the least s of each band. The hatching tells the two worst apart without color.
BANDS = (
    (0.0, "s = 0", "#e89a93", "xxx"),
    (1e-6, "Under 0.5", "#f6c9a0", "///"),
    (0.5, "0.5 to 0.9", "#f8ecb0", ""),
    (0.9, "0.9 to 1", "#d5e6f3", ""),
    (1.0, "s = 1", "#9cc5e6", ""),
)


def plot_triangle(damage: DamageSummary, index: IndexSummary, units: Units, hull: HullSummary | None = None) -> bytes:
    """Draws each group of zones as a cell: where a hole from its first zone to its last can lie."""
    stations, groups = index.stations, index.groups
    size = float(np.clip(130 / len(stations), 3, 9))
    with canvas(WIDTH, 6.0) as figure:
        axes, profile = figure.subplots(2, sharex=True, height_ratios=[5, 2])
        top = 0.0
        for group in groups:
            (a, b), (c, d) = (stations[zone - 1 : zone + 1] for zone in (group.first, group.last))
            ends = [(a, a), (b, b), (a, b)] if group.first == group.last else [(b, c), (b, d), (a, d), (a, c)]
            x, y = np.array([((aft + forward) / 2, forward - aft) for aft, forward in ends]).T
            _, _, colour, hatch = BANDS[bisect_right([band[0] for band in BANDS], group.s) - 1]
            axes.fill(x, y, facecolor=colour, edgecolor="white", hatch=hatch, linewidth=0)
            axes.fill(x, y, facecolor="none", edgecolor=INK, linewidth=0.6)
            backing = {"facecolor": colour, "edgecolor": "none", "pad": 1}
            axes.text(x.mean(), y.mean(), _label(group.s), ha="center", va="center", fontsize=size, bbox=backing)
            top = max(top, y.max())
        for _, label, colour, hatch in BANDS:
            axes.fill([], [], facecolor=colour, edgecolor="white", hatch=hatch, label=label)
        middles = np.convolve(stations, [0.5, 0.5], "valid")
        zones = axes.secondary_xaxis("bottom")
        zones.set_xticks(middles, [str(number) for number in range(1, len(stations))])
        zones.set_xlabel("Zone")
        axes.tick_params(axis="x", bottom=False)
        axes.set(ylim=(0, 1.02 * top), ylabel=f"Length of damage, {LENGTH.unit(units)}")
        axes.grid(visible=False)
        draw_profile(profile, side_view(damage, hull), units, flooded=())
        figure.legend(loc="outside upper center", ncols=len(BANDS))
        return as_svg(figure)


def _label(s: float) -> str:
    """Only a whole 0 or 1 is written as one."""
    return f"{s:g}" if s in {0, 1} else f"{min(max(s, 0.01), 0.99):.2f}"
