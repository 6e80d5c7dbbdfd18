"""What an inclining test and a deadweight survey share: the waterline on the day, and the hydrostatics at it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from stability.core.errors import InputError
from stability.core.units import LENGTH, Quantity, Units
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.freeboards import PATH, fit_waterline, waterline_concerns
from stability.loading.lazy_hull import LazyHull
from stability.loading.lookup import OutsideTable
from stability.loading.trimmed_tables import Floating, TrimmedTables
from stability.loading.weight_table import WeightTable
from stability.results.findings import Step
from stability.results.loading import Line, Waterline
from stability.vessel.inclining import Inclining
from stability.vessel.model import Vessel

DRAFT_ERROR = 0.005  # m: no draft is known better than this, however well its readings agree
MAX_WEIGHT_UNCERTAINTY = 0.02  # of the lightship, from the scatter of the freeboards
# Of the lightship: what may be added or moved on paper, and what may be removed besides the test weights.
MAX_UNFINISHED, MAX_REMOVED = 0.02, 0.1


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
                return TrimmedTables(self.vessel, lbp, self.test.longitudinal_km, "inclining").at_waterline(draft, trim)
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

    def greatest(
        self, change: Callable[[Floating], float], *, deeper: float = 0.0, by_the_head: float = 0.0
    ) -> float | None:
        """The most that a figure changes with the waterline moved this far each way. None if neither can be read."""
        if not (deeper or by_the_head):
            return 0.0
        both = (self.floating(deeper=sign * deeper, by_the_head=sign * by_the_head) for sign in (1, -1))
        return max((abs(change(each)) for each in both if isinstance(each, Floating)), default=None)

    def greatest_by_trim(self, change: Callable[[Floating], float], trim: float) -> float | None:
        """The same for a figure that follows the draft at the LCF, which a trim moves by at most half as much."""
        found = self.greatest(change, by_the_head=trim)
        return self.greatest(change, deeper=trim / 2) if found is None else found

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
        spread = self.greatest(lambda each: each.displacement - afloat.weight, deeper=self.waterline.draft_uncertainty)
        if spread is None:
            yield f"The scatter of the freeboards reaches beyond the {self.source}, so its effect is not known."
        elif (share := spread / lightship.weight) > MAX_WEIGHT_UNCERTAINTY:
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
