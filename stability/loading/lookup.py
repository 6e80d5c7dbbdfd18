"""Reads a table at a condition's displacement and trim, by straight lines and never beyond its rows."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stability.core.curves import Array
from stability.core.spline import Spline
from stability.core.tables import Hydrostatics
from stability.core.units import figure

# Converting units can leave a condition on a table's last row a rounding error beyond it.
EDGE = 1e-7
# Rows further off than this do not bend a spline noticeably.
SPLINE_ROWS = 8


class OutsideTable(Exception):
    """A table has no answer for a condition.

    The message completes “The table …”. `needs` names the condition's field that would help, if any would.
    """

    def __init__(self, message: str, needs: str | None = None) -> None:
        super().__init__(message)
        self.needs = needs


def look_up(
    keys: Sequence[float],
    values: Sequence[Any],
    key: float,
    trims: Sequence[float] | None,
    trim: float | None,
    *,
    faired: bool = False,
) -> Array:
    """Interpolates a table at a key and a trim, on a spline if `faired`. Raises OutsideTable beyond its rows.

    `values` has a number or a row for each key. A table of one trim serves at whatever trim it was made for.
    """
    key_column, value_column = np.asarray(keys), np.asarray(values)
    levels = np.unique(trims if trims is not None else [0.0])
    if len(levels) == 1:
        return _along(key_column, value_column, key, faired=faired)
    if trim is None:
        raise OutsideTable("has several trims, and the condition gives neither its trim nor its LCG", needs="trim")
    found = np.zeros(value_column.shape[1:])
    for index, share in _shares(levels, trim, "trims "):
        rows = np.asarray(trims) == levels[index]
        found = found + share * _along(key_column[rows], value_column[rows], key, faired=faired)
    return found


def trim_for(table: Hydrostatics, displacement: float, lcg: float, kg: float, lbp: float) -> float:
    """The trim at which the center of buoyancy stands under the center of gravity."""
    if table.lcb is None or table.trim is None:
        raise OutsideTable("has several trims but no LCB, so the condition must give its trim", needs="trim")
    trims, balanced_lcgs = [], []
    for trim in sorted(set(table.trim)):
        try:
            lcb, kb = (
                float(look_up(table.displacement, column, displacement, table.trim, trim))
                for column in (table.lcb, table.kb or [kg] * len(table.lcb))
            )
        except OutsideTable:
            continue
        trims.append(trim)
        # With the bow down, the vertical through B leans aft as it rises to G.
        balanced_lcgs.append(lcb - (kg - kb) * trim / lbp)
    if not trims:
        raise OutsideTable(f"does not cover a displacement of {figure(displacement)} at any trim")
    return float(_along(np.array(balanced_lcgs), np.array(trims), lcg, what="LCGs "))


def _along(keys: Array, values: Array, key: float, *, what: str = "", faired: bool = False) -> Array:
    if np.any(np.diff(keys) <= 0):
        raise OutsideTable("is not in rising order, so it cannot be interpolated")
    shares = _shares(keys, key, what)
    if faired and len(shares) == 2:
        near = slice(max(0, shares[0][0] - SPLINE_ROWS), shares[1][0] + SPLINE_ROWS + 1)
        return Spline(keys[near], values[near])(key)
    return np.asarray(sum(share * values[index] for index, share in shares))


def _shares(keys: Array, key: float, what: str) -> list[tuple[int, float]]:
    """The one or two rows that bracket a key, each with its weight."""
    slack = EDGE * max(abs(keys[0]), abs(keys[-1]))
    if not keys[0] - slack <= key <= keys[-1] + slack:
        raise OutsideTable(f"covers {what}{figure(keys[0])} to {figure(keys[-1])}, and {figure(key)} lies outside it")
    above = min(int(np.searchsorted(keys, key)), len(keys) - 1)
    if above == 0 or key >= keys[above]:
        return [(above, 1.0)]
    share = float((key - keys[above - 1]) / (keys[above] - keys[above - 1]))
    return [(above - 1, 1 - share), (above, share)]
