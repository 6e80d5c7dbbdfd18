"""What an inclining test and a deadweight survey share: the waterline on the day, and the hydrostatics at it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from stability.core.errors import InputError
from stability.core.units import LENGTH, Quantity, Units
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.freeboards import PATH, fit_waterline, waterline_concerns
from stability.loading.lazy_hull import LazyHull
from stability.loading.lookup import OutsideTable, look_up
from stability.loading.weight_table import WeightTable
from stability.results.findings import Step
from stability.results.loading import Line, Waterline
from stability.vessel.inclining import Inclining
from stability.vessel.model import Vessel

DRAFT_ERROR = 0.005  # m: no draft is known better than this, however well its readings agree
MAX_WEIGHT_UNCERTAINTY = 0.02  # of the lightship, from the scatter of the freeboards
# Of the lightship: what may be added or moved on paper, and what may be removed besides the test weights.
MAX_UNFINISHED, MAX_REMOVED = 0.02, 0.1
MAX_TRIM_OFF_TABLES = 0.01  # of the length


class Floating(NamedTuple):
    """The hydrostatics at a waterline."""

    displacement: float
    km: float
    lcg: Callable[[float], float]  # for a KG


@dataclass(frozen=True)
class AsTested:
    """The vessel on the day of its test. With no hull, it is read from the hydrostatics."""

    vessel: Vessel
    test: Inclining
    hull: LazyHull | None
    waterline: Waterline

    def floating(self, *, deeper: float = 0.0, by_the_head: float = 0.0) -> Floating | Unknown:
        """The hydrostatics in the test's water, at its waterline or at one that is moved from it."""
        assert self.test.specific_gravity is not None
        found = self._in_usual_water(self.waterline.draft + deeper, self.waterline.trim + by_the_head)
        if isinstance(found, Unknown):
            return found
        ratio = self.test.specific_gravity / self.vessel.specific_gravity
        return found._replace(displacement=found.displacement * ratio)

    def _in_usual_water(self, draft: float, trim: float) -> Floating | Unknown:
        lbp = self.waterline.lbp
        try:
            if self.hull is None:
                return _on_tables(self.vessel, self.test, draft, trim, lbp)
            found = self.hull.geometry().hull.hydrostatics([draft], trim=trim, lbp=lbp)
        except MissingDataError as error:
            return error.unknowns[0]
        except OutsideTable as error:
            return Unknown("hydrostatics", f"For the stability test, the table of hydrostatics {error}.")
        except InputError as error:
            path = PATH if self.waterline.readings else "inclining.draft_aft"
            return Unknown(path, f"In the stability test, {error.problems[0].cause}. Check the unit of the readings.")
        displacement, km, kb, lcb = (float(each[0]) for each in (found.displacement, found.km, found.kb, found.lcb))
        return Floating(displacement, km, lambda kg: lcb - (kg - kb) * trim / lbp)

    @property
    def draft_error(self) -> float:
        return max(self.waterline.draft_uncertainty, LENGTH.convert(DRAFT_ERROR, Units.METRIC, self.vessel.units))

    def nearby(self, *, deeper: float = 0.0, by_the_head: float = 0.0) -> list[Floating]:
        """The hydrostatics with the waterline moved this far each way, where they can be read."""
        both = (self.floating(deeper=sign * deeper, by_the_head=sign * by_the_head) for sign in (1, -1))
        return [each for each in both if isinstance(each, Floating)] if deeper or by_the_head else []

    def step(
        self, symbol: str, meaning: str, value: float, quantity: Quantity, formula: str = "", numbers: str = ""
    ) -> Step:
        unit = quantity.unit(self.vessel.units)
        return Step(symbol=symbol, meaning=meaning, formula=formula, numbers=numbers, value=value, unit=unit)

    @property
    def source(self) -> str:
        return "hull" if self.hull else "hydrostatics"

    def scatter_concerns(self, afloat: Line, lightship: Line) -> Iterator[str]:
        """Says so if the freeboards agree too poorly to give the weight."""
        others = self.nearby(deeper=self.waterline.draft_uncertainty)
        share = max((abs(each.displacement - afloat.weight) for each in others), default=0.0) / lightship.weight
        if share > MAX_WEIGHT_UNCERTAINTY:
            yield (
                f"The scatter of the freeboards leaves the lightship weight uncertain by {share:.1%}. At most "
                f"{MAX_WEIGHT_UNCERTAINTY:.0%} is expected."
            )


def read_waterline(table: WeightTable, test: Inclining, hull: LazyHull | None) -> Waterline | None:
    """The waterline that is fitted to the freeboards, or else typed. Records what is missing or in doubt."""
    vessel, lbp, waterline = table.vessel, table.vessel.vessel.lbp, None
    if not test.freeboards:
        if test.draft_aft is None and test.draft_forward is None:
            table.add_unknowns(Unknown(PATH, "The test needs its freeboards, or the drafts aft and forward."))
        elif test.draft_aft is None or test.draft_forward is None:
            table.add_unknowns(Unknown(f"inclining.draft_{'aft' if test.draft_aft is None else 'forward'}"))
        elif lbp:
            waterline = Waterline(lbp=lbp, draft_aft=test.draft_aft, draft_forward=test.draft_forward, heel=test.heel)
    elif lbp:
        try:
            waterline = fit_waterline(vessel, test, hull, lbp)
            table.concerns += waterline_concerns(waterline, test, vessel.units)
        except MissingDataError as error:
            table.add_unknowns(*error.unknowns)
    if test.specific_gravity is None:
        table.add_unknowns(Unknown("inclining.specific_gravity"))
    if lbp is None:
        table.add_unknowns(Unknown("vessel.lbp"))
    return waterline


def completeness_concerns(*, removed: float, added_or_moved: float, lightship: float) -> Iterator[str]:
    """Says so if too much of the lightship rests on listed items. `removed` leaves out the test weights."""
    if (share := removed / lightship) > MAX_REMOVED:
        yield (
            f"Besides any test weights, {share:.0%} of the lightship weight is removed by calculation. At most "
            f"{MAX_REMOVED:.0%} is expected."
        )
    if (share := added_or_moved / lightship) > MAX_UNFINISHED:
        yield (
            f"Items to add or move total {share:.1%} of the lightship weight, so the vessel is tested unfinished. At "
            f"most {MAX_UNFINISHED:.0%} is expected."
        )


def _on_tables(vessel: Vessel, test: Inclining, draft: float, trim: float, lbp: float) -> Floating | Unknown:
    """Reads the hydrostatics at a draft, correcting for a small trim that they were not calculated at."""
    table = vessel.hydrostatics
    if table is None or table.lcb is None or not table.trim_is_known:
        return Unknown("hydrostatics", "A stability test needs a hull, or hydrostatics with LCB at a known trim.")

    def read(column: tuple[float, ...]) -> float:
        return float(look_up(table.draft, column, draft, table.trim, trim))

    off = 0.0 if len(set(table.trim or ())) > 1 else trim - (table.trim[0] if table.trim else 0.0)
    longitudinal_km = test.longitudinal_km or 0.0
    if abs(off) > MAX_TRIM_OFF_TABLES * lbp:
        return Unknown(
            "hydrostatics",
            f"The test's trim differs from that of the hydrostatics by {abs(off) / lbp:.1%} of LBP, more than the "
            f"{MAX_TRIM_OFF_TABLES:.0%} allowed. Give hydrostatics at the test's trim.",
        )
    if abs(off) > 1e-9 * lbp:
        if table.lcf is None:
            return Unknown("hydrostatics", "The vessel was tested at a trim, so the hydrostatics need an LCF column.")
        if not longitudinal_km:
            return Unknown("inclining.longitudinal_km")
        draft += off * (read(table.lcf) / lbp - 0.5)
    lcb, kb = read(table.lcb), read(table.kb) if table.kb else None

    def lcg(kg: float) -> float:
        return lcb + ((longitudinal_km - kg) * off - (0.0 if kb is None else kg - kb) * (trim - off)) / lbp

    return Floating(read(table.displacement), read(table.km), lcg)
