"""Finds where an issued booklet's curves of maximum KG allow more than today's would."""

from collections.abc import Iterator, Sequence

from stability.results.booklet import FigureTable, LimitCurve


def beyond_curves(issued: Sequence[LimitCurve], today: Sequence[LimitCurve]) -> Iterator[str]:
    """A sentence for each issued curve that today's of the same name does not cover."""
    by_name = {curve.name: curve for curve in today}
    for curve in issued:
        now = by_name.get(curve.name)
        if now is None:
            yield f"The booklet has the curve “{curve.name}”, and there is no such curve now."
        elif curve.water[0] < now.water[0] or curve.water[1] > now.water[1]:
            yield f"The booklet's curve “{curve.name}” is for a wider range of water than it would be now."
        elif excess := next(_excesses(curve.table, now.table), None):
            yield f"The booklet's curve “{curve.name}” allows {excess}."


def _excesses(issued: FigureTable, today: FigureTable) -> Iterator[str]:
    """Both curves are straight between their rows, so the rows of both are enough to compare them."""
    weight, height = (issued.columns[issued.position(key)] for key in ("displacement", "max_kg"))
    # Each was rounded down, so the same limit can differ by one in its last digit.
    rounding = 1.001 * 10**-height.decimals
    for at in sorted({each for table in (issued, today) for each in table.values("displacement") if each is not None}):
        then, now = (table.read("max_kg", "displacement", at) for table in (issued, today))
        if then is not None and (now is None or then > now + rounding):
            maximum = "no KG is allowed there now" if now is None else f"the maximum is now {height.show(now)}"
            yield f"a KG of {height.show(then)} {height.unit} at {weight.show(at)} {weight.unit}, and {maximum}"
