"""Sets aside the rows of a sheet that are not entries, with a note, and refuses those whose cells have shifted."""

import math
import re
from collections.abc import Iterator
from itertools import count

from stability.readers.sheets.outcomes import FATE
from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.figures import figure_of, is_absent
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.measures import unit_in_cell

_SPLIT_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}(\.\d+)?")
_UNSPLIT_FIGURES = re.compile(r"\d *([,;\t|]) *-?[\d.,]+ *\1 *-?\d")
_ROUGHLY = r"approx(?:imately)?|abt|about|around|roughly|circa|ca?|est(?:imated?)?|say|max|min|up to|over|under"
_ROUGH_FIGURE = re.compile(rf"(\W{{1,2}}|({_ROUGHLY})\.? ?)?\d[\d.,]*((-| to )[\d.,]+)?\D{{0,10}}|tb[acd]|\?+")
_ROUGH_PLACE = re.compile(r"aft|fwd|forward|a?midships?|port|stbd|starboard|high|low|on deck")
_TO_REMOVE = re.compile(r".{0,30}\b(to (be )?(removed?|deduct(ed)?|come off))\W*|(removals|deductions)\W*")


def sort_rows(sheet: Sheet) -> None:
    """Leaves only the rows that have a value to read."""
    headings = {row.text for row in sheet.headings.rows}
    sheet.leave_out([row for row in sheet.rows if row.text in headings], "repeated headings")
    shortest = min((len(row.cells) for row in sheet.rows if len(row.numeric) > 1), default=0)
    sound = []
    for row in sheet.rows:
        if cause := row.fault or _misalignment(sheet, row, shortest):
            sheet.fault(row, "", cause)
        else:
            sound.append(row)
    sheet.rows = sound
    last = max((row.number for row in sheet.rows if _has_values(sheet, row)), default=0)
    numbers = {row.number for row in sheet.grid.rows}
    gap = next(number for number in count(last) if number not in numbers) if last else math.inf
    words = {word for row in sheet.rows if row.number <= last for word in _words_in(sheet, row)}
    # Below the list and an empty row, a footnote's commas may have spilled its words into any column.
    footnotes = {row.number for row in sheet.rows if row.number > gap and not _is_tried(sheet, row, words)}
    blank = [row for row in sheet.rows if row.number in footnotes or _is_text(sheet, row)]
    blank = [row for row in blank if FATE not in sheet.implied[row.number]]
    sheet.leave_out(blank, "text with no weight" if sheet.layout.is_weights else "not filled in")
    sheet.leave_out([row for row in sheet.rows if _is_empty_tank(sheet, row)], "an empty tank, with no center")
    if sheet.layout.is_weights:
        for row in sheet.grid.rows:
            if row.number in sheet.left_out and row.number < last and _TO_REMOVE.fullmatch(row.text.casefold()):
                sheet.fault(row, "", "heads weights that come off, but the list takes only those that are aboard")


def _is_tried(sheet: Sheet, row: Row, words: set[str]) -> bool:
    """Whether a row has "~500", "TBD" or "aft" where a figure belongs, or else text there and one of `words`."""
    texts = [sheet.text(row, name).casefold() for name, column in sheet.columns.items() if column.quantity]
    if any(_ROUGH_FIGURE.fullmatch(text) or _ROUGH_PLACE.fullmatch(text) for text in texts):
        return True
    return any(texts) and not words.isdisjoint(_words_in(sheet, row))


def _words_in(sheet: Sheet, row: Row) -> set[str]:
    """What a row has in the columns that take only words, such as its kind."""
    names = (name for name, column in sheet.columns.items() if column.words and not column.quantity)
    return {sheet.text(row, name).casefold() for name in names} - {""}


def _is_empty_tank(sheet: Sheet, row: Row) -> bool:
    """Whether a row is the first of a sounding table, which has no volume and so gives no center."""
    if "volume" not in sheet.indexes or not is_absent(sheet.text(row, "vcg")):
        return False
    volume = figure_of(text := sheet.text(row, "volume"))
    return volume.ungrouped == 0 if volume else text == "-"


def _misalignment(sheet: Sheet, row: Row, shortest: int) -> str:
    """Why a row's cells may not be under their headings, if there is a reason."""
    if len(row.filled) == 1 and _UNSPLIT_FIGURES.search(row.text):
        return "is all in one cell: separate its values as in the other rows"
    if not sheet.grid.delimited or not row.numeric:
        return ""
    headed = max(len(each.cells) for each in sheet.headings.rows)
    last_read = max(sheet.indexes.values(), default=0)
    runs_over = len(row.cells) > headed or (len(row.cells) > shortest and row.numeric[-1] > last_read)
    if row.numeric[-1] >= max(len(sheet.headings.columns), last_read + 1) or (runs_over and _has_split(sheet, row)):
        return "has more cells than there are headings: look for a comma in a number or a name"
    return ""


def _has_split(sheet: Sheet, row: Row) -> bool:
    """Whether a comma that groups thousands may have been taken as a separator."""
    pairs = (f"{row[index]},{row[index + 1]}" for name, index in sheet.indexes.items() if sheet.columns[name].quantity)
    return sheet.grid.separator == "," and any(map(_SPLIT_THOUSANDS.fullmatch, pairs))


def _filled_columns(sheet: Sheet, row: Row) -> Iterator[str]:
    """The columns that have something in a row, apart from names, and words that a template has filled in."""
    for name, column in sheet.columns.items():
        is_a_value = column.quantity or (column.words and name not in sheet.layout.keys)
        if is_a_value and not is_absent(row[sheet.indexes[name]]):
            yield name


def _has_values(sheet: Sheet, row: Row) -> bool:
    """Whether a row has a figure, or a word that its column takes."""
    return any(
        sheet.indexes[name] in row.numeric or sheet.columns[name].word_for(text_of(row[sheet.indexes[name]]))
        for name in _filled_columns(sheet, row)
    )


def _is_text(sheet: Sheet, row: Row) -> bool:
    """Whether a row is a subheading, units, a remark or a template's empty row, and not a mistyped entry."""
    cells = [sheet.text(row, name) for name in _filled_columns(sheet, row)]
    if cells and not row.numeric and all(unit_in_cell(cell) for cell in cells):
        return True
    if any(_is_rival(sheet, index) for index in row.numeric):
        return False
    return not any(_filled_columns(sheet, row)) or (len(row.filled) == 1 and not _has_values(sheet, row))


def _is_rival(sheet: Sheet, index: int) -> bool:
    """Whether a column was passed over for another with the same figures, such as weights in another unit."""
    column = sheet.headings[index].column
    return bool(column and column.quantity and sheet.indexes.get(column.name, index) != index)
