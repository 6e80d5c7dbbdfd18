"""Finds which column of a sheet holds what, and accounts for every column that is not read."""

import re

from stability.readers.sheets.layout import MOMENTS, Column
from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.choices import NO_COLUMN
from stability.readers.tables.figures import is_absent
from stability.readers.tables.grid import index_of, letter, text_of
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import listed, quote

_REMARKS = re.compile(
    r"remarks?|notes?|comments?|source|ref(erence)?|(item|line|row)?(no|nr|number|id|code)?|pos|e?swbs|group|frame|"
    r"date|rev(ision)?|(drawing|dwg)(no)?|status"
)
_EVERY_ROW = "all:"
_LEAVE_OUT = "unused"
_COLUMNS_OFFERED = 100


def map_columns(sheet: Sheet) -> None:
    """Fills in the sheet's columns, from the user's answers or else from the headings. Asks about the rest."""
    answers = {column.name: _offer(sheet, column) for column in sheet.layout.columns}
    for column in sheet.layout.columns:
        _take_answer(sheet, column, answers[column.name])
    arms = {each.column.name: each.column for each in sheet.headings.columns if each.column and each.angle is not None}
    for column in (*sheet.layout.known_columns, *arms.values()):
        if not answers.get(column.name):
            _take_recognised(sheet, column)
    for center, moment in MOMENTS.items():
        if center not in sheet.indexes and moment.name in sheet.indexes:
            del sheet.columns[moment.name], sheet.indexes[moment.name]
    _account_for_the_rest(sheet, [column for column in sheet.layout.columns if not answers[column.name]])
    for column in sheet.layout.columns:
        key = f"columns.{column.name}"
        if column.name in sheet.indexes:
            sheet.log.understood[key] = sheet.describe(sheet.indexes[column.name])
        elif column.required and column.name not in sheet.constants:
            words = f" It takes {listed(list(column.words.values()), 'or').lower()}." if column.words else ""
            sheet.log.ask(key, sheet.place(), f"No heading is recognized as {column.label}. Which column is it?{words}")


def _offer(sheet: Sheet, column: Column) -> str:
    alternatives = {letter(index): sheet.describe(index) for index in range(min(sheet.width, _COLUMNS_OFFERED))}
    if column.quantity is None:
        alternatives |= {
            _EVERY_ROW + value: f"None: every row is {label.lower()}" for value, label in column.words.items()
        }
    if not column.required:
        alternatives[NO_COLUMN] = "Not in this sheet"
    return sheet.log.offer(f"columns.{column.name}", column.label, "columns", alternatives)


def _take_answer(sheet: Sheet, column: Column, answer: str) -> None:
    if answer.startswith(_EVERY_ROW):
        sheet.constants[column.name] = answer.removeprefix(_EVERY_ROW)
    elif answer and answer != NO_COLUMN:
        if index_of(answer) in sheet.indexes.values():
            sheet.log.ask(f"columns.{column.name}", sheet.place(), f"Column {answer} is given twice.")
        else:
            _take(sheet, column, index_of(answer))


def _take(sheet: Sheet, column: Column, index: int) -> None:
    sheet.columns[column.name], sheet.indexes[column.name] = column, index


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
    if len(found) > 1:
        candidates = listed([sheet.describe(index) for index in found], "and")
        if column in sheet.layout.columns:
            question = f"Columns {candidates} could each be {column.label}. Which is it?"
            sheet.log.ask(f"columns.{column.name}", sheet.place(), question)
        else:
            sheet.fault(sheet.headings.rows[0], "", f"columns {candidates} are each {column.label}: keep only one")
    if found:
        _take(sheet, column, found[0])


def _has_only_words(sheet: Sheet, column: Column, index: int) -> bool:
    cells = _cells(sheet, index)
    return bool(cells) and all(map(column.word_for, cells))


def _account_for_the_rest(sheet: Sheet, undecided: list[Column]) -> None:
    """Notes each column that is not read, and asks about one that may hold something that matters."""
    left_out = []
    missing = [column for column in undecided if column.name not in sheet.indexes and not column.takes_names]
    for index in range(sheet.width):
        if index in sheet.indexes.values() or not _cells(sheet, index):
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
    is_open = sheet.layout.is_weights or sheet.layout.has_curve or any(column.quantity for column in missing)
    return "figures" if is_open else ""
