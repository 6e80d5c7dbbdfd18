"""`stability hydrostatics` and `stability gz`: tables calculated from a hull."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.table import Table

import stability
from stability.errors import InputError
from stability.units import ANGLE, AREA, LENGTH, SEA_WATER, VOLUME, WEIGHT, Quantity, Units

_HEADINGS: dict[str, tuple[str, Quantity, int]] = {  # with the decimals shown
    "draft": ("Draft", LENGTH, 3),
    "displacement": ("Displacement", WEIGHT, 3),
    "km": ("KM", LENGTH, 4),
    "volume": ("Volume", VOLUME, 3),
    "kb": ("KB", LENGTH, 4),
    "bm": ("BM", LENGTH, 4),
    "lcb": ("LCB", LENGTH, 3),
    "lcf": ("LCF", LENGTH, 3),
    "waterplane_area": ("Waterplane", AREA, 2),
    "trim": ("Trim", LENGTH, 3),
    "angle": ("Heel", ANGLE, 2),
    "gz": ("GZ", LENGTH, 4),
    "trim_angle": ("Trim by the head", ANGLE, 2),
    "x": ("Middle", LENGTH, 3),
    "length": ("Length", LENGTH, 3),
}


def _choice(explanation: str, metavar: str, *flags: str) -> Any:
    return typer.Option(*flags, help=explanation, metavar=metavar, rich_help_panel="The hull file", show_default=False)


HullFile = Annotated[Path, typer.Argument(help="STL, OBJ, GHS geometry or a table of offsets.", readable=False)]
System = Annotated[Units, typer.Option(help="The units of every number given here, and of the output.")]
Water = Annotated[float, typer.Option(help="Of the water.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
HullUnit = Annotated[str | None, _choice("Its unit, if not the one it names or that of --units.", "m|mm|ft|in")]
Forward = Annotated[str | None, _choice("Its axis toward the bow, such as +x or -y.", "AXIS")]
Up = Annotated[str | None, _choice("Its upward axis.", "AXIS")]
Port = Annotated[str | None, _choice("Its axis to port, if its axes are left-handed.", "AXIS")]
AftPerpendicular = Annotated[float, _choice("How far forward of its origin the aft perpendicular is.", "LENGTH")]
Centreline = Annotated[float, _choice("How far to port of its origin the centreline is.", "LENGTH")]
Baseline = Annotated[float, _choice("How far above its origin the baseline is.", "LENGTH")]
Spacing = Annotated[float | None, _choice("For offsets whose stations are numbered.", "LENGTH")]
Parts = Annotated[list[str] | None, _choice("A deckhouse to count. Repeat it for each.", "NAME", "--buoyant-part")]


def hydrostatics(
    file: HullFile,
    units: System,
    drafts: Annotated[str, typer.Option(help="Above the baseline, amidships.", metavar="2,4.5")],
    trim: Annotated[float, typer.Option(help="Forward draft less aft draft. It needs --lbp.")] = 0.0,
    lbp: Annotated[float | None, typer.Option(help="Length between perpendiculars.")] = None,
    specific_gravity: Water = SEA_WATER,
    as_json: AsJson = False,
    hull_unit: HullUnit = None,
    forward: Forward = None,
    up: Up = None,
    port: Port = None,
    aft_perpendicular: AftPerpendicular = 0.0,
    centreline: Centreline = 0.0,
    baseline: Baseline = 0.0,
    station_spacing: Spacing = None,
    buoyant_parts: Parts = None,
) -> None:
    """Print a hull's hydrostatics."""
    levels = _numbers("--drafts", drafts)
    hull = stability.read_hull(
        file,
        units=units,
        specific_gravity=specific_gravity,
        unit=hull_unit,
        forward=forward,
        up=up,
        port=port,
        aft_perpendicular=aft_perpendicular,
        centreline=centreline,
        baseline=baseline,
        station_spacing=station_spacing,
        buoyant_parts=buoyant_parts or (),
    )
    print_columns(hull.hydrostatics(levels, trim=trim, lbp=lbp).columns, hull.notes, units, as_json)


def gz(
    file: HullFile,
    units: System,
    displacement: Annotated[float, typer.Option(help="In long tons or tonnes.")],
    lcg: Annotated[float, typer.Option(help="Forward of the aft perpendicular.")],
    kg: Annotated[float, typer.Option(help="Above the baseline.")],
    angles: Annotated[str, typer.Option(help="Degrees to starboard, from -180 to 180.", metavar="0,10,20")],
    tcg: Annotated[float, typer.Option(help="To port of the centreline.")] = 0.0,
    fixed_trim: Annotated[bool, typer.Option("--fixed-trim", help="Hold the trim that it takes upright.")] = False,
    specific_gravity: Water = SEA_WATER,
    as_json: AsJson = False,
    hull_unit: HullUnit = None,
    forward: Forward = None,
    up: Up = None,
    port: Port = None,
    aft_perpendicular: AftPerpendicular = 0.0,
    centreline: Centreline = 0.0,
    baseline: Baseline = 0.0,
    station_spacing: Spacing = None,
    buoyant_parts: Parts = None,
) -> None:
    """Print a hull's righting arms, at free trim."""
    heels = _numbers("--angles", angles)
    hull = stability.read_hull(
        file,
        units=units,
        specific_gravity=specific_gravity,
        unit=hull_unit,
        forward=forward,
        up=up,
        port=port,
        aft_perpendicular=aft_perpendicular,
        centreline=centreline,
        baseline=baseline,
        station_spacing=station_spacing,
        buoyant_parts=buoyant_parts or (),
    )
    arms = hull.righting_arms(displacement=displacement, lcg=lcg, kg=kg, tcg=tcg, angles=heels, fixed_trim=fixed_trim)
    # The JSON must serve as a vessel file's table, which has no column for trim.
    columns = arms.columns if as_json else arms.columns | {"trim_angle": arms.trim_angle.tolist()}
    print_columns(columns, hull.notes, units, as_json)


def _numbers(flag: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError.at("", flag, f"must be numbers with commas between them, not {text!r}") from None


def print_columns(columns: dict[str, list[float]], notes: Sequence[str], units: Units, as_json: bool) -> None:
    if as_json:
        typer.echo(json.dumps({**columns, "notes": notes}))
        return
    table, cells = Table(box=None, header_style="bold"), []
    for name, values in columns.items():
        label, quantity, decimals = _HEADINGS[name]
        table.add_column(f"{label}\n{quantity.unit(units)}", justify="right", no_wrap=True)
        cells.append([f"{value:z.{decimals}f}" for value in values])
    for row in zip(*cells, strict=True):
        table.add_row(*row)
    # A narrow terminal must wrap the lines, since Rich would otherwise cut digits off.
    Console(width=30 * max(len(columns), 1), highlight=False).print(table)
    if notes:
        typer.echo("\n" + "\n".join(notes))
