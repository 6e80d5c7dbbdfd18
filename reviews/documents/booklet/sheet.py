"""The chapter on checking a load: the steps, one worked sheet, and blank ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reviews.documents.booklet.edition import Edition
from reviews.documents.parts import Beside, Cell, Column, Notice, Paragraph, Part, Points, Section, Status, Table, Words
from reviews.documents.sections.cells import fixed, minus_signs, significant
from stability.booklet import (
    blank_checks,
    blank_steps,
    curves_in_force,
    left_to_the_letter,
    sheet_notes,
    worked_example,
)
from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.results.booklet import Booklet, SheetForm, SheetRow, WorkedSheet
from stability.results.text import Text, compose

BLANK_SHEETS = 2
ANSWERS = {True: Status("Yes", "good"), False: Status("NO", "bad")}
MOMENTS = {"vcg": "vertical_moment", "lcg": "longitudinal_moment", "tcg": "transverse_moment"}
OTHER_SERVICES = compose(
    "The limits printed here are for the usual load. **On harsher waters, or with deck cargo by the table,** take the "
    "limits on persons, cargo and draft from “Operating limits”, and use the curve for that service."
)

Figures = Mapping[str, Any]  # a row of the table of weights: its name, and its figures by the fields of a `SheetLine`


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


def _steps(edition: Edition, form: SheetForm) -> Iterator[Words]:
    booklet = edition.figures
    yield "Copy a blank sheet. The lightship is printed in."
    if edition.allowance.manned:
        each = significant(form.person_weight, WEIGHT.unit(booklet.units), 7)
        yield f"Count the persons on each deck, crew included, and multiply by {each}."
    lcg = "LCG forward of the aft perpendicular, " if form.calculates_trim else ""
    yield (
        f"Enter each other weight aboard, with its center: VCG above the baseline, {lcg}and TCG to port. A TCG to "
        "starboard is negative. If you are unsure of a height, guess high."
    )
    if booklet.tanks:
        yield "Sound each tank, and read its weight, center and free-surface moment (FSM) under “Sounding tables”."
    yield "Multiply each weight by each of its centers. Add up the weights, each column of moments, and the FSM."
    yield (
        "Find each figure of the second table in turn. Between two rows of any table in this booklet, go in "
        "proportion. Never go beyond its first or last row: such a load is not allowed."
    )
    if len(curves_in_force(booklet, edition.limits)) > 1:
        yield "Read the maximum KG from the curve for the service that you are in, under “Maximum KG”."
    yield compose("Answer each question. **Sail only if every answer is yes.** Then check the load for arrival too.")


def _instructions(edition: Edition, form: SheetForm) -> Iterator[Part]:
    booklet = edition.figures
    yield Points(list(_steps(edition, form)), numbered=True)
    yield from map(Paragraph, sheet_notes(booklet))
    if booklet.no_curve:
        yield Notice(booklet.no_curve)
    yield Paragraph("The sheet does not test these operating limits, so see to them yourself:")
    yield Points([f"{subject}." for subject in left_to_the_letter(booklet, edition.limits)])


def _weights_table(booklet: Booklet, rows: Sequence[Figures], total: Figures, *, to_fill_in: bool = False) -> Table:
    """The table of weights. A sheet that does not calculate the trim has no use for LCG."""
    decimals, length, moment = booklet.decimals, LENGTH.unit(booklet.units), MOMENT.unit(booklet.units)
    columns = {"weight": (Column("Weight", WEIGHT.unit(booklet.units), width=9), decimals.weight)}
    for center, its_moment in MOMENTS.items():
        if center != "lcg" or (booklet.sheet and booklet.sheet.calculates_trim):
            places = decimals.height if center == "vcg" else decimals.length
            columns[center] = Column(center.upper(), length, width=8), places
            columns[its_moment] = Column("Moment", moment, width=11), decimals.moment
    columns["free_surface_moment"] = Column("FSM", moment, width=8), decimals.moment

    def cells(row: Figures) -> list[Cell]:
        figures = ((row.get(key), places) for key, (_, places) in columns.items())
        return [row["name"], *("" if figure is None else fixed(figure, places) for figure, places in figures)]

    headings = [_words("Item", 26), *(column for column, _ in columns.values())]
    return Table(headings, [cells(row) for row in rows], cells(total), to_fill_in=to_fill_in)


def _worked(booklet: Booklet, worked: WorkedSheet) -> Iterator[Part]:
    if worked.total:
        rows = [line.model_dump(exclude=None if line.weight else set(MOMENTS)) for line in worked.lines]
        yield _weights_table(booklet, rows, worked.total.model_dump(exclude=set(MOMENTS)))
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

    occupied = form.decks if edition.allowance.manned else ()
    decks = [deck.model_copy(update={"name": f"___ persons on {deck.name}"}) for deck in occupied]
    tanks = [
        SheetRow(name=each.name, free_surface_moment=each.table.values("counted")[0] if each.is_standing else None)
        for each in booklet.tanks
    ]
    rows = [_printed_in(row) for row in (*form.fixed, *decks, *form.loose, *tanks)]
    heading = [_words(label, 25) for label in ("Date", "Voyage", "Curve used", "Worked by")]
    yield Table(heading, [[""] * len(heading)], to_fill_in=True)
    if any(curve.harsher_waters or curve.by_cargo_table for curve in curves_in_force(booklet, edition.limits)):
        yield Notice(OTHER_SERVICES)
    yield _weights_table(booklet, rows, {"name": "Total"}, to_fill_in=True)
    steps: list[list[Cell]] = [[_asked(step.label, step.formula), step.unit] for step in blank_steps(booklet)]
    checks: list[list[Cell]] = [
        [_asked(label, limit), "", ""] for label, limit in blank_checks(booklet, edition.limits)
    ]
    questions = [_words("Is it within its limit?", 66), _words("This load", 21), _words("Yes?", 13)]
    working = Table([_words("Find", 72), Column("Result", width=28)], steps, to_fill_in=True)
    yield Beside([[working], [Table(questions, checks, to_fill_in=True)]])


def _printed_in(row: SheetRow) -> Figures:
    """What is known of a row before any load is: its centers, and their moments if its weight is fixed."""
    known = row.model_dump(exclude_none=True)
    fixed_centers = (center for center in MOMENTS if center in known and "weight" in known)
    return known | {MOMENTS[center]: known["weight"] * known[center] for center in fixed_centers}


def _asked(label: str, how: str) -> Text:
    return compose("**{label}:** {how}", label=label, how=minus_signs(how))


def _words(heading: str, width: int) -> Column:
    return Column(heading, number=False, width=width)
