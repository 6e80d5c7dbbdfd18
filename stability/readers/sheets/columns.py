"""Finds which column of a sheet holds what, and accounts for every column that is not read."""

import re

from stability.readers.sheets.exclusions import switches
from stability.readers.sheets.layout import CONTENTS, COUNT, FREE_SURFACE, MOMENTS, UNIT_WEIGHT, Column
from stability.readers.sheets.marks import marked_column
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.spans import FROM_LINE, FROM_TAB, labeled_names
from stability.readers.sheets.totals import TOLERANCE
from stability.readers.tables.choices import NO_COLUMN
from stability.readers.tables.figures import Cell, figure_of, is_absent
from stability.readers.tables.grid import index_of, letter, text_of
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import UnreadableError, listed, quote
from stability.readers.tables.measures import unit_named

_REMARKS = re.compile(
    r"remarks?|notes?|comments?|source|ref(erence)?|(item|line|row)?(no|nr|number|id|code)?|pos|e?swbs|group|frame|"
    r"date|rev(ision)?|(drawing|dwg)(no)?|status|(sounding|ullage|trim|(percent|pct)?(full|fill)).*"
)
_NUMBER = re.compile(r"no|nr|num|number")
_BARE_MOMENT = re.compile(r"mom(ent)?\b|mmt\b", re.IGNORECASE)
_EVERY_ROW = "all:"
_LEAVE_OUT = "unused"
_COLUMNS_OFFERED = 100


def map_columns(sheet: Sheet) -> None:
    """Fills in the sheet's columns, from the user's answers or else from the headings. Asks about the rest."""
    _refuse_lists_side_by_side(sheet)
    answers = {column.name: _offer(sheet, column) for column in sheet.layout.columns}
    for column in sheet.layout.columns:
        _take_answer(sheet, column, answers[column.name])
    arms = {each.column.name: each.column for each in sheet.headings.columns if each.column and each.angle is not None}
    stand_ins = (FREE_SURFACE, CONTENTS)
    for column in (*sheet.layout.known_columns, *arms.values()):
        if sheet.layout.is_weights and column.name == "weight":
            _take_numbers_as_counts(sheet)
        if not answers.get(column.name) and not (column in stand_ins and "inertia" in sheet.indexes):
            _take_recognised(sheet, column)
    if not (is_derived := all(each.name in sheet.indexes for each in stand_ins)):
        _drop(sheet, *(each for each in stand_ins if each in sheet.layout.known_columns))
    if sheet.layout.is_weights:
        _take_by_position(sheet, may_take_weight=not answers["weight"])
    for column in sheet.layout.groups:
        if not answers[column.name] and column.name not in sheet.indexes and labeled_names(sheet, column):
            sheet.named_by[column.name] = FROM_LINE
    for center, moment in MOMENTS.items():
        if center not in sheet.indexes:
            _drop(sheet, moment)
    sheet.switches = switches(sheet)
    _account_for_the_rest(sheet, [column for column in sheet.layout.columns if not answers[column.name]])
    for column in sheet.layout.columns:
        key = f"columns.{column.name}"
        if column.name in sheet.indexes:
            sheet.log.understood[key] = sheet.describe(sheet.indexes[column.name])
        elif column.name == "inertia" and is_derived:
            sheet.log.understood[key] = "From the free-surface moment"
        elif column.required and column.name not in sheet.constants | sheet.named_by:
            words = f" It takes {listed(list(column.words.values()), 'or').lower()}." if column.words else ""
            sheet.log.ask(key, sheet.place(), f"No heading is recognized as {column.label}. Which column is it?{words}")


def _refuse_lists_side_by_side(sheet: Sheet) -> None:
    """Refuses a sheet on which the headings start again, since no choice of columns would read all its entries."""
    headed = [(index, each) for index, each in enumerate(sheet.headings.columns) if each.column in sheet.layout.columns]
    run = [(each.column, each.text) for _, each in headed]
    for position in range(2, len(run)):
        if run[position : position + 2] == run[:2] and _has_figures_from(sheet, headed[position][0]):
            cause = f"has a second list from column {letter(headed[position][0])}: put it below the first"
            raise UnreadableError(sheet.place(), cause)


def _has_figures_from(sheet: Sheet, index: int) -> bool:
    return any(row.numeric and row.numeric[-1] >= index for row in sheet.rows)


def _offer(sheet: Sheet, column: Column) -> str:
    alternatives = {letter(index): sheet.describe(index) for index in range(min(sheet.width, _COLUMNS_OFFERED))}
    if column.quantity is None:
        alternatives |= {
            _EVERY_ROW + value: f"None: every row is {label.lower()}" for value, label in column.words.items()
        }
    if column in sheet.layout.titled:
        alternatives[FROM_LINE] = "None: it is in the line above its rows"
        alternatives |= {FROM_TAB: "None: it is the sheet's name"} if sheet.grid.sheet else {}
    if not column.required:
        alternatives[NO_COLUMN] = "Not in this sheet"
    return sheet.log.offer(f"columns.{column.name}", column.label, "columns", alternatives)


def _take_answer(sheet: Sheet, column: Column, answer: str) -> None:
    if answer.startswith(_EVERY_ROW):
        sheet.constants[column.name] = answer.removeprefix(_EVERY_ROW)
    elif answer in {FROM_LINE, FROM_TAB}:
        sheet.named_by[column.name] = answer
    elif answer and answer != NO_COLUMN:
        if index_of(answer) in sheet.indexes.values():
            sheet.log.ask(f"columns.{column.name}", sheet.place(), f"Column {answer} is given twice.")
        else:
            _take(sheet, column, index_of(answer))


def _take(sheet: Sheet, column: Column, index: int) -> None:
    sheet.columns[column.name], sheet.indexes[column.name] = column, index


def _drop(sheet: Sheet, *columns: Column) -> None:
    for column in columns:
        sheet.columns.pop(column.name, None)
        sheet.indexes.pop(column.name, None)


def _cells(sheet: Sheet, index: int) -> list[str]:
    return [text_of(row[index]) for row in sheet.rows if not is_absent(row[index])]


def _has_figures(sheet: Sheet, index: int) -> bool:
    return any(index in row.numeric for row in sheet.rows)


def _take_recognised(sheet: Sheet, column: Column) -> None:
    """Takes the column with this heading. Two that could both give its figures are a question."""
    free = [index for index in range(sheet.width) if index not in sheet.indexes.values()]
    found = [index for index in free if sheet.headings[index].column == column]
    found = [index for index in found if _cells(sheet, index)] or found[:1]
    if column.takes_names:
        # "Item" may only number the rows, beside a "Description".
        found = [max(found, key=lambda index: sum(index not in row.numeric for row in sheet.rows))] if found else []
    elif column.quantity is None:
        found = [index for index in found if any(map(column.word_for, _cells(sheet, index)))] or found
        found = found or [index for index in free if column.required and _has_only_words(sheet, column, index)]
    elif len(found) == 2:
        found = _one_of_two(sheet, column, *found)
    if len(found) > 1:
        candidates = listed([sheet.describe(index) for index in found], "and")
        if column in sheet.layout.columns:
            question = f"Columns {candidates} could each be {column.label}. Which is it?"
            sheet.log.ask(f"columns.{column.name}", sheet.place(), question)
        else:
            sheet.fault(sheet.headings.rows[0], "", f"columns {candidates} are each {column.label}: keep only one")
    if found:
        _take(sheet, column, found[0])


def _one_of_two(sheet: Sheet, column: Column, first: int, second: int) -> list[int]:
    """The one of two columns that serves, if the other is the same in a coarser unit or is the weight of a piece."""
    one, other = sheet.headings[first], sheet.headings[second]
    has_counts = COUNT.name in sheet.indexes or any(each.column is COUNT for each in sheet.headings.columns)
    if column.name == "weight" and has_counts and other.is_of_row and not one.is_of_row:
        _take(sheet, UNIT_WEIGHT, first)
        return [second]
    is_measured_alike = (one.positive, one.datum) == (other.positive, other.datum)
    if one.unit and other.unit and one.unit is not other.unit and is_measured_alike:
        fine, coarse = (first, second) if one.unit.size < other.unit.size else (second, first)
        ratio = min(one.unit.size / other.unit.size, other.unit.size / one.unit.size)
        if all(_is_converted(row[fine], row[coarse], ratio) for row in sheet.rows if coarse in row.numeric):
            return [fine]
    if _are_feet_and_inches(sheet, first, second):
        cause = f"has the feet and inches of {column.label} in two columns: put them in one, as in 3 ft 6 in"
        raise UnreadableError(sheet.place(), cause)
    return [first, second]


def _are_feet_and_inches(sheet: Sheet, first: int, second: int) -> bool:
    """Whether two columns are the parts of one length, so that neither would serve alone."""
    units = (sheet.headings[first].unit, sheet.headings[second].unit)
    inches = filter(None, (figure_of(row[second]) for row in sheet.rows))
    return units == (unit_named("ft"), unit_named("in")) and all(0 <= each.ungrouped < 12 for each in inches)


def _is_converted(cell: Cell, converted: Cell, ratio: float) -> bool:
    one, other = figure_of(cell), figure_of(converted)
    if not (one and other):
        return False
    rounding = 0.5 / 10 ** len(f"{other.ungrouped:.9f}".rstrip("0").partition(".")[2])
    pairs = ((one.point, other.point), (one.comma, other.comma))
    readings = [(a * ratio, b) for a, b in pairs if a is not None and b is not None]
    return any(abs(a - b) <= TOLERANCE * abs(b) + rounding for a, b in readings)


def _take_numbers_as_counts(sheet: Sheet) -> None:
    """Takes a "No." that follows the name as how many there are, unless it counts the rows."""
    if any(each.column is COUNT for each in sheet.headings.columns):
        return
    for index in range(sheet.indexes.get("name", 0) + 1, sheet.width):
        text, is_free = sheet.headings[index].text, index not in sheet.indexes.values()
        if is_free and (text == "#" or _NUMBER.fullmatch(letters_only(text))):
            cells = _cells(sheet, index)
            if all(map(str.isdecimal, cells)) and cells != [str(number) for number in range(1, len(cells) + 1)]:
                _take(sheet, COUNT, index)
                return


def _take_by_position(sheet: Sheet, *, may_take_weight: bool) -> None:
    """Takes the columns of a sheet of weights that only their neighbors explain."""
    free = {index: sheet.headings[index].text for index in range(sheet.width) if index not in sheet.indexes.values()}
    after = {center: sheet.indexes[center] + 1 for center in MOMENTS if center in sheet.indexes}
    moments = {center: index for center, index in after.items() if _BARE_MOMENT.match(free.get(index, ""))}
    # Unless the first center is followed by a moment, the moments may all come later, in any order.
    if moments and min(moments.values()) == min(after.values()):
        for center, index in moments.items():
            if MOMENTS[center].name not in sheet.indexes:
                _take(sheet, MOMENTS[center], index)
    if may_take_weight and "weight" not in sheet.indexes and {COUNT.name, UNIT_WEIGHT.name} <= sheet.indexes.keys():
        weight = next(column for column in sheet.layout.columns if column.name == "weight")
        _take(sheet, weight, sheet.indexes[UNIT_WEIGHT.name])
        _drop(sheet, UNIT_WEIGHT)


def _has_only_words(sheet: Sheet, column: Column, index: int) -> bool:
    cells = _cells(sheet, index)
    return bool(cells) and all(map(column.word_for, cells))


def _account_for_the_rest(sheet: Sheet, undecided: list[Column]) -> None:
    """Notes each column that is not read, and asks about one that may hold something that matters."""
    left_out = []
    missing = [column for column in undecided if column.name not in sheet.indexes and not column.takes_names]
    for index in range(sheet.width):
        if index in sheet.indexes.values() or index in sheet.switches or not _cells(sheet, index):
            continue
        if not _has_figures(sheet, index) and (name := marked_column(sheet, index)):
            sheet.marks.setdefault(name, []).append(index)
            sheet.log.note(f"Column {sheet.describe(index)} is read with {sheet.columns[name].label}.")
            continue
        if not (contents := _what_may_matter(sheet, index, missing)):
            left_out.append(sheet.describe(index))
            continue
        key, suited = f"unused.{letter(index)}", [column for column in missing if _suits(sheet, column, index)]
        alternatives = {_LEAVE_OUT: "Leave it out"} | {column.name: f"It is {column.label}" for column in suited}
        answer = sheet.log.offer(key, f"Column {sheet.describe(index)}", "columns", alternatives)
        if answer == _LEAVE_OUT:
            left_out.append(sheet.describe(index))
        elif answer and answer not in sheet.indexes:
            _take(sheet, next(column for column in suited if column.name == answer), index)
        else:
            question = f"Column {sheet.describe(index)} has {contents} that would not be used. What is it?"
            sheet.log.ask(key, sheet.place(), question)
    if left_out:
        sheet.log.note(f"Not read: {'columns' if left_out[1:] else 'column'} {'; '.join(left_out[:_COLUMNS_OFFERED])}.")


def _suits(sheet: Sheet, column: Column, index: int) -> bool:
    if column.quantity:
        return _has_figures(sheet, index)
    return any(map(column.word_for, _cells(sheet, index)))


def _what_may_matter(sheet: Sheet, index: int, missing: list[Column]) -> str:
    """What an unread column has that the list may need, in words. It is empty if the column can be left out."""
    heading = sheet.headings[index]
    if heading.column and heading.column.name in sheet.indexes.keys() | sheet.constants.keys():
        return ""
    if heading.column and sheet.log.answers.get(f"columns.{heading.column.name}") == NO_COLUMN:
        return ""
    # A "sinks" under an unknown heading must not be lost, since a blank result means that the vessel floats.
    for column in missing:
        if not column.quantity and (word := next(filter(column.word_for, _cells(sheet, index)), None)):
            return f"words such as {quote(word)}"
    if not _has_figures(sheet, index) or (heading.text and _REMARKS.fullmatch(letters_only(heading.text))):
        return ""
    if not heading.text and sheet.grid.delimited and index >= len(sheet.headings.columns):
        return ""  # its rows are refused as shifted
    # Beside weights, any figure may be a factor or a margin. Beside a curve, it may be one more arm.
    is_open = sheet.layout.is_weights or sheet.layout.has_curve
    is_open = is_open or any(column.quantity and not column.required for column in missing)
    return "figures" if is_open else ""
