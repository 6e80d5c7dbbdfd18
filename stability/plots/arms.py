"""Righting arms for print, with any heeling arms, areas and angles that a rule reads from them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from stability.core.curves import Curve
from stability.core.units import LENGTH, Units, figure, measure
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED
from stability.plots.svg import PAGE_WIDTH, Pen, Sheet, View, box
from stability.results.findings import Diagram, Region, Sketch, Trace

WIDTH, HEIGHT = PAGE_WIDTH / 2 - 6, 146.0  # half a page, and the grid's height
RADIAN = 57.29578
LEAST_HEEL, PAST_THE_END = 40.0, 8.0  # degrees
# What the vessel must overcome is shaded as a warning, and what it has in reserve as any other area is.
DEMANDS = {"Area a", "Area I"}
DEMAND_FILL = "#f3d9b1"
CURVES = (Pen(INK, 1.2), Pen("#b0459b", 0.9, dashes="4 2"), Pen("#1b8a4b", 0.9, dashes="1.5 1.5"), Pen(MUTED, 0.7))
ARMS = (Pen(LIMIT, 0.9), Pen(LIMIT, 0.9, dashes="4 2"), Pen(LIMIT, 0.9, dashes="1.5 1.5"))
ANGLES = (Pen(INK, 0.5, dashes="1 1.5"), Pen(INK, 0.5, dashes="3 3"), Pen(MUTED, 0.5))
SLOPE = Pen(MUTED, 0.6, dashes="1 1.5")
FLOODING = Pen(FLOOD, 0.8, dashes="5 1.5 1 1.5")


@dataclass(frozen=True)
class Scale:
    heel: tuple[float, float]
    arm: tuple[float, float]

    @classmethod
    def of(cls, diagrams: Iterable[Diagram]) -> "Scale":
        """One scale that shows each diagram's range of stability, and all that is marked on it."""
        heels, tops, traces = [0.0, LEAST_HEEL], [1e-3], list[Trace]()
        for diagram in diagrams:
            traces += diagram.curves
            angles = [*diagram.angles.values(), *(angle for each in diagram.regions for angle in each.gz.angle)]
            heels += [angle + np.sign(angle) * PAST_THE_END for angle in angles]
            heels += [min(trace.angle[-1], _range_of(trace) + PAST_THE_END) for trace in diagram.curves]
            tops += [max(trace.arm) for trace in (*diagram.curves, *diagram.arms)]
        start, top = min(heels), 1.08 * max(tops)
        lowest = min((float(np.interp(start, trace.angle, trace.arm)) for trace in traces), default=0.0)
        # A curve that is nowhere positive is still shown, as it falls.
        sunk = min(
            (float(np.interp(LEAST_HEEL, each.angle, each.arm)) for each in traces if max(each.arm) <= 0), default=0
        )
        return cls((start, 10 * float(np.ceil(max(heels) / 10))), (min(1.1 * lowest, sunk, -top / 10), top))


def plot_arms(diagram: Diagram, units: Units, scale: Scale | None = None, gm: float | None = None) -> bytes:
    """Half a page wide. With `gm`, its slope is drawn from the foot of the first curve."""
    scale, unit, sheet = scale or Scale.of([diagram]), LENGTH.unit(units), Sheet(WIDTH)
    view = View(scale.heel, scale.arm, left=30, top=4, width=WIDTH - 37, height=HEIGHT)
    sheet.grid(view, "Heel, degrees", f"GZ, {unit}")
    strokes = list(_strokes(diagram, scale, gm, unit))
    with sheet.within(view.each([box(view.x, view.y)])):
        for _, pen, points in strokes:
            sheet.lines(view.each([points]), pen, closed=pen.fill != "none")
    return sheet.svg(sheet.legend([(label, pen) for label, pen, _ in strokes], 4, view.bottom + 19))


def marked(diagram: Diagram, sketches: Sequence[Sketch]) -> Diagram:
    """A diagram with the areas, heeling arms and least values that these sketches read from its first curve.

    One that already has heeling arms is as its rule drew it, and is left so.
    """
    if diagram.arms:
        return diagram
    first = diagram.curves[0]
    curve, heels = Curve.through(first.angle, first.arm), np.linspace(0, 90, 46)
    cut_at = next((each.cut_at for each in sketches if each.cut_at is not None), None)
    counted, regions = curve if cut_at is None else curve.truncated(cut_at), []
    for low, high in sorted({each.area for each in sketches if each.area}, key=lambda span: (span[0] - span[1], span)):
        if low < high and counted.covers(low, high):
            part, label = counted.between(low, high), f"Area {low:.3g}° to {high:.3g}°"
            floor = Trace.of("", (low, high), (0, 0))
            regions.append(
                Region(label=label, area=part.area(low, high), gz=Trace.of("", part.angle, part.gz), arm=floor)
            )
    arms = [
        Trace.of(f"Heeling arm {figure(upright, 4)} × cos²θ", heels, upright * np.cos(np.radians(heels)) ** 2)
        for upright in sorted({each.heeling_arm for each in sketches if each.heeling_arm})
    ]
    arms += [
        Trace.of(f"Required GZ {figure(least, 3)}", (curve.start, curve.end), (least, least))
        for least in sorted({each.least_gz for each in sketches if each.least_gz})
    ]
    return diagram.model_copy(update={"regions": tuple(regions), "arms": tuple(arms)})


def _range_of(trace: Trace) -> float:
    """The heel at which a curve ends, or falls through zero."""
    upright = np.searchsorted(trace.angle, 0.0)
    curve = Curve.through(trace.angle[upright:], trace.arm[upright:])
    return curve.vanishing_angle or curve.end if len(curve.angle) else 0.0


def _strokes(
    diagram: Diagram, scale: Scale, gm: float | None, unit: str
) -> Iterator[tuple[str, Pen, Sequence[tuple[float, float]]]]:
    """Each thing to draw, from the back, with its label and pen."""
    for region, fill in zip(diagram.regions, cycle((FILL, "#a9c8e0", "#e2edf6"))):
        pen = Pen("#7fa3bf", 0.3, DEMAND_FILL if region.label in DEMANDS else fill)
        outline = [*_points(region.gz), *reversed(_points(region.arm))]
        yield f"{region.label}: {measure(region.area, f'{unit}-deg', 4)}", pen, outline
    for traces, pens in ((diagram.curves, CURVES), (diagram.arms, ARMS)):
        for trace, pen in zip(traces, cycle(pens)):
            yield trace.label, pen, _points(trace)
    if gm is not None and diagram.curves[0].angle[0] == 0:
        foot = diagram.curves[0].arm[0]
        yield "Slope of GM", SLOPE, [(0, foot), (RADIAN, foot + gm)]
    for (symbol, angle), pen in zip(diagram.angles.items(), cycle(ANGLES)):
        yield f"{symbol} = {measure(angle, 'deg', 3)}", pen, [(angle, arm) for arm in scale.arm]
    if (flooding := diagram.downflooding) is not None and flooding <= scale.heel[1]:
        yield f"Downflooding {flooding:.1f}°", FLOODING, [(flooding, arm) for arm in scale.arm]


def _points(trace: Trace) -> list[tuple[float, float]]:
    return list(zip(trace.angle, trace.arm, strict=True))
