"""A stability test: its pendulum readings and freeboards, each with its fitted line and its distance from that."""

import math
from collections.abc import Sequence

from stability.core.units import FINE_LENGTH, FINE_LENGTHS_PER_LENGTH, LENGTH, MOMENT, Units
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.plots.svg import PAGE_WIDTH, Pen, Sheet, View, tick_label, ticks
from stability.results.loading import InclineSummary, Waterline
from stability.results.procedure import PlannedInclining

MARKERS = "os^Dv<"
GRID_HEIGHT = 520.0
GRID_REACH = 1.4  # times what is expected, since the estimate of GM may be out


def plot_inclining(test: InclineSummary, units: Units) -> bytes:
    scale, unit = FINE_LENGTHS_PER_LENGTH[units], FINE_LENGTH.unit(units)
    with canvas(6.8, 4.6) as figure:
        line, off = figure.subplots(2, 1, sharex=True, height_ratios=(2.4, 1))
        ends = [choose(reading.moment for reading in test.readings) for choose in (min, max)]
        line.plot(ends, [test.intercept + test.slope * end for end in ends], color=LIMIT, lw=1.2, label="Fitted line")
        off.axhline(0, color=LIMIT, lw=1.2)
        groups = [
            ([each for each in test.readings if each.pendulum == number], f"Pendulum {number}", marker, INK, 5)
            for number, marker in enumerate(MARKERS, start=1)
        ]
        groups.append(([each for each in test.readings if each.bad], "Outlier", "o", FLOOD, 13))
        for readings, label, marker, color, size in groups:
            if moments := [each.moment for each in readings]:
                style = {"ls": "", "marker": marker, "color": color, "ms": size, "mfc": "none"}
                line.plot(moments, [each.tangent for each in readings], label=label, **style)
                off.plot(moments, [scale * each.residual for each in readings], **style)
        line.set(ylabel="Tangent of heel")
        line.legend(loc="upper left", labelcolor=MUTED)
        off.margins(y=0.25)
        off.set(xlabel=f"Heeling moment to starboard, {MOMENT.unit(units)}", ylabel=f"Deviation, {unit}")
        return as_svg(figure)


def plot_waterline(waterline: Waterline, units: Units) -> bytes:
    scale, unit, readings = FINE_LENGTHS_PER_LENGTH[units], LENGTH.unit(units), waterline.readings
    with canvas(6.8, 4.6) as figure:
        line, off = figure.subplots(2, 1, sharex=True, height_ratios=(2.4, 1))
        drafts = (waterline.draft_aft, waterline.draft_forward)
        line.plot((0, waterline.lbp), drafts, color=LIMIT, lw=1.2, label="Fitted, on the centerline")
        off.axhline(0, color=LIMIT, lw=1.2)
        for group, label, marker, color, size in (
            ([each for each in readings if each.side == "port"], "Port", "o", INK, 5),
            ([each for each in readings if each.side == "starboard"], "Starboard", "x", INK, 5),
            ([each for each in readings if each.bad], "Outlier", "o", FLOOD, 13),
        ):
            if stations := [each.x for each in group]:
                style = {"ls": "", "marker": marker, "color": color, "ms": size, "mfc": "none"}
                line.plot(stations, [each.draft for each in group], label=label, **style)
                off.plot(stations, [scale * each.residual for each in group], **style)
        line.set(ylabel=f"Water above the baseline, {unit}")
        line.margins(y=0.15)
        line.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, labelcolor=MUTED)
        off.margins(y=0.25)
        off.set(xlabel=f"Forward of the aft perpendicular, {unit}", ylabel=f"Residual, {FINE_LENGTH.unit(units)}")
        return as_svg(figure)


def plot_field_grid(test: PlannedInclining, units: Units) -> bytes:
    """Squared paper for plotting the test by hand as it goes, with the line that is expected."""
    moment, tangent = max(move.moment for move in test.moves), math.tan(math.radians(test.heel))
    across, up = GRID_REACH * moment, GRID_REACH * tangent
    sheet, view = Sheet(PAGE_WIDTH), View((-across, across), (-up, up), 42, 6, PAGE_WIDTH - 48, GRID_HEIGHT - 36)
    labeled_x, labeled_y = ticks(-across, across, 12), ticks(-up, up, 16)
    for parts, pen in ((5, Pen("#c5ced6", 0.3)), (1, Pen(MUTED, 0.5))):
        sheet.lines(view.each([(x, -up), (x, up)] for x in _divided(labeled_x, parts, across)), pen)
        sheet.lines(view.each([(-across, y), (across, y)] for y in _divided(labeled_y, parts, up)), pen)
    sheet.lines(view.each([[(-across, 0), (across, 0)], [(0, -up), (0, up)]]), Pen(width=1))
    sheet.lines(view.each([[(-moment, -tangent), (moment, tangent)]]), Pen(LIMIT, 0.8, dashes="4 3"))
    for x in labeled_x:
        sheet.text((view.at(x, 0)[0], view.bottom + 10), tick_label(x))
    for y in labeled_y:
        sheet.text((view.left - 4, view.at(0, y)[1] + 2), tick_label(y), "end")
    sheet.text((view.at(0, 0)[0], view.bottom + 23), f"Heeling moment to starboard, {MOMENT.unit(units)}")
    sheet.text((8, view.at(0, 0)[1]), "Tangent of heel to starboard", upright=True)
    return sheet.svg(GRID_HEIGHT)


def _divided(labeled: Sequence[float], parts: int, reach: float) -> list[float]:
    """Lines that divide each labeled step into parts, out to `reach` on both sides of zero."""
    step = (labeled[1] - labeled[0]) / parts
    count = math.floor(reach / step)
    return [number * step for number in range(-count, count + 1)]
