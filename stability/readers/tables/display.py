"""Builds what the upload page shows: the grid as it was read, and each choice that the user could make."""

from typing import Literal

from stability.core.tables import TableKind
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import ASKS, NO_COLUMN
from stability.readers.tables.columns import Mapped, describe_column
from stability.readers.tables.grid import Grid, letter, text_of
from stability.readers.tables.labels import COLUMNS
from stability.readers.tables.log import Log, shorten
from stability.readers.tables.measures import units_of
from stability.readers.tables.reading import GridColumn, GridRow, Option

_ROWS_ABOVE, _FIRST_ROWS, _LAST_ROWS, _ROWS_BELOW = 8, 30, 10, 4
_WIDEST = 60

_WHERE = ("sheet", "table", "orientation", "first_row", "last_row")
_TRIM = ("trim", "trim_positive")
_HEEL = ("heel_positive", "port_arms")
_CONVENTIONS = {
    TableKind.RIGHTING_ARMS: (*_HEEL, "displacement", "x_positive", "origin_x", "origin_z", "specific_gravity"),
    TableKind.HYDROSTATICS: (*_TRIM, "x_positive", "origin_x", "origin_z", "assumed_kg", "specific_gravity"),
    TableKind.CROSS_CURVES: (*_TRIM, *_HEEL, "assumed_kg", "origin_z", "specific_gravity"),
    TableKind.ANGLES: (*_TRIM, "origin_z", "specific_gravity"),
}
_COLUMN_HELP = {
    "kn": "A range of columns such as C:M, with an angle over each.",
    "moment": "Only where the table has no GZ.",
    "gm": "Only where the table has no KM.",
    "kg": "The KG that the table assumes.",
}


def excerpt(grid: Grid, block: Block | None, mapped: Mapped, log: Log) -> tuple[list[GridColumn], list[GridRow]]:
    """The first and last rows of the table with the text around it, and the meaning of each column."""
    roles: dict[int, Literal["heading", "data"]] = {}
    shown = grid.rows[: _FIRST_ROWS + _LAST_ROWS]
    if block:
        roles = {
            row.number: "heading" for row in block.heading_rows if len(row.filled) > 1 or row is block.heading_rows[-1]
        }
        roles |= dict.fromkeys((row.number for row in block.rows), "data")
        first, last = block.rows[0].number, block.rows[-1].number
        inside = [row for row in grid.rows if first <= row.number <= last]
        shown = [row for row in grid.rows if row.number < first][-_ROWS_ABOVE:]
        shown += inside[:_FIRST_ROWS] + inside[_FIRST_ROWS:][-_LAST_ROWS:]
        shown += [row for row in grid.rows if row.number > last][:_ROWS_BELOW]
    width = min(max(row.filled[-1] + 1 for row in shown if row.filled), _WIDEST)
    meanings: dict[int, str] = {}
    for name, indices in mapped.items():
        words = [COLUMNS[block.kind][name].title if block else name, log.understood.get(f"units.{name}")]
        doubt = "?" if f"columns.{name}" in log.questions else ""
        meanings |= dict.fromkeys(indices, ", ".join(filter(None, words)) + doubt)
    return [GridColumn(letter=letter(i), meaning=meanings.get(i, "")) for i in range(width)], [
        GridRow(
            number=row.number,
            role=roles.get(row.number, "other"),
            cells=[shorten(text_of(row[i]), 100) for i in range(width)],
        )
        for row in shown
    ]


def options(kind: TableKind, block: Block | None, log: Log) -> list[Option]:
    """Every choice for this kind of table, with what the reader took it to be and any question about it."""
    # A sheet or a table is a choice only where there are several.
    where = [key for key in _WHERE if key not in {"sheet", "table"} or key in log.alternatives or key in log.questions]
    letters = [(letter(i), describe_column(block, i)) for i in sorted(block.numeric)[:200]] if block else []
    found = [_plain_option(key, "table", log) for key in where]
    for name, label in COLUMNS[kind].items():
        choices = [*letters, (NO_COLUMN, "Not in this table")] if letters and name != "kn" else []
        found.append(
            Option(
                key=f"columns.{name}",
                label=label.title,
                help=_COLUMN_HELP.get(name, ""),
                group="columns",
                alternatives=choices,
            )
        )
    for name, label in COLUMNS[kind].items():
        choices = [(unit.name, unit.name) for unit in units_of(label.quantity)]
        found.append(Option(key=f"units.{name}", label=f"{label.title}: unit", group="units", alternatives=choices))
    found += [_plain_option(key, "conventions", log) for key in ("decimal", *_CONVENTIONS[kind])]
    for option in found:
        if option.key in log.questions:
            option.question, option.proposed = log.questions[option.key].cause, log.proposals.get(option.key, "")
        else:
            option.understood = log.understood.get(option.key, "")
    return found


def _plain_option(key: str, group: Literal["table", "conventions"], log: Log) -> Option:
    ask = ASKS[key]
    alternatives = list(ask.choices.items()) if ask.choices else log.alternatives.get(key, [])
    unit = (
        f" In the vessel's units: {ask.quantity.us} or {ask.quantity.metric}."
        if ask.quantity and ask.quantity.us
        else ""
    )
    return Option(key=key, label=ask.label, help=ask.help + unit, group=group, alternatives=alternatives)
