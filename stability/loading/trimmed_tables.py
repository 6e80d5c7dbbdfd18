"""Reads the hydrostatics for a stability test, correcting for a small trim that they were not calculated at."""

from collections.abc import Callable
from typing import NamedTuple

from stability.loading.floated import MissingDataError, Unknown
from stability.loading.lookup import look_up, trim_for
from stability.vessel.model import Vessel

MAX_TRIM_OFF_TABLES = 0.01  # of the length

Read = Callable[[tuple[float, ...]], float]


class Floating(NamedTuple):
    """The hydrostatics at a waterline."""

    displacement: float
    km: float
    lcg: Callable[[float], float]  # for a KG


class TrimmedTables:
    """Raises MissingDataError if an input is missing, and OutsideTable beyond the table's rows.

    `path` is the part of the vessel file that gives `longitudinal_km`.
    """

    def __init__(self, vessel: Vessel, lbp: float, longitudinal_km: float | None, path: str) -> None:
        table = vessel.hydrostatics
        if table is None or table.lcb is None or not table.trim_is_known:
            raise _missing("hydrostatics", "A stability test needs a hull, or hydrostatics with LCB at a known trim.")
        self.table, self.lcb, self.lbp = table, table.lcb, lbp
        self.longitudinal_km, self.km_path = longitudinal_km, f"{path}.longitudinal_km"
        self.has_trims = len(set(table.trim or ())) > 1
        self.own_trim = table.trim[0] if table.trim else 0.0

    def at_waterline(self, draft: float, trim: float) -> Floating:
        """The hydrostatics at a draft amidships and a trim."""
        tabled = trim if self.has_trims else self.own_trim
        off, longitudinal_km = trim - tabled, 0.0
        if abs(off) > 1e-9 * self.lbp:
            self._require_near(off)
            lcf, longitudinal_km = self._for_trimming()
            draft += self._deeper_at_lcf(self._reader(self.table.draft, draft, tabled)(lcf), off)
        read = self._reader(self.table.draft, draft, tabled)
        return Floating(
            read(self.table.displacement),
            read(self.table.km),
            lambda kg: self._balanced_lcg(read, kg, tabled) + (longitudinal_km - kg) * off / self.lbp,
        )

    def under_load(self, displacement: float, lcg: float, kg: float) -> tuple[float, float, float]:
        """The draft amidships, the trim and KM at which a weight floats."""
        tabled = trim_for(self.table, displacement, lcg, kg, self.lbp) if self.has_trims else self.own_trim
        read = self._reader(self.table.displacement, displacement, tabled)
        if self.has_trims:
            return read(self.table.draft), tabled, read(self.table.km)
        lcf, longitudinal_km = self._for_trimming()
        if longitudinal_km <= kg:
            raise _missing(self.km_path, "The longitudinal KM must be above KG.")
        off = self.lbp * (lcg - self._balanced_lcg(read, kg, tabled)) / (longitudinal_km - kg)
        self._require_near(off)
        return read(self.table.draft) - self._deeper_at_lcf(read(lcf), off), tabled + off, read(self.table.km)

    def _reader(self, keys: tuple[float, ...], key: float, trim: float) -> Read:
        return lambda column: float(look_up(keys, column, key, self.table.trim, trim))

    def _balanced_lcg(self, read: Read, kg: float, trim: float) -> float:
        """Where G stands over B, at a trim that the table was calculated at."""
        return read(self.lcb) - (kg - read(self.table.kb) if self.table.kb else 0.0) * trim / self.lbp

    def _deeper_at_lcf(self, lcf: float, off: float) -> float:
        return off * (lcf / self.lbp - 0.5)

    def _for_trimming(self) -> tuple[tuple[float, ...], float]:
        """The column of LCF and the longitudinal KM, which any other trim needs."""
        if self.table.lcf is None:
            raise _missing("hydrostatics", "For the trim at the test, the hydrostatics need an LCF column.")
        if self.longitudinal_km is None:
            raise _missing(self.km_path)
        return self.table.lcf, self.longitudinal_km

    def _require_near(self, off: float) -> None:
        if abs(off) > MAX_TRIM_OFF_TABLES * self.lbp:
            raise _missing(
                "hydrostatics",
                f"The test's trim differs from that of the hydrostatics by {abs(off) / self.lbp:.1%} of LBP, more "
                f"than the {MAX_TRIM_OFF_TABLES:.0%} allowed. Give a hull, or hydrostatics at that trim.",
            )


def _missing(path: str, reason: str = "") -> MissingDataError:
    return MissingDataError([Unknown(path, reason)])
