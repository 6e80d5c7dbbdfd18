"""Floodable lengths, flooded cases and damaged curves."""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from stability.core.curves import Curve
from stability.core.units import LENGTH, Units, measure
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.plots.profile import WATER, WIDTH, Loops, draw_box, draw_outline, draw_profile, side_view
from stability.results.damage import DamagedCurve, DamageSummary, Extent, FloodableCurve, StateSummary
from stability.results.findings import Finding, Sketch
from stability.results.report import HullSummary

SEA = "#1769aa"
CURVE_STYLES = ((INK, "-"), (SEA, "--"), (LIMIT, "-."), (MUTED, ":"))


def plot_floodable_length(
    damage: DamageSummary, curves: Sequence[FloodableCurve], units: Units, hull: HullSummary | None = None
) -> bytes:
    """The curves over the profile, with each compartment's triangle. Give the curves of one condition and basis."""
    factor = damage.factor or 1.0
    with canvas(WIDTH, 5.6) as figure:
        axes, profile = figure.subplots(2, sharex=True, height_ratios=[5, 2])
        failing = "Exceeds the permissible length"
        for curve, (colour, dash) in zip(curves, cycle(CURVE_STYLES)):
            name = f"at {curve.permeability:.0%}"
            if factor < 1:
                axes.plot(curve.x, curve.length, dash, color=colour, linewidth=0.6, label=f"Floodable {name}")
            label = f"{'Permissible' if factor < 1 else 'Floodable'} {name}"
            axes.plot(curve.x, factor * np.array(curve.length), dash, color=colour, linewidth=1.8, label=label)
            for triangle in curve.triangles:
                x, y = [triangle.aft, (triangle.aft + triangle.forward) / 2, triangle.forward], [0, triangle.length, 0]
                if triangle.is_too_long:
                    axes.fill(x, y, facecolor="none", edgecolor=FLOOD, hatch="//", linewidth=1.4, label=failing)
                    failing = ""
                else:
                    axes.fill(x, y, facecolor=FILL, alpha=0.5)
                    axes.plot(x, y, dash, color=colour, linewidth=0.9)
        axes.set(ylim=(0, None), ylabel=f"Length, {LENGTH.unit(units)}")
        draw_profile(profile, side_view(damage, hull), units)
        figure.legend(loc="outside lower center", ncols=4)
        return as_svg(figure)


def plot_flooded(damage: DamageSummary, state: StateSummary, units: Units, hull: HullSummary | None = None) -> bytes:
    """The profile, and a section through the flooding seen from astern. `state` is one of `damage.states`."""
    flooded = damage.flooded_in(state)
    boxes = [box for space in damage.spaces if space.name in flooded for box in space.boxes]
    middle = _section_station(boxes)
    aft, forward, heel = state.draft_aft, state.draft_forward, state.heel
    with canvas(WIDTH, 5.4) as figure:
        profile, section = figure.subplots(2, height_ratios=[4, 5])
        draw_profile(profile, side_view(damage, hull), units, flooded)
        _section(section, damage, hull, middle, flooded, units)
        if aft is not None and forward is not None and heel is not None:
            slope, tan = (forward - aft) / damage.lbp, math.tan(math.radians(heel))
            x, y = np.array(damage.ends), np.array([-0.6, 0.6]) * damage.beam
            label = f"Waterline, at {measure(abs(heel), 'deg', 3)} of heel" if heel else "Waterline"
            profile.plot(x, aft + slope * x, color=SEA, linewidth=1.6, zorder=5, label=label)
            section.plot(y, aft + slope * middle - tan * y, color=SEA, linewidth=1.6, zorder=5)
        elif state.fate != "floats":
            profile.set_title(f"The vessel {state.fate}" if state.fate else "No result", color=FLOOD)
        profile.fill([], [], color=WATER, label="Open to the sea")
        figure.legend(loc="outside lower center", ncols=3)
        return as_svg(figure)


def plot_damaged_curve(state: StateSummary, findings: Sequence[Finding], units: Units) -> bytes | None:
    """A damaged state's GZ curves, with the limits that its findings set. None if it has no curve."""
    if not state.curves:
        return None
    with canvas(WIDTH, 1.2 + 2.8 * len(state.curves)) as figure:
        for axes, curve in zip(figure.subplots(len(state.curves), squeeze=False)[:, 0], state.curves, strict=True):
            own = [f.sketch for f in findings if f.sketch and f.sketch.toward in {None, curve.toward}]
            _curve(axes, curve, own, LENGTH.unit(units))
        return as_svg(figure)


def _section_station(boxes: Sequence[Extent]) -> float:
    """Where to cut: through a space near the middle of the flooding, and one that lies to a side if there is any."""
    center = (min(box.x[0] for box in boxes) + max(box.x[1] for box in boxes)) / 2
    chosen = min(boxes, key=lambda box: (sum(box.y) == 0, abs(sum(box.x) / 2 - center)))
    return sum(chosen.x) / 2


def _section(
    axes: Axes, damage: DamageSummary, hull: HullSummary | None, x: float, flooded: set[str], units: Units
) -> None:
    half, depth = damage.beam / 2, damage.depth
    loops: Loops = [[[-half, 0], [-half, depth], [half, depth], [half, 0]]]
    if hull:
        nearest = int(np.abs(np.array(hull.lines.stations) - x).argmin())
        loops = hull.lines.sections[nearest] or loops
    outline = draw_outline(axes, loops)
    for space in damage.spaces:
        wet = space.name in flooded
        for box in space.boxes:
            if not box.x[0] <= x <= box.x[1]:
                continue
            if space.section:
                across, up = np.array(space.section).T
                axes.fill(across, up, color=WATER if wet else "white", linewidth=0, zorder=3.5)
                axes.plot(across, up, color=INK, zorder=4)
                axes.text(0, up.mean(), space.use.capitalize(), ha="center", color=INK, zorder=6)
            else:
                colour = WATER if wet else "none"
                draw_box(axes, box.y, box.z, outline, facecolor=colour, edgecolor=MUTED, zorder=1 + wet)
    if damage.margin_line:
        along, *rest = np.array(damage.margin_line).T
        y, z = (float(np.interp(x, along, each)) for each in rest)
        axes.plot([-y, y], [z, z], "_", color=LIMIT, markersize=16, markeredgewidth=2, zorder=6)
    unit = LENGTH.unit(units)
    axes.set(aspect="equal", xlim=(1.3 * half, -1.3 * half), ylabel=f"Height, {unit}")
    axes.set_xlabel(f"To port, {unit}, near x = {measure(x, unit, 3)}, seen from astern")


def _curve(axes: Axes, stored: DamagedCurve, sketches: Sequence[Sketch], unit: str) -> None:
    curve, rest, flooding = Curve.through(stored.angle, stored.gz), stored.rest, stored.downflooding_angle
    axes.axhline(0, color=MUTED, linewidth=0.8)
    axes.plot(curve.angle, curve.gz, color=INK, label="GZ", zorder=3)
    axes.plot([rest], [0], "o", color=INK, markerfacecolor="white", zorder=4, label=f"Equilibrium, {rest:.1f}°")
    if isinstance(flooding, int | float):
        axes.axvline(flooding, color=FLOOD, linestyle="-.", label=f"Downflooding, {flooding:.1f}°")
    for low, high in {sketch.area for sketch in sketches if sketch.area}:
        if (start := max(low, curve.start)) < (end := min(high, curve.end)):
            part = curve.between(start, end)
            axes.fill_between(part.angle, part.gz, color=FILL, label=f"Area {low:.1f}° to {high:.1f}°")
    for angle in sorted({sketch.least_angle for sketch in sketches if sketch.least_angle is not None}):
        axes.axvline(angle, color=LIMIT, linestyle=":", linewidth=2, label=f"Required range, {angle - rest:.0f}°")
    for gz in sorted({sketch.least_gz for sketch in sketches if sketch.least_gz is not None}):
        axes.axhline(gz, color=LIMIT, linestyle="--", label=f"Required GZ, {measure(gz, unit, 3)}")
    axes.set(xlabel=f"Heel to {stored.toward}, degrees", ylabel=f"GZ, {unit}")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
