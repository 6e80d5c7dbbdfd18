"""A vessel as the audit reads it, and how a discrepancy is put into words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from stability.audit.precision import resolution
from stability.core.curves import Array
from stability.core.schema import Ask, ask_of
from stability.core.tables import Hydrostatics, LoadTable
from stability.core.units import LENGTH, NUMBER, Quantity, Units, measure, water_density
from stability.results.findings import Discrepancy
from stability.vessel.model import Vessel
from stability.vessel.particulars import HullForm

Discrepancies = Iterator[Discrepancy]

# A hull runs past its documented length, and its plating and guards past its moulded beam.
OVERHANG = 1.15
DIGITS_SHOWN, DIFFERENCE_DIGITS = 4, 3


@dataclass(frozen=True, eq=False)
class TrimTable:
    """The rows of the hydrostatics at one trim."""

    trim: float
    columns: dict[str, Array]

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns


class Submission:
    """The vessel under audit, with the figures that many checks share.

    `shortest` and `longest` bound the length of its hull.
    """

    def __init__(self, vessel: Vessel) -> None:
        self.vessel = vessel
        self.particulars = vessel.vessel
        self.density = water_density(vessel.specific_gravity, vessel.units)
        self.is_monohull = vessel.vessel.hull_form is HullForm.MONOHULL
        lengths = [length for length in (vessel.vessel.length, vessel.vessel.lbp) if length]
        self.shortest = min(lengths, default=None)
        self.longest = OVERHANG * max(lengths) if lengths else None
        self._resolutions: dict[str, float] = {}

    @cached_property
    def trim_tables(self) -> list[TrimTable]:
        """The hydrostatics, split by trim. A trim with only one row is left out."""
        table = self.vessel.hydrostatics
        if table is None:
            return []
        columns = {name: np.array(column) for name, column in table.columns.items()}
        return [
            TrimTable(trim, {name: column[rows] for name, column in columns.items()})
            for trim, rows in rows_by_trim(table.trim, len(table.draft))
            if rows.stop - rows.start > 1
        ]

    def rounding(self, column: str) -> float:
        """The last printed place of a hydrostatic column."""
        if column not in self._resolutions:
            # Drafts are mostly chosen to be round, not rounded.
            coarsest = {"draft": 0.01, "displacement": 1.0, "volume": 1.0, "waterplane_area": 1.0}.get(column, 0.1)
            table = self.vessel.hydrostatics
            values = table.as_submitted.columns[column] if table else ()
            self._resolutions[column] = resolution(values, quantity_of(column), self.vessel.units, coarsest)
        return self._resolutions[column]

    def metres(self, length: float) -> float:
        """Converts a tolerance in meters to the vessel's unit."""
        return LENGTH.convert(length, Units.METRIC, self.vessel.units)

    def show(self, value: float, kind: Quantity = LENGTH) -> str:
        """Formats a value with its unit."""
        return measure(float(value), kind.unit(self.vessel.units), DIGITS_SHOWN)

    def place(self, table: LoadTable, row: int) -> str:
        """Names a row of a table, in words that follow “at”."""
        key = self.show(getattr(table, table.listed_by)[row], quantity_of(table.listed_by))
        return f"{key} {table.listed_by}{self._at_trim(table.trim[row] if table.trim else 0.0)}"

    def discrepancy(
        self,
        quantity: str,
        kind: Quantity,
        submitted: float,
        expected: float,
        reason: str,
        condition: str | None = None,
    ) -> Discrepancy:
        """Makes a discrepancy, filling in {submitted}, {expected} and any {difference} in `reason`."""
        unit = kind.unit(self.vessel.units)
        # Enough digits to tell the two figures apart.
        digits = next((n for n in range(DIGITS_SHOWN, 9) if f"{submitted:.{n}g}" != f"{expected:.{n}g}"), DIGITS_SHOWN)
        reason = reason.replace("{difference}", measure(abs(float(submitted - expected)), unit, DIFFERENCE_DIGITS), 1)
        for place, value in (("{submitted}", submitted), ("{expected}", expected)):
            reason = reason.replace(place, measure(float(value), unit, digits), 1)
        return Discrepancy(
            quantity=quantity, condition=condition, submitted=submitted, expected=expected, unit=unit, reason=reason
        )

    def worst_row(
        self, table: TrimTable, column: str, expected: Array, allowed: Array | float, basis: str, first: int = 0
    ) -> Discrepancies:
        """Reports the row of a column, from `first` on, that is furthest outside its tolerance, if any is.

        One row stands for the column, so that a wrong unit does not bury the report. `basis` says where `expected`
        comes from.
        """
        stated = table[column][first:]
        row = worst(np.abs(stated - expected) - allowed)
        if row is not None:
            reason = (
                f"At {self.show(table['draft'][first + row])} draft{self._at_trim(table.trim)} the hydrostatics give "
                f"{_label(column)} as {{submitted}}, but {basis} {{expected}}, a difference of {{difference}}."
            )
            yield self.discrepancy(column, quantity_of(column), stated[row], expected[row], reason)

    def _at_trim(self, trim: float) -> str:
        return f" and {self.show(trim)} trim" if trim else ""


def worst(excess: Array) -> int | None:
    """The flat index of the largest positive excess over a tolerance, or None if there is none."""
    over: NDArray[np.intp] = np.flatnonzero(np.isfinite(excess) & (excess > 0))
    return int(over[np.argmax(excess.flat[over])]) if over.size else None


def rows_by_trim(trims: Sequence[float] | None, count: int) -> list[tuple[float, slice]]:
    """Each trim of a table, with the slice of its rows. A table is sorted by trim first."""
    levels, starts = np.unique(trims or [0.0], return_index=True)
    return [
        (float(level), slice(int(start), int(stop)))
        for level, start, stop in zip(levels, starts, [*starts[1:], count], strict=True)
    ]


def quantity_of(column: str) -> Quantity:
    """The kind of quantity in a column of the hydrostatics."""
    return _ask(column).quantity or NUMBER


def _label(column: str) -> str:
    label = _ask(column).label
    return label if label.isupper() else label.lower()


def _ask(column: str) -> Ask:
    return ask_of(Hydrostatics.model_fields[column]) or Ask(column)
