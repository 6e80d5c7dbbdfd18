"""Splits a table of righting arms into the curve toward each side that needs judging."""

import numpy as np

from stability.core.curves import Array, Curve
from stability.core.units import LENGTH, Units
from stability.results.findings import Side
from stability.vessel.conditions import Condition

# Two arms printed to the usual three decimals can differ by this much through rounding alone.
ROUNDING_METRES = 0.001


def rounding(units: Units) -> float:
    """The difference between two printed arms that rounding alone explains, in the vessel's unit."""
    return LENGTH.convert(ROUNDING_METRES, Units.METRIC, units)


def sides_of(angle: Array, gz: Array, units: Units) -> dict[Side | None, Curve]:
    """Splits righting arms into a curve for each side. The key is None if the other side is absent or mirrors it.

    Programs run a little way to the far side by default. That stub is left out if the vessel lists away from it and it
    is nowhere the worse.
    """
    curves: dict[Side | None, Curve] = {}
    if angle[-1] > 0:
        curves["starboard"] = toward("starboard", angle, gz)
    if angle[0] < 0:
        curves["port"] = toward("port", angle, gz)
    longer, *others = sorted(curves, key=lambda side: -curves[side].end)
    if not others:
        return {None: curves[longer]}
    main, other = curves[longer], curves[others[0]]
    excess = other.gz - np.interp(other.angle, main.angle, main.gz)
    if np.all(np.abs(excess) <= rounding(units)):
        # Where rounding parts the two sides, the lower arm counts.
        lower = main.gz.copy()
        _, on_main, on_other = np.intersect1d(main.angle, other.angle, return_indices=True)
        lower[on_main] = np.minimum(lower[on_main], other.gz[on_other])
        return {None: Curve(main.angle, lower)}
    if other.end < main.end and main.gz[0] < 0 and np.all(excess >= 0):
        return {longer: main}
    return curves


def sides_to_judge(angle: Array, gz: Array, given: Condition, units: Units) -> dict[Side | None, Curve]:
    """The curves that the rules run on. For a crowded condition, that is only the one toward the crowd."""
    curves = sides_of(angle, gz, units)
    side = min(curves, key=lambda side: curves[side].gz[0])
    return {side: curves[side]} if given.crowding else curves


def toward(side: Side, angle: Array, gz: Array) -> Curve:
    """The curve toward one side, with its heels and righting arms positive."""
    if side == "port":
        angle, gz = -angle[::-1], -gz[::-1]
    return Curve(angle, gz).between(max(0.0, float(angle[0])), float(angle[-1]))
