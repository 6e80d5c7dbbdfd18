"""The steps under the sheet's table of weights, from its totals to KG, drafts, trim and list."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from stability.booklet.figures import nearest, rounded
from stability.core.rounding import Rounding, down, up
from stability.core.units import ANGLE, IMMERSION_STEPS, LENGTH, WEIGHT
from stability.results.booklet import Booklet, LimitCurve, SheetLine, SheetLoad, SheetStep

LIST_DECIMALS, WATER_DECIMALS, HOOK_DECIMALS = 1, 3, 2


class UnreadableError(Exception):
    """The sheet cannot go on. The message tells the master why."""


class BlankStep(NamedTuple):
    key: str
    label: str
    formula: str  # or where the figure is read
    unit: str
    decimals: int
    rounding: Rounding = nearest
    column: str = ""  # of the hydrostatics, if the figure is read there


def blank_steps(booklet: Booklet) -> list[BlankStep]:
    """The steps of this vessel's sheet, in order. Lengths at the marks are as the marks read."""
    decimals, weight, length = booklet.decimals, WEIGHT.unit(booklet.units), LENGTH.unit(booklet.units)

    def height(key: str, label: str, formula: str, rounding: Rounding) -> BlankStep:
        return BlankStep(key, label, formula, length, decimals.height, rounding)

    water = f"Δ × {booklet.specific_gravity:.3f} ÷ specific gravity of the water"
    return [
        BlankStep("displacement", "Displacement, Δ", "Total weight", weight, decimals.weight),
        height("kg", "KG", "Vertical moment ÷ Δ", nearest),
        height("corrected_kg", "Corrected KG", "(Vertical moment + FSM) ÷ Δ, rounded up", up),
        BlankStep("tcg", "TCG", "Transverse moment ÷ Δ", length, decimals.length + 1),
        BlankStep("table_displacement", "Displacement for the hydrostatics", water, weight, decimals.weight),
        _from_the_table(booklet, "draft", "Draft in the hydrostatics, d")._replace(key="mean_draft"),
        _from_the_table(booklet, "km", "KM"),
        height("gm", "GM", "KM − corrected KG", nearest),
        *_waterline_steps(booklet),
        BlankStep("list", "List, to port", "The angle whose tangent is TCG ÷ GM", ANGLE.us, LIST_DECIMALS),
        height("max_kg", "Maximum KG", "Limit curve at Δ, rounded down", down),
        height("margin", "KG to spare", "Maximum KG − corrected KG", nearest),
    ]


def _from_the_table(booklet: Booklet, key: str, label: str) -> BlankStep:
    table = booklet.hydrostatics[0]
    column = table.columns[table.position(key)]
    return BlankStep(key, label, "Hydrostatics", column.unit, column.decimals, column=key)


def _waterline_steps(booklet: Booklet) -> Iterator[BlankStep]:
    def step(key: str, label: str, formula: str) -> BlankStep:
        return BlankStep(key, label, formula, LENGTH.unit(booklet.units), booklet.decimals.length)

    table, two_sets = booklet.hydrostatics[0], len(booklet.marks) > 1
    draft = "Mean draft at the marks" if two_sets else "Draft at the marks"
    trim = "Trim between the marks, by the bow" if two_sets else "Trim, by the bow"
    if not (booklet.sheet and booklet.sheet.calculates_trim):
        yield from (step("draft", draft, "Read the marks"), step("trim", trim, "Measure it"))
        return
    yield step("lcg", "LCG", "Longitudinal moment ÷ Δ")
    yield from (_from_the_table(booklet, "lcb", "LCB"), _from_the_table(booklet, "lcf", "LCF"))
    heading, steps = table.columns[table.position("moment_to_trim")].heading, IMMERSION_STEPS[booklet.units]
    moment = _from_the_table(booklet, "moment_to_trim", f"{heading}, MT")
    # The table's moment is for one KG, and would understate the trim at a higher one.
    if table.has("kml"):
        yield _from_the_table(booklet, "kml", "KML")
        formula = f"Displacement for the hydrostatics × (KML − corrected KG) ÷ ({steps:g} × {booklet.lbp:g})"
        moment = moment._replace(formula=formula, column="")
    yield moment
    formula = f"Displacement for the hydrostatics × (LCG − LCB) ÷ ({steps:g} × MT)"
    yield step("full_trim", "Trim between perpendiculars, by the bow, t", formula)
    zero = f" {'+' if booklet.marks_zero > 0 else '−'} {abs(booklet.marks_zero):g}" if booklet.marks_zero else ""
    for number, mark in enumerate(booklet.marks):
        formula = f"d + t × ({mark.x:g} − LCF) ÷ {booklet.lbp:g}{zero}"
        yield step(f"mark_{number}", f"Draft at {mark.name}", formula) if two_sets else step("draft", draft, formula)
    if two_sets:
        yield step("draft", draft, "(Aft draft + forward draft) ÷ 2")
        yield step("trim", trim, "Forward draft − aft draft")


class SheetArithmetic:
    """Works the steps for one load. Each takes the rounded figures of those before it."""

    def __init__(self, booklet: Booklet, load: SheetLoad, total: SheetLine) -> None:
        self._booklet, self._load, self.total = booklet, load, total
        self._blank = {step.key: step for step in blank_steps(booklet)}
        self.steps: list[SheetStep] = []
        self.figures: dict[str, float] = {}

    def work(self, curve: LimitCurve | None) -> None:
        """Raises UnreadableError at the first step that cannot be worked."""
        total, stated = self.total, self._booklet.specific_gravity
        weight = self._step("displacement", total.weight)
        self._step("kg", total.vertical_moment / weight, "{} ÷ {}", total.vertical_moment, weight)
        moments = total.vertical_moment, total.free_surface_moment
        kg = self._step("corrected_kg", sum(moments) / weight, "({} + {}) ÷ {}", *moments, weight)
        tcg = self._step("tcg", total.transverse_moment / weight, "{} ÷ {}", total.transverse_moment, weight)

        water = stated if self._load.specific_gravity is None else self._load.specific_gravity
        if not 0 < water < math.inf:
            raise UnreadableError("Enter the specific gravity of the water.")
        self.figures["specific_gravity"] = rounded(water, WATER_DECIMALS)
        self._step("table_displacement", weight * stated / water, "{} × {} ÷ {}", weight, stated, water)
        self._read("mean_draft")
        km = self._read("km")
        gm = self._step("gm", km - kg, "{} − {}", km, kg)
        self._waterline()
        if gm <= 0:
            raise UnreadableError("GM is not positive, so the vessel would not float upright.")
        self._step("list", math.degrees(math.atan(tcg / gm)), "{} ÷ {}", tcg, gm)
        if curve is None:
            return
        if (most := curve.table.read("max_kg", "displacement", weight)) is None:
            raise UnreadableError("The limit curve has no maximum KG at this displacement, so it is not allowed.")
        most = self._step("max_kg", most)
        self._step("margin", most - kg, "{} − {}", most, kg)

    def _waterline(self) -> None:
        booklet, load, figures = self._booklet, self._load, self.figures
        if "full_trim" not in self._blank:
            if (
                load.draft is None
                or load.trim is None
                or not (load.draft > 0 and math.isfinite(load.draft + load.trim))
            ):
                raise UnreadableError("Enter the draft and the trim as you read them.")
            self._step("draft", load.draft)
            self._step("trim", load.trim)
            return
        total = self.total
        self._step("lcg", total.longitudinal_moment / total.weight, "{} ÷ {}", total.longitudinal_moment, total.weight)
        lcb, lcf, moment = self._read("lcb"), self._read("lcf"), self._moment_to_trim()
        weight, lcg, steps = figures["table_displacement"], figures["lcg"], IMMERSION_STEPS[booklet.units]
        trim = weight * (lcg - lcb) / (steps * moment)
        trim = self._step("full_trim", trim, "{} × ({} − {}) ÷ ({} × {})", weight, lcg, lcb, steps, moment)
        mean, zero, drafts = figures["mean_draft"], booklet.marks_zero, []
        for number, mark in enumerate(booklet.marks):
            key, numbers = f"mark_{number}", "{} + {} × ({} − {}) ÷ {}" + (" + {}" if zero else "")
            draft = mean + trim * (mark.x - lcf) / booklet.lbp + zero
            key = key if key in self._blank else "draft"
            drafts.append(self._step(key, draft, numbers, mean, trim, mark.x, lcf, booklet.lbp, zero))
        if len(drafts) == 1:
            figures["trim"] = trim
        else:
            self._step("draft", sum(drafts) / 2, "({} + {}) ÷ 2", *drafts)
            self._step("trim", drafts[1] - drafts[0], "{} − {}", drafts[1], drafts[0])

    def _moment_to_trim(self) -> float:
        if self._blank["moment_to_trim"].column:
            return self._read("moment_to_trim")
        weight, kg, kml = self.figures["table_displacement"], self.figures["corrected_kg"], self._read("kml")
        steps, lbp = IMMERSION_STEPS[self._booklet.units], self._booklet.lbp
        moment = weight * (kml - kg) / (steps * lbp)
        moment = self._step("moment_to_trim", moment, "{} × ({} − {}) ÷ ({} × {})", weight, kml, kg, steps, lbp)
        if moment <= 0:
            raise UnreadableError("KG is not under KML, so the vessel would not float upright.")
        return moment

    def _read(self, key: str) -> float:
        table, weight = self._booklet.hydrostatics[0], self.figures["table_displacement"]
        value = table.read(self._blank[key].column, "displacement", weight)
        if value is None:
            raise UnreadableError("The displacement is outside the hydrostatics, so it is not allowed.")
        return self._step(key, value)

    def _step(self, key: str, value: float, numbers: str = "", *operands: float) -> float:
        blank = self._blank[key]
        self.figures[key] = value = rounded(value, blank.decimals, blank.rounding)
        shown = f"{value:z,.{blank.decimals}f}{'°' if blank.unit == ANGLE.us else f' {blank.unit}'}"
        filled = numbers.format(*(f"({each:,.10g})" if each < 0 else f"{each:z,.10g}" for each in operands))
        self.steps.append(
            SheetStep(key=key, label=blank.label, formula=blank.formula, numbers=filled, value=value, shown=shown)
        )
        return value
