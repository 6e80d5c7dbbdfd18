"""A booklet's limit curve, with its safe side shaded and the approved conditions on it."""

from collections.abc import Sequence
from itertools import groupby

from stability.core.units import LENGTH, WEIGHT
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED
from stability.plots.svg import PAGE_WIDTH, Pen, Sheet, View, box
from stability.results.booklet import Booklet, LimitCurve

HEIGHT = 220.0
MOST_NUMBERED = 30
SHADE = "#e9f2f9"
CURVE, SAFE, CONDITION = Pen(INK, 1.4), Pen("none", fill=SHADE), Pen(LIMIT, fill=LIMIT)


def plot_limit_curve(booklet: Booklet, curve: LimitCurve) -> bytes:
    """Corrected KG against displacement. The conditions are numbered in the booklet's order.

    They are left off a curve for harsher waters, where they are not approved.
    """
    rows = zip(curve.table.values("displacement"), curve.table.values("max_kg"), strict=True)
    stretches = [
        [(weight or 0.0, kg or 0.0) for weight, kg in stretch]
        for has_limit, stretch in groupby(rows, lambda row: row[1] is not None)
        if has_limit
    ]
    conditions = [] if curve.harsher_waters else [(each.displacement, each.kg) for each in booklet.conditions]
    weights, heights = zip(*conditions, *(point for stretch in stretches for point in stretch), strict=True)
    view = View(_span(weights, 0.03), _span(heights, 0.25), left=34, top=4, width=PAGE_WIDTH - 42, height=HEIGHT)

    sheet, (bottom, _) = Sheet(PAGE_WIDTH), view.y
    across, up = f"Displacement, {WEIGHT.unit(booklet.units)}", f"Corrected KG, {LENGTH.unit(booklet.units)}"
    sheet.lines(view.each([(x[0][0], bottom), *x, (x[-1][0], bottom)] for x in stretches), SAFE, closed=True)
    sheet.grid(view, across, up)
    sheet.lines(view.each([box(view.x, view.y)]), Pen(MUTED), closed=True)
    sheet.lines(view.each(stretches), CURVE)
    sheet.dots((view.at(*point) for stretch in stretches for point in stretch), Pen(fill=INK), 1.3)
    widest = max(stretches, key=len)
    middle, _ = view.at((widest[0][0] + widest[-1][0]) / 2, bottom)
    sheet.text((middle, view.bottom - 8), "SAFE: on or under the curve")
    sheet.text((middle, view.top + 14), "NOT SAFE: above the curve, or beyond its ends", color=FLOOD)

    numbers: dict[tuple[float, float], list[str]] = {}
    for number, condition in enumerate(conditions, start=1):
        numbers.setdefault(view.at(*condition), []).append(str(number))
    sheet.dots(numbers, CONDITION, 2.6, corners=4)
    for (x, y), alike in numbers.items() if len(conditions) <= MOST_NUMBERED else ():
        sheet.text((x - 4, y + 6), ", ".join(alike), "end")
    legend = [("Maximum KG", CURVE), ("Safe", SAFE), *([("Sample condition", CONDITION)] if conditions else [])]
    return sheet.svg(sheet.legend(legend, view.left, view.bottom + 20))


def _span(values: Sequence[float], share: float) -> tuple[float, float]:
    """The range of an axis, with a share more at each end. One that would start near zero starts there."""
    room = share * max(max(values) - min(values), 0.1 * max(values))
    low, high = min(values) - room, max(values) + room
    return low if low > high / 4 else 0.0, high
