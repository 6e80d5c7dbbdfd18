"""A table as it was read, drawn so that a wrong column or a slipped digit shows at a glance."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stability.core.schema import ask_of
from stability.core.tables import TABLES, TableKind
from stability.core.units import Units
from stability.plots.canvas import INK, MUTED, as_svg, canvas

MOST_LINES = 40
MARKED_POINTS = 60


def column_heading(kind: TableKind, column: str, units: Units) -> str:
    ask = ask_of(TABLES[kind].model_fields[column])
    assert ask is not None and ask.quantity is not None
    return f"{ask.label}, {ask.quantity.unit(units)}"


def plot_table(kind: TableKind, table: Mapping[str, Any], units: Units) -> bytes:
    listed_by = "displacement" if table.get("displacement") else "draft"
    panels = {
        TableKind.RIGHTING_ARMS: [("angle", "gz")],
        TableKind.HYDROSTATICS: [("displacement", "draft"), ("km", "draft")],
        TableKind.CROSS_CURVES: [("angle", "kn")],
        TableKind.ANGLES: [(listed_by, "angle")],
    }[kind]
    with canvas(6.8, 3.4) as figure:
        for axes, (x, y) in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
            if kind is TableKind.CROSS_CURVES:
                _draw(axes, [(table["angle"], row) for row in table["kn"]])
                axes.set_title(f"A line for each {listed_by}", loc="left", fontsize=9, color=MUTED)
            else:
                trims = np.array(table.get("trim") or [0] * len(table[x]))
                across, up = np.array(table[x]), np.array(table[y])
                _draw(axes, [(across[trims == t], up[trims == t]) for t in np.unique(trims)[:MOST_LINES]])
            axes.set(xlabel=column_heading(kind, x, units), ylabel=column_heading(kind, y, units))
        return as_svg(figure)


def _draw(axes: Axes, lines: list[tuple[Any, Any]]) -> None:
    """Draws each line's x and y, skipping evenly where there are too many to tell apart."""
    for x, y in lines[:: 1 + len(lines) // (MOST_LINES + 1)]:
        marker = "o" if len(x) <= MARKED_POINTS else ""
        axes.plot(x, y, color=INK, linewidth=1.4 if len(lines) == 1 else 0.6, marker=marker, markersize=2)
