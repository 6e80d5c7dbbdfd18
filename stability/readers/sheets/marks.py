"""Reads a figure with what sheets write beside it: a side or a unit, in its own cell or in a column of them."""

import re

from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.figures import Figure, figure_of, is_absent, plain
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import quote
from stability.readers.tables.measures import find_unit
from stability.readers.typed.figures import printed_figure

WAYS = {"p": "port", "s": "starboard", "f": "forward", "a": "aft"}

_SIDE = r"p|ps|port|s|sb|stbd?|starboard"
_END = r"f|fwd|forward|a|aft"
_LETTERS = {"tcg": re.compile(_SIDE), "heel": re.compile(_SIDE), "lcg": re.compile(_END), "x": re.compile(_END)}
_OF_SIDES = re.compile(r"[pscaf]{2,3}|side|dir(ection)?|((or)?(port|stbd|starboard|fwd|forward|aft)){2}")
_OF_UNITS = re.compile(r"((weight|wt)?units?|uom)?")
_CENTERLINE = re.compile(r"c|cl|c/l|c\.l\.?|℄|cent(er|re)(line)?", re.IGNORECASE)
_RESPELLED = [
    (re.compile(rf"({_SIDE}|{_END})\.? ?(\d.*)", re.IGNORECASE), r"\2 \1"),
    (re.compile(rf"(.*\d) ?\(({_SIDE}|{_END})\)", re.IGNORECASE), r"\1 \2"),
    (re.compile(r"\((\d+)\)"), r"-\1"),
    (re.compile(r"(.*\d) ?#"), r"\1 lb"),
]


def marked_column(sheet: Sheet, index: int) -> str | None:
    """The column of figures whose sides or units are in an unread column, if there is one."""
    cells = [text_of(row[index]) for row in sheet.rows if row.numeric and not is_absent(row[index])]
    heading = letters_only(sheet.headings[index].text)
    left = next((name for name, each in sheet.indexes.items() if each == index - 1), "")
    # Under any other heading, "S" may be a source and "in" a status.
    for name in [left] if not heading else [left, "tcg", "lcg"] if _OF_SIDES.fullmatch(heading) else []:
        if name in sheet.indexes and any(_letter(name, cell) for cell in cells):
            return name
    quantities = {unit.quantity for cell in cells if _OF_UNITS.fullmatch(heading) and (unit := find_unit(cell))}
    lacking = [name for name, each in sheet.indexes.items() if not sheet.headings[each].unit]
    return next((name for name in filter(None, [left, *lacking]) if sheet.columns[name].quantity in quantities), None)


def _letter(name: str, text: str) -> str:
    word = text.casefold().strip(" .()")
    return word[0] if name in _LETTERS and _LETTERS[name].fullmatch(word) else ""


def figure_in(sheet: Sheet, row: Row, name: str) -> Figure | None:
    """The figure in a row's cell, with its side and unit. Raises ValueError if one beside it is not understood."""
    cell = row[sheet.indexes[name]]
    found = _respelled(name, plain(cell)) if isinstance(cell, str) else figure_of(cell)
    for index in sheet.marks.get(name, ()):
        if not found or not found.ungrouped or is_absent(mark := text_of(row[index])):
            continue
        if (side := _letter(name, mark)) and found.side in {"", side}:
            found = found._replace(side=side)
        elif (unit := find_unit(mark)) and found.unit in {None, unit}:
            found = found._replace(unit=unit)
        else:
            raise ValueError(f"does not go with {quote(mark)} in column {sheet.describe(index)}")
    return found


def _respelled(name: str, text: str) -> Figure | None:
    if name == "tcg" and _CENTERLINE.fullmatch(text):
        return Figure(0.0, 0.0)
    if name == "permeability" and text.endswith("%"):
        percent = printed_figure(text[:-1])
        return percent and Figure(percent.ungrouped / 100, percent.ungrouped / 100, percent.side, percent.unit)
    for pattern, spelling in _RESPELLED:
        if found := pattern.fullmatch(text):
            return printed_figure(found.expand(spelling))
    return printed_figure(text)
