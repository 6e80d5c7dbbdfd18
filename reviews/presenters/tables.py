"""A submitted table, laid out for a page."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import Http404

from stability.core.schema import ask_of
from stability.core.tables import TABLES, TableKind
from stability.core.units import Units, aligned, figure

MAX_ROWS_SHOWN = 200


@dataclass(frozen=True)
class Excerpt:
    """The first rows of a table, as text."""

    headings: list[str]
    rows: list[list[str]]
    total: int


def columns_of(kind: TableKind, table: Mapping[str, Any], units: Units) -> dict[str, list[float]]:
    """A table's columns by their headings. Cross curves have a column for each angle."""
    columns = {}
    for name, field in TABLES[kind].model_fields.items():
        ask, values = ask_of(field), table.get(name)
        if ask is None or ask.quantity is None or not isinstance(values, list):
            continue
        if name == "kn":
            for index, angle in enumerate(table["angle"]):
                columns[f"KN {figure(angle)}°, {ask.quantity.unit(units)}"] = [row[index] for row in values]
        elif not (name == "angle" and "kn" in table):
            columns[f"{ask.label}, {ask.quantity.unit(units)}"] = values
    return columns


def excerpt(kind: TableKind, table: Mapping[str, Any], units: Units) -> Excerpt:
    columns = columns_of(kind, table, units)
    rows = zip(*(aligned(values[:MAX_ROWS_SHOWN]) for values in columns.values()), strict=True)
    return Excerpt(list(columns), [list(row) for row in rows], max(map(len, columns.values())))


def table_svg(kind: str, table: Mapping[str, Any] | None, units: str) -> bytes:
    from stability.plots.tables import plot_table

    if not table:
        raise Http404("There is no table to plot.")
    return plot_table(TableKind(kind), table, Units(units))
