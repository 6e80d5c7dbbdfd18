"""The workbook's table of weights: what the master enters, what is wrong with it, and the totals."""

from dataclasses import dataclass, field
from enum import IntEnum
from math import isinf

from reviews.documents.loading_sheet.cells import Cell, Entry, Figure, Formula, Page, given, rounded
from reviews.documents.loading_sheet.tables import Tables
from stability.booklet.in_force import KINDS, Measure, Measured, deck_cargo_from, has_row_for
from stability.core.rounding import up
from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.results.booklet import Booklet, SheetForm, SheetRow, TankTable
from stability.results.envelope import Stowed
from stability.results.limits import Limits
from stability.vessel.tanks import Contents
from stability.vessel.weights import Kind


class Column(IntEnum):
    ITEM = 0
    COUNT = 1  # persons, or a tank's sounding
    PERCENT = 2
    WEIGHT = 3
    VCG = 4
    VERTICAL = 5
    LCG = 6
    LONGITUDINAL = 7
    TCG = 8
    TRANSVERSE = 9
    FREE_SURFACE = 10
    PROBLEM = 11


MOMENTS = {Column.VERTICAL: Column.VCG, Column.LONGITUDINAL: Column.LCG, Column.TRANSVERSE: Column.TCG}


@dataclass
class WeightTable:
    page: Page
    tables: Tables
    booklet: Booklet
    limits: Limits
    totals: dict[Column, str] = field(default_factory=dict)
    _rows: dict[str, int] = field(default_factory=dict)  # of each tank
    _persons: dict[str, str] = field(default_factory=dict)
    _fills: dict[str, str] = field(default_factory=dict)
    _loose: dict[Kind | None, list[int]] = field(default_factory=dict)

    def write(self, form: SheetForm) -> None:
        page, decimals = self.page, self.booklet.decimals
        weight, length, moment = (each.unit(self.booklet.units) for each in (WEIGHT, LENGTH, MOMENT))
        page.sheet.set_row(page.row, 41)
        page.add(
            *("Item", f"Persons, or sounding in {length}", "Or percent full", f"Weight, {weight}"),
            *(f"VCG, {length}", f"Vertical moment,\n{moment}", f"LCG, {length}", f"Longitudinal moment,\n{moment}"),
            *(f"TCG to port, {length}", f"Transverse moment,\n{moment}", f"FSM,\n{moment}"),
            style="heading",
        )
        first = page.row
        for row in form.fixed:
            self._add(row.name, self._printed(row))
        for row in form.decks:
            self._deck(row, form.person_weight)
        for row in form.loose:
            self._loose_weight(row, needs_lcg=form.calculates_trim)
        for tank in self.booklet.tanks:
            self._tank(tank)
        rows = range(first, page.row)
        is_sound = f"SUMPRODUCT(LEN({page.span(Column.PROBLEM, rows)}))=0"
        cells: dict[Column, Cell] = {Column.ITEM: "Total"}
        for column in (Column.WEIGHT, *MOMENTS, Column.FREE_SURFACE):
            self.totals[column], places = (
                page.at(column),
                decimals.weight if column is Column.WEIGHT else decimals.moment,
            )
            cells[column] = Formula(f'IF({is_sound},ROUND(SUM({page.span(column, rows)}),{places}),"")', places)
        page.add(*(cells.get(column) for column in list(Column)[:-1]), style="total")

    def measured(self, measure: Measure) -> str | None:
        """The formula for something that the letter limits. None if the sheet has no row that could hold it."""
        aboard = f"SUM({','.join(self._persons.values()) or 0})"
        if measure.what == Measured.PERSONS:
            return f"SUM({self._persons[measure.of]})" if measure.of else aboard if self._persons else None
        if measure.what == Measured.PASSENGERS:
            return f"MAX({aboard}-{self.limits.crew},0)"
        if measure.what == Measured.FILL:
            return self._fills[measure.of]
        if measure.what == Measured.CARGO:
            liquid = (self._rows[tank.name] for tank in self.booklet.tanks if tank.contents == Contents.CARGO)
            rows = (*self._loose.get(Kind.CARGO, ()), *liquid)
            return f"SUM({','.join(self.page.at(Column.WEIGHT, row) for row in rows) or 0})"
        return self._stowed(Stowed(measure.of), center=measure.what == Measured.VCG)

    def _stowed(self, kind: Stowed, *, center: bool) -> str | None:
        """The weight of one kind, or its VCG, which is 0 if none is aboard."""
        if not has_row_for(self.booklet, self.limits, kind):
            return None
        rows, divide = self._loose[KINDS[kind]], deck_cargo_from(self.limits)
        is_sorted = KINDS[kind] is Kind.CARGO and not isinf(divide)
        weights, heights = (self.page.span(each, range(rows[0], rows[-1] + 1)) for each in (Column.WEIGHT, Column.VCG))
        among = f"--({heights}{'>=' if kind is Stowed.DECK_CARGO else '<'}{divide!r})," if is_sorted else ""
        weight = f"SUMPRODUCT({among}{weights})"
        return f"IF({weight}>0,SUMPRODUCT({among}{weights},{heights})/{weight},0)" if center else weight

    def _printed(self, row: SheetRow) -> dict[Column, Cell]:
        decimals = self.booklet.decimals
        figures = {
            Column.WEIGHT: (row.weight, decimals.weight),
            Column.VCG: (row.vcg, decimals.height),
            Column.LCG: (row.lcg, decimals.length),
            Column.TCG: (row.tcg, decimals.length),
            Column.FREE_SURFACE: (row.free_surface_moment, decimals.moment),
        }
        return {column: Figure(value, places) for column, (value, places) in figures.items() if value is not None}

    def _add(self, name: str, cells: dict[Column, Cell], is_sound: str = "", problem: str = "") -> None:
        """`is_sound` is a test of the row's entries, and `problem` is a formula for the words if they fail it."""
        page, places = self.page, self.booklet.decimals.moment
        for column, center in MOMENTS.items():
            weight, lever = page.at(Column.WEIGHT), page.at(center)
            cells[column] = Formula(given(rounded(f"{weight}*{lever}", places), weight, lever), places)
        if is_sound:
            cells[Column.PROBLEM] = Formula(f'IF(IFERROR({is_sound},FALSE),"",{problem})', style="problem")
        page.add(name, *(cells.get(column) for column in list(Column)[1:]))

    def _deck(self, row: SheetRow, person_weight: float) -> None:
        places, count = self.booklet.decimals.weight, self.page.at(Column.COUNT)
        self._persons[row.name] = count
        weight = Formula(given(rounded(f"{count}*{person_weight!r}", places), count), places)
        cells = self._printed(row)
        cells[Column.COUNT], cells[Column.WEIGHT] = Entry(), weight
        is_sound = f"IF(ISNUMBER({count}),AND({count}>=0,{count}=INT({count})),FALSE)"
        problem = '"Enter a whole number, or 0"'
        if row.vcg is None:
            cells[Column.VCG], vcg = Entry(self.booklet.decimals.height), self.page.at(Column.VCG)
            is_sound = f"AND({is_sound},OR({count}=0,AND(ISNUMBER({vcg}),{vcg}>=0)))"
            problem = '"Enter the number and their VCG"'
        self._add(f"Persons on {row.name}", cells, is_sound, problem)

    def _loose_weight(self, row: SheetRow, *, needs_lcg: bool) -> None:
        page, decimals, lbp = self.page, self.booklet.decimals, self.booklet.lbp
        self._loose.setdefault(row.kind, []).append(page.row)
        places = {Column.WEIGHT: decimals.weight, Column.VCG: decimals.height, Column.LCG: decimals.length}
        places |= {Column.TCG: decimals.length, Column.FREE_SURFACE: decimals.moment}
        weight, vcg, lcg, tcg, moment = addresses = [page.at(column) for column in places]
        every = ",".join(addresses)
        needed = f"COUNT({vcg},{lcg})=2" if needs_lcg else f"ISNUMBER({vcg})"
        lowest = self.booklet.lowest_vcg
        placed = f"AND({needed},{vcg}>={lowest!r},ABS({lcg}-{lbp / 2!r})<={lbp!r},ABS({tcg})<={lbp!r})"
        filled = (
            f"AND(COUNT({every})=COUNTA({every}),ISNUMBER({weight}),{weight}>=0,{moment}>=0,OR({weight}=0,{placed}))"
        )
        cells: dict[Column, Cell] = {column: Entry(each) for column, each in places.items()}
        self._add(row.name, cells, f"IF(COUNTA({every})=0,TRUE,{filled})", '"Check the weight and its center"')

    def _tank(self, tank: TankTable) -> None:
        page, decimals, table = self.page, self.booklet.decimals, self.tables.write(tank.name, tank.table)
        sounding, percent = page.at(Column.COUNT), page.at(Column.PERCENT)
        cells: dict[Column, Cell] = {Column.PERCENT: Entry()}
        by_sounding = '""'
        if tank.table.has("sounding"):
            cells[Column.COUNT] = Entry()
            entered = given(sounding, sounding)
            by_sounding = self.tables.read(f"{tank.name}, by sounding", table, "sounding", entered).value("percent")
        fill = f'IF(COUNTA({sounding},{percent})=1,IF(ISNUMBER({percent}),{percent},{by_sounding}),"")'
        reading = self.tables.read(f"{tank.name}, by percent", table, "percent", fill)
        self._rows[tank.name], self._fills[tank.name] = page.row, reading.key
        for column, key, places in (
            (Column.WEIGHT, "weight", decimals.weight),
            (Column.VCG, "vcg", decimals.height),
            (Column.LCG, "lcg", decimals.length),
            (Column.TCG, "tcg", decimals.length),
        ):
            value = rounded(reading.value(key), places, up if column is Column.VCG else None)
            cells[column] = Formula(given(value, reading.share), places)
        cells[Column.FREE_SURFACE] = Formula(reading.greater("counted"), decimals.moment)
        is_sound = f"AND(ISNUMBER({reading.share}),OR({reading.key}=0,{reading.key}>={tank.lowest_percent!r}))"
        # A spreadsheet stores “98%” as 0.98, which would pass for a tank that is nearly empty.
        is_share = f"AND(ISNUMBER({percent}),{percent}>0,{percent}<=1)"
        problem = f'IF({is_share},"Enter 0, or over 1, with no % sign","Enter one level, within its table")'
        self._add(tank.name, cells, f"AND({is_sound},NOT({is_share}))", problem)
