"""What the commands share for printing: the console, tables, and columns of numbers."""

import json
from collections.abc import Mapping, Sequence

import typer
from rich.console import Console
from rich.table import Table

from stability.core.units import ANGLE, AREA, IMMERSION, LENGTH, TRIM_MOMENT, VOLUME, WEIGHT, Quantity, Units
from stability.results.findings import Outcome

OUTCOME_STYLES = {
    Outcome.PASS: "green",
    Outcome.FAIL: "bold red",
    Outcome.INCOMPLETE: "yellow",
    Outcome.REFER: "magenta",
}

_HEADINGS: dict[str, tuple[str, Quantity, int]] = {  # label, quantity and decimals
    "draft": ("Draft", LENGTH, 3),
    "displacement": ("Displacement", WEIGHT, 3),
    "km": ("KM", LENGTH, 4),
    "volume": ("Volume", VOLUME, 3),
    "kb": ("KB", LENGTH, 4),
    "bm": ("BM", LENGTH, 4),
    "lcb": ("LCB", LENGTH, 3),
    "lcf": ("LCF", LENGTH, 3),
    "waterplane_area": ("Waterplane", AREA, 2),
    "immersion": ("To immerse", IMMERSION, 4),
    "moment_to_trim": ("To trim", TRIM_MOMENT, 3),
    "kml": ("KML", LENGTH, 3),
    "trim": ("Trim", LENGTH, 3),
    "angle": ("Heel", ANGLE, 2),
    "gz": ("GZ", LENGTH, 4),
    "trim_angle": ("Trim by the bow", ANGLE, 2),
    "x": ("Center", LENGTH, 3),
    "length": ("Floodable length", LENGTH, 3),
}


def plain_console() -> Console:
    """A console that prints text as it is. Names come from the user's file, and must not be read as markup."""
    return Console(markup=False, highlight=False, emoji=False)


def plain_table(*headings: str) -> Table:
    """A table with bold headings and no borders."""
    return Table(*headings, box=None, header_style="bold")


def joined(separator: str, *parts: str | None) -> str:
    """Joins the parts that are not empty."""
    return separator.join(part for part in parts if part)


def print_columns(columns: dict[str, list[float]], notes: Sequence[str], units: Units, *, as_json: bool) -> None:
    """Prints named columns of numbers and their notes, as a table or as JSON."""
    if as_json:
        typer.echo(json.dumps({**columns, "notes": notes}))
        return
    cells = {}
    for name, values in columns.items():
        label, quantity, decimals = _HEADINGS[name]
        cells[f"{label}\n{quantity.unit(units)}"] = [f"{value:z.{decimals}f}" for value in values]
    print_table(cells)
    if notes:
        typer.echo("\n" + "\n".join(notes))


def print_table(columns: Mapping[str, Sequence[str]]) -> None:
    """Prints columns of formatted numbers under their headings."""
    table = plain_table()
    for title in columns:
        table.add_column(title, justify="right", no_wrap=True)
    for row in zip(*columns.values(), strict=True):
        table.add_row(*row)
    # A narrow terminal must wrap the lines, since Rich would otherwise cut digits off.
    Console(width=30 * max(len(columns), 1), highlight=False).print(table)
