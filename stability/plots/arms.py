"""Righting arms for print, with any heeling arms, areas and angles that a rule reads from them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from stability.core.curves import Curve
from stability.core.units import LENGTH, Units, measure
from stability.plots.canvas import FILL, FLOOD, INK, LIMIT, MUTED
from stability.plots.sheet import PAGE_WIDTH, Pen, Sheet, View, box, tick_label, ticks
from stability.results.findings import Diagram, Trace

WIDTH, HEIGHT = PAGE_WIDTH / 2 - 6, 140.0  # half a page, and the grid's height
RADIAN = 57.29578
LEAST_HEEL, PAST_THE_END = 40.0, 8.0  # degrees
# What the vessel must overcome is shaded as a warning, and what it has in reserve as any other area is.
DEMANDS = {"Area a", "Area I"}
DEMAND_FILL = "#f3d9b1"
GRID = Pen("#dde3e8", 0.4)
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
            marked = [*diagram.angles.values(), *(angle for each in diagram.regions for angle in each.gz.angle)]
            heels += [angle + np.sign(angle) * PAST_THE_END for angle in marked]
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
    _grid(sheet, view, unit)
    strokes = list(_strokes(diagram, scale, gm, unit))
    with sheet.within(view.each([box(view.x, view.y)])):
        for _, pen, points in strokes:
            sheet.lines(view.each([points]), pen, closed=pen.fill != "none")
    return sheet.svg(sheet.legend([(label, pen) for label, pen, _ in strokes], 4, view.bottom + 19))


def _range_of(trace: Trace) -> float:
    """The heel at which a curve ends, or falls through zero."""
    upright = np.searchsorted(trace.angle, 0.0)
    curve = Curve.through(trace.angle[upright:], trace.arm[upright:])
    return curve.vanishing_angle or curve.end if len(curve.angle) else 0.0


def _grid(sheet: Sheet, view: View, unit: str) -> None:
    heels, arms = ticks(*view.x, most=10), ticks(*view.y, most=8)
    sheet.lines(view.each([(heel, arm) for arm in view.y] for heel in heels), GRID)
    sheet.lines(view.each([(heel, arm) for heel in view.x] for arm in arms), GRID)
    sheet.lines(view.each([[(heel, 0) for heel in view.x], [(0, arm) for arm in view.y]]), Pen(MUTED))
    for heel in heels:
        sheet.text((view.at(heel, 0)[0], view.bottom + 8), tick_label(heel))
    for arm in arms:
        sheet.text((view.left - 3, view.at(0, arm)[1] + 2.3), tick_label(arm), "end")
    sheet.text((view.left + view.width / 2, view.bottom + 17), "Heel, degrees")
    sheet.text((7, view.top + view.height / 2), f"GZ, {unit}", upright=True)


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
