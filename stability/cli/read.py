"""`stability read`: prints a table file as the reader understands it."""

import json
import shlex
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from stability.cli.options import AsJson
from stability.cli.printing import print_table
from stability.core.errors import InputError, Problem
from stability.core.schema import ask_of
from stability.core.tables import TABLES, TableKind
from stability.core.units import LENGTH, Units, aligned, figure
from stability.readers.tables import MAX_FILE_BYTES, Reading, inspect_table
from stability.readers.tables.choices import ASKS
from stability.readers.tables.remarks import quantity_of
from stability.readers.typed import choices_from_answers

_PANEL = "How to read the file, if it is ambiguous"


def _choice_flag(key: str) -> Any:
    ask = ASKS[key]
    metavar = "NAME" if key == "sheet" else "NUMBER"
    if ask.choices:
        metavar = "|".join(ask.choices)
    return typer.Option(
        help=f"{ask.label}. {ask.help}".strip(), metavar=metavar, rich_help_panel=_PANEL, show_default=False
    )


def _pair_flag(flag: str, metavar: str, example: str) -> Any:
    return typer.Option(
        flag, help=f"For example, {example}. Repeat for each column.", metavar=metavar, rich_help_panel=_PANEL
    )


def read(
    file: Annotated[Path, typer.Argument(help="Text, CSV, a workbook, JSON or a PDF.", readable=False)],
    kind: Annotated[TableKind, typer.Option(help="The kind of table to look for.")],
    units: Annotated[Units, typer.Option(help="The units of the output. A file that names no units is read in these.")],
    as_json: AsJson = False,
    sheet: Annotated[str, _choice_flag("sheet")] = "",
    table: Annotated[str, _choice_flag("table")] = "",
    orientation: Annotated[str, _choice_flag("orientation")] = "",
    first_row: Annotated[str, _choice_flag("first_row")] = "",
    last_row: Annotated[str, _choice_flag("last_row")] = "",
    columns: Annotated[list[str] | None, _pair_flag("--column", "NAME=COLUMN", "gz=C or kn=C:M")] = None,
    column_units: Annotated[list[str] | None, _pair_flag("--unit", "NAME=UNIT", "displacement=LT")] = None,
    decimal: Annotated[str, _choice_flag("decimal")] = "",
    heel_positive: Annotated[str, _choice_flag("heel_positive")] = "",
    port_arms: Annotated[str, _choice_flag("port_arms")] = "",
    x_positive: Annotated[str, _choice_flag("x_positive")] = "",
    trim_positive: Annotated[str, _choice_flag("trim_positive")] = "",
    origin_x: Annotated[str, _choice_flag("origin_x")] = "",
    origin_z: Annotated[str, _choice_flag("origin_z")] = "",
    trim: Annotated[str, _choice_flag("trim")] = "",
    assumed_kg: Annotated[str, _choice_flag("assumed_kg")] = "",
    displacement: Annotated[str, _choice_flag("displacement")] = "",
    specific_gravity: Annotated[str, _choice_flag("specific_gravity")] = "",
) -> None:
    """Read a table from a file, and print it in the chosen units."""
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
        "specific_gravity": specific_gravity,
    }
    answers |= _parse_pairs("columns", "--column", columns or []) | _parse_pairs("units", "--unit", column_units or [])
    data, choices = _read_file(file), choices_from_answers(answers, units)
    reading = inspect_table(data, name=str(file), kind=kind, units=units, choices=choices)
    if reading.table is None:
        raise _unread(str(file), reading)
    if as_json:
        typer.echo(json.dumps(reading.annotated))
    else:
        _print_reading(reading, kind, units)


def _unread(name: str, reading: Reading) -> InputError:
    """The error for a file that was not read: each question with its flag, and then the flags that are proposed."""
    problems = list(reading.problems)
    if proposed := [_flag_for(option.key, option.proposed) for option in reading.options if option.proposed]:
        problems.append(Problem("", f"If what fits is right, add {' '.join(proposed)}"))
    return InputError(name, problems).with_hints(lambda choice: f"use {_flag_for(choice)}")


def _flag_for(choice: str, answer: str = "") -> str:
    """The flag that gives one of the reader's choices, with its answer if there is one."""
    group, _, name = choice.partition(".")
    if group == "columns":
        return f"--column {name}={answer or 'COLUMN'}"
    if group == "units":
        return f"--unit {name}={answer or 'UNIT'}"
    return "--" + choice.replace("_", "-") + (f" {shlex.quote(answer)}" if answer else "")


def _parse_pairs(group: str, flag: str, pairs: list[str]) -> dict[str, str]:
    """Turns flags such as `--column gz=C` into answers such as {"columns.gz": "C"}."""
    answers = {}
    for pair in pairs:
        name, _, value = pair.partition("=")
        key = f"{group}.{name.strip()}"
        if not value or key in answers:
            raise InputError.at("", f"{flag} {pair}", "must be NAME=VALUE, once for each name")
        answers[key] = value
    return answers


def _read_file(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError.at(str(file), "", f"cannot be opened: {error.strerror}") from None


def _print_reading(reading: Reading, kind: TableKind, units: Units) -> None:
    # The notes give the single figures, such as an assumed KG.
    table = {name: values for name, values in (reading.table or {}).items() if isinstance(values, list)}
    arms = {}
    if kind is TableKind.CROSS_CURVES:
        titles = [f"KN {figure(angle)}°\n{LENGTH.unit(units)}" for angle in table.pop("angle")]
        arms = dict(zip(titles, zip(*table.pop("kn"), strict=True), strict=True))
    columns: dict[str, Any] = {}
    for name, values in table.items():
        if (ask := ask_of(TABLES[kind].model_fields[name])) and ask.quantity:
            columns[f"{ask.label}\n{ask.quantity.unit(units)}"] = values
    columns |= arms
    print_table({title: aligned(values) for title, values in columns.items()})
    lines = [f"{name}: {quantity_of(name).show(value, units)}" for name, value in reading.facts.items()]
    lines += reading.notes
    if lines:
        Console().print(Text("\n" + "\n".join(lines)), soft_wrap=True)
