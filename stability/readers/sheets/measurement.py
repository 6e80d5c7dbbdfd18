"""Finds how each column of figures is measured: its unit, which way is positive, and from where."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from stability.core.units import ANGLE, LENGTH, NUMBER, Quantity
from stability.readers.sheets.headings import in_full
from stability.readers.sheets.layout import ARM, CHECK_COLUMNS, Column
from stability.readers.sheets.marks import WAYS
from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.figures import Figure, figure_of, plain
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit, base_unit, find_unit, unit_in_cell, unit_named, units_of
from stability.readers.tables.remarks import lines_of, stated_units
from stability.readers.tables.signs import OPPOSITES, positive_in_heading, stated_positive
from stability.readers.tables.unit_checks import conversion_note, unit_doubt
from stability.readers.typed import parse_figure

# The direction that is positive in a vessel file.
POSITIVE = {"lcg": "forward", "tcg": "port", "heel": "starboard"}
# The center that each other column of positions is measured like.
_LIKE = {
    **dict.fromkeys(("x", "aft", "forward", "x_from", "x_to"), "lcg"),
    **dict.fromkeys(("y", "y_from", "y_to"), "tcg"),
    **dict.fromkeys(("kg", "z", "z_from", "z_to"), "vcg"),
}

_ALONG = r"\b(?:lcgs?|longitudinal|origin|distances|datum|reference(?= ?:| point| is))\b[^;]*?"
_FROM = r"\b(?:from|(?:fwd|forward|aft) of|at|about|above|below|is) (?:the )?"
_OTHER_X = re.compile(
    rf"{_ALONG}((?:{_FROM})?\b(?:a?mid-?ships?|f\.?p\b|(?:fwd|forward) perp\w*|bow|stem|transom|"
    r"(?:fr(?:ame)?|sta(?:tion)?)\.? ?[1-9]\d*))"
)
_OTHER_Z = re.compile(
    rf"\b(?:vcgs?|vertical|heights|datum)\b[^;]*?({_FROM}(?:top of )?(?:main )?(?:deck|waterline|d?wl|tank ?top))"
)
_PREPOSITION = re.compile(r"from|\w+ of|to |at|ab|below")
_ORIGINS = {
    "lcg": ("forward of the aft perpendicular", _OTHER_X),
    "vcg": ("above the baseline", _OTHER_Z),
}
_TRAILING_UNIT = re.compile(r"(?:[(\[]|\bin )([^()\[\]]+)[)\]]?$")
_SIDE_IN_NAME = {
    1: re.compile(r"(?i:\bport(?: side)?\)?$|^port\b)|[\d ,(-]PS?\)?$|\bP ?[/&+] ?S"),
    -1: re.compile(r"(?i:\b(?:stbd|starboard)\b)|[\d ,(/&+-]SB?\)?$"),
}


@dataclass(frozen=True)
class Measurement:
    """How a column's figures become the vessel's."""

    unit: Unit | None = None  # None for a pure number, or while it is a question
    target: Unit | None = None
    positive: str = ""
    sign: int = 1
    origin: float = 0.0  # in the vessel's units

    def convert(self, value: float) -> float:
        converted = self.unit.to(self.target, value) if self.unit and self.target else value
        return self.origin + self.sign * converted


def measure_columns(sheet: Sheet, figures: dict[str, Sequence[Figure]]) -> dict[str, Measurement]:
    """The measurement of each column that has `figures`. Asks about whatever the sheet leaves in doubt."""
    read = {row.number for row in (*sheet.headings.rows, *sheet.rows)}
    unread = [row for row in sheet.grid.rows if row.number not in read]
    lines = [*lines_of(unread), *sheet.cover]
    found = {}
    for name, cells in figures.items():
        column, heading = sheet.columns[name], sheet.headings[sheet.indexes[name]]
        if column in CHECK_COLUMNS or column.quantity in (None, NUMBER) or not cells:
            found[name] = Measurement(heading.unit)
            continue
        assert column.quantity
        unit, target = _unit(sheet, column, column.quantity, cells, lines), base_unit(column.quantity, sheet.units)
        _refuse_another_unit(sheet, column, unit, unread)
        # Text above or below a heading is about its column, though it does not name it.
        subject = _subject(column)
        over = [f"{subject} {plain(text_of(row[sheet.indexes[name]])[:200]).casefold()}" for row in unread]
        over.append(f"{subject} {heading.text[:200].casefold()}")
        remarks = [in_full(line) for line in dict.fromkeys([*lines, *over])]
        positive = _positive(sheet, column, cells, remarks)
        sign = 1 if positive == POSITIVE.get(subject, "") else -1
        doubt = "aft" if sign < 0 else "forward or aft" if any(each.side in {"a", "f"} for each in cells) else ""
        found[name] = Measurement(unit, target, positive, sign, _origin(sheet, column, remarks, doubt))
    return found


def _subject(column: Column) -> str:
    return _LIKE.get(column.name, column.name)


def _unit(sheet: Sheet, column: Column, quantity: Quantity, cells: Sequence[Figure], lines: list[str]) -> Unit | None:
    name, label = ("gz", "GZ") if column.name.startswith(ARM) else (column.name, column.label)
    key, names = f"units.{name}", {unit.name: unit.name for unit in units_of(quantity)}
    answer = sheet.log.offer(key, f"{label}: unit", "units", names)
    unit = unit_named(answer) if answer else _written_unit(sheet, column, quantity, cells, lines)
    index, in_feet = sheet.indexes[column.name], any(each.unit is unit_named("ft") for each in sheet.headings.columns)
    if not answer and (doubt := unit_doubt(unit, quantity, sheet.headings[index].text, beside_feet=in_feet)):
        sheet.log.ask(key, sheet.place(), f"Column {sheet.describe(index)} {doubt}. Which unit is it in?")
        return None
    assert unit
    sheet.log.understood[key] = unit.name
    if unit is not (target := base_unit(quantity, sheet.units)):
        sheet.log.note(conversion_note(label, unit, target))
    return unit


def _written_unit(
    sheet: Sheet, column: Column, quantity: Quantity, cells: Sequence[Figure], lines: list[str]
) -> Unit | None:
    """The unit in a column's heading, in all of its cells, over the other arms of its curve, or in the title."""
    heading = sheet.headings[sheet.indexes[column.name]]
    if heading.unit or heading.unknown_unit:
        return heading.unit
    if all(each.unit or not each.ungrouped for each in cells):
        return next((each.unit for each in cells if each.unit), base_unit(quantity, sheet.units))
    if quantity is ANGLE:
        return unit_named("deg")
    arms = {each.unit for each in sheet.headings.columns if each.unit and None not in (each.angle, heading.angle)}
    stated = arms or stated_units(lines, quantity)
    return stated.pop() if len(stated) == 1 else None


def _refuse_another_unit(sheet: Sheet, column: Column, unit: Unit | None, unread: Sequence[Row]) -> None:
    """Refuses a subheading that gives the rows below it another unit than their column's."""
    if unit is None or not sheet.rows:
        return
    for row in unread:
        if sheet.headings.rows[-1].number < row.number < sheet.rows[-1].number:
            stated = {unit_in_cell(text_of(row[sheet.indexes[column.name]]))}
            if unit.quantity is not LENGTH:
                stated |= stated_units(lines_of([row]), unit.quantity)
                stated |= {find_unit(words) for words in _TRAILING_UNIT.findall(row.text[-40:])}
            if other := next((each for each in stated if each and _differs(each, unit)), None):
                cause = (
                    f"changes the unit from {unit.in_words} to {other.in_words}: give these rows a sheet of their own"
                )
                sheet.fault(row, column.name, cause)


def _differs(written: Unit, unit: Unit) -> bool:
    return written.quantity is unit.quantity and not written.stands_for(unit)


def _positive(sheet: Sheet, column: Column, cells: Sequence[Figure], lines: list[str]) -> str:
    """The direction that is positive in a column. It is empty for one that has no direction."""
    if not (usual := POSITIVE.get(_subject(column))):
        return ""
    key, ways = f"positive.{column.name}", (usual, OPPOSITES[usual])
    answer = sheet.log.offer(key, f"{column.label}: positive", "conventions", {way: way.capitalize() for way in ways})
    written = answer or sheet.headings[sheet.indexes[column.name]].positive
    stated = {written} if written else _stated_ways(_subject(column), lines)
    if not stated and usual == "port" and (name := _named_against_its_sign(sheet, column)):
        question = f"By its sign, {quote(name, 40)} would be on the other side."
        question += f" Which way is positive for {column.label}?"
        sheet.log.ask(key, sheet.place(None, column.name), question)
        return usual
    # Where only "3 P" has a letter, a plain 3 may well be to starboard.
    sides = {WAYS.get(each.side, "") for each in cells if each.ungrouped and (each.side or each.ungrouped > 0)}
    stated = stated or (set(ways) if sides == {usual, ""} else {usual})
    if len(stated) > 1 or not stated <= set(ways):
        sheet.log.ask(key, sheet.place(None, column.name), f"Which way is positive for {column.label}?")
        return usual
    way = stated.pop()
    sheet.log.understood[key] = way.capitalize()
    if way != usual:
        sheet.log.note(f"The sheet's {column.label} is positive {way}. It is turned to positive {usual}.")
    return way


def _named_against_its_sign(sheet: Sheet, column: Column) -> str:
    """The first name, such as "Fuel, stbd", whose row would be on the other side if TCG were positive to port."""
    for row in sheet.rows if column.name not in sheet.marks else ():
        name, tcg = sheet.text(row, sheet.layout.columns[0].name), figure_of(row[sheet.indexes[column.name]])
        sides = [sign for sign, words in _SIDE_IN_NAME.items() if words.search(name)]
        if tcg and not tcg.side and len(sides) == 1 and sides[0] * tcg.ungrouped < 0:
            return name
    return ""


def _stated_ways(name: str, lines: list[str]) -> set[str]:
    if name != "tcg":
        return stated_positive(lines, "heel" if name == "heel" else "lcg")
    clauses = (clause for line in lines for clause in re.split(r"[;,.]|  ", line) if "heel" not in clause)
    unnamed = (re.sub(r"\btcgs?\b", "", clause) for clause in clauses)
    return {positive_in_heading(clause)[0] for clause in unnamed} & {"port", "starboard"}


def _origin(sheet: Sheet, column: Column, lines: list[str], doubt: str) -> float:
    """Where a column's zero lies in the vessel's axes. Asks if the sheet measures from somewhere else.

    `doubt` is the way that it measures, if that suggests as much.
    """
    datum = sheet.headings[sheet.indexes[column.name]].datum
    if _subject(column) not in _ORIGINS:
        if datum:
            sheet.fault(sheet.headings.rows[0], column.name, f"is measured {datum}, which the template's column is not")
        return 0.0
    direction, elsewhere = _ORIGINS[_subject(column)]
    key = f"origin.{column.name}"
    answer = sheet.log.offer(key, f"{column.label}: origin", "conventions")
    sheet.log.options[key].help = f"How far the sheet's zero is {direction}, in {LENGTH.unit(sheet.units)}."
    datum = datum or next((found[1] for line in lines if (found := elsewhere.search(line))), "")
    datum = f"from {datum.removeprefix('is ')}" if datum and not _PREPOSITION.match(datum) else datum
    place = sheet.place(None, column.name)
    if answer:
        try:
            return parse_figure(answer, LENGTH, sheet.units)
        except ValueError as error:
            sheet.log.ask(key, place, str(error))
    elif datum or doubt:
        sheet.log.ask(key, place, f"{column.label} is measured {datum or doubt}. How far is its zero {direction}?")
    else:
        sheet.log.understood[key] = "0"
    return 0.0
