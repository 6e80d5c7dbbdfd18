"""Finds a vessel that is lost in a row of damage results, wherever the row says so. A blank means that it floats."""

import re

from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.grid import letter, text_of
from stability.readers.tables.log import quote

FATE = "fate"

_LOST = re.compile(
    r"(?<!not )(?<!no )\b(sinks|will sink|sinking|s[au]nk|capsiz\w+|founder\w*|plunge[sd]|unstable|"
    r"(vessel|ship) (is )?lost|no equilibrium)\b"
)


def read_outcomes(sheet: Sheet) -> None:
    """Takes a "sinks" in place of a figure as the row's result, and asks about one in a remark."""
    fate = next((column for column in sheet.layout.columns if column.name == FATE), None)
    if fate is None:
        return
    figures = {index for name, index in sheet.indexes.items() if sheet.columns[name].quantity}
    in_doubt = {index for index in range(sheet.width) if f"unused.{letter(index)}" in sheet.log.questions}
    others = set(sheet.indexes.values()) - figures | in_doubt
    for row in sheet.rows:
        said = {i: text for i in row.filled if i not in others and _LOST.search((text := text_of(row[i])).casefold())}
        if not said or len(row.filled) == 1 or fate.word_for(sheet.text(row, FATE)) in {"sinks", "capsizes"}:
            continue
        index, text = next(iter(said.items()))
        key, result = f"rows.{row.number}", fate.word_for(text) if index in figures else None
        result = result or sheet.log.offer(key, f"Row {row.number}: {fate.label}", "table", fate.words)
        if not result:
            sheet.log.ask(key, sheet.place(row), f"Column {sheet.describe(index)} says {quote(text)}. Does it float?")
        sheet.implied[row.number][FATE] = result
        sheet.explained |= {(row.number, each) for each in said}
