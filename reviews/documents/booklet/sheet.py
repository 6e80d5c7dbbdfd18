"""The chapter on checking a load: the steps, one worked sheet, and blank ones."""

from collections.abc import Iterator

from reviews.documents.booklet.edition import Edition
from reviews.documents.parts import Beside, Cell, Column, Notice, Paragraph, Part, Points, Section, Status, Table, Words
from reviews.documents.sections.cells import fixed, minus_signs, significant
from stability.booklet import blank_checks, blank_steps, curves_in_force, left_to_the_letter, worked_example
from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.results.booklet import Booklet, SheetForm, SheetLine, SheetRow, WorkedSheet
from stability.results.text import Text, compose

BLANK_SHEETS = 2
ANSWERS = {True: Status("Yes", "good"), False: Status("NO", "bad")}


def sheet_parts(edition: Edition) -> list[Part]:
    booklet = edition.figures
    if booklet.sheet is None:
        return [Notice(f"This booklet has no loading sheet. {booklet.no_sheet} Keep to the operating limits.")]
    parts: list[Part] = [Section("The steps", list(_instructions(edition, booklet.sheet)))]
    if example := worked_example(booklet, edition.limits):
        condition, worked = example
        service = condition.load.curve if condition.load else ""
        opening = f"The load is that of the sample condition “{condition.name}”."
        opening += f" It uses the curve “{service}”." if service else ""
        parts.append(Section("A worked sheet", [Paragraph(opening), *_worked(booklet, worked)], new_page=True))
    blank = list(_blank(edition, booklet.sheet))
    return [*parts, *(Section(f"Blank sheet {n}", blank, new_page=True) for n in range(1, BLANK_SHEETS + 1))]


def _instructions(edition: Edition, form: SheetForm) -> Iterator[Part]:
    booklet, units = edition.figures, edition.figures.units
    each = significant(form.person_weight, WEIGHT.unit(units), 7)
    several = len(curves_in_force(booklet, edition.limits)) > 1
    steps: list[Words] = [
        "Copy a blank sheet. The lightship is printed in.",
        f"Count the persons on each deck, crew included, and multiply by {each}." * bool(form.decks),
        "Enter each other weight aboard, with its center: VCG above the baseline, LCG forward of the aft "
        "perpendicular, and TCG to port. A TCG to starboard is negative. If you are unsure of a height, guess high.",
        "Sound each tank, and read its weight, center and free-surface moment (FSM) under “Sounding tables”."
        * bool(booklet.tanks),
        "Multiply each weight by its VCG, LCG and TCG. Add up the weights, each column of moments, and the FSM.",
        "Find each figure of the second table in turn. Between two rows of any table in this booklet, go in "
        "proportion. Never go beyond its first or last row: such a load is not allowed.",
        "Read the maximum KG from the curve for the service that you are in, under “Maximum KG”." * several,
        compose("Answer each question. **Sail only if every answer is yes.** Then check the load for arrival too."),
    ]
    yield Points([step for step in steps if step], numbered=True)
    if booklet.no_curve:
        yield Notice(booklet.no_curve)
    yield Paragraph("The sheet does not test these operating limits, so see to them yourself:")
    yield Points([f"{subject}." for subject in left_to_the_letter(booklet, edition.limits)])
    if form.draft_allowance or form.trim_allowance or form.list_allowance:
        yield Paragraph(
            "The sheet's sums are a little coarser than the full calculation, and its limits on draft, trim and list "
            "allow for that. What you read on the vessel must keep to the operating limits themselves.",
            quiet=True,
        )


def _weight_columns(booklet: Booklet) -> list[Column]:
    length, moment = LENGTH.unit(booklet.units), MOMENT.unit(booklet.units)
    columns = [Column("Item", number=False, width=26), Column("Weight", WEIGHT.unit(booklet.units), width=9)]
    for center in ("VCG", "LCG", "TCG"):
        columns += [Column(center, length, width=8), Column("Moment", moment, width=11)]
    return [*columns, Column("FSM", moment, width=8)]


def _cells(booklet: Booklet, name: str, *figures: float | None) -> list[Cell]:
    """A row of the table of weights, from its figures in order."""
    decimals = booklet.decimals
    centers = (decimals.height, decimals.moment, *(decimals.length, decimals.moment) * 2)
    places = zip(figures, (decimals.weight, *centers, decimals.moment), strict=True)
    return [name, *("" if figure is None else fixed(figure, digits) for figure, digits in places)]


def _worked(booklet: Booklet, worked: WorkedSheet) -> Iterator[Part]:
    def cells(line: SheetLine, *, with_center: bool) -> list[Cell]:
        vcg, lcg, tcg = (line.vcg, line.lcg, line.tcg) if with_center else (None, None, None)
        levers = vcg, line.vertical_moment, lcg, line.longitudinal_moment, tcg, line.transverse_moment
        return _cells(booklet, line.name, line.weight, *levers, line.free_surface_moment or None)

    if worked.total:
        rows = [cells(line, with_center=bool(line.weight)) for line in worked.lines]
        yield Table(_weight_columns(booklet), rows, cells(worked.total, with_center=False))
    steps = [[step.label, step.formula, minus_signs(step.numbers), minus_signs(step.shown)] for step in worked.steps]
    yield Table([_words("Find", 28), _words("How", 30), _words("Working", 29), Column("Result", width=13)], steps)
    questions = [_words("Is it within its limit?", 45), _words("Limit", 27), _words("This load", 20), _words("Yes?", 8)]
    yield Table(
        questions,
        [[each.label, minus_signs(each.limit), minus_signs(each.shown), ANSWERS[each.kept]] for each in worked.checks],
    )
    if worked.safe:
        yield Paragraph(compose("Every answer is yes, so **this load is safe**, if the other limits are kept."))
    else:
        yield Notice(compose("**This load may not be carried.** {why}", why=" ".join(worked.problems)))


def _blank(edition: Edition, form: SheetForm) -> Iterator[Part]:
    booklet = edition.figures

    def cells(row: SheetRow, name: str = "") -> list[Cell]:
        levers: list[float | None] = []
        for center in (row.vcg, row.lcg, row.tcg):
            levers += [center, None if center is None or row.weight is None else row.weight * center]
        return _cells(booklet, name or row.name, row.weight, *levers, row.free_surface_moment)

    tanks = [
        SheetRow(name=each.name, free_surface_moment=each.table.values("counted")[0] if each.is_standing else None)
        for each in booklet.tanks
    ]
    rows = [
        *map(cells, form.fixed),
        *(cells(deck, f"___ persons on {deck.name}") for deck in form.decks),
        *map(cells, (*form.loose, *tanks)),
    ]
    heading = [_words(label, 25) for label in ("Date", "Voyage", "Curve used", "Worked by")]
    yield Table(heading, [[""] * len(heading)], to_fill_in=True)
    yield Table(_weight_columns(booklet), rows, cells(SheetRow(name="Total")), to_fill_in=True)
    steps: list[list[Cell]] = [[_asked(step.label, step.formula), step.unit] for step in blank_steps(booklet)]
    checks: list[list[Cell]] = [
        [_asked(label, limit), "", ""] for label, limit in blank_checks(booklet, edition.limits)
    ]
    questions = [_words("Is it within its limit?", 66), _words("This load", 21), _words("Yes?", 13)]
    working = Table([_words("Find", 72), Column("Result", width=28)], steps, to_fill_in=True)
    yield Beside([[working], [Table(questions, checks, to_fill_in=True)]])


def _asked(label: str, how: str) -> Text:
    return compose("**{label}:** {how}", label=label, how=minus_signs(how))


def _words(heading: str, width: int) -> Column:
    return Column(heading, number=False, width=width)
