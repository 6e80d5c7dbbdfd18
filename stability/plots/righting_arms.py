"""A condition's curve, with what its findings read from it. Both come as a stored report holds them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stability.core.curves import Curve
from stability.core.units import LENGTH, Units, measure
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED, as_svg, canvas

RADIAN = math.degrees(1)
HATCHES = ("", "/", "\\", "..")
MARKED_POINTS = 60
HEIGHTS = ("least_gz", "heeling_arm")
TWIN = "#b0459b"
DASHES = ("-", "--", "-.")


def plot_condition(
    condition: Mapping[str, Any],
    findings: Sequence[Mapping[str, Any]],
    units: Units,
    twin: Mapping[str, Any] | None = None,
) -> bytes:
    """`twin` is the same condition on the other basis."""
    curve, unit = Curve.through(condition["angle"], condition["gz"]), LENGTH.unit(units)
    flooding = condition["downflooding_angle"]
    with canvas(6.8, 4.4) as figure:
        axes = figure.subplots()
        axes.axhline(0, color=MUTED, linewidth=0.8)
        label = f"GZ, {condition['basis']}" if twin or condition["basis"] != "submitted" else "GZ"
        marker = "o" if len(curve.angle) <= MARKED_POINTS else ""
        axes.plot(curve.angle, curve.gz, color=INK, marker=marker, markersize=2.5, label=label, zorder=3)
        if twin:
            label = f"GZ, {twin['basis']}"
            axes.plot(twin["angle"], twin["gz"], color=TWIN, linestyle=(0, (4, 2)), label=label, zorder=4)
        areas_end = max([0.0, *(f["sketch"]["area"][1] for f in findings if (f["sketch"] or {}).get("area"))])
        end = min(curve.end, max(50.0, areas_end, (curve.vanishing_angle or curve.end) + 5))
        shown = curve.between(curve.start, max(end, curve.start)).gz
        top = 1.25 * max(
            float(shown.max()),
            max(twin["gz"]) if twin else 0,
            1e-3,
            *((f["sketch"] or {}).get(key) or 0 for f in findings for key in HEIGHTS),
        )

        if condition["gm"] is not None:
            label = f"Slope of GM {measure(condition['gm'], unit, 3)}"
            axes.plot([0, RADIAN], [0, condition["gm"]], color=MUTED, linewidth=0.9, linestyle=":", label=label)
        if isinstance(flooding, int | float):
            axes.axvline(flooding, color=FLOOD, linestyle="-.", label=f"Downflooding {measure(flooding, 'deg', 3)}")
            end = max(end, min(flooding, curve.end + 15) + 2)
        if twin and isinstance(other := twin["downflooding_angle"], int | float) and other != flooding and other < end:
            label = f"Downflooding, {twin['basis']}, {measure(other, 'deg', 3)}"
            axes.axvline(other, color=TWIN, linestyle=":", label=label)
        end = max([end, *_heeling_arms(axes, findings, unit)])
        cut_at = next((f["sketch"]["cut_at"] for f in findings if (f["sketch"] or {}).get("cut_at") is not None), None)
        _areas(axes, curve if cut_at is None else curve.truncated(cut_at), findings, unit)
        if cut_at is not None:
            axes.axhline(cut_at, color=INK, linewidth=0.8, linestyle="--", label=f"Cut at {measure(cut_at, unit, 3)}")
        _limits(axes, curve, findings, unit)

        axes.set(xlim=(0, end), ylim=(min(float(shown.min()), 0) - top / 25, top))
        axes.set(xlabel=f"Heel{' to ' + condition['side'] if condition['side'] else ''}, degrees", ylabel=f"GZ, {unit}")
        figure.legend(loc="outside lower center", ncols=2)
        return as_svg(figure)


def _heeling_arms(axes: Axes, findings: Sequence[Mapping[str, Any]], unit: str) -> list[float]:
    """Draws each arm of 171.055, and gives the angles that the plot must then reach."""
    sailing = [f for f in findings if (f["sketch"] or {}).get("heeling_arm") is not None]
    angle = np.linspace(0, 90, 91)
    for finding, dash in zip(sailing, DASHES, strict=False):
        upright, name = finding["sketch"]["heeling_arm"], {"X": "HZA", "Y": "HZB", "Z": "HZC"}[finding["id"][-1]]
        label = f"{name} {measure(upright, unit, 4)} × cos²θ"
        axes.plot(angle, upright * np.cos(np.radians(angle)) ** 2, dash, color=LIMIT, label=label)
    return [max(90.0, *(f["sketch"]["area"] or [0.0])) for f in sailing]


def _areas(axes: Axes, curve: Curve, findings: Sequence[Mapping[str, Any]], unit: str) -> None:
    spans = {tuple(f["sketch"]["area"]) for f in findings if f["sketch"] and f["sketch"]["area"]}
    widest_first = sorted((span for span in spans if span[1] > span[0]), key=lambda span: (span[0] - span[1], span))
    for (low, high), hatch in zip(widest_first, HATCHES, strict=False):
        part = curve.between(low, high)
        label = f"Area {low:.3g}° to {high:.3g}°: {measure(curve.area(low, high), f'{unit}-deg', 4)}"
        face = "none" if hatch else FILL
        axes.fill_between(part.angle, part.gz, facecolor=face, edgecolor="#7fa3bf", hatch=hatch or None, label=label)


def _limits(axes: Axes, curve: Curve, findings: Sequence[Mapping[str, Any]], unit: str) -> None:
    for finding in findings:
        sketch = finding["sketch"] or {}
        angle, least_angle = sketch.get("angle"), sketch.get("least_angle")
        if (gm := sketch.get("least_gm")) is not None:
            axes.plot([0, RADIAN], [0, gm], "--", color=LIMIT, label=f"Slope of least GM {measure(gm, unit, 3)}")
        if (gz := sketch.get("least_gz")) is not None:
            span = [least_angle, curve.end] if least_angle else np.array([-2, 2]) + angle
            axes.plot(span, [gz, gz], color=LIMIT, linewidth=2, label=f"Least GZ {measure(gz, unit, 3)}")
        elif least_angle is not None:
            axes.axvline(least_angle, color=LIMIT, linestyle=":", linewidth=2, label=f"Least angle {least_angle:g}°")
        if angle is not None and curve.covers(angle, angle):
            label = f"GZ {measure(curve.at(angle), unit, 3)} at {measure(angle, 'deg', 3)}"
            axes.plot([angle], [curve.at(angle)], "D", color=INK, markerfacecolor="white", zorder=4, label=label)
