"""Joins a label such as "Trim" or "Density" to its value in the row below."""

import re
from collections.abc import Iterator, Sequence

from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.measures import unit_in_cell
from stability.readers.tables.text_rows import heads_a_load

_LABEL = re.compile(
    r"(?:[a-z.]+ ){0,2}(?:(?:trim|heel)(?: angle)?|drag|density|gravity|s\.?g\.?|water|fluid)"
    r"(?: ?[(\[][^)\]]*[)\]]| [a-z/³3]+)* ?[:=]?"
)
_HEADS_A_LIST = {"tank", "item", "name", "contents", "description", "load"}
_VALUE = re.compile(r"[-+−=]? ?[.,]?\d|(?:aft|fwd|forward|by|stern|bow|level|even|zero|none|fresh|salt|sea|[fs]w)\b")


def sentences(rows: Sequence[Row]) -> list[str]:
    """Each row as a line of text. A label with its value in the row below is joined to it."""
    lines: list[str] = []
    index = 0
    while index < len(rows):
        for count in (1, 2):
            if pairs := _labels_with_values(rows[index], rows[index + 1 : index + 1 + count]):
                lines += pairs
                index += count
                break
        else:
            lines.append(rows[index].text)
        index += 1
    return lines


def with_lone_values_joined(rows: list[Row]) -> list[Row]:
    """Makes one row of a lone label and the figure below it, which would otherwise pass for a row of a table."""
    joined = rows[:1]
    for row in rows[1:]:
        label = joined[-1]
        is_lone = len(row.numeric) == 1 and len(label.filled) == 1
        if is_lone and (lines := _labels_with_values(label, [row])):
            joined[-1] = Row(label.number, lines, label.place)
        else:
            joined.append(row)
    return joined


def _labels_with_values(labels: Row, below: Sequence[Row]) -> list[str]:
    """Such as "Trim m 0.5" for each cell of a row of labels. `below` are any row of units, and the row of values."""
    if labels.numeric or not below or not any(_LABEL.fullmatch(each.casefold()[:100]) for each in _cells(labels)):
        return []
    *units, values = below
    if any(not any(unit_in_cell(cell) for cell in _cells(row)) for row in units):
        return []
    if not any(_VALUE.match(cell.casefold()) for cell in _cells(values)) or heads_a_load(labels):
        return []
    if any(cell.casefold() in _HEADS_A_LIST for cell in _cells(labels)):
        return []
    if len(labels.filled) == 1:
        line = " ".join([labels.text, *(f"({row.text.strip('()[]')})" for row in units), values.text])
        return [line] if _VALUE.match(values.text.casefold()) and len(values.numeric) < 2 else []
    return list(_by_column(labels, units, values))


def _by_column(labels: Row, units: list[Row], values: Row) -> Iterator[str]:
    in_order = len(labels.filled) == len(values.filled)
    for place, index in enumerate(labels.filled):
        brackets = [f"({text_of(row[index]).strip('()[]')})" for row in units if row[index] != ""]
        value = values[values.filled[place] if in_order else index]
        yield " ".join([text_of(labels[index]), *brackets, text_of(value)])


def _cells(row: Row) -> list[str]:
    return [text_of(row[index]) for index in row.filled]
