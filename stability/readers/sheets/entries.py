"""Turns a sheet's rows into validated entries, in the vessel's units."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pydantic import ValidationError

from stability.core.validation import problems_of
from stability.readers.sheets.layout import ARM, CURVE, Column, Layout
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.values import Record
from stability.readers.tables.figures import is_absent
from stability.readers.tables.grid import Row
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import listed, quote

Entry = dict[str, Any]

# A template puts an apostrophe before text that a spreadsheet would run as a formula.
_ESCAPED_FORMULA = re.compile(r"^'(?='*[=+\-@])")
_MOST_UNKNOWN_WORDS = 30


class Line(NamedTuple):
    """An entry, and where it was read."""

    sheet: Sheet
    row: Row
    entry: Entry


def read_entries(sheet: Sheet, records: Sequence[Record], measurements: Mapping[str, Measurement]) -> list[Line]:
    """An entry for each record. Whatever is wrong with one is left in the log."""
    columns = [*sheet.columns.values(), *(each for each in sheet.layout.titled if each.name in sheet.named_by)]
    words = {column.name: _words(sheet, column) for column in columns if column.words}
    lines: list[Line] = []
    for record in records:
        for name, cause in record.faults.items():
            sheet.fault(record.row, name, cause)
        if not record.faults and not sheet.log.questions:
            fields = _fields(sheet, record, measurements, words)
            lines += [Line(sheet, record.row, entry)] if (entry := _validated(sheet, record, fields)) else []
    for name, column in sheet.columns.items():
        dashed = [record for record in records if name in record.dashes]
        meaning = "0" if dashed and name in dashed[0].amounts else "blank"
        sheet.note_rows([record.row for record in dashed], f"A dash for {column.label} is read as {meaning}")
    return lines


def _words(sheet: Sheet, column: Column) -> dict[str, str]:
    """The value for each of a column's cells that is a word. Asks what any that it does not take stands for."""
    found, unknown = {}, set()
    for row in sheet.rows:
        if (text := sheet.text(row, column.name)) in found:
            continue
        if value := column.word_for(text):
            found[text] = value
        elif not column.quantity and not is_absent(text):
            key = f"words.{column.name}.{letters_only(text)[:60]}"
            unknown.add(key)
            if len(unknown) > _MOST_UNKNOWN_WORDS and key not in sheet.log.answers and sheet.log.questions:
                continue
            found[text] = sheet.log.offer(key, f"{column.label} {quote(text, 40)}", "columns", column.words)
            if not found[text]:
                known = listed(list(column.words.values()), "or").lower()
                sheet.log.ask(key, sheet.place(row, column.name), f"{quote(text)} is not {known}. Which does it mean?")
    return found


def _fields(
    sheet: Sheet, record: Record, measurements: Mapping[str, Measurement], words: Mapping[str, Mapping[str, str]]
) -> Entry:
    fields: Entry = dict(sheet.constants)
    arms = {}
    for name, amount in record.amounts.items():
        if name.startswith(ARM) and (angle := sheet.headings[sheet.indexes[name]].angle) is not None:
            arms[angle] = measurements[name].convert(amount.value)
        elif name in sheet.layout.names:
            fields[name] = measurements[name].convert(amount.value)
    for name in sheet.columns.keys() - record.amounts.keys():
        column, text = sheet.columns[name], sheet.text(record.row, name)
        if text in words.get(name, ()):
            fields[name] = words[name][text]
        elif column.takes_names and text and (column.required or not is_absent(text)):
            fields[name] = _ESCAPED_FORMULA.sub("", text)
    for name, text in sheet.implied[record.row.number].items():
        fields[name] = words.get(name, {}).get(text, text)
    return fields | ({CURVE: {"angle": list(arms), "gz": list(arms.values())}} if arms else {})


def _validated(sheet: Sheet, record: Record, fields: Entry) -> Entry | None:
    try:
        return sheet.layout.model.model_validate(sheet.layout.join(fields)).model_dump(
            mode="json", exclude_defaults=True
        )
    except ValidationError as error:
        # A field that takes a figure or a word is reported once for each.
        causes = {each.place.partition(".")[0]: each.cause for each in reversed(problems_of(error))}
    for name, cause in reversed(causes.items()):
        sheet.fault(record.row, name, f"its curve of GZ {cause}" if name == CURVE else cause)
    return None


def tell_apart(lines: Sequence[Line], layout: Layout) -> None:
    """Numbers the weights that share a name, and refuses any other entry that repeats an earlier one."""
    if layout.is_weights:
        _number_namesakes(lines)
    first: dict[tuple[Any, ...], Line] = {}
    for line in lines:
        earlier = first.setdefault(tuple(line.entry.get(name) for name in layout.keys), line)
        if earlier is not line:
            shared = [each.label.lower() for each in layout.columns if each.name in layout.keys & line.entry.keys()]
            place = f"row {earlier.row.number}" if earlier.sheet is line.sheet else earlier.sheet.place(earlier.row)
            line.sheet.fault(line.row, "", f"repeats the {listed(shared)} of {place}")


def _number_namesakes(lines: Sequence[Line]) -> None:
    """Numbers the later items of one name, since each weight of a vessel needs its own."""
    taken, seen = {line.entry["name"] for line in lines}, Counter[str]()
    renamed: dict[str, list[Line]] = {}
    for line in lines:
        name = line.entry["name"]
        seen[name] += 1
        if seen[name] > 1:
            while (numbered := f"{name[:190]} ({seen[name]})") in taken:
                seen[name] += 1
            taken.add(numbered)
            line.entry["name"] = numbered
            renamed.setdefault(line.sheet.grid.sheet, []).append(line)
    for each in renamed.values():
        remark = "Counted, and numbered since an earlier item has the same name"
        each[0].sheet.note_rows([line.row for line in each], remark)
