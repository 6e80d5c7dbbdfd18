"""One loading condition under audit: what it states, what the tables say of it, and how sure they are."""

from functools import cached_property

import numpy as np

from stability.audit.precision import reading_error
from stability.audit.submission import Submission, TrimTable, rows_by_trim
from stability.core.curves import Array
from stability.core.tables import LoadTable
from stability.core.units import Quantity
from stability.loading.floated import Unknown
from stability.loading.from_tables import OnTables
from stability.results.findings import Discrepancy

KM_TOLERANCE = 0.01
# Trimming by the whole draft sinks or lifts a transom, and may change BM by this share.
BM_PER_TRIM = 0.25
# A trim read from LCG alone is not believed past this share of the length: LCB may have another origin.
MAX_TRIM = 0.02


class Case:
    """One condition of a submission, with the figures that many checks share. One that is not known is None."""

    def __init__(self, submission: Submission, index: int) -> None:
        self.submission = submission
        self.tables = OnTables(submission.vessel, index)
        self.given = self.tables.given

    def discrepancy(self, quantity: str, kind: Quantity, submitted: float, expected: float, reason: str) -> Discrepancy:
        return self.submission.discrepancy(quantity, kind, submitted, expected, reason, self.given.name)

    @cached_property
    def draft(self) -> float | None:
        """The draft from the hydrostatics, or else as stated."""
        tabulated = known(self.tables.hydrostatic("draft"))
        return self.given.draft if tabulated is None else tabulated

    @cached_property
    def km(self) -> float | None:
        return known(self.tables.hydrostatic("km"))

    @cached_property
    def box_draft(self) -> float | None:
        """The draft of a box of the main dimensions: no hull floats higher."""
        length, beam = self.submission.longest, self.submission.particulars.beam
        if not (length and beam and self.given.displacement):
            return None
        return self.given.displacement / self.submission.density / (length * beam)

    @cached_property
    def km_error(self) -> float:
        """How far the true KM may lie from the one read."""
        if self.km is None:
            return 0.0
        rounding = self.submission.rounding("km") / 2
        return KM_TOLERANCE * abs(self.km) + rounding + self.hydrostatic_error("km") + self.trim_error

    @cached_property
    def trim_error(self) -> float:
        """The change in KM, and so in KN over the sine of heel, from a trim that the tables do not have."""
        if self.km is None or not self.draft or self.draft < self.submission.metres(0.01):
            return 0.0
        return BM_PER_TRIM * abs(self.km - self.draft / 2) * min(self.untabulated_trim / self.draft, 1.0)

    @cached_property
    def untabulated_trim(self) -> float:
        """The distance from the condition's trim to the nearest in the hydrostatics."""
        trim, length = known(self.tables.trim), self.submission.shortest
        if trim is not None:
            return abs(trim - (self._trim_table.trim if self._trim_table else 0.0))
        lcb = known(self.tables.hydrostatic("lcb"))
        if self.given.lcg is None or lcb is None or not length or not self.draft:
            return 0.0
        # A box's longitudinal BM is L² / 12T, and a boat's is near it.
        return min(abs((self.given.lcg - lcb) * 12 * self.draft / length), MAX_TRIM * length)

    @cached_property
    def km_per_draft(self) -> float | None:
        """The steepest rise of KM in the rows about this condition's: great where the waterline is on a flat V."""
        if self._trim_table is None or self.km is None or self.draft is None:
            return None
        row = int(np.searchsorted(self._trim_table["draft"], self.draft))
        near = slice(max(row - 2, 0), row + 2)
        return float(
            np.max(np.diff(self._trim_table["km"][near]) / np.diff(self._trim_table["draft"][near]), initial=0)
        )

    def angle(self, field: str) -> float | None:
        """The deck-edge or half-freeboard angle: as stated, or else by its table."""
        stated: float | None = getattr(self.given, field)
        return stated or known(self.tables.tabulated_angle(field))

    def hydrostatic_error(self, column: str) -> float:
        """The error of interpolating a column of the hydrostatics at this displacement."""
        if self._trim_table is None or self.given.displacement is None:
            return 0.0
        return float(reading_error(self._trim_table["displacement"], self._trim_table[column], self.given.displacement))

    def table_error(self, table: LoadTable, values: Array) -> Array:
        """The error of interpolating between the rows of a table by draft or displacement, at the nearest trim."""
        keys, trim = getattr(table, table.listed_by), known(self.tables.trim) or 0.0
        _, rows = min(rows_by_trim(table.trim, len(keys)), key=lambda level: abs(level[0] - trim))
        key = self.draft if table.listed_by == "draft" else self.given.displacement
        if key is None or rows.stop - rows.start < 2:
            return np.zeros(values.shape[1:])
        return reading_error(np.array(keys[rows]), values[rows], key)

    @cached_property
    def _trim_table(self) -> TrimTable | None:
        trim = known(self.tables.trim) or 0.0
        return min(self.submission.trim_tables, key=lambda table: abs(table.trim - trim), default=None)


def known(value: float | Unknown | None) -> float | None:
    """The value if it is a finite number, and otherwise None."""
    return None if value is None or isinstance(value, Unknown) or not np.isfinite(value) else value
