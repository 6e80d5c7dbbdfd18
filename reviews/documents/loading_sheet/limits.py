"""The workbook's page of limits, and the formulas that pick those for the chosen curve."""

from collections.abc import Mapping
from math import isinf

from reviews.documents.loading_sheet.cells import NO, YES, Cell, Figure, Formula, Page, given, kept, rounded
from reviews.documents.loading_sheet.tables import Tables
from stability.booklet import curves_in_force
from stability.booklet.checks import deepest_draft, question_on, trim_limits, water_range
from stability.booklet.in_force import Measure, Range, can_be_missed, hook_limits, ways_of_loading
from stability.booklet.steps import HOOK_DECIMALS, WATER_DECIMALS
from stability.core.units import LENGTH
from stability.results.booklet import Booklet, FigureColumn, FigureTable, LimitCurve
from stability.results.limits import Limits

NEVER = 9999  # more limits missed than any way of loading has


class LimitsPage:
    """Once the curves are written, `chosen` holds the chosen one's number, and the other addresses its limits."""

    def __init__(self, page: Page, tables: Tables, booklet: Booklet, limits: Limits) -> None:
        self._page, self._tables, self._booklet, self._limits = page, tables, booklet, limits
        self._curves: list[LimitCurve | None] = [*curves_in_force(booklet, limits)] or [None]
        self._ways = [
            (number, each)
            for number, curve in enumerate(self._curves, start=1)
            for each in ways_of_loading(booklet, limits, curve)
        ]
        self.names = [curve.name if curve else "None" for curve in self._curves]
        ranges = (pair for _, way in self._ways for pair in way.ranges.items())
        self.measures = list(dict.fromkeys(x for x, allowed in ranges if can_be_missed(booklet, limits, x, allowed)))
        page.sheet.set_column(0, 0, 58)
        page.sheet.set_column(1, 6, 13)

    def write_curves(self, entry: str) -> str:
        """Writes what goes with each curve, and gives the address of their names. `entry` holds the chosen name."""
        page, length = self._page, self._booklet.decimals.length
        page.caption("Limit curves")
        headings = "Deepest draft at the marks", "Least specific gravity", "Greatest specific gravity", "For lifting"
        page.add("Curve", *headings, "Maximum KG for this load", "Chosen", style="heading")
        self._rows = range(page.row, page.row + len(self._curves))
        for name, curve in zip(self.names, self._curves, strict=True):
            draft = Figure(deepest_draft(self._booklet, self._limits, curve), length)
            water = (Figure(end, WATER_DECIMALS) for end in water_range(self._limits, curve)[:2])
            page.add(name, draft, *water, Figure(bool(curve and curve.lifting), 0))
        names, self.chosen = page.span(0, self._rows), page.at(6)
        self.draft, least, most, self.lifting, self.max_kg = (page.at(column) for column in range(1, 6))
        self.water = least, most
        picked = (Formula(given(f"INDEX({page.span(x, self._rows)},{self.chosen})", self.chosen)) for x in range(1, 6))
        # MATCH would take a star or a question mark as a wildcard.
        is_chosen = f"--EXACT({names},{entry})"
        number = f'IFERROR(IF(SUMPRODUCT({is_chosen})=1,MATCH({entry},{names},0),""),"")'
        page.add("The chosen curve", *picked, Formula(number, 0), style="total")
        return names

    def read_curves(self, displacement: str) -> None:
        for row, curve in zip(self._rows, self._curves, strict=True):
            formula = '""'
            if curve:
                table = self._tables.write(f"Limit curve: {curve.name}", curve.table)
                formula = self._tables.read(curve.name, table, "displacement", displacement).value("max_kg")
            self._page.put(5, Formula(formula, self._booklet.decimals.height + 1), row=row)

    def trims(self, draft: str) -> tuple[str, str]:
        """The formulas for the least and the greatest trim at a draft. Beyond their table, the nearest row holds."""
        rows, places = trim_limits(self._booklet, self._limits), self._booklet.decimals.length
        if len(rows) == 1:
            return repr(rows[0][1]), repr(rows[0][2])
        headings = {"draft": "Draft at the marks", "aft": "Least trim", "forward": "Greatest trim"}
        unit = LENGTH.unit(self._booklet.units)
        columns = tuple(FigureColumn(key=key, heading=x, unit=unit, decimals=places) for key, x in headings.items())
        table = self._tables.write("Limits on trim, by the bow", FigureTable(columns=columns, rows=tuple(rows)))
        within = given(f"MAX({rows[0][0]!r},MIN({draft},{rows[-1][0]!r}))", draft)
        reading = self._tables.read("Limits on trim", table, "draft", within)
        aft, forward = (given(rounded(reading.value(key), places), reading.share) for key in ("aft", "forward"))
        return aft, forward

    def write_lifts(self, entry: str, radius: str) -> str:
        """Writes the listed lifts, and gives the address of their names. `entry` holds the chosen name."""
        page = self._page
        page.caption("Listed lifts")
        page.add("Lift", "Hook load", "Least radius", "Greatest radius", "Allowed for this lift", style="heading")
        first = page.row
        for lift in self._booklet.listed_lifts:
            name, load, nearest, furthest = map(page.at, range(4))
            holds = f"AND(EXACT({name},{entry}),SUM({radius})>={nearest},SUM({radius})<={furthest})"
            figures = (Figure(each, HOOK_DECIMALS) for each in (lift.load, lift.nearest, lift.furthest))
            page.add(lift.name, *figures, Formula(f"IF({holds},{load},0)", HOOK_DECIMALS))
        self._listed_loads = page.span(4, range(first, page.row))
        return page.span(0, range(first, page.row))

    def hook_load(self, radius: str, counterballasted: str | None, listed_lift: str | None) -> str:
        """The formula for the greatest hook load, by the lift that is named or the chart, on a curve for lifting."""
        most = self._by_the_chart(radius, counterballasted) if self._limits.hook_chart else "0"
        if listed_lift:
            most = f"IF(LEN({listed_lift})>0,MAX({self._listed_loads}),{most})"
        return f"IF({self.lifting}=1,IFERROR({most},0),0)"

    def _by_the_chart(self, radius: str, counterballasted: str | None) -> str:
        """Writes the chart, and gives the formula for its load at the next greater radius."""
        page, chart = self._page, hook_limits(self._limits)
        page.caption("Chart of hook loads")
        page.add("Radius", "Hook load", "With any counterballast", style="heading")
        radii, bare, ballasted = (page.span(x, range(page.row, page.row + len(chart))) for x in range(3))
        for row in chart:
            page.add(*(Figure(each, HOOK_DECIMALS) for each in row))
        row_number = f"SUMPRODUCT(--({radii}<SUM({radius})))+1"
        most = f"INDEX({bare},{row_number})"
        return f'IF({counterballasted}="{YES}",INDEX({ballasted},{row_number}),{most})' if counterballasted else most

    def write_ways(self, values: Mapping[Measure, str]) -> tuple[str, dict[Measure, tuple[str, str, str]]]:
        """Tests the load's `values` against each way of loading.

        Gives formulas for the one that the load comes nearest to: its name, if the ways have names, and the least,
        the most and the answer for each measure.
        """
        page = self._page
        if not values:
            return "", {}
        page.caption("Ways of loading. A load must keep all the limits of one")
        page.add("Limit", "This load", "Least", "Most", "Kept", "Limits missed", style="heading")
        first, size = page.row, len(values) + 1
        for number, way in self._ways:
            answers = page.span(4, range(page.row + 1, page.row + size))
            missed = f'IF({self.chosen}={number},{len(values)}-COUNTIF({answers},"{YES}"),{NEVER})'
            name = "; ".join(filter(None, [self.names[number - 1], way.name]))
            page.add(name, None, None, None, None, Formula(missed, 0), style="total")
            for measure, value in values.items():
                self._write_range(measure, value, way.ranges.get(measure, Range()))
        names, low, high, answers, counts = (page.span(x, range(first, page.row)) for x in (0, 2, 3, 4, 5))
        nearest = page.at(5)
        place = given(f"MATCH(MIN({counts}),{counts},0)", self.chosen)
        page.add("Row of the nearest", None, None, None, None, Formula(place, 0), style="total")

        def picked(column: str, offset: int, otherwise: str = "") -> str:
            return f'IF(ISNUMBER({nearest}),INDEX({column},{nearest}+{offset}),"{otherwise}")'

        bounds = {
            measure: (picked(low, offset), picked(high, offset), picked(answers, offset, NO))
            for offset, measure in enumerate(values, start=1)
        }
        return picked(names, 0) if any(each.name for _, each in self._ways) else "", bounds

    def _write_range(self, measure: Measure, value: str, allowed: Range) -> None:
        page, places = self._page, question_on(self._booklet, measure).decimals
        figure, ends = f"ROUND({page.at(1)},8)", [f"ROUND({page.at(column)},8)" for column in (2, 3)]
        tests = [
            f"{figure}{sign}{end}" for sign, end, x in zip((">=", "<="), ends, allowed, strict=False) if not isinf(x)
        ]
        test = (
            f"OR({figure}={ends[0]},{figure}={ends[1]})" if allowed.ends_only else f"AND({','.join(tests) or 'TRUE'})"
        )
        bounds: list[Cell] = [" " if isinf(each) else Figure(each, places) for each in allowed[:2]]
        page.add(measure.label, Formula(value, places), *bounds, Formula(kept(test, page.at(1)), style="answer"))
