"""What 46 CFR 170.125 asks of a lifting vessel's booklet, besides the letter's chart of hook loads."""

from collections.abc import Iterator

from stability.booklet.figures import Series, rounded, table_of
from stability.booklet.steps import HOOK_DECIMALS
from stability.core.rounding import down
from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.results.booklet import Booklet, FigureTable, ListedLift
from stability.results.charts import HookChart
from stability.results.limits import Limits
from stability.vessel.model import Vessel


def listed_lifts(vessel: Vessel) -> Iterator[ListedLift]:
    """The lifts that the letter lists for any load. One with counterballast holds only at its own radius."""
    for lift in vessel.lifts:
        if not lift.conditions:
            load, radius = (rounded(each, HOOK_DECIMALS, down) for each in (lift.load, abs(lift.y)))
            yield ListedLift(name=lift.name, load=load, nearest=radius if lift.ballast else 0.0, furthest=radius)


def lifting_tables(booklet: Booklet, vessel: Vessel, limits: Limits) -> Iterator[FigureTable]:
    """The moments of each lift, and the greatest vertical moment of the load by draft."""
    if not vessel.lifts:
        return
    yield _moments(vessel, limits.hook_chart)
    curve = next((each for each in booklet.curves if each.lifting), None)
    if curve and booklet.sheet and curve.table.has("draft"):
        fixed = sum((row.weight or 0.0) * (row.vcg or 0.0) for row in booklet.sheet.fixed)
        weights, heights = curve.table.values("displacement"), curve.table.values("max_kg")
        moments = [weight * kg - fixed if weight and kg else None for weight, kg in zip(weights, heights, strict=True)]
        series = [
            Series("draft", "Draft", LENGTH.unit(vessel.units), booklet.decimals.length, curve.table.values("draft")),
            Series("displacement", "Displacement", WEIGHT.unit(vessel.units), booklet.decimals.weight, weights),
            Series("vertical_moment", "Greatest vertical moment", MOMENT.unit(vessel.units), 0, moments, down),
        ]
        note = (
            "The moment about the baseline of the deck cargo and all else that is loaded, with its free surface, "
            "before a lift. Any allowed hook load may be added to it, with its counterballast or with none if it "
            "needs none. Between two rows, use the curve for lifting. The letter's limits on cargo hold too."
        )
        yield table_of(series, note=note)


def _moments(vessel: Vessel, chart: HookChart | None) -> FigureTable:
    """A row for each lift that is listed, and for each load of any chart."""
    hooks = [(abs(lift.y), lift.load, lift.z, lift.ballast or None) for lift in vessel.lifts]
    if chart:
        hooks += [(row.radius.value, row.load.value, chart.height.value, None) for row in chart.rows if row.load.value]
        for row in chart.rows:
            if row.ballasted and row.ballast:
                hooks.append((row.radius.value, row.ballasted.value, chart.height.value, row.ballast.value))
    radii, loads, heights, ballast = zip(*sorted(dict.fromkeys(hooks), key=lambda hook: hook[:2]), strict=True)
    units, crane = vessel.units, vessel.crane
    length, weight, moment = LENGTH.unit(units), WEIGHT.unit(units), MOMENT.unit(units)
    heeling = [load * radius + (crane.boom_moment or 0.0) for load, radius in zip(loads, radii, strict=True)]
    vertical = [load * height for load, height in zip(loads, heights, strict=True)]
    series = [
        Series("radius", "Radius", length, 2, radii, down),
        Series("load", "Hook load", weight, 2, loads, down),
        Series("height", "Crane's head, at most", length, 2, heights, down),
        Series("heeling_moment", "Heeling moment", moment, 1, heeling, down),
        Series("vertical_moment", "Vertical moment", moment, 1, vertical, down),
        Series("ballast", "Counterballast", weight, 1, ballast),
    ]
    note = "A hook load acts at the crane's head, however low it hangs. Heights and moments are from the baseline."
    if chart:
        note += " The rows are the chart's loads and the listed lifts. Each holds only on the letter's terms for it."
    if crane.boom_moment:
        note += f" The heeling moment includes {MOMENT.show(crane.boom_moment, units)} for the boom."
    if any(ballast) and crane.ballast_free_surface is not None:
        note += (
            " For less hook load or radius, use less counterballast in proportion. Pumping it adds a free-surface "
            f"moment of {MOMENT.show(crane.ballast_free_surface, units)}, which the curve for lifting allows for."
        )
    return table_of(series, note=note)
