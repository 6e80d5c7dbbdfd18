"""The page that the master uses: the verdict, the entries, the steps and each limit."""

from collections.abc import Sequence
from datetime import date

from reviews.documents.loading_sheet.cells import BAD, GOOD, NO, YES, Entry, Formula, Page, given, kept, rounded
from reviews.documents.loading_sheet.limits import LimitsPage
from reviews.documents.loading_sheet.tables import Reading, Tables
from reviews.documents.loading_sheet.weights import Column, WeightTable
from stability.booklet import blank_steps, curves_in_force, left_to_the_letter
from stability.booklet.checks import Question, afloat_questions, greatest_list, hook_question, question_on
from stability.booklet.in_force import asks_for_hook_load, envelope_of, hook_limits, hook_side
from stability.booklet.steps import HOOK_DECIMALS, WATER_DECIMALS, BlankStep
from stability.core.units import ANGLE, IMMERSION_STEPS, LENGTH, WEIGHT
from stability.results.booklet import Booklet
from stability.results.limits import Limits

SAFE = "SAFE BY THIS SHEET. Keep the other restrictions too, which are listed at the foot."
UNISSUED = "WITHIN THE LIMITS OF THIS COPY, which was not issued. Do not load or operate the vessel by it."
EXPIRED = "EXPIRED. The last day of this booklet has passed, so do not load or operate the vessel by it."
NOT_SAFE = "NOT SAFE. A limit below is passed, or the load is outside the tables."
NOT_FINISHED = "NOT FINISHED. Correct the rows that are marked in red. Each says at its right what it needs."
NO_CURVE = "NOT SHOWN TO BE SAFE. The booklet has no limit curve, so load only as the letter allows."
INSTRUCTIONS = (
    "Fill in the shaded cells. Give each tank a sounding or a percent, and leave unused rows empty. VCG is above the "
    "baseline, and LCG is forward of the aft perpendicular. An empty TCG means the centerline."
)
WIDTHS = (38, 11, 9, 9, 8, 11, 8, 12, 8, 11, 8, 31)
VALUE, ANSWER = 1, 6  # the columns under the table of weights


class FrontPage:
    def __init__(self, page: Page, limits_page: Page, tables: Tables, booklet: Booklet, limits: Limits) -> None:
        self._page, self._tables, self._booklet, self._limits = page, tables, booklet, limits
        self._curves = curves_in_force(booklet, limits)
        self._weights = WeightTable(page, tables, booklet, limits)
        self._limits_page = LimitsPage(limits_page, tables, booklet, limits)
        self._cells: dict[str, str] = {}  # the address of each entry and step, by its key
        self._hydrostatics = tables.write("Hydrostatics", booklet.hydrostatics[0])

    def write(
        self,
        title: str,
        statements: Sequence[str],
        restrictions: Sequence[str],
        *,
        is_issued: bool,
        last_day: date | None,
    ) -> None:
        page, form = self._page, self._booklet.sheet
        assert form is not None
        for column, width in enumerate(WIDTHS):
            page.sheet.set_column(column, column, width)
        page.add(title, style="title")
        verdict = page.row
        page.row += 1
        page.sheet.freeze_panes(page.row, 0)
        for statement in (*statements, INSTRUCTIONS):
            self._prose(statement)

        first_entry = page.row
        self._voyage(reads_marks=not form.calculates_trim)
        page.caption("Weights")
        self._weights.write(form)
        problems = page.span(Column.PROBLEM, range(first_entry, page.row))
        names, beside = page.span(0, range(first_entry, page.row)), page.at(Column.PROBLEM, first_entry)
        page.color(names, f"LEN({beside.replace('$', '')})>0", BAD)
        self._steps()
        answers = self._checks()
        self._verdict(verdict, problems, answers, SAFE if is_issued else UNISSUED, last_day)

        page.caption("Not tested here. Read these in the letter, and keep them")
        for subject in (*left_to_the_letter(self._booklet, self._limits), *restrictions):
            self._prose(f"• {subject}")
        page.caption("Notes")
        curves = (f"{curve.name}. {curve.covers}" for curve in self._curves)
        for note in filter(None, (self._booklet.no_curve, *curves, *self._booklet.notes)):
            self._prose(note)
        page.sheet.print_area(0, 0, page.row, Column.PROBLEM - 1)

    def _prose(self, text: str) -> None:
        self._page.prose(text, columns=Column.PROBLEM, characters=sum(WIDTHS[:-1]) + 10)

    def _voyage(self, *, reads_marks: bool) -> None:
        """The entries that are not weights."""
        page, booklet, curves, cells = self._page, self._booklet, self._curves, self._cells
        page.caption("Voyage")
        length, (least, most) = LENGTH.unit(booklet.units), envelope_of(self._limits).water
        cells["curve"] = page.at(VALUE)
        page.sheet.merge_range(page.row, VALUE, page.row, ANSWER, "", page.format("entry"))
        names = self._limits_page.write_curves(cells["curve"])
        only = self._limits_page.names[0] if len(curves) <= 1 else None
        self._ask("curve", "Limit curve", Entry(None, only, names), "ISNUMBER({chosen})", "Choose one from the list")
        water = Entry(WATER_DECIMALS, least if least == most else None)
        label = "Specific gravity: 1.000 fresh, 1.025 salt"
        self._ask("specific_gravity", label, water, "AND(ISNUMBER({0}),{0}>0)", "Enter it")
        if reads_marks:
            steps = {step.key: step.label for step in blank_steps(booklet)}
            draft, trim = (f"{steps[key]}, {length}" for key in ("draft", "trim"))
            self._ask("draft_read", draft, Entry(booklet.decimals.length), "AND(ISNUMBER({0}),{0}>0)", "Read the marks")
            self._ask("trim_read", trim, Entry(booklet.decimals.length), "ISNUMBER({0})", "Enter it, or 0 if level")
        if asks_for_hook_load(booklet, self._limits):
            self._lift()

    def _lift(self) -> None:
        page, booklet, cells = self._page, self._booklet, self._cells
        # Both may be empty, unless the curve is for lifting.
        unused = f"AND(COUNTA({page.at(VALUE)},{page.at(VALUE, page.row + 1)})=0,{self._limits_page.lifting}<>1)"
        is_sound = f"OR({unused},AND(ISNUMBER({{0}}),{{0}}>=0))"
        labels = {
            "hook_load": f"{hook_question(booklet).label}{hook_side(self._limits)}, {WEIGHT.unit(booklet.units)}",
            "hook_radius": f"Its radius from the centerline, {LENGTH.unit(booklet.units)}",
        }
        for key, label in labels.items():
            self._ask(key, label, Entry(HOOK_DECIMALS), is_sound, "Enter it, or 0")
        if booklet.listed_lifts:
            names = self._limits_page.write_lifts(page.at(VALUE), cells["hook_radius"])
            page.sheet.merge_range(page.row, VALUE, page.row, ANSWER, "", page.format("entry"))
            is_listed = f"OR(LEN({{0}})=0,SUMPRODUCT(--EXACT({names},{{0}}))>0)"
            label = "Listed lift, if it is not by the chart" if self._limits.hook_chart else "Listed lift"
            self._ask("listed_lift", label, Entry(None, None, names), is_listed, "Choose one from the list")
        if any(each.ballasted > each.load for each in hook_limits(self._limits)):
            cells["counterballasted"] = page.at(VALUE)
            page.add("With the chart's counterballast", Entry(None, "No", (YES, "No")))

    def _ask(self, key: str, label: str, entry: Entry, is_sound: str, problem: str) -> None:
        """`is_sound` is a test, with {0} for the entry."""
        page = self._page
        self._cells[key] = page.at(VALUE)
        test = is_sound.format(page.at(VALUE), chosen=self._limits_page.chosen)
        page.put(Column.PROBLEM, Formula(f'IF(IFERROR({test},FALSE),"","{problem}")', style="problem"))
        page.add(label, entry)

    def _steps(self) -> None:
        page, cells, steps = self._page, self._cells, blank_steps(self._booklet)
        page.caption("How the vessel floats")
        cells |= {step.key: page.at(VALUE, page.row + number) for number, step in enumerate(steps)}
        cells.setdefault("trim", cells.get("full_trim", ""))
        cells |= {column.name.lower(): address for column, address in self._weights.totals.items()}
        reading = self._tables.read("Hydrostatics", self._hydrostatics, "displacement", cells["table_displacement"])
        self._limits_page.read_curves(cells["displacement"])
        for step in steps:
            page.add(step.label, Formula(self._formula(step, reading), step.decimals), f" {step.unit}", step.formula)

    def _formula(self, step: BlankStep, reading: Reading) -> str:
        if step.column:
            return given(rounded(reading.value(step.column), step.decimals), reading.share)
        cells = self._cells | {"limit": self._limits_page.max_kg}
        expression = self._expressions()[step.key]
        inputs = (address for key, address in cells.items() if f"{{{key}}}" in expression)
        return given(rounded(expression.format_map(cells), step.decimals, step.rounding), *inputs)

    def _expressions(self) -> dict[str, str]:
        """Each step that is not read from the hydrostatics, in terms of the cells before it."""
        booklet, steps = self._booklet, IMMERSION_STEPS[self._booklet.units]
        trim = f"{{table_displacement}}*({{lcg}}-{{lcb}})/{{moment_to_trim}}/{steps!r}"
        at_marks = [
            f"{{mean_draft}}+{{full_trim}}*({mark.x!r}-{{lcf}})/{booklet.lbp!r}+{booklet.marks_zero!r}"
            for mark in booklet.marks
        ]
        waterline = {"draft": "({mark_0}+{mark_1})/2", "trim": "{mark_1}-{mark_0}"}
        if "draft_read" in self._cells:
            waterline = {"draft": "{draft_read}", "trim": "{trim_read}"}
        elif len(at_marks) == 1:
            waterline = {"draft": at_marks[0]}
        return {
            "displacement": "{weight}",
            "kg": "{vertical}/{displacement}",
            "corrected_kg": "({vertical}+{free_surface})/{displacement}",
            "lcg": "{longitudinal}/{displacement}",
            "tcg": "{transverse}/{displacement}",
            "table_displacement": f"{{displacement}}*{booklet.specific_gravity!r}/{{specific_gravity}}",
            "gm": "{km}-{corrected_kg}",
            "moment_to_trim": f"{{table_displacement}}*({{kml}}-{{corrected_kg}})/({steps!r}*{booklet.lbp!r})",
            "full_trim": f"IF({{moment_to_trim}}>0,{trim},NA())",
            **{f"mark_{number}": expression for number, expression in enumerate(at_marks)},
            **waterline,
            "list": "IF({gm}>0,DEGREES(ATAN({tcg}/{gm})),NA())",
            "max_kg": "{limit}",
            "margin": "{max_kg}-{corrected_kg}",
        }

    def _checks(self) -> range:
        """Writes each limit with its answer, and gives their rows."""
        page, booklet, cells, limits_page = self._page, self._booklet, self._cells, self._limits_page
        page.caption("Limits")
        page.add("Limit", "This load", None, None, "Least", "Most", "Kept", style="heading")
        first, most_list = page.row, greatest_list(booklet, self._limits)
        water = given(rounded(cells["specific_gravity"], WATER_DECIMALS), cells["specific_gravity"])
        figures = cells | {"specific_gravity": water}
        bounds: dict[str, tuple[str | None, str]] = {
            "corrected_kg": (None, cells["max_kg"]),
            "draft": (None, limits_page.draft),
            "trim": limits_page.trims(cells["draft"]),
            "list": (repr(-most_list), repr(most_list)),
            "specific_gravity": limits_page.water,
        }
        for question in afloat_questions(booklet):
            self._check(question, figures[question.key], *bounds[question.key])
        if "hook_load" in cells:
            most = limits_page.hook_load(cells["hook_radius"], cells.get("counterballasted"), cells.get("listed_lift"))
            self._check(hook_question(booklet), f"SUM({cells['hook_load']})", None, most)

        measured = {each: formula for each in limits_page.measures if (formula := self._weights.measured(each))}
        values = {measure: page.at(VALUE, page.row + number) for number, measure in enumerate(measured)}
        name, by_measure = limits_page.write_ways(values)
        for measure, formula in measured.items():
            _, label, unit, places = question_on(booklet, measure)
            low, high, answer = by_measure[measure]
            page.add(
                *(label, Formula(given(formula, cells["weight"]), places), f" {unit.strip()}", None),
                *(Formula(low, places), Formula(high, places), Formula(answer, style="answer")),
            )
        rows = range(first, page.row)
        if name:
            page.add("These limits are those for", Formula(name))
        answers, top = page.span(ANSWER, rows), page.at(ANSWER, first).replace("$", "")
        page.color(answers, f'{top}="{YES}"', GOOD)
        page.color(answers, f'{top}="{NO}"', BAD)
        return rows

    def _check(self, question: Question, value: str, low: str | None, high: str) -> None:
        page, places, unit = self._page, question.decimals, question.unit.strip().replace("°", ANGLE.us)
        figure, least, most = (page.at(column) for column in (VALUE, ANSWER - 2, ANSWER - 1))
        test = f"AND({figure}<={most},{figure}>={least})" if low else f"{figure}<={most}"
        answer = Formula(kept(test, figure, most, *([least] if low else [])), style="answer")
        bounds = Formula(low, places) if low else None, Formula(high, places)
        page.add(question.label, Formula(value, places), f" {unit}", None, *bounds, answer)

    def _verdict(self, row: int, problems: str, answers: range, if_kept: str, last_day: date | None) -> None:
        page = self._page
        all_kept = f'COUNTIF({page.span(ANSWER, answers)},"{YES}")={len(answers)}'
        finished = f'IF({all_kept},"{if_kept}","{NOT_SAFE}")' if self._curves else f'"{NO_CURVE}"'
        page.sheet.set_row(row, 28)
        page.sheet.merge_range(row, 0, row, Column.PROBLEM - 1, "", page.format("verdict"))
        verdict = f'IFERROR(IF(SUMPRODUCT(LEN({problems}))>0,"{NOT_FINISHED}",{finished}),"{NOT_FINISHED}")'
        if last_day:
            verdict = f'IF(TODAY()>DATE({last_day.year},{last_day.month},{last_day.day}),"{EXPIRED}",{verdict})'
        page.put(0, Formula(verdict, style="verdict"), row=row)
        page.color(page.at(0, row), f'{page.at(0, row)}="{SAFE}"', GOOD)
