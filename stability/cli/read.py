"""`stability read`: a table as the reader understands it."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from stability.cli.printing import AsJson, print_table
from stability.core.errors import InputError
from stability.core.schema import ask_of
from stability.core.tables import TABLES, TableKind
from stability.core.units import LENGTH, Units, aligned, figure
from stability.readers.tables import MAX_FILE_BYTES, Reading, choices_from_answers, read_table
from stability.readers.tables.choices import ASKS
from stability.readers.tables.remarks import quantity_of

_PANEL = "Choices, for a file that is not understood alone"


def _choice(key: str) -> Any:
    ask = ASKS[key]
    metavar = "|".join(ask.choices) if ask.choices else "NAME" if key == "sheet" else "NUMBER"
    return typer.Option(
        help=f"{ask.label}. {ask.help}".strip(), metavar=metavar, rich_help_panel=_PANEL, show_default=False
    )


def _pairs(flag: str, metavar: str, example: str) -> Any:
    return typer.Option(flag, help=f"Such as {example}. Repeat it for each.", metavar=metavar, rich_help_panel=_PANEL)


def read(
    file: Annotated[Path, typer.Argument(help="Text, CSV, a workbook, JSON or a PDF.", readable=False)],
    kind: Annotated[TableKind, typer.Option(help="The kind of table to look for.")],
    units: Annotated[Units, typer.Option(help="The units of the output, and of a file that names none.")],
    as_json: AsJson = False,
    sheet: Annotated[str, _choice("sheet")] = "",
    table: Annotated[str, _choice("table")] = "",
    orientation: Annotated[str, _choice("orientation")] = "",
    first_row: Annotated[str, _choice("first_row")] = "",
    last_row: Annotated[str, _choice("last_row")] = "",
    columns: Annotated[list[str] | None, _pairs("--column", "NAME=COLUMN", "gz=C or kn=C:M (columns.NAME)")] = None,
    column_units: Annotated[list[str] | None, _pairs("--unit", "NAME=UNIT", "displacement=LT (units.NAME)")] = None,
    decimal: Annotated[str, _choice("decimal")] = "",
    heel_positive: Annotated[str, _choice("heel_positive")] = "",
    port_arms: Annotated[str, _choice("port_arms")] = "",
    x_positive: Annotated[str, _choice("x_positive")] = "",
    trim_positive: Annotated[str, _choice("trim_positive")] = "",
    origin_x: Annotated[str, _choice("origin_x")] = "",
    origin_z: Annotated[str, _choice("origin_z")] = "",
    trim: Annotated[str, _choice("trim")] = "",
    assumed_kg: Annotated[str, _choice("assumed_kg")] = "",
    displacement: Annotated[str, _choice("displacement")] = "",
) -> None:
    """Print a table as it is understood."""
    answers = {
        "sheet": sheet,
        "table": table,
        "orientation": orientation,
        "first_row": first_row,
        "last_row": last_row,
        "decimal": decimal,
        "heel_positive": heel_positive,
        "port_arms": port_arms,
        "x_positive": x_positive,
        "trim_positive": trim_positive,
        "origin_x": origin_x,
        "origin_z": origin_z,
        "trim": trim,
        "assumed_kg": assumed_kg,
        "displacement": displacement,
    }
    answers |= _named("columns", "--column", columns or []) | _named("units", "--unit", column_units or [])
    reading = read_table(
        _contents(file), name=str(file), kind=kind, units=units, choices=choices_from_answers(answers, units)
    )
    if as_json:
        typer.echo(json.dumps(reading.annotated))
    else:
        _show(reading, kind, units)


def _named(group: str, flag: str, pairs: list[str]) -> dict[str, str]:
    answers = {}
    for pair in pairs:
        name, _, value = pair.partition("=")
        key = f"{group}.{name.strip()}"
        if not value or key in answers:
            raise InputError.at("", f"{flag} {pair}", "must be NAME=VALUE, once for each name")
        answers[key] = value
    return answers


def _contents(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError.at(str(file), "", f"cannot be opened: {error.strerror}") from None


def _show(reading: Reading, kind: TableKind, units: Units) -> None:
    table = dict(reading.table or {})
    table.pop("assumed_kg", None)  # a note gives it
    arms = {}
    if kind is TableKind.CROSS_CURVES:
        titles = [f"KN {figure(angle)}°\n{LENGTH.unit(units)}" for angle in table.pop("angle")]
        arms = dict(zip(titles, zip(*table.pop("kn"), strict=True), strict=True))
    columns = {}
    for name, values in table.items():
        if (ask := ask_of(TABLES[kind].model_fields[name])) and ask.quantity:
            columns[f"{ask.label}\n{ask.quantity.unit(units)}"] = values
    columns |= arms
    print_table({title: aligned(values) for title, values in columns.items()})
    lines = [f"{name}: {quantity_of(name).show(value, units)}" for name, value in reading.facts.items()]
    if lines := lines + reading.notes:
        Console().print(Text("\n" + "\n".join(lines)), soft_wrap=True)
