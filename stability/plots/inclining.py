"""An inclining test: its readings on the fitted line, and how far each lies from it."""

from stability.core.units import FINE_LENGTH, FINE_LENGTHS_PER_LENGTH, MOMENT, Units
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.results.loading import InclineSummary

MARKERS = "os^Dv<"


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
