"""A condition's curve, with what its findings read from it."""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from stability.core.curves import Curve
from stability.core.units import LENGTH, Units, measure
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.plots.diagrams import plot_diagram
from stability.results.findings import Diagram, Finding, Sketch
from stability.results.report import ConditionSummary

RADIAN = math.degrees(1)
HATCHES = ("", "/", "\\", "..")
MARKED_POINTS = 60
ARM_NAMES = {"X": "HZA", "Y": "HZB", "Z": "HZC"}  # of 171.055, by the last letter of the finding's id
COUNTERPART = "#b0459b"
DASHES = ("-", "--", "-.")


def plot_condition(
    condition: ConditionSummary,
    findings: Sequence[Finding],
    units: Units,
    counterpart: ConditionSummary | None = None,
) -> bytes:
    """The GZ curve with the findings' areas and limits. `counterpart` is the same condition on the other basis."""
    if len(findings) == 1 and findings[0].sketch and (own := findings[0].sketch.diagram):
        return plot_own_curve(condition, own, findings, units, is_laden=findings[0].intact)
    on_it = [finding for finding in findings if not (finding.sketch and finding.sketch.diagram)]
    return _plot(condition, on_it, units, counterpart)


def plot_own_curve(
    condition: ConditionSummary, diagram: Diagram, findings: Sequence[Finding], units: Units, *, is_laden: bool
) -> bytes:
    """The curve that these findings carry. If `is_laden`, it has weight that the condition lacks, and another GM."""
    if diagram.arms:
        return plot_diagram(diagram, units)
    [trace] = diagram.curves
    changes = {"angle": trace.angle, "gz": trace.arm, "downflooding_angle": diagram.downflooding}
    return _plot(condition.model_copy(update=changes | ({"gm": None} if is_laden else {})), findings, units, None)


def _plot(
    condition: ConditionSummary, findings: Sequence[Finding], units: Units, counterpart: ConditionSummary | None
) -> bytes:
    sketches = [finding.sketch for finding in findings if finding.sketch]
    curve, unit = Curve.through(condition.angle, condition.gz), LENGTH.unit(units)
    areas_end = max([0.0, *(sketch.area[1] for sketch in sketches if sketch.area)])
    end = min(curve.end, max(50.0, areas_end, (curve.vanishing_angle or curve.end) + 5))
    heights = _heights_shown(curve.between(curve.start, max(end, curve.start)), sketches, counterpart)
    if isinstance(condition.downflooding_angle, int | float):
        end = max(end, min(condition.downflooding_angle, curve.end + 15) + 2)
    cut_at = next((sketch.cut_at for sketch in sketches if sketch.cut_at is not None), None)

    with canvas(6.8, 4.4) as figure:
        axes = figure.subplots()
        _curves(axes, curve, condition, counterpart, unit)
        _downflooding(axes, condition, counterpart, end)
        end = max([end, *_heeling_arms(axes, findings, unit)])
        _areas(axes, curve if cut_at is None else curve.truncated(cut_at), sketches, unit)
        if cut_at is not None:
            axes.axhline(
                cut_at, color=INK, linewidth=0.8, linestyle="--", label=f"Truncated at {measure(cut_at, unit, 3)}"
            )
        _limits(axes, curve, sketches, unit)

        axes.set(xlim=(0, end), ylim=heights)
        axes.set(xlabel=f"Heel{' to ' + condition.side if condition.side else ''}, degrees", ylabel=f"GZ, {unit}")
        figure.legend(loc="outside lower center", ncols=2)
        return as_svg(figure)


def _heights_shown(shown: Curve, sketches: Sequence[Sketch], other: ConditionSummary | None) -> tuple[float, float]:
    """The bottom and top of the plot, with room for both curves and every required or heeling arm."""
    arms = [arm or 0 for sketch in sketches for arm in (sketch.least_gz, sketch.heeling_arm)]
    top = 1.25 * max(float(shown.gz.max()), max(other.gz) if other else 0, 1e-3, *arms)
    return min(float(shown.gz.min()), 0) - top / 25, top


def _curves(axes: Axes, curve: Curve, condition: ConditionSummary, other: ConditionSummary | None, unit: str) -> None:
    axes.axhline(0, color=MUTED, linewidth=0.8)
    label = f"GZ, {condition.basis}" if other or condition.basis != "submitted" else "GZ"
    marker = "o" if len(curve.angle) <= MARKED_POINTS else ""
    axes.plot(curve.angle, curve.gz, color=INK, marker=marker, markersize=2.5, label=label, zorder=3)
    if other:
        axes.plot(other.angle, other.gz, color=COUNTERPART, linestyle=(0, (4, 2)), label=f"GZ, {other.basis}", zorder=4)
    if condition.gm is not None:
        label = f"Slope of GM {measure(condition.gm, unit, 3)}"
        axes.plot([0, RADIAN], [0, condition.gm], color=MUTED, linewidth=0.9, linestyle=":", label=label)


def _downflooding(axes: Axes, condition: ConditionSummary, other: ConditionSummary | None, end: float) -> None:
    own = condition.downflooding_angle
    if isinstance(own, int | float):
        axes.axvline(own, color=FLOOD, linestyle="-.", label=f"Downflooding {measure(own, 'deg', 3)}")
    if other and isinstance(angle := other.downflooding_angle, int | float) and angle != own and angle < end:
        label = f"Downflooding, {other.basis}, {measure(angle, 'deg', 3)}"
        axes.axvline(angle, color=COUNTERPART, linestyle=":", label=label)


def _heeling_arms(axes: Axes, findings: Sequence[Finding], unit: str) -> list[float]:
    """Draws each finding's heeling arm, and gives the angles that the plot must then reach."""
    angle, dashes, ends = np.linspace(0, 90, 91), cycle(DASHES), []
    for finding in findings:
        if finding.sketch is None or (upright := finding.sketch.heeling_arm) is None:
            continue
        label = f"{ARM_NAMES.get(finding.id[-1], 'Heeling arm')} {measure(upright, unit, 4)} × cos²θ"
        axes.plot(angle, upright * np.cos(np.radians(angle)) ** 2, next(dashes), color=LIMIT, label=label)
        ends.append(max(90.0, *(finding.sketch.area or [0.0])))
    return ends


def _areas(axes: Axes, curve: Curve, sketches: Sequence[Sketch], unit: str) -> None:
    spans = {sketch.area for sketch in sketches if sketch.area}
    widest_first = sorted((span for span in spans if span[1] > span[0]), key=lambda span: (span[0] - span[1], span))
    for (low, high), hatch in zip(widest_first, HATCHES, strict=False):
        part = curve.between(low, high)
        label = f"Area {low:.3g}° to {high:.3g}°: {measure(curve.area(low, high), f'{unit}-deg', 4)}"
        face = "none" if hatch else FILL
        axes.fill_between(part.angle, part.gz, facecolor=face, edgecolor="#7fa3bf", hatch=hatch or None, label=label)


def _limits(axes: Axes, curve: Curve, sketches: Sequence[Sketch], unit: str) -> None:
    marked: set[float] = set()
    for sketch in sketches:
        angle, least_angle = sketch.angle, sketch.least_angle
        if (gm := sketch.least_gm) is not None:
            axes.plot([0, RADIAN], [0, gm], "--", color=LIMIT, label=f"Slope of required GM {measure(gm, unit, 3)}")
        if (gz := sketch.least_gz) is not None:
            span = [least_angle, curve.end] if least_angle else np.array([-2, 2]) + (angle or 0.0)
            axes.plot(span, [gz, gz], color=LIMIT, linewidth=2, label=f"Required GZ {measure(gz, unit, 3)}")
        elif least_angle is not None:
            axes.axvline(least_angle, color=LIMIT, linestyle=":", linewidth=2, label=f"Required angle {least_angle:g}°")
        if angle is not None and angle not in marked and curve.covers(angle, angle):
            marked.add(angle)
            label = f"GZ {measure(round(curve.at(angle), 4), unit, 3)} at {measure(angle, 'deg', 3)}"
            axes.plot([angle], [curve.at(angle)], "D", color=INK, markerfacecolor="white", zorder=4, label=label)
