"""Asks about rows that the author may not mean to count: those that are hidden, or marked as not included."""

import re
from collections.abc import Iterator, Sequence

from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.totals import is_named_a_total, lacks_kind
from stability.readers.sheets.values import Record
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import listed, quote

_SWITCH = re.compile(
    r"(?:(?P<include>incl?|included?|inuse|used?|counted|active|enabled|selected|on|onoff|aboard|onboard|fitted|"
    r"installed|carried)|excl|excluded?|omit(?:ted)?|ignored?|skip|removed?|deleted?)"
    r"(?:in(?:totals?|sum|calc\w*)|item|row|flag)?(?:yn|yorn|yesno|10|01)?"
)
_YES = frozenset({"y", "yes", "1", "true", "x", "on", "✓", "✔", "☑", "include", "included"})
_NO = frozenset({"n", "no", "0", "false", "off", "☐"})
_STRUCK_OUT = re.compile(r"deleted|removed|excluded?|omit(ted)?|not (included|fitted|installed|aboard|on ?board)")
_ANSWERS = {"read": "Count them", "unused": "Leave them out"}
# What is said of the rows, by the key of the question about them.
_REASONS = {
    "rows.hidden": "hidden in the workbook",
    "rows.excluded": "marked as not included",
    "rows.unmarked": "not marked as included, as others are",
}


def switches(sheet: Sheet) -> list[int]:
    """The unread columns, such as "Include?", that say which rows count. One with other figures may be a factor."""
    return [
        index
        for index, heading in enumerate(sheet.headings.columns)
        if index not in sheet.indexes.values() and _SWITCH.fullmatch(letters_only(heading.text))
        if all(_mark(row, index) in _YES | _NO for row in sheet.rows if index in row.numeric and row.numeric[1:])
    ]


def without_excluded(sheet: Sheet, records: Sequence[Record]) -> list[Record]:
    """The records that count. Until the user has answered, that is all of them."""
    rows = [each.row for each in records if not is_named_a_total(sheet, each)]
    found: dict[str, dict[int, Row]] = {key: {} for key in _REASONS}
    for key, row in _doubts(sheet, rows):
        found[key][row.number] = row
    for key, by_number in found.items():
        if doubtful := [row for number, row in sorted(by_number.items()) if number not in sheet.left_out]:
            _ask(sheet, key, doubtful)
    return [each for each in records if each.row.number not in sheet.left_out]


def _doubts(sheet: Sheet, rows: Sequence[Row]) -> Iterator[tuple[str, Row]]:
    yield from (("rows.hidden", row) for row in rows if row.number in sheet.grid.hidden)
    read = set(sheet.indexes.values())
    for row in rows:
        if any(_STRUCK_OUT.fullmatch(text_of(row[index]).casefold()) for index in row.filled if index not in read):
            yield "rows.excluded", row
    for index in sheet.switches:
        heading = _SWITCH.fullmatch(letters_only(sheet.headings[index].text))
        marks = [_mark(row, index) for row in rows]
        if (_YES | _NO).isdisjoint(marks):
            continue  # "Use" may head what each item is for
        includes, has_yes = bool(heading and heading["include"]), not _YES.isdisjoint(marks)
        for row, mark in zip(rows, marks, strict=True):
            if mark in (_NO if includes else _YES):
                yield "rows.excluded", row
            elif includes and mark not in _YES and (mark or has_yes) and not lacks_kind(sheet, row):
                yield "rows.unmarked", row


def _mark(row: Row, index: int) -> str:
    figure = figure_of(row[index])
    return f"{figure.ungrouped:g}" if figure else plain(text_of(row[index])).casefold()


def _ask(sheet: Sheet, key: str, rows: Sequence[Row]) -> None:
    reason = _REASONS[key]
    answer = sheet.log.offer(key, f"Rows that are {reason}", "table", _ANSWERS)
    if answer == "unused":
        sheet.leave_out(rows, reason)
    elif answer:
        sheet.note_rows(rows, f"Counted, though {reason}")
    else:
        named = listed([f"{row.number} ({quote(sheet.text(row, sheet.layout.columns[0].name), 30)})" for row in rows])
        subject, question = (f"Rows {named} are", "Do they") if rows[1:] else (f"Row {named} is", "Does it")
        sheet.log.ask(key, sheet.place(rows[0]), f"{subject} {reason}. {question} count?")
